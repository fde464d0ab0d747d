package soomp.pursuit;

/** The way that a pursuit took: at each step, every signal moved some amount in one direction. */
interface Path {
  /** The atom picked at each step. */
  int[] picks();

  /** The distinct picks, in the order of their first appearance. */
  default int[] indices() {
    return picks();
  }

  /** The unit vector of a step, counted from 0. The caller must not change it. */
  double[] direction(int step);

  /** How far a signal moved at each step. The array is not copied, and may be longer. */
  double[] amounts(int signal);

  /** A signal's coefficients, in the order of {@link #indices}. */
  double[] coefficients(int signal);

  double denominator(int step);

  Basis basis();

  /** The path of an orthogonal pursuit, whose directions are the vectors w̃. */
  static Path along(Basis basis, double[][] amounts) {
    return new Path() {
      @Override
      public int[] picks() {
        return basis.atoms();
      }

      @Override
      public double[] direction(int step) {
        return basis.vectors()[step];
      }

      @Override
      public double[] amounts(int signal) {
        return amounts[signal];
      }

      @Override
      public double[] coefficients(int signal) {
        return basis.coefficients(amounts[signal]);
      }

      @Override
      public double denominator(int step) {
        return basis.squaredNorm(step);
      }

      @Override
      public Basis basis() {
        return basis;
      }
    };
  }
}
