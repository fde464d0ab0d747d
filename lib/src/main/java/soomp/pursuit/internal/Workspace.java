package soomp.pursuit.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import soomp.dictionary.Dictionary;

/**
 * The memory in which a pursuit runs. One block after another uses it, so it stays in the cache.
 */
public final class Workspace {
  public final Basis basis;
  public final Numerators numerators;
  public final Dictionary.Correlator correlator;
  public final Overlaps overlaps;
  public final double[] denominators;

  public Workspace(Dictionary dictionary, int signals, Selection selection) {
    basis = new Basis(dictionary);
    correlator = dictionary.correlator();
    // The cheaper of the two ways to keep the numerators, for signals of this number and length.
    double length = dictionary.length();
    boolean many = signals >= 32 && (double) signals * dictionary.size() > 2 * length * length;
    numerators =
        many && !selection.absolute()
            ? new CovarianceNumerators(dictionary, correlator)
            : new CorrelationNumerators(dictionary, correlator, signals, selection.absolute());
    overlaps = new Overlaps(correlator, dictionary.size());
    denominators = new double[dictionary.size()];
  }

  /** Lends memory to parallel jobs, and makes only as much as is in use at one time. */
  public static final class Pool<M> {
    private final Queue<M> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<M> maker;

    public Pool(Supplier<M> maker) {
      this.maker = maker;
    }

    public <T> T lend(Function<M, T> job) {
      M spare = idle.poll();
      M memory = spare == null ? maker.get() : spare;
      T result = job.apply(memory);
      idle.add(memory);
      return result;
    }
  }
}
