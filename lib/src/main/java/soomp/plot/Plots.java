package soomp.plot;

import java.util.Arrays;
import soomp.signal.Audio;
import soomp.signal.Lead;
import soomp.signal.Recording;

/**
 * Ready-made figures. Each is a {@link Figure}, so it can be zoomed, added to and saved.
 *
 * <pre>{@code
 * Plots.overlay(lead, decoded).seconds(60, 65).save("five-seconds.png");
 * }</pre>
 */
public final class Plots {
  private Plots() {}

  /** Values against their index. */
  public static Figure of(double[] values) {
    return Figure.of("", "sample", "value").line("", values);
  }

  /** A lead against time, with its beat labels if they are few enough to read. */
  public static Figure of(Lead lead) {
    return SignalPlots.lead(lead);
  }

  /** The leads of a recording, one panel each, up to 16. */
  public static Figure of(Recording recording) {
    return SignalPlots.recording(recording);
  }

  /** The waveform of a sound, one panel a channel, with full scale at ±1. */
  public static Figure of(Audio audio) {
    return SignalPlots.audio(audio);
  }

  /** A matrix as a heat map; if it has both signs, 0 is white. */
  public static Figure matrix(double[][] rows) {
    var values =
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    Figure figure = Figure.of("", "column", "row").heatMap("value", rows).height(340);
    double largest = Math.max(values.getMax(), -values.getMin());
    return values.getMin() < 0 && values.getMax() > 0
        ? figure.colourRange(-largest, largest)
        : figure;
  }

  /** A signal with its approximation, and their difference below. */
  public static Figure overlay(double[] signal, double[] approximation) {
    return SignalPlots.overlay(Figure.of("", "", "value"), signal, approximation, 1, "sample");
  }

  /** A lead with its approximation, and their difference below. */
  public static Figure overlay(Lead lead, Lead approximation) {
    return SignalPlots.overlay(lead, approximation);
  }

  /** Each channel of a sound with its approximation and their difference. */
  public static Figure overlay(Audio sound, Audio approximation) {
    return SignalPlots.overlay(sound, approximation);
  }
}
