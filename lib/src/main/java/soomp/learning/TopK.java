package soomp.learning;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Largest;
import soomp.pursuit.Pursuit;
import soomp.pursuit.Solution;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * A top-k sparse autoencoder. Its code z has the k largest entries of E f, as far as they are above
 * 0, and it is trained on the loss ½ ‖r‖², with r = f − Σ zₙ dₙ. A small change leaves the same k
 * in use, so
 *
 * <pre>
 * ∂/∂dₙ = −zₙ r,      ∂/∂eₙ = −⟨dₙ, r⟩ f.
 * </pre>
 *
 * <p>Sources: Makhzani and Frey (2014); Gao and others (2025).
 */
final class TopK implements Runnable {
  private static final int LARGEST_BATCH = 128;

  /** A small set of signals has smaller batches, so that a round takes so many steps. */
  private static final int LEAST_STEPS = 64;

  /** About how far an atom moves in a step, at first. That falls to 0 over the rounds. */
  private static final double STRIDE = 0.1;

  /** The rows eₙ. */
  final Adam encoder;

  final Adam decoder;

  private final Training training;
  private final int k;
  private final int rounds;
  private int done;

  /** Each row of the encoder starts as its atom. */
  TopK(Training training, int k, int rounds) {
    require(
        k <= training.atoms.length,
        "an autoencoder cannot keep %s of %s atoms",
        k,
        training.atoms.length);
    Limits.requireMemory(
        72.0 * training.atoms.length * training.atoms[0].length, "this autoencoder");
    training.signed = false;
    this.training = training;
    this.k = k;
    this.rounds = rounds;
    encoder = new Adam(Matrices.copy(training.atoms));
    decoder = new Adam(Matrices.copy(training.atoms));
  }

  /** One round. */
  @Override
  public void run() {
    for (int n = 0; n < training.atoms.length; n++) {
      if (!Arrays.equals(decoder.weights[n], training.atoms[n])) {
        // It was idle, and has been replaced.
        decoder.weights[n] = training.atoms[n].clone();
        encoder.weights[n] = training.atoms[n].clone();
      }
    }
    int[] order = Seeds.shuffled(training.signalCount(), training.random);
    int batch = Math.max(1, Math.min(LARGEST_BATCH, order.length / LEAST_STEPS));
    for (int from = 0; from < order.length; from += batch) {
      Progress.checkInterrupt();
      addGradient(Arrays.copyOfRange(order, from, Math.min(order.length, from + batch)));
      double left = 1 - (done + (double) from / order.length) / rounds;
      double rate = STRIDE * left / Math.sqrt(training.atoms[0].length);
      encoder.step(rate);
      decoder.step(rate);
      Arrays.stream(decoder.weights).forEach(atom -> Vectors.scale(atom, 1 / Vectors.norm(atom)));
    }
    Arrays.setAll(training.atoms, n -> decoder.weights[n].clone());
    done++;
  }

  /** Adds the gradient of the loss of some signals, and returns that loss. */
  double addGradient(int[] which) {
    double[][] signals =
        Arrays.stream(which).mapToObj(training::wholeSignal).toArray(double[][]::new);
    // One product of matrices is several times as fast as an inner product for each entry.
    double[][] products =
        Matrices.transpose(
            Matrices.product(encoder.weights, Matrices.transpose(signals), which.length));
    double loss = 0;
    for (int q = 0; q < which.length; q++) {
      int[] used = top(products[q], k);
      double[] all = products[q];
      double[] z = Arrays.stream(used).mapToDouble(n -> all[n]).toArray();
      double[] r = training.tally(which[q], used, z, decoder.weights).residual;
      for (int n : used) {
        Vectors.addScaled(decoder.gradient[n], -all[n], r);
        Vectors.addScaled(encoder.gradient[n], -Vectors.dot(decoder.weights[n], r), signals[q]);
      }
      loss += Vectors.dot(r, r) / 2;
    }
    return loss;
  }

  /** The encoder as it is now, as a pursuit over the atoms that were learned with it. */
  Pursuit pursuit(Dictionary atoms) {
    double[][] rows = Matrices.copy(encoder.weights);
    int kept = k;
    return Trained.pursuit(
        "Encoder",
        atoms,
        problem -> {
          double[] products = Matrices.innerProducts(new double[][] {problem.signal()}, rows)[0];
          int[] used = top(products, kept);
          return Solution.of(
              problem, used, Arrays.stream(used).mapToDouble(n -> products[n]).toArray());
        });
  }

  private static int[] top(double[] products, int k) {
    return Largest.largest(Arrays.stream(products).map(it -> Math.max(0, it)).toArray(), k);
  }
}
