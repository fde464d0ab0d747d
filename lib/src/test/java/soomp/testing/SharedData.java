package soomp.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real recordings and reference values. Without them a test skips, except in CI. */
public final class SharedData {
  private SharedData() {}

  /** A file or folder in {@code SOOMP_DATA}, such as "mitdb/100.hea". */
  public static Path data(String relative) {
    assumeFalse(Boolean.getBoolean("soomp.quick"), "a quick run leaves out the real recordings");
    String folder = System.getenv("SOOMP_DATA");
    if (folder != null && Files.exists(Path.of(folder, relative))) {
      return Path.of(folder, relative).toAbsolutePath().normalize();
    }
    String reason = "needs " + relative + " under the folder in SOOMP_DATA";
    return System.getenv("CI") != null ? fail(reason) : abort(reason);
  }

  /** A file or folder beside {@code SOOMP_DATA}, such as "reference/music-atoms.csv". */
  public static Path beside(String relative) {
    return data("../" + relative);
  }
}
