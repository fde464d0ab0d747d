package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import soomp.ecg.internal.dsp.Samples;
import soomp.pursuit.Approximation;
import soomp.signal.Lead;
import soomp.signal.Quality;
import soomp.signal.SoompException;

/**
 * Aligned beats, each approximated by the same k atoms. Immutable.
 *
 * <p>Throws a {@link SoompException} for coefficients whose shape does not fit the beats and the
 * atoms.
 */
public final class BeatApproximation {
  private final Beats beats;
  private final Approximation result;

  BeatApproximation(Beats beats, Approximation result) {
    this.beats = beats;
    this.result = result;
  }

  /** The beats that were approximated. */
  public Beats beats() {
    return beats;
  }

  /** The result of the pursuit: atoms, duals, residuals and trace. */
  public Approximation result() {
    return result;
  }

  /** The array C, with a row for each beat and a column for each atom. */
  public Coefficients coefficients() {
    return Coefficients.of(result.coefficients());
  }

  /** The lead that the approximated beats add up to. */
  public Lead lead() {
    return beats.assemble(result.approximations());
  }

  /** The lead that the same atoms give with other coefficients, such as quantised ones. */
  public Lead lead(Coefficients coefficients) {
    int atoms = result.atomCount();
    require(
        coefficients.columnCount() == atoms,
        "expected a column for each of %s atoms, not %s",
        atoms,
        coefficients.columnCount());
    int[] indices = result.indices();
    return beats.assemble(
        Arrays.stream(coefficients.rows())
            .map(row -> result.dictionary().combine(indices, row))
            .toArray(double[][]::new));
  }

  /** The PRDN of {@link #lead()}. */
  public double prdn() {
    return Quality.prdn(beats.lead(), lead());
  }

  /** prdn(q) = 100 ‖f{q} − fᵃ{q}‖ / ‖f{q} − mean of f{q}‖ for each beat, without its padding. */
  public double[] beatPrdn() {
    return IntStream.range(0, beats.count())
        .mapToDouble(q -> Quality.prdn(own(q, beats.row(q)), own(q, result.approximation(q))))
        .toArray();
  }

  /** The energy of the residuals, without their padding. */
  double squaredError() {
    return IntStream.range(0, beats.count())
        .mapToDouble(q -> Samples.energy(own(q, result.residual(q))))
        .sum();
  }

  private double[] own(int q, double[] row) {
    return Arrays.copyOfRange(row, beats.segmentation().start(q), beats.segmentation().end(q));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d beats of %s in %d common atoms, PRDN %.2f",
        beats.count(),
        beats.lead().origin().title(),
        result.atomCount(),
        prdn());
  }
}
