package soomp.io;

import java.nio.file.Path;
import java.util.List;

/**
 * What {@link Recordings#write} did.
 *
 * @param files the files that it made
 * @param warnings what the format could not hold exactly, and where older files were set aside
 */
public record Written(List<Path> files, List<String> warnings) {

  /** Copies the lists. */
  public Written {
    files = List.copyOf(files);
    warnings = List.copyOf(warnings);
  }

  @Override
  public String toString() {
    String wrote = "wrote " + String.join(", ", files.stream().map(Path::toString).toList());
    return warnings.isEmpty() ? wrote : wrote + "\nwarning: " + String.join("; ", warnings);
  }
}
