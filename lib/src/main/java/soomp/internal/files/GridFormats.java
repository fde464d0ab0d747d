package soomp.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import soomp.signal.Origin;

/**
 * What a grid asks of its file formats, which live in {@code soomp.io}. The sides are the layers,
 * the height and the width. All real parts come before the imaginary ones.
 */
public interface GridFormats {
  /** Makes a grid of what was read. */
  @FunctionalInterface
  interface Maker<T> {
    T make(Origin origin, int[] sides, boolean complex, double[] values);
  }

  <T> T read(Path file, Maker<T> grid);

  /** Writes an array of one, two or three axes. */
  void npy(int[] axes, boolean complex, double[] values, OutputStream out) throws IOException;
}
