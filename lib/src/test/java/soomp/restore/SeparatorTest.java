package soomp.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import soomp.linalg.Vectors;
import soomp.signal.Audio;
import soomp.signal.Quality;

class SeparatorTest {
  private static final int RATE = 16_000;
  private static final double[] TONES = new double[2 * RATE];
  private static final double[] HITS = new double[2 * RATE];
  private static final Audio MIX;

  static {
    Random random = new Random(1);
    double[] sum = new double[TONES.length];
    for (int i = 0; i < sum.length; i++) {
      TONES[i] =
          0.2
              * Math.sin(Math.PI * i / sum.length)
              * (Math.sin(0.11 * i) + Math.sin(0.37 * i) + Math.sin(1.3 * i));
      HITS[i] = 0.5 * random.nextGaussian() * Math.exp(-((i + 2000) % 4000) / 80.0);
      sum[i] = TONES[i] + HITS[i];
    }
    MIX = Audio.of("mix", RATE, sum);
  }

  @Test
  void findsPlantedHitsBetterThanTheSearchForClicks() {
    Separator.Separation parts = Separator.windows().separate(MIX);
    double clicks = Quality.snr(HITS, SoundRepair.split(MIX).clicks().channel(0));
    assertThat(Quality.snr(HITS, parts.attacks().channel(0)))
        .isBetween(Math.max(18, clicks + 3), 99.0);
    double[] sum = parts.tones().channel(0);
    Vectors.addScaled(sum, 1, parts.attacks().channel(0));
    assertThat(sum).containsExactly(MIX.channel(0), within(1e-12));
  }

  @Test
  void aLargerBalanceGivesMoreToTheAttacks() {
    assertThat(
            DoubleStream.of(0.2, 0.5, 0.8)
                .map(
                    share ->
                        Vectors.norm(
                            Separator.windows(0.06, 0.004)
                                .balance(share)
                                .separate(MIX)
                                .attacks()
                                .channel(0)))
                .toArray())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void takesSilenceAndRefusesWindowsInSamples() {
    assertThat(Separator.windows().separate(Audio.of("", RATE, new double[5])).attacks().peak())
        .isZero();
    assertThatThrownBy(() -> Separator.windows(4096, 256)).hasMessageContaining("in seconds");
    assertThatThrownBy(() -> Separator.windows(0.008, 0.007).separate(MIX))
        .hasMessageContaining("both windows");
  }
}
