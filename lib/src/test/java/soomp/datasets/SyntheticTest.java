package soomp.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import soomp.signal.Annotation;
import soomp.signal.Audio;
import soomp.signal.Recording;

class SyntheticTest {
  private static final SyntheticEcg CALM = Synthetic.ecg().wander(0).noise(0).ectopic(0);

  @Test
  void theSeedDecidesEverySample() {
    int[] samples = Synthetic.ecg().seed(3).make().lead(0).stored();
    assertThat(Synthetic.ecg().seed(3).make().lead(0).stored()).isEqualTo(samples);
    assertThat(Synthetic.ecg().seed(4).make().lead(0).stored()).isNotEqualTo(samples);
    SyntheticMusic music = Synthetic.music().seconds(1);
    assertThat(music.make().channel(0)).isEqualTo(music.make().channel(0));
    assertThat(music.seed(1).make().channel(0)).isNotEqualTo(music.make().channel(0));
  }

  @Test
  void labelsStandOnTheRPeaks() {
    Recording ecg = CALM.seed(5).make();
    double[] values = ecg.lead(0).values();
    for (Annotation beat : ecg.annotations().beats()) {
      int r = beat.sample(360);
      double top =
          Arrays.stream(values, r - 100, Math.min(values.length, r + 100)).max().orElseThrow();
      assertThat(values[r]).isBetween(0.7, 2.0).isGreaterThan(0.97 * top);
    }
  }

  @Test
  void theRhythmIsAsAskedFor() {
    List<Annotation> beats =
        CALM.seconds(1200).rate(200).heartRate(80).variability(0.06).make().annotations().beats();
    DescriptiveStatistics rr = new DescriptiveStatistics();
    IntStream.range(1, beats.size())
        .forEach(i -> rr.addValue(beats.get(i).seconds() - beats.get(i - 1).seconds()));
    assertThat(60 / rr.getMean()).isCloseTo(80, within(2.0));
    assertThat(rr.getStandardDeviation() / rr.getMean()).isCloseTo(0.06, within(0.01));

    List<Annotation> mixed = CALM.seconds(1200).rate(50).ectopic(0.2).make().annotations().beats();
    assertThat(mixed.stream().filter(b -> !b.label().equals("N")).count() / (double) mixed.size())
        .isCloseTo(0.2, within(0.03));
  }

  @Test
  void noiseAndWanderHaveTheirStatedSize() {
    double[] clean = CALM.seconds(600).make().lead(0).values();
    for (SyntheticEcg disturbed : List.of(CALM.noise(0.1), CALM.wander(0.1))) {
      double[] values = disturbed.seconds(600).make().lead(0).values();
      Arrays.setAll(values, i -> values[i] - clean[i]);
      assertThat(new DescriptiveStatistics(values).getQuadraticMean()).isCloseTo(0.1, within(0.01));
    }
  }

  @Test
  void theChannelsOfMusicShareTheirFrequenciesButNotTheirSamples() {
    Audio music = Synthetic.music().seconds(4).make();
    PearsonsCorrelation pearson = new PearsonsCorrelation();
    assertThat(pearson.correlation(music.channel(0), music.channel(1))).isLessThan(0.95);
    assertThat(pearson.correlation(spectrum(music.channel(0)), spectrum(music.channel(1))))
        .isGreaterThan(0.8);
    assertThat(Arrays.stream(music.channel(0)).map(Math::abs).max().orElseThrow())
        .isBetween(0.3, 0.71);
  }

  private static double[] spectrum(double[] channel) {
    double[] bins = channel.clone();
    new DoubleFFT_1D(bins.length).realForward(bins);
    return IntStream.range(1, bins.length / 2)
        .mapToDouble(k -> Math.hypot(bins[2 * k], bins[2 * k + 1]))
        .toArray();
  }

  @Test
  void badSettingsAreQuoted() {
    assertThatThrownBy(() -> Synthetic.ecg().heartRate(-5)).hasMessageContaining("-5");
    assertThatThrownBy(() -> Synthetic.ecg().seconds(1e6).make()).hasMessageContaining("heap");
  }
}
