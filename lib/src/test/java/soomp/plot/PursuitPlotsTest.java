package soomp.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import soomp.audio.Frames;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Approximation;
import soomp.pursuit.Comparison;
import soomp.pursuit.Pursuit;
import soomp.pursuit.SvdBound;
import soomp.signal.Audio;

class PursuitPlotsTest {
  private final Pursuit pursuit = Pursuit.soomp().over(Dictionary.gabor(128)).untilAtoms(3);

  @Test
  void aBurstLiesOnTheMapWhereItSounds() {
    double[] burst = new double[128];
    Arrays.setAll(
        burst, i -> Math.exp(-Math.pow((i - 96) / 9.0, 2)) * Math.cos(2 * Math.PI * 0.125 * i));
    double[][] cells = TimeFrequency.energies(pursuit.run(burst).code(0));
    int peak =
        IntStream.range(0, cells.length * 128)
            .boxed()
            .max(Comparator.comparingDouble(i -> cells[i / 128][i % 128]))
            .orElseThrow();
    assertThat(peak % 128).isCloseTo(96, within(1));
    assertThat(0.5 * Math.floorDiv(peak, 128) / cells.length).isCloseTo(0.125, within(0.004));
    assertThat(new TimeFrequency(Dictionary.cosineSine(1024)).pitch(2048 + 99))
        .isCloseTo(100 / 4096.0, within(1e-9));
  }

  @Test
  @Tag("slow")
  void everyResultCanBeDrawnEvenThatOfSilence() {
    for (double level : new double[] {0, 1}) {
      double[][] signals = new double[5][128];
      IntStream.range(0, 5)
          .forEach(q -> Arrays.setAll(signals[q], i -> level * Math.sin(i * i * (q + 1e-3))));
      Approximation fit = pursuit.run(signals);
      Frames frames = Frames.approximate(Audio.of("test", 8000, signals[0]), pursuit);
      Comparison comparison = Comparison.of(pursuit, signals);
      List<Figure> figures =
          List.of(
              Plots.of(Dictionary.dirac(level == 0 ? 1 : 12)),
              Plots.of(fit),
              Plots.of(fit.code(0)),
              Plots.of(comparison),
              Plots.of(SvdBound.of(signals)),
              Plots.of(frames),
              Plots.atomsPerFrame(frames),
              Plots.timeFrequency(frames),
              Plots.timeFrequency(fit.code(0)));
      figures.forEach(figure -> assertThat(figure.png()).startsWith(0x89, 'P', 'N', 'G'));
      assertThat(Tables.of(fit).rowCount()).isEqualTo(fit.atomCount());
      assertThat(Tables.of(fit.code(0)).rowCount()).isEqualTo(fit.atomCount());
      assertThat(Tables.of(comparison).stringColumn(0).asList())
          .containsExactly("OOMP", "SOMP", "SOOMP");
      assertThat(Tables.of(frames).intColumn("atoms K").get(0)).isEqualTo(frames.atomCount());
    }
  }
}
