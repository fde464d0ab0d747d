package soomp.learning;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Largest;
import soomp.pursuit.Pursuit;
import soomp.pursuit.SparseCode;
import soomp.pursuit.internal.Regression;
import soomp.pursuit.internal.Signals;
import soomp.signal.Limits;

/** What all learners work on: the signals, the atoms so far, and how well they fit. */
final class Training {
  /** Atoms that correlate by more than this are taken for the same. */
  private static final double TWINS = 0.99;

  /** The share of the median atom's use below which the weakest is replaced. */
  private static final double WEAK = 0.4;

  /** One signal's atoms and coefficients, and its residual, which is 0 at a missing sample. */
  static final class Code {
    final int[] indices;
    final double[] coefficients;
    final double[] residual;

    Code(int[] indices, double[] coefficients, double[] residual) {
      this.indices = indices;
      this.coefficients = coefficients;
      this.residual = residual;
    }
  }

  /** One a row, at unit norm. */
  final double[][] atoms;

  final Random random;

  /** Whether a coefficient may be negative, so that an atom can stand for its opposite. */
  boolean signed = true;

  private final double[][] signals;
  private final Pursuit coder;

  /** ‖r‖² of each signal, when it was last coded. */
  private final double[] errors;

  /** Σ c² of each atom in this round. */
  private final double[] uses;

  Training(double[][] signals, int size, @Nullable Dictionary start, Pursuit coder, long seed) {
    int length = start == null ? signals[0].length : start.length();
    Limits.requireMemory(
        8.0 * length * (signals.length + 5.0 * size) + 32.0 * size * size,
        "learning " + size + " atoms from these signals");
    Signals.requireAudible(signals);
    // Beside the others, a signal that is too small to square counts as silence.
    this.signals = signals.clone();
    Arrays.setAll(
        this.signals, q -> Signals.tooFaint(signals[q]) ? new double[length] : signals[q]);
    if (start != null) {
      Regression.requireNoZeroColumn(start);
    }
    this.coder = coder;
    random = Seeds.random(seed);
    uses = new double[size];
    errors = new double[signals.length];
    Arrays.setAll(errors, q -> Signals.checkedEnergy(Signals.known(signals[q]), q, length));
    int[] loud = draw(size);
    require(loud.length > 0, "all %s signals are 0, so there is nothing to learn", signals.length);
    atoms = new double[size][];
    for (int n = 0; n < size; n++) {
      setAtom(
          n,
          start != null
              ? start.atom(n)
              : n < loud.length
                  ? Signals.known(signals[loud[n]])
                  : random.doubles(length, -1, 1).toArray());
    }
  }

  /**
   * So many different signals, if there are as many. Faint ones are mostly noise, so the chance of
   * each grows with its norm.
   */
  private int[] draw(int count) {
    double[] waits =
        Arrays.stream(errors)
            .map(energy -> -StrictMath.log(random.nextDouble()) / Math.sqrt(energy))
            .toArray();
    double last = Arrays.stream(waits).sorted().toArray()[Math.min(count, waits.length) - 1];
    return IntStream.range(0, waits.length)
        .filter(q -> errors[q] > 0 && waits[q] <= last)
        .toArray();
  }

  int signalCount() {
    return signals.length;
  }

  List<Code> codeAll() {
    return code(IntStream.range(0, signals.length).toArray());
  }

  /** Runs the coder on some signals, over the atoms as they are now. */
  List<Code> code(int[] which) {
    double[][] rows = Arrays.stream(which).mapToObj(q -> signals[q]).toArray(double[][]::new);
    List<SparseCode> found = coder.over(Dictionary.ofAtoms(atoms)).runEach(rows);
    List<Code> codes = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      codes.add(tally(which[i], found.get(i).indices(), found.get(i).coefficients(), atoms));
    }
    return codes;
  }

  /** Finds the residual of a code of signal q over some atoms, and notes its error and its uses. */
  Code tally(int q, int[] indices, double[] coefficients, double[][] over) {
    double[] residual = signals[q].clone();
    for (int j = 0; j < indices.length; j++) {
      Vectors.addScaled(residual, -coefficients[j], over[indices[j]]);
      uses[indices[j]] += coefficients[j] * coefficients[j];
    }
    Code code = new Code(indices, coefficients, Signals.known(residual));
    errors[q] = Vectors.dot(code.residual, code.residual);
    return code;
  }

  /** Signal q itself, which must have no gap. */
  double[] wholeSignal(int q) {
    Matrices.requireFinite(signals[q], "signal", q);
    return signals[q];
  }

  /** Gives atom n a new direction, unless that is 0. It takes over the array. */
  void setAtom(int n, double[] direction) {
    double norm = Vectors.norm(direction);
    if (norm >= Double.MIN_NORMAL) {
      Vectors.scale(direction, 1 / norm);
      atoms[n] = direction;
    }
  }

  double rmsError() {
    return Math.sqrt(Arrays.stream(errors).sum() / signals.length / atoms[0].length);
  }

  /**
   * An atom that no signal uses would never move, and of two twins one is wasted. Learning also
   * gets stuck with two atoms on one true atom, and one on two. So now and then the least useful
   * atom goes too, if it is far below the others.
   */
  void replaceIdleAtoms(boolean weakestToo) {
    double[][] gram = Matrices.innerProducts(atoms, atoms);
    int weakest = weakestToo ? weakest(gram) : -1;
    for (int n = 0; n < atoms.length; n++) {
      if (uses[n] == 0
          || n == weakest
          || Arrays.stream(gram[n], 0, n)
              .anyMatch(product -> (signed ? Math.abs(product) : product) > TWINS)) {
        int worst = Largest.positive(errors);
        if (worst >= 0) {
          setAtom(n, Signals.known(signals[worst]));
          errors[worst] = 0;
        }
      }
    }
    Arrays.fill(uses, 0);
  }

  /** The atom whose work its nearest neighbour could best take over; −1 if none stands out. */
  private int weakest(double[][] gram) {
    double[] losses = new double[atoms.length];
    int weakest = 0;
    for (int n = 0; n < atoms.length; n++) {
      gram[n][n] = 0;
      losses[n] =
          uses[n]
              * (1 - Arrays.stream(gram[n]).map(product -> product * product).max().orElseThrow());
      weakest = losses[n] < losses[weakest] ? n : weakest;
    }
    return losses[weakest] < WEAK * Arrays.stream(losses).sorted().toArray()[losses.length / 2]
        ? weakest
        : -1;
  }
}
