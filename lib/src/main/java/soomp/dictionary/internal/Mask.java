package soomp.dictionary.internal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;

/** Sets some values to 0, and keeps the others in their places. It is its own adjoint. */
public final class Mask extends Operator {
  private final int[] dropped;

  Mask(Shape shape, int[] dropped) {
    super("pixels", shape, shape);
    this.dropped = dropped;
  }

  /** Keeps the places at which the first layer of a grid is not 0. */
  public static Mask of(Grid mask) {
    Grid plain = mask.layer(0).magnitude();
    double[] values = plain.values();
    int[] dropped = IntStream.range(0, values.length).filter(i -> values[i] == 0).toArray();
    require(dropped.length < values.length, "the mask is empty: all its %s are 0", plain.shape());
    double most = Arrays.stream(values).max().orElseThrow();
    require(
        Arrays.stream(values).allMatch(value -> value == 0 || value == most),
        "a mask has 0 where nothing is measured, and one other value; this one has more values");
    return new Mask(plain.shape(), dropped);
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    System.arraycopy(x, 0, y, 0, x.length);
    for (int place : dropped) {
      y[place] = 0;
    }
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    forward(y, x, scratch);
  }

  @Override
  public Factors factors() {
    return new Factors(this, Scaling.identity(in));
  }
}
