package soomp.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.linalg.Grid;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.Pursuit;
import soomp.pursuit.SparseCode;
import soomp.signal.Quality;
import soomp.solvers.Lasso;

class LearnedSolversTest {
  private static final Dictionary ATOMS = Dictionary.gaussian(16, 32, 1);
  private static final double STEP = 1e-6;

  private final Random random = new Random(1);

  /** Sums of three atoms, with coefficients above 0. */
  private double[][] signals(Dictionary atoms, int count) {
    return Stream.generate(
            () ->
                atoms.combine(
                    Seeds.choose(3, atoms.size(), random), random.doubles(3, 0.3, 2).toArray()))
        .limit(count)
        .toArray(double[][]::new);
  }

  private static long recovered(Dictionary planted, Dictionary found) {
    return IntStream.range(0, planted.size())
        .filter(
            n ->
                Arrays.stream(found.correlate(planted.atom(n)))
                    .anyMatch(it -> it > 0.97 * planted.norm(n)))
        .count();
  }

  private double[][] normal(int rows, int columns, double size) {
    return Grid.of(columns, rows, (x, y) -> size * random.nextGaussian()).rows();
  }

  private static void assertGradient(double[][] weights, double[][] gradient, DoubleSupplier loss) {
    assertThat(Vectors.norm(Grid.of(gradient).values())).isPositive();
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights[i].length; j++) {
        double saved = weights[i][j];
        weights[i][j] = saved + STEP;
        double above = loss.getAsDouble();
        weights[i][j] = saved - STEP;
        double below = loss.getAsDouble();
        weights[i][j] = saved;
        assertThat(gradient[i][j]).isCloseTo((above - below) / (2 * STEP), within(1e-6));
      }
    }
  }

  @Test
  void theGradientOfListaIsThatOfFiniteDifferences() {
    Unrolled net = new Unrolled(normal(9, 5, 0.7), normal(9, 9, 0.3), normal(4, 9, 0.5));
    double[] signal = normal(1, 5, 1.5)[0];
    double[] goal = normal(1, 9, 1)[0];
    double[][][] by = {new double[9][5], new double[9][9], new double[4][9]};
    net.backward(signal, goal, net.levels(), by[0], by[1], by[2]);
    DoubleSupplier loss =
        () ->
            net.backward(
                signal, goal, net.levels(), new double[9][5], new double[9][9], new double[4][9]);
    assertGradient(net.input, by[0], loss);
    assertGradient(net.feedback, by[1], loss);
    assertGradient(net.thresholds, by[2], loss);
  }

  @Test
  void theGradientOfTheAutoencoderIsThatOfFiniteDifferences() {
    TopK net = new TopK(new Training(signals(ATOMS, 30), 10, null, Pursuit.omp(), 0), 3, 1);
    System.arraycopy(normal(10, 16, 0.3), 0, net.encoder.weights, 0, 10);
    int[] batch = {0, 4, 9, 20};
    net.addGradient(batch);
    double[][] byEncoder = Matrices.copy(net.encoder.gradient);
    double[][] byDecoder = Matrices.copy(net.decoder.gradient);
    assertGradient(net.encoder.weights, byEncoder, () -> net.addGradient(batch));
    assertGradient(net.decoder.weights, byDecoder, () -> net.addGradient(batch));
  }

  @Test
  void listaStartsAsIstaAndEndsFarAheadOfFistaOnNewSignals() {
    Lista untrained = Lista.of(ATOMS, 0.1, 6);
    double[][] unseen = signals(ATOMS, 100);
    Lasso lasso = Lasso.penalty(0.1);
    Function<Pursuit, double[][]> codes =
        it ->
            it.over(ATOMS).runEach(unseen).stream().map(SparseCode::dense).toArray(double[][]::new);
    double[][] optima = codes.apply(lasso.coordinateDescent());
    // Our ISTA takes a step that is 1% shorter.
    assertThat(Quality.snr(codes.apply(lasso.steps(6).ista()), codes.apply(untrained.pursuit())))
        .isBetween(40.0, 400.0);
    double fista = Quality.snr(optima, codes.apply(lasso.steps(6).fista()));
    assertThat(
            Quality.snr(optima, codes.apply(untrained.train(signals(ATOMS, 2000), 10).pursuit())))
        .isBetween(fista + 6, 99.0);
    assertThatThrownBy(
            () -> untrained.pursuit().over(Dictionary.gaussian(16, 32, 2)).run(unseen[0]))
        .hasMessageContaining("other atoms");
  }

  @Test
  void theAutoencoderFindsPlantedAtomsAndItsEncoderIsBehindOomp() {
    Dictionary planted = Dictionary.gaussian(32, 64, 1);
    double[][] signals = signals(planted, 3000);
    Learner learner = Learner.autoencoder(3).rounds(30);
    Learner.Autoencoder found = learner.learnWithEncoder(signals);
    // From a random start, a few atoms stay in a local minimum.
    assertThat(recovered(planted, found.decoder())).isBetween(56L, 64L);
    assertThat(recovered(planted, learner.startingFrom(planted).learn(signals))).isEqualTo(64);
    ToDoubleFunction<Pursuit> error =
        it ->
            it.runEach(signals).stream()
                .mapToDouble(code -> Math.pow(code.residualNorm(), 2))
                .average()
                .orElseThrow();
    assertThat(Math.sqrt(error.applyAsDouble(found.encoder()) / 32))
        .isCloseTo(found.decoder().learningCurve()[29], withinPercentage(5));
    assertThat(error.applyAsDouble(Pursuit.oomp().over(found.decoder()).untilAtoms(3)))
        .isLessThan(error.applyAsDouble(found.encoder()));
    assertThatThrownBy(() -> Learner.autoencoder(3).coder(Pursuit.omp()))
        .hasMessageContaining("own encoder");
  }
}
