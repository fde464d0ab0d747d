package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.dictionary.Dictionary;
import soomp.ecg.internal.block.Bounds;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.dsp.Segmentation;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.Pursuit;
import soomp.signal.Lead;
import soomp.signal.Limits;
import soomp.signal.SoompException;

/**
 * The heartbeats of a lead as the rows f{q} of an array, with all R peaks in one column and zeros
 * where a beat is shorter than the longest. Values are in the units of the lead, less its mean.
 * Immutable.
 *
 * <pre>{@code
 * Beats beats = Beats.align(lead, PanTompkins.detect(lead));
 * Lead again = beats.assemble(beats.rows());
 * }</pre>
 *
 * <p>Every sample is in exactly one row. A stretch of more than 2.5 usual intervals without a peak
 * is cut into several rows, so there may be a few more rows than peaks.
 *
 * <p>Throws a {@link SoompException} for fewer than 2 peaks, peaks that do not fit the lead, a
 * number out of range, or rows of another shape.
 */
public final class Beats {
  private final Lead lead;
  private final Bounds bounds;
  private final Segmentation segmentation;
  private final double[][] rows;

  Beats(Lead lead, Segmentation segmentation) {
    Limits.requireMemory(
        8.0 * segmentation.count() * segmentation.width,
        "an array of " + segmentation.count() + " x " + segmentation.width + " samples");
    this.lead = lead;
    this.segmentation = segmentation;
    int[] stored = lead.stored();
    bounds = Bounds.of(stored);
    double[] values = Samples.bridged(stored, bounds.mean());
    Vectors.scale(values, 1 / lead.calibration().gain());
    rows = segmentation.split(values);
  }

  /** Cuts a third of the RR interval before each peak. */
  public static Beats align(Lead lead, Peaks peaks) {
    return cut(lead, peaks, Segmentation.BY_THIRDS);
  }

  /** Cuts a fixed time before each peak, or halfway to the last peak if that is later. */
  public static Beats align(Lead lead, Peaks peaks, double secondsBefore) {
    require(secondsBefore > 0, "the time before a peak must be above 0, not %s", secondsBefore);
    return cut(lead, peaks, (int) Math.max(1, Math.rint(secondsBefore * lead.rate())));
  }

  private static Beats cut(Lead lead, Peaks peaks, int samplesBefore) {
    peaks.requireFits(lead);
    return new Beats(lead, Segmentation.around(peaks.samples(), samplesBefore, lead.length()));
  }

  /** The lead that was cut. */
  public Lead lead() {
    return lead;
  }

  /** The sample of the lead that each row is aligned on. */
  public Peaks peaks() {
    return Peaks.of(lead.rate(), segmentation.peaks);
  }

  /** Q, the number of rows. */
  public int count() {
    return rows.length;
  }

  /** The number of samples in a row. */
  public int length() {
    return segmentation.width;
  }

  /** The column that holds the peaks. */
  public int peakColumn() {
    return segmentation.column;
  }

  /** The array, Q × length. */
  public double[][] rows() {
    return Matrices.copy(rows);
  }

  /** One row, numbered from 0. */
  public double[] row(int q) {
    require(q >= 0 && q < count(), "no beat %s among %s, numbered from 0", q, count());
    return rows[q].clone();
  }

  /** The inverse of aligning: the lead that has these rows, rounded to steps of its ADC. */
  public Lead assemble(double[][] otherRows) {
    require(otherRows.length == count(), "expected %s rows, not %s", count(), otherRows.length);
    double[] signal = new double[lead.length()];
    for (int q = 0; q < count(); q++) {
      int width = otherRows[q].length;
      require(width == length(), "row %s has %s samples, not %s", q, width, length());
      Matrices.requireFinite(otherRows[q], "row", q);
      segmentation.place(q, otherRows[q], signal);
    }
    double gain = lead.calibration().gain();
    int[] stored = lead.stored();
    Arrays.setAll(stored, i -> stored[i] == Lead.GAP ? Lead.GAP : bounds.sample(gain * signal[i]));
    return lead.withStored(stored);
  }

  /** The paper's tolerance for a PRDN₀: ρ = (PRDN₀ / 100) Σ ‖f{q} − mean of f{q}‖ / Q. */
  public double tolerance(double prdn0) {
    require(prdn0 >= 0 && Double.isFinite(prdn0), "PRDN₀ must be at least 0, not %s", prdn0);
    double sum = 0;
    for (double[] row : rows) {
      sum += Math.sqrt(Samples.variation(row));
    }
    return prdn0 / 100 * sum / count();
  }

  /**
   * SOOMP over the CDF97 dictionary, until the mean norm of the residuals is {@link #tolerance}.
   */
  public BeatApproximation approximate(double prdn0) {
    Dictionary atoms = Dictionary.cdf97(length(), Atoms.samplesPerUnit(lead.rate()));
    return approximate(Pursuit.soomp().over(atoms).untilMeanNorm(tolerance(prdn0)));
  }

  /** Approximates all beats at once by any simultaneous pursuit. */
  public BeatApproximation approximate(Pursuit pursuit) {
    return new BeatApproximation(this, pursuit.run(rows));
  }

  Segmentation segmentation() {
    return segmentation;
  }

  @Override
  public String toString() {
    return count() + " beats of " + lead.origin().title() + " in rows of " + length() + " samples";
  }
}
