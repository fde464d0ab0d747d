package soomp.signal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The one exception of this library: a bad argument, a bad file, a limit or an interrupt. Its
 * message names the cause and quotes the offending value.
 */
public final class SoompException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An error with this message. */
  public SoompException(String message) {
    super(message);
  }

  /** An error with this message, brought about by another. */
  public SoompException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Throws unless the condition holds; each {@code %s} in the message takes one value. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  public static void require(boolean condition, String message, Object... values) {
    if (!condition) {
      throw new SoompException(String.format(Locale.ROOT, message, values));
    }
  }

  /** The error "cannot read FILE: no such file or folder", or the like for another verb. */
  public static SoompException cannot(String verb, Path file, IOException cause) {
    Progress.checkInterrupt();
    return new SoompException("cannot " + verb + " " + file + ": " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      return cause.getMessage() + " is not a folder";
    } else if (cause instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return cause.getMessage() == null ? cause.toString() : cause.getMessage();
  }
}
