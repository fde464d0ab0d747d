package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import soomp.ecg.internal.dsp.Samples;
import soomp.signal.Lead;
import soomp.signal.Quality;
import soomp.signal.Recording;

/** What every method promises. The property tests take more cases with -Dsoomp.signals=N. */
class CodecTest {
  private static final int SIGNALS = Integer.getInteger("soomp.signals", 150);
  private static final Recording ECG = Signals.ecg(6, 40);

  @Nested
  class Best extends Contract {
    Best() {
      super(EcgCodec.best());
    }
  }

  @Nested
  class Paper extends Contract {
    Paper() {
      super(EcgCodec.paper());
    }
  }

  @Nested
  class Wavelet extends Contract {
    Wavelet() {
      super(EcgCodec.wavelet());
    }
  }

  @Nested
  class Own extends Contract {
    Own() {
      super(EcgCodec.register(new Differences()));
    }
  }

  abstract static class Contract {
    private final EcgCodec codec;

    Contract(EcgCodec codec) {
      this.codec = codec;
    }

    @Test
    void anySignalComesBackWholeAndWithinItsTarget() {
      for (int seed = 0; seed < SIGNALS; seed++) {
        Random random = new Random(new Random(seed).nextLong());
        Lead lead = Signals.arbitrary(random);
        double target = seed % 10 == 0 ? 0.01 : Math.pow(100, random.nextDouble());
        Lead decoded = SecgFile.of(codec.prdn(target).compress(lead).bytes()).decompress().lead(0);
        assertThat(decoded.leadInfos()).as("seed %d", seed).isEqualTo(lead.leadInfos());
        assertThat(gaps(decoded)).as("seed %d", seed).isEqualTo(gaps(lead));
        assertThat(Quality.prdn(lead, decoded)).as("seed %d", seed).isLessThanOrEqualTo(target);
        if (codec.method().equals("best")) {
          assertThat(Signals.worstHalfSecond(lead, decoded, target))
              .as("seed %d", seed)
              .isLessThanOrEqualTo(2.25);
        }
      }
    }

    @Test
    void noSampleOfAnySignalExceedsItsBound() {
      for (int seed = 0; seed < SIGNALS / 2; seed++) {
        Random random = new Random(new Random(1000 + seed).nextLong());
        Lead lead = Signals.arbitrary(random);
        double range = Samples.largestSize(Samples.centred(Samples.bridged(lead.stored(), 0)));
        long steps = seed % 3 == 0 ? 0 : (long) (range * Math.pow(1000, -random.nextDouble()));
        EcgCodec bounded = seed % 3 == 0 ? codec.lossless() : codec.maxError(steps / 200.0);
        Compressed result = (seed % 3 == 1 ? bounded.prdn(20) : bounded).compress(lead);
        long largest = Signals.largestError(lead, SecgFile.of(result.bytes()).decompress().lead(0));
        assertThat(largest).as("seed %d", seed).isLessThanOrEqualTo(steps);
        assertThat(result.maxError()).as("seed %d", seed).isEqualTo(largest / 200.0);
        assertThat(seed % 3 == 1 ? result.prdn() : 0).as("seed %d", seed).isLessThanOrEqualTo(20);
      }
    }

    @Test
    void noBeatOfAnySignalExceedsItsBound() {
      int beats = 0;
      for (int seed = 0; seed < SIGNALS / 3; seed++) {
        Lead lead =
            seed % 10 == 0
                ? Signals.ecg(seed, 12).lead(0)
                : Signals.arbitrary(new Random(new Random(-seed).nextLong()));
        Compressed result = codec.prdn(15).maxBeatPrdn(18).compress(lead);
        assertThat(result.prdn()).as("seed %d", seed).isLessThanOrEqualTo(15);
        if (result.beats().isEmpty()) {
          // Without beats, the bound is on every window of 0.2 s.
          assertWindowsWithin(18, lead, result.decompress().lead(0), 0, lead.length());
        }
        assertThat(result.beats()).as("seed %d", seed).allMatch(beat -> beat.prdn() <= 18);
        beats += result.beats().size();
      }
      assertThat(beats).isGreaterThan(10);
    }

