package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static soomp.pursuit.Problems.refuses;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import soomp.datasets.Synthetic;
import soomp.dictionary.Dictionary;
import soomp.ecg.BeatApproximation;
import soomp.ecg.Beats;
import soomp.ecg.PanTompkins;
import soomp.plot.Tables;
import soomp.signal.Lead;
import soomp.signal.Quality;

/** A user's rule or solver against ours, and the slips that its author can make. */
class OwnIdeasTest {
  private static final Dictionary ATOMS = Dictionary.gaussian(20, 50, 4);
  private static final double[][] SIGNALS = Problems.signals(5, 40, 20);
  private static final double[] F = SIGNALS[0];

  private static Approximation run(Solver solver) {
    return Pursuit.of("mine", solver).over(ATOMS).untilAtoms(3).run(F);
  }

  @Test
  void aRulePicksTheAtomsOfTheAlgorithmThatItSpells() {
    Dictionary d = Dictionary.of(64, 160, (i, n) -> Math.cos(Math.PI * (i + 0.5) * n / 160));
    for (int count : new int[] {1, 3, 60}) {
      double[][] f = Problems.signals(count, count, 64);
      Function<Pursuit, int[]> atoms = pursuit -> pursuit.over(d).untilAtoms(20).run(f).indices();
      assertThat(atoms.apply(Pursuit.by((numerator, denominator) -> numerator / denominator)))
          .isEqualTo(atoms.apply(Pursuit.soomp()));
      assertThat(atoms.apply(Pursuit.by((numerator, denominator) -> Math.log(numerator) - 1000)))
          .isEqualTo(atoms.apply(Pursuit.somp()));
    }
  }

  @Test
  void aRuleMayPickUselessAtomsButNotGiveNaN() {
    Pursuit worst = Pursuit.by((numerator, denominator) -> -numerator).over(Dictionary.dirac(3));
    assertThat(worst.run(new double[] {2, 0, 1}).indices()).containsExactly(1, 2, 0);
    refuses(() -> Pursuit.by((n, d) -> Math.sqrt(-d)).over(ATOMS).run(F), "the rule gave NaN");
  }

  @Test
  void aSolverSharesABudgetAndApproximatesBeatsAsOursDoes() {
    Pursuit mine = Pursuit.simultaneous("mine", OwnSolvers::greedy);
    double[][] pair = Problems.signals(8, 2, 200);
    assertThat(mine.over(ATOMS).runBlocks(pair, 37).atomCounts())
        .isEqualTo(Pursuit.somp().over(ATOMS).runBlocks(pair, 37).atomCounts());
    refuses(
        () -> Pursuit.of("mine", OwnSolvers::withoutSteps).over(ATOMS).runBlocks(pair, 37),
        "one atom at a time");

    Lead lead = Synthetic.ecg().seconds(20).make().lead(0);
    Beats beats = Beats.align(lead, PanTompkins.detect(lead));
    Dictionary wavelets = Dictionary.cdf97(beats.length(), 128);
    BeatApproximation own =
        beats.approximate(mine.over(wavelets).untilMeanNorm(beats.tolerance(20)));
    BeatApproximation ours =
        beats.approximate(Pursuit.somp().over(wavelets).untilMeanNorm(beats.tolerance(20)));
    assertThat(own.result().indices()).isEqualTo(ours.result().indices());
    assertThat(Quality.prdn(lead, own.lead(own.coefficients())))
        .isCloseTo(ours.prdn(), within(1e-3));
  }

  @Test
  void aStepIsNamedAfterItsMainChange() {
    Approximation fit =
        run(
            problem ->
                Solution.start(problem)
                    .step(new double[50])
                    .step(new int[] {4, 7}, new double[] {1, -2})
                    .step(new int[] {4, 7, 9}, new double[] {5, -2, 0.1})
                    .step(new int[] {7, 9}, new double[] {-3, 0.1}));
    assertThat(fit.trace()).extracting(Step::atom).containsExactly(-1, 7, 9, 4);
    assertThat(fit.stopReason()).isEqualTo(StopReason.GIVEN);
    assertThat(Tables.of(fit).rowCount()).isEqualTo(4);
  }

  @Test
  void aLoopThatGainsNothingEnds() {
    Approximation fit =
        run(
            problem -> {
              Solution solution = Solution.start(problem);
              while (!solution.done()) {
                solution = solution.step(new double[50]);
              }
              return solution;
            });
    assertThat(fit.stopReason()).isEqualTo(StopReason.STEP_LIMIT);
  }

  @Test
  void aSlipInASolverIsNamed() {
    refuses(() -> run(problem -> null), "not null");
    refuses(
        () ->
            run(
                problem -> {
                  Solution solution = Solution.start(problem);
                  while (!solution.done()) {
                    solution.step(new double[50]);
                  }
                  return solution;
                }),
        "solution = solution.step");
    refuses(() -> run(problem -> Solution.of(problem, new double[20])), "50 atoms cannot take 20");
    refuses(
        () -> run(problem -> Solution.of(problem, new int[] {2, 2}, new double[2])),
        "atom 2 is listed twice");
    refuses(
        () -> run(problem -> Solution.of(problem, new int[] {50}, new double[1])), "no atom 50");
    refuses(
        () -> run(problem -> Solution.of(problem, new int[] {1}, new double[] {Double.NaN})),
        "NaN");
    refuses(
        () -> run(problem -> Solution.of(problem, new int[] {1}, new double[] {1e200})),
        "diverges");

    refuses(
        () -> Pursuit.of("mine", Solution::start).over(ATOMS).run(SIGNALS), "Pursuit.simultaneous");
    refuses(
        () ->
            Pursuit.simultaneous("mine", problem -> Solution.of(problem, problem.signal()))
                .over(ATOMS)
                .run(SIGNALS),
        "call signals()");
    refuses(() -> run(Solution::start).duals(), "mine builds no basis");
    refuses(() -> run(Solution::start).algorithm(), "name()");
    List<Solution> kept = new ArrayList<>();
    Solver stale =
        problem -> {
          kept.add(Solution.start(problem));
          return kept.get(0);
        };
    run(stale);
    refuses(() -> run(stale), "another problem");
  }

  @Test
  void aComparisonTellsItsEntriesApart() {
    Pursuit omp = Pursuit.omp().over(ATOMS).untilSnr(10);
    assertThat(Comparison.of(F, omp, omp.untilSnr(20), omp).names())
        .containsExactly(
            "OMP, until an SNR of 10.0 dB",
            "OMP, until an SNR of 20.0 dB",
            "OMP, until an SNR of 10.0 dB (2)");
    List<SparseResult> results =
        List.of(
            omp.over(Dictionary.cosine(20)).run(F),
            omp.over(Dictionary.cosine(20, 80)).run(F),
            BasisPursuit.over(ATOMS).run(F));
    assertThat(Tables.of(results).stringColumn(0).asList())
        .containsExactly(
            "OMP over cosine, M = 40", "OMP over cosine, M = 80", "Basis pursuit over Gaussian");
    assertThat(Tables.of(results).doubleColumn("SNR (dB)").asList())
        .isEqualTo(results.stream().map(SparseResult::snr).toList());
    assertThat(Comparison.of(Pursuit.by((n, d) -> n).over(ATOMS).untilAtoms(2), F).names())
        .containsExactly("own rule", "MP", "OMP", "OOMP");
    refuses(() -> Comparison.of(List.of()), "nothing to compare");
    refuses(() -> Comparison.of(F), "nothing to compare");
  }
}
