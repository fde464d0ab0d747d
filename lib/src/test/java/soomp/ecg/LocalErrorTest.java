package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import soomp.ecg.internal.block.Evenness;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.repairs.EvenError;
import soomp.internal.Warnings;
import soomp.signal.Lead;

/** What a good PRDN can hide. */
class LocalErrorTest {
  private static final int[] ECG = Signals.ecg(5, 60).lead(0).stored();

  @Test
  void beatsThatFadeAreNotDrawnAtTheirUsualSize() {
    Lead lead = Signals.mitBih("208").lead(0).excerpt(0, 300);
    EcgCodec codec = EcgCodec.best().prdn(15);
    assertThat(
            Signals.worstHalfSecond(lead, codec.uneven().compress(lead).decompress().lead(0), 15))
        .isGreaterThan(2.5);
    assertThat(Signals.worstHalfSecond(lead, codec.compress(lead).decompress().lead(0), 15))
        .isLessThanOrEqualTo(2.25);
  }

  @Test
  void aHalfSecondInTwoBlocksIsHeldInBoth() {
    int[] stored = new int[1000];
    Arrays.setAll(stored, i -> i < 10 || i >= 990 ? 100 : 0);
    LeadBlock block = new LeadBlock(stored, 360, 1e9, new Evenness(1000, true, false));
    double[] decoded = new double[stored.length];
    assertThat(EvenError.mend(block, decoded)).hasSize(1);
    assertThat(block.error(decoded, 0, 10)).isLessThanOrEqualTo(10 * 1000);
  }

  @Test
  void spikesThatHoldTheEnergyAreWarnedOfUnlessSamplesAreBounded() {
    Lead paced = Signals.of(360, ECG.length, i -> ECG[i] + (i % 300 < 2 ? 20_000 : 0));
    EcgCodec codec = EcgCodec.best().prdn(5);
    assertThat(warnings(codec, paced))
        .singleElement()
        .asString()
        .contains("pacemaker", "--max-error");
    assertThat(warnings(codec.maxError(0.05), paced)).isEmpty();
    assertThat(warnings(codec, Signals.of(360, ECG.length, i -> ECG[i]))).isEmpty();
  }

  @Test
  void unusedLowBitsCostNothing() {
    EcgCodec exact = EcgCodec.best().lossless();
    Compressed shifted = exact.compress(Signals.of(360, 4000, i -> 16 * ECG[i] + 3));
    assertThat(shifted.maxError()).isZero();
    assertThat(shifted.file().isLossless()).isTrue();
    assertThat(shifted.size())
        .isCloseTo(exact.compress(Signals.of(360, 4000, i -> ECG[i])).size(), within(8));
    assertThatThrownBy(() -> shifted.file().layers(0)).hasMessageContaining("no layers");
  }

  private static List<String> warnings(EcgCodec codec, Lead lead) {
    List<String> heard = new ArrayList<>();
    Consumer<String> before = Warnings.reportTo(heard::add);
    try {
      codec.compress(lead);
    } finally {
      Warnings.reportTo(before);
    }
    return heard;
  }
}
