package soomp.convolutional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import soomp.internal.files.Text;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.linalg.internal.Largest;
import soomp.pursuit.StopReason;
import soomp.pursuit.internal.Signals;
import soomp.signal.LeadInfo;
import soomp.signal.Quality;

/** A signal as filters, a sparse map for each, and a background: f ≈ b + Σₘ dₘ ∗ xₘ. Immutable. */
public final class ConvolutionalCode implements Gridded {
  /**
   * One appearance of a filter.
   *
   * @param x the sample, or the column, on which the largest value of the filter falls
   * @param y the row; 0 in a signal
   * @param amplitude the sum of the filter's coefficients there, which λ has shrunk
   */
  public record Event(int filter, int x, int y, double amplitude) {}

  private static final double USUAL_SHARE = 0.2;

  private final Grid signal;
  private final Grid background;
  private final Grid filters;
  private final MapSearch.Found found;
  private final double penalty;
  private final double[] curve;
  private final @Nullable LeadInfo lead;

  ConvolutionalCode(
      Grid signal,
      Grid background,
      Grid filters,
      MapSearch.Found found,
      double penalty,
      double[] curve,
      @Nullable LeadInfo lead) {
    this.signal = signal;
    this.background = background;
    this.filters = filters;
    this.found = found;
    this.penalty = penalty;
    this.curve = curve;
    this.lead = lead;
  }

  /** The approximation, with the background. */
  @Override
  public Grid grid() {
    return Convolutional.sum(filters, signal)
        .measure(maps())
        .map(background, Double::sum)
        .withOrigin(signal.origin().then("approximated"));
  }

  /** f, as it was given. */
  public Grid signal() {
    return signal;
  }

  /** The rate and the units, if f was a lead. */
  public Optional<LeadInfo> lead() {
    return Optional.ofNullable(lead);
  }

  /** b, the slow part that was set aside. */
  public Grid background() {
    return background;
  }

  /** dₘ, one a layer. */
  public Grid filters() {
    return filters;
  }

  /** xₘ, one a layer. */
  public Grid maps() {
    return found.maps();
  }

  /** ½ ‖Σₘ dₘ ∗ xₘ + b − f‖² + λ Σₘ ‖xₘ‖₁. */
  public double objective() {
    return found.objective();
  }

  /** {@code TOLERANCE} if the conditions for the optimum hold, else {@code STEP_LIMIT}. */
  public StopReason stopReason() {
    return found.precise() ? StopReason.TOLERANCE : StopReason.STEP_LIMIT;
  }

  /** λ. */
  public double penalty() {
    return penalty;
  }

  /** The objective in each round of learning. */
  public double[] learningCurve() {
    return curve.clone();
  }

  /** The coefficients that are not 0. */
  public long coefficientCount() {
    return Arrays.stream(maps().values()).filter(it -> it != 0).count();
  }

  /** The signal-to-noise ratio of f less its background, in dB. */
  public double snr() {
    DoubleBinaryOperator less = (value, slow) -> value - slow;
    return Quality.snr(
        signal.map(background, less).values(), grid().map(background, less).values());
  }

  /** The events that are at least a fifth as strong as a typical one. */
  public List<Event> events() {
    return events(USUAL_SHARE);
  }

  /**
   * Where the filters appear, row by row. The lasso spreads one appearance over neighbouring
   * places, so a coefficient within half a filter of a larger one belongs to that one's event.
   *
   * @param share of the amplitude of a typical event, below which one is left out. Half of all
   *     amplitude is in events that are stronger than the typical one.
   */
  public List<Event> events(double share) {
    Signals.requireMagnitude(share, "the share");
    List<Event> all = gathered();
    double half = all.stream().mapToDouble(it -> Math.abs(it.amplitude)).sum() / 2;
    double typical = 0;
    for (double size : all.stream().mapToDouble(it -> Math.abs(it.amplitude)).sorted().toArray()) {
      typical = half > 0 ? size : typical;
      half -= size;
    }
    double least = share * typical;
    return all.stream()
        .filter(it -> Math.abs(it.amplitude) >= least)
        .sorted(Comparator.comparingInt(Event::y).thenComparingInt(Event::x))
        .toList();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s by %s: %s, λ = %.3g, SNR %.2f dB; the conditions for the optimum %s %.1e",
        signal.origin().title(),
        Text.count(filters.shape().layers(), "filter"),
        Text.count(coefficientCount(), "coefficient"),
        penalty,
        snr(),
        found.precise() ? "hold to" : "are still missed by",
        found.miss());
  }

  private List<Event> gathered() {
    Footprint footprint = new Footprint(signal.shape(), filters.shape());
    int[] peaks =
        Arrays.stream(Footprint.filters(filters.magnitude())).mapToInt(Largest::positive).toArray();
    double[] x = maps().values();
    int pixels = signal.shape().size();
    int width = signal.shape().width();
    // The number of the event that has claimed each place, from 1.
    int[] owners = new int[pixels];
    List<Event> events = new ArrayList<>();
    for (int i : Largest.largest(x, x.length)) {
      int filter = i / pixels;
      int place = footprint.at(i % pixels)[peaks[filter]];
      if (owners[place] == 0) {
        events.add(new Event(filter, place % width, place / width, x[i]));
        Arrays.stream(footprint.at(place))
            .filter(near -> owners[near] == 0)
            .forEach(near -> owners[near] = events.size());
      } else if (events.get(owners[place] - 1).filter == filter) {
        Event event = events.get(owners[place] - 1);
        events.set(owners[place] - 1, new Event(filter, event.x, event.y, event.amplitude + x[i]));
      }
    }
    return events;
  }
}
