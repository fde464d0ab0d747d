package soomp.datasets;

import static soomp.datasets.Synthetic.between;
import static soomp.datasets.Synthetic.requireWithin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import soomp.internal.Seeds;
import soomp.signal.Annotation;
import soomp.signal.Annotations;
import soomp.signal.Calibration;
import soomp.signal.Lead;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.Progress;
import soomp.signal.Recording;
import soomp.signal.SoompException;

/**
 * The settings of a made-up ECG, immutable. Each beat is a sum of bell curves for the P, Q, R, S
 * and T waves; breathing sways the rhythm, the height and the baseline. The leads are named, scaled
 * and digitised as in MIT-BIH, and the annotations are the true beats: N, A or V.
 *
 * <p>Throws a {@link SoompException} for a setting outside its range.
 */
public final class SyntheticEcg {
  private static final Calibration ADC = Calibration.adc(200, 1024, "mV", 11);

  private final long seed;
  private final double seconds;
  private final double rate;
  private final double heartRate;
  private final double variability;
  private final double wander;
  private final double noise;
  private final double ectopic;

  SyntheticEcg(
      long seed,
      double seconds,
      double rate,
      double heartRate,
      double variability,
      double wander,
      double noise,
      double ectopic) {
    requireWithin(seconds, 0.1, 1e6, "the duration in seconds");
    requireWithin(rate, 50, 20_000, "the sampling rate");
    requireWithin(heartRate, 20, 220, "the heart rate");
    requireWithin(variability, 0, 0.3, "the variability");
    requireWithin(wander, 0, 2, "the wander in mV");
    requireWithin(noise, 0, 2, "the noise in mV");
    requireWithin(ectopic, 0, 0.5, "the share of ectopic beats");
    this.seed = seed;
    this.seconds = seconds;
    this.rate = rate;
    this.heartRate = heartRate;
    this.variability = variability;
    this.wander = wander;
    this.noise = noise;
    this.ectopic = ectopic;
  }

  /** Another patient: the seed draws the shape of the beats and all that is random. */
  public SyntheticEcg seed(long seed) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** The duration. */
  public SyntheticEcg seconds(double seconds) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** Samples a second. */
  public SyntheticEcg rate(double rate) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** The mean number of beats a minute. */
  public SyntheticEcg heartRate(double heartRate) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** The standard deviation of the normal RR intervals over their mean; 0.04 at first. */
  public SyntheticEcg variability(double variability) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** The root mean square of the baseline's slow drift, in mV; 0.05 at first. */
  public SyntheticEcg wander(double wander) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** The standard deviation of white noise, in mV; 0.01 at first. */
  public SyntheticEcg noise(double noise) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** The share of beats that come early, three in four of them ventricular; 0.03 at first. */
  public SyntheticEcg ectopic(double ectopic) {
    return new SyntheticEcg(seed, seconds, rate, heartRate, variability, wander, noise, ectopic);
  }

  /** The recording, with the leads MLII and V5 and a label at each R peak. */
  public Recording make() {
    return make(Origin.madeUp("synthetic ECG " + seed));
  }

  Recording make(Origin origin) {
    Limits.requireMemory(2 * 16 * seconds * rate, "a synthetic ECG of " + seconds + " s");
    Random random = Seeds.random(seed);
    double[][] values = new double[2][(int) Math.round(seconds * rate)];
    List<Annotation> beats = addBeats(values, random);
    List<Lead> leads = new ArrayList<>();
    for (String name : List.of("MLII", "V5")) {
      double[] lead = values[leads.size()];
      addDisturbances(lead, random);
      int[] stored = Arrays.stream(lead).mapToInt(SyntheticEcg::digitise).toArray();
      leads.add(Lead.of(name, rate, ADC, stored));
    }
    return Recording.of(origin, leads, new Annotations(beats));
  }

  private List<Annotation> addBeats(double[][] leads, Random random) {
    Heart heart = Heart.draw(random);
    double breathing = 2 * Math.PI * between(random, 0.2, 0.3);
    double meanRr = 60 / heartRate;
    List<Annotation> beats = new ArrayList<>();
    String label = "N";
    double drift = 0;
    double rr = meanRr;
    for (double time = 0.5 * meanRr; Math.round(time * rate) < leads[0].length; ) {
      Progress.checkInterrupt();
      double breath = StrictMath.sin(breathing * time);
      double size = 1 + 0.05 * breath + 0.015 * random.nextGaussian();
      heart.addBeat(leads, rate, label, time, size, 0.7 * meanRr + 0.3 * rr);
      beats.add(new Annotation(Math.round(time * rate) / rate, label, ""));

      // Half of the variance follows the breath, and half is a slow random drift.
      drift = 0.9 * drift + Math.sqrt(1 - 0.9 * 0.9) * random.nextGaussian();
      rr = meanRr * Math.max(0.5, 1 + variability * (breath + drift / Math.sqrt(2)));
      String next = "N";
      if (label.equals("N") && random.nextDouble() < ectopic / (1 - ectopic)) {
        next = random.nextInt(4) == 0 ? "A" : "V";
      }
      // An ectopic beat comes early, and a pause makes up for a ventricular one.
      time += rr * (!next.equals("N") ? 0.68 : label.equals("V") ? 1.32 : 1);
      label = next;
    }
    return beats;
  }

  private void addDisturbances(double[] lead, Random random) {
    double[] centres = {0.02, 0.05, 0.11, 0.25};
    for (double hertz : centres) {
      Tone tone = new Tone(hertz * between(random, 0.7, 1.3) / rate, random.nextDouble(), 1);
      for (int i = 0; i < lead.length; i++) {
        lead[i] += wander * Math.sqrt(2.0 / centres.length) * tone.next();
      }
    }
    for (int i = 0; i < lead.length; i++) {
      lead[i] += noise * random.nextGaussian();
    }
  }

  private static int digitise(double millivolts) {
    return (int) Math.max(0, Math.min(2047, Math.round(millivolts * ADC.gain() + ADC.baseline())));
  }
}
