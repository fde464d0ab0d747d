package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.BitBudget.Part;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.LevelModel;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Vectors;
import soomp.signal.Lead;
import soomp.signal.Quality;
import soomp.signal.Recording;

class BestTest {
  private static final Recording ECG = Signals.ecg(7, 120);
  private static final EcgCodec AT_TEN = EcgCodec.best().prdn(10);

  private final Random random = new Random(8);

  @ParameterizedTest
  @EnumSource
  void everyRungCanBeSwitchedOnOrOffAlone(Rung rung) {
    Lead lead = ECG.lead(0).excerpt(0, 40);
    Compressed with = EcgCodec.paper().with(rung).prdn(10).compress(lead);
    Compressed without = AT_TEN.without(rung).compress(lead);
    assertThat(with.prdn()).isBetween(9.5, 10.0);
    assertThat(without.prdn()).isBetween(9.5, 10.0);
    assertThat(with.size()).isLessThan(EcgCodec.paper().prdn(10).compress(lead).size());
  }

  @Test
  void beatsThatEndTooCoarseAreFittedAgain() {
    // With the first fit alone, PRDN 25 takes twice the bytes of PRDN 20 here.
    Lead lead = Signals.mitBih("119").lead(0).excerpt(0, 180);
    Compressed loose = EcgCodec.best().prdn(25).compress(lead);
    assertThat(loose.prdn()).isLessThanOrEqualTo(25);
    assertThat(loose.size()).isLessThan(EcgCodec.best().prdn(20).compress(lead).size());
  }

  @Test
  void leadsShareTheirTiming() {
    int apart = AT_TEN.compress(ECG.lead(0)).size() + AT_TEN.compress(ECG.lead(1)).size();
    Compressed together = AT_TEN.compress(ECG);
    assertThat(together.size()).isLessThan(apart - 50);
    assertThat(together.budget().bits(Part.TIMING))
        .isEqualTo(AT_TEN.compress(ECG.lead(0)).budget().bits(Part.TIMING));
  }

  @Test
  void aLeadWithoutBeatsLeavesTheRhythmToTheNext() {
    Lead noise = Signals.of(360, ECG.lead(0).length(), i -> random.nextInt(100));
    Compressed alone = AT_TEN.compress(noise);
    assertThat(alone.budget().bits(Part.TIMING) + alone.budget().bits(Part.BASIS)).isLessThan(2);
    assertThat(alone.size()).isLessThan(EcgCodec.wavelet().prdn(10).compress(noise).size());
    assertThat(AT_TEN.compress(Recording.of("both", noise, ECG.lead(0))).budget().bits(Part.TIMING))
        .isPositive();
  }

  @Test
  void theBoundHoldsForEachWayToCutABeat() {
    Lead lead = ECG.lead(0);
    assertThat(AT_TEN.compress(lead).worstBeats(1).get(0).prdn()).isGreaterThan(11);
    double[] decoded = AT_TEN.maxBeatPrdn(11).compress(lead).decompress().lead(0).values();
    double[] values = lead.values();
    int[] r = Peaks.annotated(lead).samples();
    for (int q = 1; q + 1 < r.length; q++) {
      for (int share : new int[] {2, 3}) {
        int from = r[q] - (r[q] - r[q - 1]) / share;
        int to = r[q + 1] - (r[q + 1] - r[q]) / share;
        double[] beat = Arrays.copyOfRange(values, from, to);
        assertThat(Quality.prdn(beat, Arrays.copyOfRange(decoded, from, to))).isLessThan(11);
      }
    }
  }

  @Test
  void reportsBeatsByTypeOnlyWithAnnotations() {
    Lead lead = ECG.lead(0);
    Compressed labelled = AT_TEN.compress(lead);
    assertThat(labelled.beatTypes()).extracting(BeatTypeError::label).startsWith("N").contains("V");
    assertThat(labelled.beats()).hasSameSizeAs(lead.annotations().beats());
    Compressed bare = AT_TEN.compress(Lead.of("II", 360, lead.calibration(), lead.stored()));
    assertThat(bare.beatTypes()).isEmpty();
    assertThat(bare.worstBeats(3)).hasSize(3).allMatch(beat -> beat.label().isEmpty());
  }

  @Test
  void theTrellisBeatsThePlainGridOnDenseValues() {
    double[] values = random.doubles(20_000).map(u -> 5 * random.nextGaussian()).toArray();
    double[] costs = new double[2];
    for (int n = 0; n < 2; n++) {
      RdoQuantiser grid = new RdoQuantiser(StepSizes.code(1), n == 1);
      int[] levels = grid.levels(values);
      ArithmeticCoder counter = ArithmeticCoder.writer();
      new LevelModel(counter, grid.trellis()).code(new QuantisedSequence(0, levels));
      costs[n] =
          counter.position() + grid.errorInBits(Samples.distance(values, grid.restore(levels)));
    }
    // No quantiser can gain more than 0.25 bits a value.
    assertThat((costs[0] - costs[1]) / values.length).isBetween(0.1, 0.25);
  }

  @Test
  void levelsOfAnySizeRoundTrip() {
    int[] levels = random.ints(3000).map(v -> v >> (2 + random.nextInt(30))).toArray();
    ArithmeticCoder.Writer out = ArithmeticCoder.writer();
    new LevelModel(out, true).code(new QuantisedSequence(2, levels));
    LevelModel in = new LevelModel(ArithmeticCoder.reader(out.toBytes()), true);
    assertThat(in.code(new QuantisedSequence(2, new int[levels.length]))).isEqualTo(levels);
  }

  @Test
  void predictableIntervalsCostLittleMoreThanTheirNoise() {
    double[] times = new double[3000];
    for (int q = 1; q < times.length; q++) {
      times[q] = times[q - 1] + 300 + 30 * Math.sin(1.3 * q) + 4 * random.nextGaussian();
    }
    Rhythm rhythm = Rhythm.of(times, 1, new int[times.length]).predicted();
    double entropy = Math.log(4 * Math.sqrt(2 * Math.PI * Math.E)) / Math.log(2);
    assertThat((double) rhythm.bits() / times.length).isBetween(entropy, entropy + 0.35);
    ArithmeticCoder.Writer out = ArithmeticCoder.writer();
    rhythm.code(out, LeadBlock.LONGEST);
    assertThat(Rhythm.NONE.code(ArithmeticCoder.reader(out.toBytes()), LeadBlock.LONGEST).ticks)
        .isEqualTo(rhythm.ticks);
  }

  @Test
  void readingAWindowIsTheTransposeOfWritingIt() {
    Windows windows =
        new Windows(Rhythm.of(new double[] {3.3, 50.7, 97.1}, 0.1, new int[3]), 10, 30);
    double[] signal = random.doubles(100).toArray();
    double[] row = random.doubles(30).toArray();
    for (int q = 0; q < 3; q++) {
      double[] read = new double[30];
      double[] written = new double[100];
      windows.addFrom(signal, q, read);
      windows.addTo(written, q, row);
      assertThat(Vectors.dot(read, row)).isCloseTo(Vectors.dot(written, signal), within(1e-12));
    }
  }
}
