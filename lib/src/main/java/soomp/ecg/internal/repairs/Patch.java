package soomp.ecg.internal.repairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import soomp.coding.WaveletTransform;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.SideInfo;
import soomp.ecg.internal.levels.StepSizes;
import soomp.signal.Lead;
import soomp.signal.Progress;
import soomp.signal.Span;

/** The wavelet transform of what one stretch lacks, with a step of its own. */
public final class Patch {
  /** Steps are 8 to the octave. */
  static final int GRAIN = StepSizes.PER_OCTAVE / 8;

  private static final int DEPTH = 7;

  /** A value is rounded up only this close to a level: at ½, a level would gain nothing. */
  private static final double ROUNDING = 0.25;

  final Span span;
  final int step;
  private final List<QuantisedSequence> bands;

  Patch(Span span, int step, List<QuantisedSequence> bands) {
    this.span = span;
    this.step = step;
    this.bands = bands;
  }

  /** From its bands one after another, as version 1 has them. */
  static Patch ofLevels(Span span, int step, int[] levels) {
    List<QuantisedSequence> bands = new ArrayList<>();
    int from = 0;
    for (int length : WaveletTransform.bandLengths(levels.length, DEPTH)) {
      bands.add(new QuantisedSequence(0, Arrays.copyOfRange(levels, from, from + length)));
      from += length;
    }
    return new Patch(span, step, bands);
  }

  /**
   * Adds the patch with the coarsest step that is enough, and returns it. The test looks at the
   * decoded values, and must pass once the stretch has no error.
   */
  public static Patch mend(LeadBlock block, double[] decoded, Span span, BooleanSupplier enough) {
    Progress.checkInterrupt();
    double[] before = Arrays.copyOfRange(decoded, span.from(), span.to());
    double[] lack = new double[span.count()];
    for (int i = span.from(); i < span.to(); i++) {
      lack[i - span.from()] = block.stored[i] == Lead.GAP ? 0 : block.values[i] - decoded[i];
    }
    double[][] bands = WaveletTransform.forward(lack, DEPTH);
    StepSizes.Range range = StepSizes.rangeFor(Samples.joined(bands));
    int fine = range.finest() / GRAIN + 1;
    for (int coarse = range.coarsest() / GRAIN + 1; coarse - fine > 1; ) {
      int middle = (fine + coarse) / 2;
      of(span, middle * GRAIN, bands).addTo(decoded);
      boolean passes = enough.getAsBoolean();
      System.arraycopy(before, 0, decoded, span.from(), before.length);
      fine = passes ? middle : fine;
      coarse = passes ? coarse : middle;
    }
    Patch patch = of(span, fine * GRAIN, bands);
    patch.addTo(decoded);
    return patch;
  }

  private static Patch of(Span span, int step, double[][] bands) {
    double size = StepSizes.value(step);
    List<QuantisedSequence> quantised = new ArrayList<>();
    for (double[] band : bands) {
      int[] levels = new int[band.length];
      Arrays.setAll(levels, i -> (int) (band[i] / size + Math.copySign(ROUNDING, band[i])));
      quantised.add(new QuantisedSequence(0, levels));
    }
    return new Patch(span, step, quantised);
  }

  void addTo(double[] signal) {
    RdoQuantiser quantiser = new RdoQuantiser(step, false);
    double[] values =
        WaveletTransform.inverse(
            bands.stream().map(band -> band.restore(quantiser)).toArray(double[][]::new));
    for (int i = 0; i < values.length; i++) {
      signal[span.from() + i] += values[i];
    }
  }

  /** Codes the levels, given the place and the step that were coded. */
  Patch code(EntropyCoder entropy, Span place, int codedStep, double rate) {
    int[] lengths = WaveletTransform.bandLengths(place.count(), DEPTH);
    List<QuantisedSequence> coded = new ArrayList<>();
    for (int band = 0; band < lengths.length; band++) {
      int frequency = SideInfo.frequency(rate, Bands.stride(lengths.length, band));
      SideInfo side = SideInfo.of(SideInfo.Kind.PATCH, band, frequency, lengths[band]);
      coded.add(entropy.code(side, EntropyCoder.at(bands, band, lengths[band])));
    }
    return new Patch(place, codedStep, coded);
  }
}
