package soomp.ecg;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import soomp.datasets.Synthetic;
import soomp.ecg.internal.dsp.Moments;
import soomp.io.Recordings;
import soomp.linalg.Vectors;
import soomp.signal.Calibration;
import soomp.signal.Lead;
import soomp.signal.Recording;
import soomp.testing.SharedData;

/** Signals for the tests of this package. */
public final class Signals {
  private Signals() {}

  static Recording ecg(int seed, double seconds) {
    return Synthetic.ecg().seed(seed).seconds(seconds).ectopic(0.1).make();
  }

  static Recording mitBih(String name) {
    return Recordings.read(SharedData.data("mitdb/" + name + ".hea"));
  }

  static Lead of(double rate, int length, IntUnaryOperator sample) {
    int[] stored = IntStream.range(0, length).map(sample).toArray();
    return Lead.of("made", rate, Calibration.adc(200, 0, "mV", 16), stored);
  }

  /** The largest RMS error of any half second, over the RMS error that a PRDN allows the lead. */
  static double worstHalfSecond(Lead lead, Lead decoded, double prdn) {
    int[] before = lead.stored();
    int[] after = decoded.stored();
    double[] errors = new double[before.length];
    Arrays.setAll(errors, i -> (double) before[i] - after[i]);
    double[] present = Arrays.stream(before).mapToDouble(x -> x == Lead.GAP ? 0 : 1).toArray();
    int window = (int) Math.max(1, lead.rate() / 2);
    double worst = 0;
    for (int i = 0; i + window <= errors.length; i++) {
      double count = Math.max(1, Vectors.dot(present, i, present, i, window));
      worst = Math.max(worst, Vectors.dot(errors, i, errors, i, window) / count);
    }
    Moments whole = Moments.of(before, 0, before.length);
    return worst == 0 ? 0 : Math.sqrt(worst * whole.count() / whole.variation()) * 100 / prdn;
  }

  /** The largest difference of two stored samples. */
  static long largestError(Lead lead, Lead decoded) {
    int[] before = lead.stored();
    int[] after = decoded.stored();
    return IntStream.range(0, before.length)
        .mapToLong(i -> Math.abs((long) before[i] - after[i]))
        .max()
        .orElse(0);
  }

  /** By a windowed sinc, to six digits. */
  static Lead resampled(Lead lead, double rate) {
    double[] values = lead.values();
    double ratio = lead.rate() / rate;
    double stretch = Math.max(1, ratio);
    double[] out = new double[(int) (values.length / ratio)];
    for (int n = 0; n < out.length; n++) {
      double weights = 0;
      int last = (int) Math.min(values.length - 1, n * ratio + 5 * stretch);
      for (int i = (int) Math.max(0, Math.ceil(n * ratio - 5 * stretch)); i <= last; i++) {
        double x = Math.PI * (i - n * ratio) / stretch;
        double weight = Math.abs(x) < 1e-9 ? 1 : 5 * Math.sin(x) * Math.sin(x / 5) / (x * x);
        out[n] += weight * values[i];
        weights += weight;
      }
      out[n] = Math.rint(1e6 * out[n] / weights) / 1e6;
    }
    return Lead.of(lead.name(), rate, lead.calibration().units(), out);
  }

  /** Anything that a user might pass: of any length, rate, size and shape, often with gaps. */
  static Lead arbitrary(Random random) {
    double rate = new double[] {1, 50, 125, 257.3, 360, 1000, 2000, 44_100}[random.nextInt(8)];
    int length = random.nextInt(4) == 0 ? random.nextInt(20) : random.nextInt(6000);
    double[] shape = shape(random, rate, length);
    double size = Math.pow(10, 9.3 * random.nextDouble());
    double offset = random.nextBoolean() ? 0 : size * random.nextGaussian();
    int[] stored =
        Arrays.stream(shape)
            .mapToInt(v -> Math.max(Lead.GAP + 1, (int) (offset + size * v)))
            .toArray();
    for (int gaps = random.nextInt(6) - 2; gaps > 0 && length > 0; gaps--) {
      int from = random.nextInt(3) == 0 ? 0 : random.nextInt(length);
      Arrays.fill(stored, from, Math.min(length, from + random.nextInt(length + 1)), Lead.GAP);
    }
    return of(rate, length, i -> stored[i]);
  }

  private static double[] shape(Random random, double rate, int length) {
    double[] shape = new double[length];
    int period = 1 + random.nextInt((int) Math.min(2000, 2 * rate));
    switch (random.nextInt(9)) {
      case 0 -> Arrays.setAll(shape, i -> random.nextGaussian());
      case 1 -> Arrays.setAll(shape, i -> (i == 0 ? 0 : shape[i - 1]) + random.nextGaussian() / 50);
      case 2 -> Arrays.setAll(shape, i -> Math.sin(7.0 * i / period));
      case 3 -> Arrays.setAll(shape, i -> i / period % 2);
      case 4 -> Arrays.setAll(shape, i -> i % period == 0 ? 1 : 0);
      case 5 -> Arrays.setAll(shape, i -> random.nextInt(period) == 0 ? random.nextGaussian() : 0);
      case 6 -> Arrays.fill(shape, 1);
      default -> {
        double made = Math.max(125, Math.min(2000, rate));
        var heart = Synthetic.ecg().seed(random.nextInt()).rate(made).seconds(1 + length / made);
        double[] values = heart.ectopic(0.3 * random.nextDouble()).make().lead(0).values();
        Arrays.setAll(shape, i -> values[i]);
      }
    }
    return shape;
  }
}
