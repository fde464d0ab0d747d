package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import soomp.coding.Symbols;
import soomp.pursuit.Pursuit;
import soomp.signal.Lead;
import soomp.signal.Quality;

class StagesTest {
  private final Lead ecg = Signals.ecg(4, 60).lead(0);
  private final Peaks peaks = PanTompkins.detect(ecg);

  @Test
  void assemblingUndoesAligningForAnyPeaks() {
    Random random = new Random(5);
    for (int trial = 0; trial < 40; trial++) {
      int[] anywhere = random.ints(0, ecg.length()).distinct().limit(2 + trial).sorted().toArray();
      Peaks at = Peaks.of(360, anywhere);
      Beats beats = trial % 2 == 0 ? Beats.align(ecg, at) : Beats.align(ecg, at, 0.28);
      assertThat(beats.assemble(beats.rows()).stored()).isEqualTo(ecg.stored());
      assertThat(beats.peaks().samples()).contains(anywhere);
    }
  }

  @Test
  void allPeaksShareAColumn() {
    Beats beats = Beats.align(ecg, peaks);
    int[] at = beats.peaks().samples();
    double[] values = ecg.values();
    double mean = values[at[0]] - beats.row(0)[beats.peakColumn()];
    for (int q = 0; q < beats.count(); q++) {
      assertThat(beats.row(q)[beats.peakColumn()]).isCloseTo(values[at[q]] - mean, within(1e-12));
    }
  }

  @Test
  void aLongPauseDoesNotWidenTheRows() {
    int[] paused = Arrays.stream(peaks.samples()).filter(p -> p < 5000 || p > 15_000).toArray();
    assertThat(Beats.align(ecg, Peaks.of(360, paused)).length()).isLessThan(2 * 360);
  }

  @Test
  void approximationStopsAtThePapersTolerance() {
    Beats beats = Beats.align(ecg, peaks);
    var result = beats.approximate(9).result();
    assertThat(result.meanNorm()).isLessThan(beats.tolerance(9));
    var fewer = Pursuit.soomp().over(result.dictionary());
    assertThat(beats.approximate(fewer.untilAtoms(result.atomCount() - 1)).result().meanNorm())
        .isGreaterThanOrEqualTo(beats.tolerance(9));
  }

  @Test
  void theStagesAndTheirInversesMakeACodec() {
    BeatApproximation fit = Beats.align(ecg, peaks).approximate(8);
    Coefficients transformed = fit.coefficients().dct();
    double[] prdn = new double[2];
    long[] bits = new long[2];
    for (int n = 0; n < 2; n++) {
      double step = n == 0 ? 1e-5 : 0.2;
      Symbols symbols = transformed.quantise(step);
      Coefficients again = Coefficients.restore(symbols, step, transformed.rowCount()).inverseDct();
      prdn[n] = Quality.prdn(ecg, fit.lead(again));
      bits[n] = symbols.bits();
    }
    assertThat(prdn[0]).isCloseTo(fit.prdn(), within(0.01)).isLessThan(prdn[1]);
    assertThat(bits[1]).isLessThan(bits[0] / 4);
  }

  @Test
  void record100TakesAboutThePapersTwentyFiveAtoms() {
    Lead lead = Signals.mitBih("100").lead(0);
    BeatApproximation fit =
        Beats.align(lead, PanTompkins.detect(lead).refine(lead)).approximate(9.1);
    assertThat(fit.beats().count()).isBetween(2272, 2274);
    assertThat(fit.result().atomCount()).isBetween(20, 30);
  }
}
