package soomp.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Optional;

/** Standard output that remembers why a write failed, which {@code System.out} hides. */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile String reason = "";

  private StandardOutput() {}

  static StandardOutput install() {
    StandardOutput watched = new StandardOutput();
    System.setOut(new PrintStream(watched, true, Charset.defaultCharset()));
    return watched;
  }

  /** A reader that has had enough, as in {@code soomp beats 100 | head}, is no failure. */
  Optional<String> failure() {
    return reason.isEmpty() || reason.equals("Broken pipe")
        ? Optional.empty()
        : Optional.of("cannot write to standard output: " + reason);
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) {
    try {
      out.write(bytes, from, count);
    } catch (IOException e) {
      reason = String.valueOf(e.getMessage());
    }
  }
}
