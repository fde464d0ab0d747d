package soomp.kernel;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.kernel.internal.Attempt;
import soomp.linalg.Vectors;

/**
 * A random problem for the check of an {@link Exercise}. Its shape is general, since a special one
 * hides slips: with as many atoms as samples, a loop over the wrong one of them works.
 *
 * <pre>{@code
 * for (var draw : Exercise.draws(12)) {
 *   var d = draw.dictionary();
 *   double[] f = draw.signal(d);
 *   draw.given("d, f", d, f);
 *   expect(bestAtom(d, f) == Pursuit.mp().over(d).untilAtoms(1).run(f).indices()[0],
 *       "Another atom is better. Do you try all, and compare magnitudes?");
 * }
 * }</pre>
 */
public final class Draw {
  private final int index;
  private final Random random;

  Draw(int index, Random random) {
    this.index = index;
    this.random = random;
  }

  /** Which draw this is, from 0. A check can make some of them special by it. */
  public int index() {
    return index;
  }

  /** The source of its random numbers, for whatever else a problem needs. */
  public Random random() {
    return random;
  }

  /** A whole number from low to high, both included. */
  public int between(int low, int high) {
    require(low <= high, "there is no number from %s to %s", low, high);
    return low + random.nextInt(high - low + 1);
  }

  /** A number from low to high that is not within 0.1 of 1, where x, x² and 1/x are alike. */
  public double between(double low, double high) {
    require(
        low <= high && (low < 0.89 || high > 1.11),
        "there is no number from %s to %s that is far from 1",
        low,
        high);
    return random
        .doubles()
        .map(share -> low + share * (high - low))
        .filter(value -> Math.abs(value - 1) > 0.1)
        .findFirst()
        .orElseThrow();
  }

  /**
   * Normal values of the deviation 2. The largest in magnitude is the first in draws 0 and 1, and
   * the last in 2 and 3; it is negative in the even ones. That repeats after six draws.
   */
  public double[] values(int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> 2 * random.nextGaussian());
    if (count > 0 && hasPlace()) {
      double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
      values[place(count)] = sign() * largest * between(1.2, 1.5);
    }
    return values;
  }

  /** Rows of normal values of the deviation 2. */
  public double[][] rows(int count, int length) {
    double[][] rows = new double[count][length];
    for (double[] row : rows) {
      Arrays.setAll(row, i -> 2 * random.nextGaussian());
    }
    return rows;
  }

  /** So many whole numbers from low to high, both included. */
  public int[] integers(int count, int low, int high) {
    return Stream.generate(() -> between(low, high)).limit(count).mapToInt(it -> it).toArray();
  }

  /**
   * So many different indices below size, in a random order. Among them is 0 in draws 0 and 1, and
   * size − 1 in draws 2 and 3.
   */
  public int[] indices(int count, int size) {
    require(count >= 0 && count <= size, "there are no %s indices below %s", count, size);
    int[] chosen = Arrays.copyOf(Seeds.shuffled(size, random), count);
    if (count > 0 && hasPlace() && Arrays.stream(chosen).noneMatch(it -> it == place(size))) {
      chosen[random.nextInt(count)] = place(size);
    }
    return chosen;
  }

  /** A redundant dictionary: 7 to 10 samples, and 3 to 6 atoms more than that. */
  public Dictionary dictionary() {
    int length = between(7, 10);
    return dictionary(length, length + between(3, 6));
  }

  /** Random atoms of norm 1. */
  public Dictionary dictionary(int length, int size) {
    return Dictionary.gaussian(length, size, random.nextLong());
  }

  /**
   * A signal that is not sparse. Its best atom is the first in draws 0 and 1, and the last in 2 and
   * 3; their inner product is negative in the even ones.
   */
  public double[] signal(Dictionary dictionary) {
    return signals(dictionary, 1)[0];
  }

  /** Such signals, one in each row. In those draws they have the same best atom. */
  public double[][] signals(Dictionary dictionary, int count) {
    double[][] signals = rows(count, dictionary.length());
    for (int q = 0; q < count && hasPlace(); q++) {
      int best = place(dictionary.size());
      double[] atom = dictionary.atom(best);
      double step = (q % 2 == 0 ? sign() : -sign()) * Vectors.norm(signals[q]) / 2;
      // It ends even if another atom is the same as this one.
      for (int round = 0; round < 100 && !leads(dictionary, signals[q], best, step); round++) {
        Vectors.addScaled(signals[q], step, atom);
      }
    }
    return signals;
  }

  /**
   * Names the arguments of the next call of the answer. The check fails if the answer changes one,
   * and any hint shows them. They must then stay as they are up to the next call of this method.
   *
   * @param names one for each value, with commas between them
   */
  public void given(String names, Object... arguments) {
    // Java hands over a single array of rows as if each row were an argument.
    Object[] values = arguments.getClass() == Object[].class ? arguments : new Object[] {arguments};
    String[] each = names.strip().split("\\s*,\\s*", -1);
    require(each.length == values.length, "'%s' are not %s names", names, values.length);
    Attempt.current().give(each, values);
  }

  private static boolean leads(Dictionary dictionary, double[] signal, int atom, double sign) {
    double[] products = dictionary.correlate(signal);
    double own = Math.signum(sign) * products[atom];
    return Arrays.stream(products).allMatch(product -> Math.abs(product) <= own);
  }

  private boolean hasPlace() {
    return index % 6 < 4;
  }

  private int place(int count) {
    return index % 6 < 2 ? 0 : count - 1;
  }

  private int sign() {
    return index % 2 == 0 ? -1 : 1;
  }
}
