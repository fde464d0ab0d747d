package soomp.dictionary.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** What a learned dictionary asks of its file format, which lives in {@code soomp.io}. */
public interface AtomFormat {
  /** All that a file holds. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Saved(String name, double[][] atoms, int patchWidth, double[] curve) {}

  Saved read(Path file);

  void write(Saved saved, OutputStream out) throws IOException;
}
