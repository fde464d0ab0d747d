package soomp.dictionary.internal;

import java.util.Arrays;
import soomp.linalg.Grid.Shape;
import soomp.linalg.internal.Windows;

/** The STFT of a real signal, with a row for each frequency and a column for each frame. */
public final class ShortTimeFourier extends Operator {
  private final Windows windows;
  private final int frame;

  public ShortTimeFourier(int length, int frame) {
    super(
        "STFT",
        Shape.of(length, 1),
        new Shape(Windows.count(length, frame), frame / 2 + 1, 1, true));
    this.frame = frame;
    windows = new Windows(frame);
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    Arrays.fill(y, 0);
    double[] spectrum = new double[frame];
    for (int t = 0; t < out.width(); t++) {
      windows.analyse(x, t, spectrum);
      for (int i = 0; i < frame; i++) {
        y[place(i, t)] = weight(i) * spectrum[i];
      }
    }
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    Arrays.fill(x, 0);
    double[] spectrum = new double[frame];
    for (int t = 0; t < out.width(); t++) {
      for (int i = 0; i < frame; i++) {
        spectrum[i] = y[place(i, t)] / weight(i);
      }
      windows.addTo(x, t, spectrum);
    }
  }

  @Override
  public double gain() {
    return 1;
  }

  /** Where entry i of a packed spectrum goes. */
  private int place(int i, int t) {
    int frequency = i == 1 ? frame / 2 : i / 2;
    return (i > 1 && i % 2 == 1 ? out.size() / 2 : 0) + frequency * out.width() + t;
  }

  /**
   * Keeps the energy. All frequencies but the first and the last also stand for their negatives.
   */
  private double weight(int i) {
    return Math.sqrt((i < 2 ? 1.0 : 2.0) / Windows.OVERLAP);
  }
}