    @Test
    void theBoundHoldsForAnyWindowWhereNoBeatWasFound() {
      int[] loud = Signals.ecg(3, 40).lead(0).stored();
      Lead lead =
          Signals.of(
              360,
              loud.length,
              i -> i / 3600 == 2 ? loud[i] : 1000 * (loud[i] - loud[7200]) + loud[7200]);
      assertThat(PanTompkins.detect(lead).between(7300, 10_700)).isEmpty();
      assertEveryWindowWithin(8, lead, 7200, 10_800);
      assertEveryWindowWithin(
          8, Signals.of(360, 3000, i -> (int) (i * Math.sin(i / 3.0))), 0, 3000);
    }

    private void assertEveryWindowWithin(double bound, Lead lead, int from, int to) {
      Lead decoded = codec.prdn(20).maxBeatPrdn(bound).compress(lead).decompress().lead(0);
      assertWindowsWithin(bound, lead, decoded, from, to);
    }

    private static void assertWindowsWithin(
        double bound, Lead lead, Lead decoded, int from, int to) {
      Random random = new Random(1);
      int shortest = (int) Math.max(4, Math.ceil(0.2 * lead.rate()));
      int[] before = lead.stored();
      int[] after = decoded.stored();
      for (int n = 0; n < 2000 && to - from >= shortest; n++) {
        int length = Math.min(to - from, shortest + random.nextInt(n % 2 == 0 ? 20 : 600));
        int start = from + random.nextInt(to - from - length + 1);
        int[] known =
            IntStream.range(start, start + length).filter(i -> before[i] != Lead.GAP).toArray();
        double[] original = Arrays.stream(known).mapToDouble(i -> before[i]).toArray();
        assertThat(
                Samples.distance(
                    original, Arrays.stream(known).mapToDouble(i -> after[i]).toArray()))
            .isLessThanOrEqualTo(Samples.variation(original) * bound * bound / 1e4);
      }
    }

    @Test
    void eachLeadSpendsItsTargetAndTheReportIsTrue() {
      Compressed result = codec.prdn(9).compress(ECG);
      Recording decoded = result.decompress();
      for (int lead = 0; lead < 2; lead++) {
        double prdn = Quality.prdn(ECG.lead(lead), decoded.lead(lead));
        assertThat(prdn).isBetween(8.9, 9.0).isCloseTo(result.prdn(lead), within(1e-9));
      }
      double bits = 2.0 * ECG.lead(0).length() * ECG.lead(0).calibration().bits();
      assertThat(result.cr()).isCloseTo(bits / 8 / result.bytes().length, within(1e-9));
      assertThat(result.budget().total()).isEqualTo(8L * result.size());
      assertThat(result.budget().bits(BitBudget.Part.HEADER)).isBetween(150L, 900L);
      assertThat(decoded.origin().synthetic()).isTrue();
      assertThat(result.file().method()).isEqualTo(codec.method());
    }

    @Test
    @Tag("slow")
    void meetsASizeOrARatio() {
      assertThat(codec.size(1500).compress(ECG.lead(0)).size()).isBetween(1400, 1500);
      assertThat(codec.cr(20).compress(ECG).cr()).isBetween(20.0, 20.8);
      assertThatThrownBy(() -> codec.size(20).compress(ECG)).hasMessageContaining("smallest file");
    }

    @Test
    void valuesThatAreNotIntegersKeepTheirPrecision() {
      double[] volts = Arrays.stream(ECG.lead(0).values()).map(v -> v * Math.E * 1e-4).toArray();
      Compressed result = codec.prdn(1).compress(Lead.of("II", 360, "V", volts));
      assertThat(Quality.prdn(volts, result.decompress().lead(0).values())).isLessThan(1.00001);
      assertThat(result.file().crBasis()).contains("what its values need");
    }

    @Test
    void stopsAtAnInterrupt() {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(() -> codec.prdn(5).compress(ECG)).hasMessage("interrupted");
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
    }

    private static int[] gaps(Lead lead) {
      int[] stored = lead.stored();
      return IntStream.range(0, stored.length).filter(i -> stored[i] == Lead.GAP).toArray();
    }
  }

  @Test
  void badSettingsAreQuoted() {
    assertThatThrownBy(() -> EcgCodec.best().prdn(Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> EcgCodec.best().prdn(-3)).hasMessageContaining("-3");
    assertThatThrownBy(() -> EcgCodec.best().cr(0.5)).hasMessageContaining("0.5");
    assertThatThrownBy(() -> EcgCodec.best().maxError(-0.1)).hasMessageContaining("-0.1");
    assertThatThrownBy(() -> EcgCodec.named("zip")).hasMessageContaining("'zip'");
    assertThatThrownBy(() -> EcgCodec.best().compress(ECG)).hasMessageContaining("no target");
  }
}
