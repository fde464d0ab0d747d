package soomp.pursuit.internal;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Vectors;
import soomp.signal.SoompException;

/**
 * How an orthogonal pursuit chooses its next atom from the numerators Σ p(q) ⟨dₙ, r{q}⟩² and the
 * denominators 1 − Σᵢ ⟨dₙ, w̃ᵢ⟩².
 *
 * @param absolute whether the numerators are Tropp's (Σ p(q) |⟨dₙ, r{q}⟩|)² instead
 * @param optimized whether they are divided by the denominators
 * @param rule a user's score, which takes the place of that quotient
 */
public record Selection(boolean absolute, boolean optimized, @Nullable DoubleBinaryOperator rule) {
  public static final Selection PLAIN = new Selection(false, false, null);
  public static final Selection OPTIMIZED = new Selection(false, true, null);
  public static final Selection TROPP = new Selection(true, false, null);

  /** The first atom with the largest score; −1 if all lie in the span. */
  public int best(double[] numerators, double[] denominators) {
    if (rule == null) {
      return Vectors.argMax(numerators, denominators, Basis.INSIDE, optimized);
    }
    double[] scores = scores(numerators, denominators);
    int best = -1;
    for (int n = 0; n < scores.length; n++) {
      if (denominators[n] > Basis.INSIDE && (best < 0 || scores[n] > scores[best])) {
        best = n;
      }
    }
    return best;
  }

  /** Every atom's score; 0 for those in the span. */
  public double[] scores(double[] numerators, double[] denominators) {
    double[] scores = new double[numerators.length];
    for (int n = 0; n < scores.length; n++) {
      if (denominators[n] > Basis.INSIDE) {
        // Rounding can leave a numerator just below 0.
        scores[n] = score(Math.max(0, numerators[n]), denominators[n]);
      }
    }
    return scores;
  }

  private double score(double numerator, double denominator) {
    if (rule == null) {
      return absolute ? Math.sqrt(numerator) : optimized ? numerator / denominator : numerator;
    }
    double score = rule.applyAsDouble(numerator, denominator);
    if (Double.isNaN(score)) {
      throw new SoompException(
          "the rule gave NaN for the numerator "
              + numerator
              + " and the denominator "
              + denominator);
    }
    return score;
  }
}
