package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.internal.Functions;
import soomp.dictionary.internal.Operator;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** A dictionary that is known by c ↦ D c and v ↦ Dᵀv. It stores only the atoms' norms. */
final class OperatorDictionary extends Dictionary {
  /** Far above the rounding error of doubles, and far below the effect of one wrong entry. */
  private static final double TOLERANCE = 1e-10;

  private final Operator operator;
  private final IntFunction<String> labels;
  private final Norms norms;

  /** A user's two functions, and the norms if the user knows them. */
  OperatorDictionary(
      int length,
      int size,
      UnaryOperator<double[]> synthesis,
      UnaryOperator<double[]> correlation,
      @Nullable IntToDoubleFunction norm) {
    super("operator", length, size);
    requireShape(length, size);
    Limits.requireMemory(32.0 * size, "an operator of " + size + " atoms");
    operator =
        new Functions(
                name(),
                Shape.of(size, 1),
                Shape.of(length, 1),
                Functions.guarded("synthesis", length, synthesis),
                Functions.guarded("correlation", size, correlation))
            .tested(
                TOLERANCE,
                "the correlation is not the adjoint of the synthesis: for random c and v, <D c, v> is %s but <c, D'v> is %s");
    labels = index -> "column " + index;
    norms =
        norm == null
            ? new Norms((long) length * size, () -> valid(measuredNorms()))
            : new Norms(0, () -> valid(checkedNorms(norm)));
  }

  /** One of ours, which tells for each atom one with the same norm that comes no later. */
  OperatorDictionary(
      String name, Operator operator, IntUnaryOperator alike, IntFunction<String> labels) {
    super(name, operator.out.size(), operator.in.size());
    this.operator = operator;
    this.labels = labels;
    norms = Norms.later(() -> sharedNorms(alike));
  }

  @Override
  public Correlator correlator() {
    return (vector, out) -> {
      double[] known = norms.get();
      double[] products = operator.adjoint(vector);
      for (int n = 0; n < known.length; n++) {
        out[n] = known[n] > 0 ? products[n] / known[n] : 0;
      }
    };
  }

  @Override
  public int patchWidth() {
    return operator.out.height() > 1 ? operator.out.width() : 0;
  }

  @Override
  Operator operator() {
    return operator;
  }

  @Override
  boolean hidesNorms() {
    return norms.costly;
  }

  @Override
  void write(int index, double[] out) {
    System.arraycopy(operator.forward(impulse(size(), index)), 0, out, 0, length());
    Vectors.scale(out, normOf(index) > 0 ? 1 / normOf(index) : 0);
  }

  @Override
  String labelOf(int index) {
    return labels.apply(index);
  }

  @Override
  double normOf(int index) {
    return norms.get()[index];
  }

  @Override
  double[] sum(int[] indices, double[] coefficients) {
    return operator.forward(dense(indices, coefficients));
  }

  /** By the columns of D or by its rows, whichever are fewer. */
  private double[] measuredNorms() {
    double[] squares = new double[size()];
    try (Progress progress = Progress.start("Norms of the atoms", Math.min(length(), size()))) {
      for (int i = 0; i < Math.min(length(), size()); i++) {
        if (size() <= length()) {
          double[] column = operator.forward(impulse(size(), i));
          squares[i] = Vectors.dot(column, column);
        } else {
          Vectors.addSquares(squares, 1, operator.adjoint(impulse(length(), i)));
        }
        progress.advance();
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  private double[] sharedNorms(IntUnaryOperator alike) {
    double[] found = new double[size()];
    for (int n = 0; n < found.length; n++) {
      found[n] = alike.applyAsInt(n) < n ? found[alike.applyAsInt(n)] : measuredNorm(n);
    }
    return found;
  }

  private double measuredNorm(int index) {
    Progress.checkInterrupt();
    return Vectors.norm(operator.forward(impulse(size(), index)));
  }

  private double[] checkedNorms(IntToDoubleFunction norm) {
    double[] given = IntStream.range(0, size()).mapToDouble(norm).toArray();
    // The first and the last atom are the ones that a formula most often gets wrong.
    IntStream.concat(IntStream.of(0, size() - 1), new Random(0).ints(8, 0, size()))
        .forEach(
            n -> {
              double real = measuredNorm(n);
              require(
                  Math.abs(given[n] - real) <= TOLERANCE * real,
                  "atom %s has the norm %s, not %s",
                  n,
                  real,
                  given[n]);
            });
    return given;
  }

  private static double[] valid(double[] norms) {
    for (int n = 0; n < norms.length; n++) {
      if (!(norms[n] >= 0 && Double.isFinite(norms[n]))) {
        throw new SoompException(
            "atom " + n + " needs a finite norm of at least 0, not " + norms[n]);
      }
    }
    requireAnAtom(norms);
    return norms;
  }

  static double[] impulse(int count, int index) {
    double[] impulse = new double[count];
    impulse[index] = 1;
    return impulse;
  }
}
