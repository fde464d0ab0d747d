package soomp.io.internal.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import soomp.internal.files.Disk;
import soomp.internal.files.GridFormats;
import soomp.internal.files.Text;
import soomp.io.internal.csv.AtomCsv;
import soomp.linalg.Matrices;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/** Reads a grid from .npy or from a table of text, and writes .npy. */
public final class GridFiles implements GridFormats {
  /** The types whose parts NumPy names otherwise: truth values, and complex numbers. */
  private static final Map<String, String> PARTS = Map.of("b1", "u1", "c8", "f4", "c16", "f8");

  /** NumPy starts the numbers at a multiple of so many bytes. */
  private static final int ALIGNMENT = 64;

  @Override
  public <T> T read(Path file, Maker<T> grid) {
    Origin origin = Origin.named(Disk.stem(file)).from(List.of(file));
    byte[] start = Disk.start(file, 12);
    boolean numpy = NumpyArray.begins(start) || Disk.extension(file).matches("np[yz]");
    double[][] rows = numpy ? null : AtomCsv.rows(file);
    try {
      if (rows != null) {
        return table(rows, origin, grid);
      }
      require(NumpyArray.begins(start), "it is no single array of NumPy: write it with np.save");
      Limits.requireMemory((double) Disk.size(file), "it");
      return array(NumpyArray.of(Disk.all(file, Integer.MAX_VALUE - 8)), origin, grid);
    } catch (SoompException e) {
      throw new SoompException(file + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void npy(int[] axes, boolean complex, double[] values, OutputStream out)
      throws IOException {
    String shape = Arrays.toString(axes).replaceAll("[\\[\\]]", "") + (axes.length == 1 ? "," : "");
    String header =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }"
            .formatted(complex ? "<c16" : "<f8", shape);
    header += " ".repeat(ALIGNMENT - 1 - (10 + header.length()) % ALIGNMENT) + "\n";
    out.write((NumpyArray.MAGIC + "\1\0" + (char) header.length() + "\0").getBytes(ISO_8859_1));
    out.write(header.getBytes(ISO_8859_1));
    int parts = complex ? 2 : 1;
    ByteBuffer row =
        ByteBuffer.allocate(8 * parts * axes[axes.length - 1]).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < values.length; i++) {
      if (!row.putDouble(values[i % parts * (values.length / 2) + i / parts]).hasRemaining()) {
        out.write(row.clear().array());
      }
    }
  }

  private static <T> T table(double[][] rows, Origin origin, Maker<T> grid) {
    require(rows.length > 0, "it has no numbers");
    int[] sides = {1, rows.length, Matrices.width(rows)};
    double[] values = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    return grid.make(origin, sides, false, values);
  }

  private static <T> T array(NumpyArray array, Origin origin, Maker<T> grid) {
    NumberType type =
        NumberType.named(PARTS.getOrDefault(array.type(), array.type()))
            .orElseThrow(
                () ->
                    new SoompException(
                        "it holds no plain numbers; save it with astype(float) or astype(complex)"));
    int parts = array.type().startsWith("c") ? 2 : 1;
    int[] sides = sides(array, parts * type.bytes);
    int count = sides[0] * sides[1] * sides[2];
    Limits.requireMemory(8.0 * parts * count, "it");
    double[] values = new double[parts * count];
    for (int i = 0; i < values.length; i++) {
      int x = i % sides[2];
      int y = i / sides[2] % sides[1];
      int layer = i % count / (sides[1] * sides[2]);
      int stored = array.byColumns() ? (x * sides[1] + y) * sides[0] + layer : i % count;
      values[i] = type.get(array.data(), parts * stored + i / count);
    }
    return grid.make(origin, sides, parts == 2, values);
  }

  /** The layers, the height and the width. Further axes of length 1 do not count. */
  private static int[] sides(NumpyArray array, int bytes) {
    long[] shape = array.shape();
    boolean plain = shape.length <= 2 || (shape.length == 3 && shape[2] > 1);
    long[] axes = Arrays.stream(shape).filter(side -> plain || side != 1).toArray();
    String shown = Text.brief(Arrays.toString(shape));
    double count = Arrays.stream(axes).asDoubleStream().reduce(1, (a, b) -> a * b);
    require(count > 0 && axes.length <= 3, "its shape is %s: save one slice with values", shown);
    require(
        count * bytes <= array.data().limit(),
        "it is cut short or damaged: an array of shape %s has only %s bytes",
        shown,
        array.data().limit());
    int[] sides = {1, 1, 1};
    for (int i = 0; i < axes.length; i++) {
      sides[3 - axes.length + i] = (int) axes[i];
    }
    return sides;
  }
}
