package soomp.imaging;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import soomp.internal.Seeds;
import soomp.linalg.Grid;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/**
 * Masks of k-space, with 1 where a frequency is measured and 0 elsewhere. Frequency 0 is at the top
 * left, and is always measured by the random ones; look at a mask with {@code centred()}. One seed
 * gives one mask.
 *
 * <p>Throws a {@link SoompException} for a mask that would be empty, or more than full. Source:
 * Lustig, Donoho and Pauly (2007).
 */
public final class Sampling {
  /** At this share of the highest frequency, the weight of a random choice has fallen to a half. */
  private static final double CORE = 0.1;

  private Sampling() {}

  /** These whole rows, numbered from 0. */
  public static Grid rows(int width, int height, int... rows) {
    require(rows.length > 0, "the mask is empty: there is no row");
    boolean[] kept = new boolean[Grid.Shape.of(width, height).height()];
    for (int row : rows) {
      require(row >= 0 && row < height, "no row %s among %s, numbered from 0", row, height);
      kept[row] = true;
    }
    return named(Grid.of(width, height, (x, y) -> kept[(int) y] ? 1 : 0), "rows");
  }

  /** This share of the rows, at random, with low frequencies far more likely. */
  public static Grid randomLines(int width, int height, double share, long seed) {
    int count = Grid.Shape.of(width, height).height();
    return rows(width, height, chosen(count, share, row -> frequency(row, height), seed));
  }

  /** This share of the single frequencies, at random, with low ones far more likely. */
  public static Grid variableDensity(int width, int height, double share, long seed) {
    double[] mask = Grid.of(width, height, (x, y) -> 0).values();
    IntToDoubleFunction radius =
        i -> Math.hypot(frequency(i % width, width), frequency(i / width, height));
    Arrays.stream(chosen(mask.length, share, radius, seed)).forEach(i -> mask[i] = 1);
    return named(Grid.of(Grid.Shape.of(width, height), mask), "variable density");
  }

  /** The frequencies nearest to so many lines through 0, at equal angles. */
  public static Grid radial(int width, int height, int lines) {
    require(lines >= 1, "the mask is empty: there must be at least 1 line, not %s", lines);
    Grid centred =
        Grid.of(
            width,
            height,
            (column, row) -> {
              double x = column - Math.floor(width / 2.0);
              double y = row - Math.floor(height / 2.0);
              double angle = Math.rint(Math.atan2(y, x) / Math.PI * lines) * Math.PI / lines;
              double cos = StrictMath.cos(angle);
              double sin = StrictMath.sin(angle);
              // A line has one frequency in each column, or if it is steep, in each row.
              double reach = Math.max(Math.abs(cos), Math.abs(sin)) / 2;
              return Math.abs(y * cos - x * sin) <= reach ? 1 : 0;
            });
    return named(centred.uncentred(), lines + " radial lines");
  }

  /**
   * A draw without replacement: those with the least Exp(1) / weight. Source: Efraimidis and
   * Spirakis (2006).
   */
  private static int[] chosen(int size, double share, IntToDoubleFunction frequency, long seed) {
    long count = Math.round(share * size);
    require(
        share <= 1 && count >= 1,
        "the share must be at most 1, and must not leave the mask empty, unlike %s",
        share);
    Random random = Seeds.random(seed);
    double[] keys = new double[size];
    for (int i = 1; i < size; i++) {
      double rarity = 1 + StrictMath.pow(frequency.applyAsDouble(i) / CORE, 3);
      keys[i] = -StrictMath.log(1 - random.nextDouble()) * rarity;
    }
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> keys[i]))
        .limit(count)
        .mapToInt(i -> i)
        .toArray();
  }

  /** From 0 to 1. */
  static double frequency(int index, int count) {
    return 2.0 * Math.min(index, count - index) / count;
  }

  private static Grid named(Grid mask, String kind) {
    return mask.withOrigin(Origin.named("mask of " + kind));
  }
}
