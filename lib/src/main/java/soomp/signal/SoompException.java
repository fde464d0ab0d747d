package soomp.signal;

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
}
