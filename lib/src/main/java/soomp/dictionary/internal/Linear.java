package soomp.dictionary.internal;

/** A measurement or a dictionary. {@link Operator#of} gives the solvers its operator. */
public abstract class Linear {
  protected Linear() {}

  /** Φ, or D with the atoms as they were given. It needs no norms of atoms. */
  protected abstract Operator operator();

  /** Whether it would take many products to find the norms of the atoms. */
  protected boolean hidesNorms() {
    return false;
  }
}
