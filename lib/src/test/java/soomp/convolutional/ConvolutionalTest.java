package soomp.convolutional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.convex.Reconstruction;
import soomp.convolutional.ConvolutionalCode.Event;
import soomp.dictionary.Measurement;
import soomp.io.Recordings;
import soomp.linalg.Grid;
import soomp.linalg.Vectors;
import soomp.pursuit.StopReason;
import soomp.signal.Annotation;
import soomp.signal.Lead;
import soomp.testing.SharedData;

class ConvolutionalTest {
  /** A bump and a wiggle of 21 samples, or a spot and an edge of 7 × 7 pixels. Each peaks once. */
  private static Grid filters(boolean flat) {
    int width = flat ? 21 : 7;
    int height = flat ? 1 : 7;
    double[] values =
        IntStream.range(0, 2)
            .mapToObj(
                m ->
                    Grid.of(
                            width,
                            height,
                            (x, y) -> {
                              double t = (x - (width - 1) / 2.0) * 6 / width;
                              return Math.exp(-t * t / 2 - Math.pow(y - (height - 1) / 2.0, 2) / 3)
                                  * (m == 0 ? 1 - 0.3 * t * t : Math.cos(3 * t + 0.3));
                            })
                        .values())
            .flatMapToDouble(f -> Arrays.stream(f).map(it -> it / Vectors.norm(f)))
            .toArray();
    return Grid.of(new Grid.Shape(width, height, 2, false), values);
  }

  private static List<Event> events(boolean flat) {
    Random random = new Random(1);
    return IntStream.range(0, 36)
        .mapToObj(
            n ->
                new Event(
                    n % 3 / 2,
                    flat ? 15 + 50 * n + random.nextInt(20) : 5 + 14 * (n % 6) + random.nextInt(4),
                    flat ? 0 : 5 + 14 * (n / 6),
                    1 + random.nextDouble()))
        .toList();
  }

  private static Grid signal(boolean flat) {
    Grid.Shape shape = new Grid.Shape(flat ? 1831 : 84, flat ? 1 : 83, 2, false);
    double[] maps = new double[shape.size()];
    events(flat)
        .forEach(
            it ->
                maps[(it.filter() * shape.height() + it.y()) * shape.width() + it.x()] =
                    it.amplitude());
    return Measurement.convolutions(shape.width(), shape.height(), filters(flat))
        .measure(Grid.of(shape, maps))
        .withNoise(0.005, 1);
  }

  @Test
  void findsWhereKnownFiltersStand() {
    for (boolean flat : new boolean[] {true, false}) {
      ConvolutionalCode code = Convolutional.over(filters(flat)).penalty(0.03).run(signal(flat));
      assertThat(code.events())
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("amplitude")
          .isEqualTo(events(flat));
      assertThat(code.events().get(0).amplitude())
          .isCloseTo(events(flat).get(0).amplitude(), within(0.06));
      assertThat(code.stopReason()).isEqualTo(StopReason.TOLERANCE);
    }
  }

  @Test
  void admmOnTheOperatorReachesTheSameObjective() {
    Grid filters = filters(false).map(it -> 3 * it);
    Reconstruction other =
        Convex.admm()
            .measuredBy(Measurement.convolutions(84, 83, filters))
            .plus(Penalty.l1(0.1))
            .run(signal(false));
    assertThat(
            Convolutional.over(filters).penalty(0.1).precision(1e-4).run(signal(false)).objective())
        .isCloseTo(other.objective(), withinPercentage(0.01));
  }

  @Test
  void learnsPlantedFiltersAndTheirPlaces() {
    for (boolean flat : new boolean[] {true, false}) {
      ConvolutionalCode code =
          Convolutional.learning(2, flat ? 21 : 7).run(signal(flat).withNoise(0.02, 2));
      for (int m = 0; m < 2; m++) {
        assertThat(Vectors.dot(code.filters().layer(m).values(), filters(flat).layer(m).values()))
            .isBetween(0.995, 1 + 1e-9);
      }
      assertThat(code.events())
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("amplitude")
          .isEqualTo(events(flat));
      assertThat(code.learningCurve()[19]).isLessThan(code.learningCurve()[0]);
    }
  }

  @Test
  void findsTheBeatsOfARecordAndTellsTheirTwoKindsApart() {
    Lead lead = Recordings.read(SharedData.data("mitdb/119.hea")).lead(0).excerpt(60, 120);
    List<Event> events = Convolutional.learning(2, 256).run(lead).events();
    List<Annotation> beats = lead.annotations().beats();
    assertThat(events).hasSameSizeAs(beats);
    Set<String> pairs = new HashSet<>();
    for (int n = 0; n < beats.size(); n++) {
      assertThat(events.get(n).x() / lead.rate()).isCloseTo(beats.get(n).seconds(), within(0.075));
      pairs.add(beats.get(n).label() + events.get(n).filter());
    }
    assertThat(pairs).isIn(Set.of("N0", "V1"), Set.of("N1", "V0"));
  }

  @Test
  void theOperatorHasItsAdjoint() {
    Measurement sum = Measurement.convolutions(9, 8, filters(false));
    Grid x = Grid.of(new Grid.Shape(9, 8, 2, false), new double[144]).withNoise(1, 1);
    Grid y = Grid.of(9, 8, (a, b) -> 0).withNoise(1, 2);
    assertThat(Vectors.dot(sum.measure(x).values(), y.values()))
        .isCloseTo(Vectors.dot(x.values(), sum.adjoint(y).values()), within(1e-12));
  }

  @Test
  void refusesWhatHasNoShapes() {
    Convolutional learner = Convolutional.learning(2, 8);
    assertThatThrownBy(() -> learner.run(new double[50])).hasMessageContaining("flat");
    assertThatThrownBy(() -> learner.run(new double[] {1, 2})).hasMessageContaining("fit into 2");
    assertThatThrownBy(() -> learner.run(filters(false))).hasMessageContaining("grey()");
    assertThatThrownBy(() -> learner.run(Lead.of("I", 100, "mV", new double[] {1, Double.NaN})))
        .hasMessageContaining("missing samples");
  }
}
