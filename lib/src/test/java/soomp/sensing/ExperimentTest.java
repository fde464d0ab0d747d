package soomp.sensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;
import soomp.pursuit.Solution;
import soomp.pursuit.Solver;
import soomp.solvers.Solvers;

class ExperimentTest {
  private static final Experiment<double[]> NOISE =
      Experiment.of("mean", "value", (mean, random) -> new double[] {mean + random.nextGaussian()});

  @Test
  void allMethodsGetTheSameProblemsOnAnyThreads() {
    Experiment<double[]> both =
        NOISE.method("spoils", it -> it[0]++).method("reads", it -> it[0]).at(2, 1);
    Outcomes found = both.trials(30).threads(3).run();
    assertThat(found.scores("reads", 1))
        .isEqualTo(found.scores("spoils", 1))
        .doesNotHaveDuplicates()
        .startsWith(both.at(1).trials(10).threads(1).run().scores("reads", 1))
        .isNotEqualTo(both.trials(30).seed(1).run().scores("reads", 1));
    assertThat(found.difference("reads", "spoils", 2)).isEqualTo(new Outcomes.Estimate(0, 0, 0));
  }

  @Test
  void nineteenIntervalsOfTwentyHoldTheTruth() {
    double[] means = IntStream.range(0, 2000).asDoubleStream().toArray();
    Outcomes few = NOISE.method("value", it -> it[0]).at(means).trials(4).run();
    Outcomes coins =
        Experiment.of("", "", (ignored, random) -> random.doubles(2).toArray())
            .method("a", it -> it[0] < 0.3 ? 1 : 0)
            .method("b", it -> it[1] < 0.1 ? 1 : 0)
            .at(means)
            .trials(50)
            .run();
    assertThat(Arrays.stream(means).filter(it -> holds(few.estimate("value", it), it)).count())
        .isBetween(1860L, 1940L);
    assertThat(Arrays.stream(means).filter(it -> holds(coins.estimate("a", it), 0.3)).count())
        .isBetween(1860L, 1950L);
    assertThat(
            Arrays.stream(means).filter(it -> holds(coins.difference("a", "b", it), 0.2)).count())
        .isBetween(1860L, 1950L);
  }

  @Test
  void aSolverMayHoldMoreAtomsThanItIsAskedFor() {
    Solver generalised =
        problem -> {
          Solution solution = Solution.start(problem);
          for (int step = 0; step < problem.sparsity() && !solution.accurate(); step++) {
            solution = solution.adding(solution.bestAtoms(3));
          }
          return solution;
        };
    Pursuit mine = Pursuit.of("gOMP", generalised);
    Outcomes found =
        Experiment.recovery(40, 100, mine, Solvers.thresholding()).at(5, 30).trials(20).run();
    assertThat(found.estimate("gOMP", 5).mean()).isEqualTo(1);
    assertThat(found.estimate("gOMP", 30).mean()).isZero();
    assertThat(found.difference("gOMP", "Thresholding", 5).low()).isPositive();
    Approximation fit =
        mine.over(Dictionary.dirac(6)).untilAtoms(2).run(new double[] {1, -6, 3, 5, 2, 4});
    assertThat(fit.code(0).dense()).containsExactly(0, -6, 0, 5, 0, 0);
    assertThat(fit.stopDescription())
        .isEqualTo("the 2 largest of 6 atoms were kept and fitted again");
  }

  @Test
  void anErrorNamesTheMethodAndTheTrial() {
    assertThatThrownBy(() -> NOISE.method("mine", it -> it[1]).at(3).threads(1).run())
        .hasMessageContaining("mine failed in trial 0 at mean = 3")
        .hasMessageContaining("OutOfBounds");
    assertThatThrownBy(() -> NOISE.method("mine", it -> Double.NaN).at(3).run())
        .hasMessageContaining("its score is NaN");
    assertThatThrownBy(() -> Experiment.recovery(5, 9, Pursuit.omp(), Pursuit.omp()))
        .hasMessageContaining("named()");
    assertThatThrownBy(() -> Experiment.recovery(5, 9, Pursuit.omp()).run())
        .hasMessageContaining("at()");
  }

  private static boolean holds(Outcomes.Estimate estimate, double truth) {
    return estimate.low() <= truth && truth <= estimate.high();
  }
}
