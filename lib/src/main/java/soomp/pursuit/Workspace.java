package soomp.pursuit;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import soomp.dictionary.Dictionary;

/**
 * The memory in which a pursuit runs. One block after another uses it, so it stays in the cache.
 */
final class Workspace {
  final Basis basis;
  final Numerators numerators;
  final Dictionary.Correlator correlator;
  final Overlaps overlaps;
  final double[] denominators;

  Workspace(Pursuit pursuit, int signals) {
    Dictionary dictionary = pursuit.dictionary();
    basis = new Basis(dictionary);
    correlator = dictionary.correlator();
    numerators = Numerators.of(pursuit.algorithm(), dictionary, correlator, signals);
    overlaps = new Overlaps(correlator, dictionary.size());
    denominators = new double[dictionary.size()];
  }

  /** Lends memory to parallel jobs, and makes only as much as is in use at one time. */
  static final class Pool<M> {
    private final Queue<M> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<M> maker;

    Pool(Supplier<M> maker) {
      this.maker = maker;
    }

    <T> T lend(Function<M, T> job) {
      M spare = idle.poll();
      M memory = spare == null ? maker.get() : spare;
      T result = job.apply(memory);
      idle.add(memory);
      return result;
    }
  }
}
