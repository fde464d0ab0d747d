package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import soomp.dictionary.internal.Algebra;
import soomp.dictionary.internal.Operator;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/** The atoms Φ dₙ: a dictionary as a {@link Measurement} sees it. It stores only their norms. */
final class MeasuredDictionary extends Dictionary {
  /** An atom that keeps less than this share of the best one's norm is taken for rounding error. */
  private static final double UNSEEN = 1e-8;

  /** Up to so many entries, it is quicker to measure each atom than to correlate each row of Φ. */
  private static final int SMALL = 1 << 16;

  private final Operator measurement;
  private final Dictionary atoms;

  /** 1 / ‖Φ dₙ‖ for dₙ at unit norm; 0 for an atom that is not seen. */
  private final Norms scales;

  /** The evenness is the least norm of a column of Φ that is not 0, as a share of the largest. */
  MeasuredDictionary(Operator measurement, double evenness, Dictionary atoms) {
    super(measurement.name + " of " + atoms.name(), measurement.out.size(), atoms.size());
    this.measurement = measurement;
    this.atoms = atoms;
    scales = new Norms((long) atoms.length() * Math.min(length(), size()), () -> scales(evenness));
  }

  @Override
  public Correlator correlator() {
    Correlator inner = atoms.correlator();
    return (vector, out) -> {
      double[] known = scales.get();
      inner.correlate(measurement.adjoint(vector), out);
      for (int n = 0; n < known.length; n++) {
        out[n] *= known[n];
      }
    };
  }

  @Override
  Operator operator() {
    return Algebra.product(measurement, atoms.operator());
  }

  @Override
  boolean hidesNorms() {
    return scales.costly || atoms.hidesNorms();
  }

  @Override
  void write(int index, double[] out) {
    double[] atom = new double[atoms.length()];
    atoms.write(index, atom);
    System.arraycopy(measurement.forward(atom), 0, out, 0, length());
    Vectors.scale(out, scales.get()[index]);
  }

  @Override
  double[] sum(int[] indices, double[] coefficients) {
    return measurement.forward(atoms.sum(indices, coefficients));
  }

  @Override
  String labelOf(int index) {
    return atoms.labelOf(index);
  }

  /** An unseen atom says 1, so that a solver may divide by every norm. */
  @Override
  double normOf(int index) {
    double scale = scales.get()[index];
    return scale == 0 ? 1 : atoms.normOf(index) / scale;
  }

  private double[] scales(double evenness) {
    boolean byAtoms = size() <= length() || (long) atoms.length() * size() <= SMALL;
    double[] squares = byAtoms ? squaredNormsByAtoms() : squaredNormsByRows();
    double most = Arrays.stream(squares).max().orElseThrow();
    require(
        most < 1e280 && (most > 1e-280 || seesNothing()),
        "the weights of this measurement are too large or too small to square: scale them");
    // A column of Φ may be small only because it has another unit.
    double least = Math.pow(UNSEEN * evenness, 2) * most;
    return Arrays.stream(squares).map(it -> it > least ? 1 / Math.sqrt(it) : 0).toArray();
  }

  private boolean seesNothing() {
    double[] probe = new Random(0).doubles(length(), -1, 1).toArray();
    return Vectors.norm(atoms.correlate(measurement.adjoint(probe))) == 0;
  }

  private double[] squaredNormsByAtoms() {
    double[] squares = new double[size()];
    double[] atom = new double[atoms.length()];
    repeat(
        size(),
        n -> {
          atoms.write(n, atom);
          double[] seen = measurement.forward(atom);
          squares[n] = Vectors.dot(seen, seen);
        });
    return squares;
  }

  private double[] squaredNormsByRows() {
    double[] squares = new double[size()];
    double[] row = new double[size()];
    Correlator correlator = atoms.correlator();
    repeat(
        length(),
        i -> {
          double[] impulse = OperatorDictionary.impulse(length(), i);
          correlator.correlate(measurement.adjoint(impulse), row);
          Vectors.addSquares(squares, 1, row);
        });
    return squares;
  }

  /** With a progress bar, unless the work is too short for one. */
  private void repeat(int count, IntConsumer action) {
    if ((long) atoms.length() * size() <= 256L * SMALL) {
      IntStream.range(0, count).forEach(action);
      return;
    }
    try (Progress progress = Progress.start("Norms of the atoms", count)) {
      for (int i = 0; i < count; i++) {
        action.accept(i);
        progress.advance();
      }
    }
  }
}
