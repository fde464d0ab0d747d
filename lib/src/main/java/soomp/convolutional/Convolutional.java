package soomp.convolutional;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.internal.Warnings;
import soomp.internal.files.Text;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Gridded;
import soomp.linalg.Vectors;
import soomp.picture.Picture;
import soomp.pursuit.internal.Signals;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * Convolutional sparse coding: the maps xₘ with the least ½ ‖Σₘ dₘ ∗ xₘ − f‖² + λ Σₘ ‖xₘ‖₁, for
 * filters dₘ that are given or learned. It is coordinate descent on {@link
 * Measurement#convolutions}, so what leaves the signal at one end comes back at the other.
 * Immutable.
 *
 * <pre>{@code
 * ConvolutionalCode code = Convolutional.learning(2, 200).run(lead);
 * Grid shapes = code.filters();
 * List<Event> beats = code.events();
 * }</pre>
 *
 * <p>Source: Grosse and others (2007). Throws a {@link SoompException} for a number outside its
 * range, a signal that is smaller than a filter or has colours or gaps, and work that needs more
 * than half of the heap.
 */
public final class Convolutional {
  /** Unless it is set, λ is this share of what a filter finds at a typical peak of the signal. */
  private static final double USUAL_SHARE = 0.1;

  private static final int MOST_FILTERS = 256;

  private static final int USUAL_STEPS = 1000;

  /** When the search for the maps ends. The steps are 0 until they are set. */
  private record Goal(double precision, int steps) {}

  /** Their size, and the filters themselves unless they are to be found in the signal. */
  private record Start(int count, int size, @Nullable Grid filters) {}

  private final Start start;
  private final Goal goal;
  private final int rounds;
  private final long seed;

  // NaN until they are set.
  private final double lambda;
  private final double period;

  private Convolutional(
      Start start, Goal goal, int rounds, long seed, double lambda, double period) {
    this.start = start;
    this.goal = goal;
    this.rounds = rounds;
    this.seed = seed;
    this.lambda = lambda;
    this.period = period;
  }

  private Convolutional(Start start, int rounds) {
    this(start, new Goal(0.01, 0), rounds, 0, Double.NaN, Double.NaN);
  }

  /** Codes by these filters, one a layer, in the scale that they have. */
  public static Convolutional over(Gridded filters) {
    Grid grid = filters.grid();
    require(Vectors.norm(grid.values()) > 0, "all filters are 0");
    return new Convolutional(new Start(grid.shape().layers(), grid.shape().width(), grid), 0);
  }

  /** Codes a signal by these filters of one length. */
  public static Convolutional over(double[]... filters) {
    Grid rows = Grid.of(filters);
    return over(Grid.of(new Shape(rows.shape().width(), 1, filters.length, false), rows.values()));
  }

  /**
   * Learns so many filters of unit norm, in 20 rounds, from the signal that it then codes. They
   * have so many samples, or for a picture so many pixels a side.
   */
  public static Convolutional learning(int filters, int size) {
    require(
        filters >= 1 && filters <= MOST_FILTERS,
        "learn 1 to %s filters, not %s",
        MOST_FILTERS,
        filters);
    require(size >= 2, "a filter has at least 2 samples, not %s", size);
    return new Convolutional(new Start(filters, size, null), 20);
  }

  /** Sets λ. Else it is a tenth of the inner product of a filter with a typical peak. */
  public Convolutional penalty(double weight) {
    Signals.requirePenalty(weight);
    return new Convolutional(start, goal, rounds, seed, weight, period);
  }

  /**
   * First sets aside the waves that are longer than so many samples, which no small filter can
   * make; 0 sets nothing aside. Unless set, it is three filters for a lead or a picture, else 0.
   */
  public Convolutional background(double samples) {
    Signals.requireMagnitude(samples, "the period of the background");
    return new Convolutional(start, goal, rounds, seed, lambda, samples);
  }

  /** Improves the filters so many times, from 0 to 100,000. Given filters are then a start. */
  public Convolutional rounds(int count) {
    require(count >= 0 && count <= 100_000, "the rounds must be 0 to 100000, not %s", count);
    return new Convolutional(start, goal, count, seed, lambda, period);
  }

  /** Sets the seed of the places at which learning starts. */
  public Convolutional seed(long other) {
    return new Convolutional(start, goal, rounds, other, lambda, period);
  }

  /**
   * Stops when no coefficient misses the conditions for the optimum by more than this share of λ;
   * 0.01 unless set.
   */
  public Convolutional precision(double share) {
    Signals.requireMagnitude(share, "the precision");
    return new Convolutional(start, new Goal(share, goal.steps), rounds, seed, lambda, period);
  }

  /**
   * Limits the steps that find the maps for the last filters. Unless set, the limit is 1000, with a
   * warning.
   */
  public Convolutional steps(int most) {
    require(most >= 1, "the number of steps must be at least 1, not %s", most);
    return new Convolutional(start, new Goal(goal.precision, most), rounds, seed, lambda, period);
  }

  /** Codes a signal. */
  public ConvolutionalCode run(double[] signal) {
    return run(Grid.of(signal));
  }

  /** Codes a lead, without its baseline. Its figures then have seconds and its units. */
  public ConvolutionalCode run(Lead lead) {
    double[] values = lead.values();
    require(
        Arrays.stream(values).noneMatch(Double::isNaN),
        "%s has missing samples: take an excerpt without them",
        lead);
    return run(Grid.of(values).withOrigin(lead.origin()), true, lead.leadInfos().get(0));
  }

  /** Codes a grey picture, without its slow shades, or a real grid of one layer. */
  public ConvolutionalCode run(Gridded signal) {
    return run(signal.grid(), signal instanceof Picture, null);
  }

  @Override
  public String toString() {
    return "Convolutional "
        + (rounds > 0 ? "learning of " : "coding by ")
        + Text.count(start.count, "filter");
  }

  private ConvolutionalCode run(Grid signal, boolean drifts, @Nullable LeadInfo lead) {
    Shape shape = signal.shape();
    require(
        shape.layers() == 1 && !shape.complex(),
        "%s has colours or layers: take grey() or one layer()",
        signal);
    Shape size =
        start.filters != null
            ? start.filters.shape()
            : new Shape(start.size, shape.height() == 1 ? 1 : start.size, start.count, false);
    require(
        size.width() <= shape.width() && size.height() <= shape.height() && !size.complex(),
        "filters must be real and fit into %s, but they have %s",
        shape,
        size);
    Limits.requireMemory(
        (40.0 * start.count + 100) * shape.size(),
        "coding " + shape + " by " + start.count + " filters");
    Grid background = smooth(signal, !Double.isNaN(period) ? period : drifts ? 3 * start.size : 0);
    Grid detail = signal.map(background, (value, slow) -> value - slow);
    require(
        Vectors.norm(detail.values()) > 1e-12 * Vectors.norm(signal.values()),
        "%s is flat, so it has no shapes",
        signal.origin().name());
    Grid filters = start.filters;
    double weight = lambda;
    if (filters == null || Double.isNaN(weight)) {
      Pieces peaks = new Pieces(detail, size, seed);
      filters = filters == null ? peaks.mostTypical() : filters;
      weight = Double.isNaN(weight) ? USUAL_SHARE * peaks.typicalProduct(filters) : weight;
    }
    double[] maps = new double[start.count * shape.size()];
    double[] curve = new double[rounds];
    try (Progress progress = Progress.start(toString(), rounds)) {
      for (int round = 0; round < rounds; round++) {
        // The maps start from those of the round before, so one step will do.
        MapSearch coder = new MapSearch(detail, filters, weight, maps);
        coder.look();
        coder.descend();
        curve[round] = coder.objective();
        filters = new FilterUpdate(detail, filters, coder.maps()).improved();
        progress.advance();
      }
    }
    MapSearch.Found found =
        new MapSearch(detail, filters, weight, maps)
            .settle(goal.precision, goal.steps > 0 ? goal.steps : USUAL_STEPS);
    ConvolutionalCode code =
        new ConvolutionalCode(signal, background, filters, found, weight, curve, lead);
    if (goal.steps == 0 && !found.precise()) {
      Warnings.give(code + "; allow more steps() or less precision()");
    }
    return code;
  }

  static Measurement sum(Grid filters, Grid signal) {
    return Measurement.convolutions(signal.shape().width(), signal.shape().height(), filters);
  }

  /** A Gaussian blur that halves a wave of this period. It mirrors the ends, so they do not mix. */
  private static Grid smooth(Grid signal, double period) {
    if (period == 0) {
      return signal.map(value -> 0);
    }
    double sigma = period * Math.sqrt(Math.log(2) / 2) / Math.PI;
    Shape shape = signal.shape();
    int across = (int) Math.min(3 * sigma, (shape.width() - 1) / 2.0);
    int down = (int) Math.min(3 * sigma, (shape.height() - 1) / 2.0);
    Grid bell =
        Grid.of(
            2 * across + 1,
            2 * down + 1,
            (x, y) -> Math.exp(-Math.pow(Math.hypot(x - across, y - down) / sigma, 2) / 2));
    double sum = Arrays.stream(bell.values()).sum();
    return Measurement.convolution(
            shape.width(), shape.height(), bell.map(it -> it / sum), Border.MIRROR)
        .measure(signal);
  }
}
