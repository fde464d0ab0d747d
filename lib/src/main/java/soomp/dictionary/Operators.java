package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import soomp.dictionary.internal.Convolution;
import soomp.dictionary.internal.Functions;
import soomp.dictionary.internal.Gather;
import soomp.dictionary.internal.Operator;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
import soomp.signal.Progress;

/** Checks the arguments of the built-in measurements, and makes their operators. */
final class Operators {
  private Operators() {}

  static Operator dense(String name, int count, int length, Dictionary.Formula entry) {
    requireShape(count, length);
    Limits.requireMemory(8.0 * count * length, "a " + count + " x " + length + " measurement");
    double[][] rows = new double[count][length];
    for (int i = 0; i < count; i++) {
      Progress.checkInterrupt();
      for (int n = 0; n < length; n++) {
        rows[i][n] = entry.value(i, n);
      }
    }
    return onSignals(
        name,
        count,
        length,
        f -> Matrices.innerProducts(new double[][] {f}, rows)[0],
        y -> Matrices.product(new double[][] {y}, rows, length)[0]);
  }

  /** The least norm of a column that is not 0, as a share of the largest. */
  static double evenness(double[][] matrix) {
    double[] squares = new double[matrix[0].length];
    Arrays.stream(matrix).forEach(row -> Vectors.addSquares(squares, 1, row));
    var seen = Arrays.stream(squares).filter(square -> square > 0).summaryStatistics();
    return seen.getCount() == 0 ? 1 : Math.sqrt(seen.getMin() / seen.getMax());
  }

  static Operator samples(int length, int[] places) {
    for (int place : places) {
      require(
          place >= 0 && place < length, "no sample %s among %s, numbered from 0", place, length);
    }
    requireShape(places.length, length);
    return new Gather("samples", Shape.of(length, 1), places.clone(), new int[] {0});
  }

  static Operator partial(
      String name,
      Operator rows,
      UnaryOperator<double[]> transform,
      UnaryOperator<double[]> transpose) {
    return new Functions(
        name,
        rows.in,
        rows.out,
        f -> rows.forward(transform.apply(f)),
        y -> transpose.apply(rows.adjoint(y)));
  }

  static Operator blur(int length, double[] kernel) {
    require(
        kernel.length % 2 == 1 && kernel.length <= length,
        "a kernel has an odd number of values, at most %s, not %s",
        length,
        kernel.length);
    Matrices.requireFinite(kernel, "kernel", 0);
    double[] taps = kernel.clone();
    double[] reversed = new double[taps.length];
    Arrays.setAll(reversed, i -> taps[taps.length - 1 - i]);
    return onSignals("blur", length, length, f -> slide(reversed, f), y -> slide(taps, y));
  }

  static Operator convolution(Shape shape, Grid kernel, Border border) {
    Shape taps = kernel.shape();
    require(!taps.complex() && taps.layers() == 1, "a kernel is real and grey, unlike %s", kernel);
    require(
        taps.width() <= shape.width() && taps.height() <= shape.height(),
        "a kernel of %s does not fit into %s",
        taps,
        shape);
    Limits.requireMemory(32.0 * shape.size(), "a convolution of " + shape);
    return border == Border.PERIODIC
        ? new Convolution(shape, kernel)
        : Convolution.padded(shape, kernel, border::source, border != Border.NONE);
  }

  static Operator crop(Shape shape, int x, int y, int width, int height) {
    require(
        Math.min(x, y) >= 0
            && Math.min(width, height) >= 1
            && width <= shape.width() - x
            && height <= shape.height() - y,
        "%s × %s pixels at (%s, %s) do not lie inside %s",
        width,
        height,
        x,
        y,
        shape);
    return new Gather("crop", shape, places(x, x + width, 1), places(y, y + height, 1));
  }

  static Operator downsampling(Shape shape, int factor) {
    require(factor >= 1, "the factor must be at least 1, not %s", factor);
    int[] columns = places(0, shape.width(), factor);
    return new Gather("downsampling", shape, columns, places(0, shape.height(), factor));
  }

  private static Operator onSignals(
      String name,
      int count,
      int length,
      UnaryOperator<double[]> forward,
      UnaryOperator<double[]> adjoint) {
    requireShape(count, length);
    return new Functions(name, Shape.of(length, 1), Shape.of(count, 1), forward, adjoint);
  }

  static void requireShape(long count, long length) {
    require(
        Math.min(count, length) >= 1 && Math.max(count, length) <= Limits.GRID_VALUES,
        "a measurement takes and gives 1 to %s values, not %s and %s",
        Limits.GRID_VALUES,
        length,
        count);
    Limits.requireMemory(8.0 * (count + length), "a measurement of " + length + " values");
  }

  private static int[] places(int from, int to, int step) {
    return IntStream.rangeClosed(0, (to - from - 1) / step).map(i -> from + i * step).toArray();
  }

  /** The inner product of the taps with the samples around each place. */
  private static double[] slide(double[] taps, double[] x) {
    double[] wrapped = new double[x.length + taps.length];
    Arrays.setAll(wrapped, i -> x[Math.floorMod(i - taps.length / 2, x.length)]);
    double[] out = new double[x.length];
    Arrays.setAll(out, i -> Vectors.dot(taps, 0, wrapped, i, taps.length));
    return out;
  }
}
