package soomp.dictionary;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A number for each atom, which is not found until a solver needs it, if that is much work. */
final class Norms {
  /** Up to so many entries of the matrix, they are found at once, and a fault shows at once too. */
  static final long QUICK = 1 << 20;

  /** Whether it takes about as many products as there are atoms, and those are not few. */
  final boolean costly;

  private final Supplier<double[]> finder;
  private volatile double @Nullable [] found;

  /** The entries of the matrix that the finder goes through. */
  Norms(long entries, Supplier<double[]> finder) {
    this(entries > QUICK, finder);
    if (!costly) {
      found = finder.get();
    }
  }

  private Norms(boolean costly, Supplier<double[]> finder) {
    this.costly = costly;
    this.finder = finder;
  }

  /** Those that a few products give. */
  static Norms later(Supplier<double[]> finder) {
    return new Norms(false, finder);
  }

  double[] get() {
    double[] known = found;
    return known == null ? find() : known;
  }

  private synchronized double[] find() {
    double[] known = found;
    known = known == null ? finder.get() : known;
    found = known;
    return known;
  }
}
