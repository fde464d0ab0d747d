package soomp.lowrank;

import java.util.Arrays;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Soft;
import soomp.pursuit.internal.Signals;

/** What S = M − L is taken for: the cost g of a row, and the prox of that. */
enum Outliers {
  /** g(s) = λ ‖s‖₁. */
  ENTRIES("Robust PCA", 30),
  /** g(s) = λ ‖s‖. */
  ROWS("Robust PCA by rows", 30),
  /** g(s) = ‖s‖² / 2λ, and the objective is shown times λ. With λ = 0, s must be 0. */
  NOISE("Completion", 1);

  final String title;

  /**
   * The ratio of the two misses of {@link TwoParts} that took the fewest steps on a mix of
   * problems.
   */
  final double balance;

  Outliers(String title, double balance) {
    this.title = title;
    this.balance = balance;
  }

  /** s ← prox(s, step). */
  void prox(double[] s, double lambda, double step) {
    double threshold = step * lambda;
    switch (this) {
      case ENTRIES -> {
        for (int j = 0; j < s.length; j++) {
          s[j] = Soft.shrink(s[j], threshold);
        }
      }
      case ROWS -> Vectors.scale(s, Math.max(0, 1 - threshold / Vectors.norm(s)));
      case NOISE -> Vectors.scale(s, lambda / (lambda + step));
    }
  }

  double objective(double nuclearNorm, double lambda, double[][] s) {
    return switch (this) {
      case ENTRIES ->
          nuclearNorm
              + lambda * Arrays.stream(s).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
      case ROWS -> nuclearNorm + lambda * Arrays.stream(s).mapToDouble(Vectors::norm).sum();
      case NOISE ->
          lambda == 0
              ? nuclearNorm
              : lambda * nuclearNorm + Arrays.stream(Signals.energies(s)).sum() / 2;
    };
  }
}
