package soomp.dictionary;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.internal.Kronecker;
import soomp.dictionary.internal.Operator;
import soomp.linalg.Vectors;

/**
 * The Kronecker product of two dictionaries. A large one works by rows and columns, and stores no
 * atom.
 */
final class SeparableDictionary extends Dictionary {
  /** Up to so many entries, one product with the whole matrix is faster than many short ones. */
  private static final int SMALL = 1 << 16;

  final Dictionary vertical;
  final Dictionary horizontal;
  private final @Nullable Dictionary table;

  SeparableDictionary(Dictionary vertical, Dictionary horizontal) {
    super(
        vertical.name() + " ⊗ " + horizontal.name(),
        vertical.length() * horizontal.length(),
        vertical.size() * horizontal.size());
    requireShape(
        (int) Math.min(Integer.MAX_VALUE, (long) vertical.length() * horizontal.length()),
        (long) vertical.size() * horizontal.size());
    this.vertical = vertical;
    this.horizontal = horizontal;
    table =
        (long) length() * size() > SMALL
            ? null
            : new DenseDictionary(
                name(),
                IntStream.range(0, size()).mapToObj(this::product).toArray(double[][]::new));
  }

  static Dictionary cosines(int side, int each) {
    Dictionary cosines = Dictionary.cosine(side, each);
    DenseDictionary.requireRoom(side, each);
    double[][] atoms = new double[each][];
    for (int n = 0; n < each; n++) {
      double[] atom = cosines.atom(n);
      double mean = n == 0 ? 0 : Arrays.stream(atom).average().orElseThrow();
      Arrays.setAll(atom, i -> atom[i] - mean);
      Vectors.scale(atom, 1 / Vectors.norm(atom));
      atoms[n] = atom;
    }
    Dictionary centred = new DenseDictionary("cosine", atoms);
    return new SeparableDictionary(centred, centred);
  }

  @Override
  public int patchWidth() {
    return horizontal.length();
  }

  @Override
  public Correlator correlator() {
    if (table != null) {
      return table.correlator();
    }
    UnaryOperator<double[]> down = products(vertical);
    UnaryOperator<double[]> along = products(horizontal);
    return (vector, out) ->
        System.arraycopy(Kronecker.apply(vector, patchWidth(), down, along), 0, out, 0, size());
  }

  @Override
  Operator operator() {
    return Kronecker.of(vertical.operator(), horizontal.operator());
  }

  @Override
  void write(int index, double[] out) {
    if (table != null) {
      table.write(index, out);
    } else {
      System.arraycopy(product(index), 0, out, 0, length());
    }
  }

  @Override
  double[] sum(int[] indices, double[] coefficients) {
    if (table != null) {
      return super.sum(indices, coefficients);
    }
    return Kronecker.apply(
        dense(indices, coefficients), horizontal.size(), vertical::combine, horizontal::combine);
  }

  @Override
  String labelOf(int index) {
    return vertical.labelOf(index / horizontal.size())
        + " ⊗ "
        + horizontal.labelOf(index % horizontal.size());
  }

  @Override
  double normOf(int index) {
    return vertical.normOf(index / horizontal.size())
        * horizontal.normOf(index % horizontal.size());
  }

  private double[] product(int index) {
    double[] down = new double[vertical.length()];
    double[] along = new double[horizontal.length()];
    vertical.write(index / horizontal.size(), down);
    horizontal.write(index % horizontal.size(), along);
    double[] atom = new double[length()];
    Arrays.setAll(atom, i -> down[i / along.length] * along[i % along.length]);
    return atom;
  }

  private static UnaryOperator<double[]> products(Dictionary dictionary) {
    Correlator correlator = dictionary.correlator();
    return vector -> {
      double[] out = new double[dictionary.size()];
      correlator.correlate(vector, out);
      return out;
    };
  }
}
