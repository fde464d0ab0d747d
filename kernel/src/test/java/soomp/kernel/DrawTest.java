package soomp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static soomp.kernel.Exercise.expect;
import static soomp.kernel.Exercise.expectEqual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;

class DrawTest {
  private record Pair(List<double[]> rows, SimpleMatrix matrix) {}

  @Test
  void theBestIsFirstAndLastWithEitherSign() {
    for (int seed = 0; seed < 200; seed++) {
      int index = seed % 4;
      Draw draw = new Draw(index, Seeds.random(seed));
      Dictionary d = draw.dictionary();
      assertThat(d.size()).isGreaterThan(d.length());
      int place = index < 2 ? 0 : d.size() - 1;
      for (double[] values : List.of(d.correlate(draw.signal(d)), draw.values(d.size()))) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        assertThat(values[place]).isEqualTo(index % 2 == 0 ? -largest : largest);
      }
      assertThat(draw.indices(3, d.size())).contains(place).doesNotHaveDuplicates();
      assertThat(Math.abs(draw.between(0.8, 1.2) - 1)).isBetween(0.1, 0.2);
    }
  }

  @Test
  void problemsChangeWithTheSeedAlone() {
    Exercise.Check telling = () -> expect(false, "%s", Exercise.draws(1).get(0).values(1)[0]);
    String first = verdict(telling);
    Exercise.seed(7);
    String other = verdict(telling);
    Exercise.seed(0);
    assertThat(verdict(telling)).isEqualTo(first).isNotEqualTo(other);
  }

  @Test
  void aChangedArgumentIsNamedHoweverTheCheckEnds() {
    for (Runnable end :
        List.<Runnable>of(() -> {}, () -> expect(false, ""), () -> List.of().get(0))) {
      Pair pair = new Pair(new ArrayList<>(List.of(new double[2])), new SimpleMatrix(2, 2));
      for (Runnable change :
          List.<Runnable>of(
              () -> pair.rows().get(0)[1]++,
              () -> pair.matrix().set(3, pair.matrix().get(3) + 1))) {
        String verdict =
            verdict(
                () -> {
                  Exercise.draws(1).get(0).given("k, pair", 2, pair);
                  change.run();
                  end.run();
                });
        assertThat(verdict).contains("not yet. You changed pair");
      }
    }
  }

  @Test
  void aHintShowsTheProblem() {
    String verdict =
        verdict(
            () -> {
              Exercise.draws(1).get(0).given("rows", (Object[]) new double[3][2]);
              Exercise.draws(1).get(0).given("x, k", new double[] {1 / 3.0, -2}, 4);
              expectEqual(new int[] {1}, new int[] {2}, "Hint.");
            });
    assertThat(verdict)
        .endsWith(
            "Hint. (Got {1}, expected {2}.) This was a random problem, with x = {0.333333, -2.0}, k = 4.");
  }

  @Test
  void aTestThatDoesNotPassIsAnError() {
    assertThat(Exercise.test("1.1", () -> {}).toString()).endsWith("passed.");
    assertThatThrownBy(() -> Exercise.test("1.1", Exercise::todo))
        .hasMessageContaining("not attempted");
  }

  private static String verdict(Exercise.Check check) {
    return Exercise.check("1.1", check).toString();
  }
}
