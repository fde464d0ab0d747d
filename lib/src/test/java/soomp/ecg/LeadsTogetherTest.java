package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import soomp.ecg.internal.dsp.Samples;
import soomp.io.Recordings;
import soomp.linalg.Vectors;
import soomp.signal.Lead;
import soomp.signal.Quality;
import soomp.signal.Recording;
import soomp.testing.SharedData;

/** What the method best does with several leads. */
class LeadsTogetherTest {
  private static final Recording ECG = Signals.ecg(4, 10);
  private static final EcgCodec AT_TEN = EcgCodec.best().prdn(10);

  /** Leads that are sums of the two of a heart, each with a gain of its own. */
  private static Recording sums(int count, Random random) {
    int[] first = ECG.lead(0).stored();
    int[] second = ECG.lead(1).stored();
    Lead[] leads = new Lead[count];
    for (int n = 0; n < count; n++) {
      double gain = Math.pow(100, random.nextDouble());
      double a = gain * random.nextGaussian();
      double b = gain * random.nextGaussian();
      leads[n] = Signals.of(360, first.length, i -> (int) Math.rint(a * first[i] + b * second[i]));
    }
    return Recording.of("sums", leads);
  }

  @Test
  void leadsThatAreSumsOfOthersCostLittle() {
    Recording six = sums(6, new Random(1));
    for (EcgCodec codec : List.of(AT_TEN, AT_TEN.lossless())) {
      int apart = six.leads().stream().mapToInt(lead -> codec.compress(lead).size()).sum();
      assertThat(codec.compress(six).size()).isLessThan(apart * 6 / 10);
    }
  }

  @Test
  void eachOfAnyLeadsKeepsEveryPromise() {
    for (int seed = 0; seed < Integer.getInteger("soomp.signals", 150) / 15; seed++) {
      Random random = new Random(new Random(seed).nextLong());
      // More than one joint stream in the first case.
      List<Lead> leads = new ArrayList<>(sums(seed == 0 ? 17 : 2, random).leads());
      for (int n = 0; n < 3; n++) {
        int[] any = Arrays.copyOf(Signals.arbitrary(random).stored(), 3600);
        leads.add(random.nextInt(leads.size() + 1), Signals.of(360, any.length, i -> any[i]));
      }
      Recording all = Recording.of("any", leads.toArray(Lead[]::new));
      double target = Math.pow(40, random.nextDouble());
      Recording even = AT_TEN.prdn(target).compress(all).decompress();
      for (int n = 0; n < leads.size(); n++) {
        assertThat(Quality.prdn(all.lead(n), even.lead(n)))
            .as("seed %d", seed)
            .isLessThanOrEqualTo(target);
        assertThat(Signals.worstHalfSecond(all.lead(n), even.lead(n), target))
            .as("seed %d", seed)
            .isLessThanOrEqualTo(2.25);
      }
      double bound = seed % 2 == 0 ? 0 : 0.5;
      assertThat(EcgCodec.best().maxError(bound).compress(all).maxError())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(bound);
    }
  }

  @Test
  void theLayersOfALeadIncludeWhatItTakesFromOthers() {
    Recording four = sums(4, new Random(2));
    SecgFile file = AT_TEN.compress(four).file();
    for (int n = 0; n < 4; n++) {
      Layers layers = file.layers(n);
      double[] sum = layers.beatLayer().values();
      Vectors.addScaled(sum, 1, layers.waveletLayer().values());
      assertThat(Quality.prdn(four.lead(n).values(), sum)).isLessThan(10.5);
      assertThat(Samples.largestSize(layers.meanBeat(0)))
          .isGreaterThan(Samples.largestSize(layers.beatLayer().values()) / 5);
      assertThat(layers.coefficients(0)[0]).hasSize(layers.axes(0).length);
    }
  }

  @Test
  void aStripThatWasNotTrainedOnTakesFarLessThanWavelets() {
    Recording strip = Recordings.read(SharedData.data("ludb/75.hea"));
    assertThat(AT_TEN.compress(strip).size())
        .isLessThan(EcgCodec.wavelet().prdn(10).compress(strip).size() / 4);
  }
}
