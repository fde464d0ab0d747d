package soomp.ecg.internal.predictive;

import soomp.linalg.Vectors;

/**
 * A linear predictor that is fitted again and again to the samples so far: w = argmin Σ weight ·
 * (target − ⟨w, inputs⟩)², in which old samples fade. Writer and reader fit it alike, so no weight
 * is stored. The order of every sum is part of the file format.
 */
final class LeastSquares {
  /** Keeps the equations solvable when one input is a sum of others. */
  private static final double RIDGE = 2;

  private static final double RELATIVE_RIDGE = 0x1p-36;

  private final int size;
  private final double memory;
  private final double[] weights;

  /** The upper half of the normal equations, with their right side as the last column. */
  private final double[][] sums;

  private final double[][] work;

  /** At each {@link #solve}, the sums keep this share of their size. */
  LeastSquares(int size, double memory) {
    this.size = size;
    this.memory = memory;
    weights = new double[size];
    sums = new double[size][size + 1];
    work = new double[size][size + 1];
  }

  double predict(double[] inputs) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += weights[i] * inputs[i];
    }
    return sum;
  }

  /** Takes in one sample. Only the first inputs count, as many as there are weights. */
  void add(double[] inputs, double target, double weight) {
    for (int i = 0; i < size; i++) {
      double[] row = sums[i];
      double factor = weight * inputs[i];
      for (int j = i; j < size; j++) {
        row[j] += factor * inputs[j];
      }
      row[size] += factor * target;
    }
  }

  void solve() {
    for (int i = 0; i < size; i++) {
      System.arraycopy(sums[i], 0, work[i], 0, size + 1);
      work[i][i] += RIDGE + RELATIVE_RIDGE * sums[i][i];
      Vectors.scale(sums[i], memory);
    }
    for (int k = 0; k < size; k++) {
      eliminate(k);
    }
    for (int k = size - 1; k >= 0; k--) {
      weights[k] = work[k][size] / work[k][k];
      for (int i = 0; i < k; i++) {
        work[i][size] -= work[i][k] * weights[k];
      }
    }
  }

  /** One step of Gaussian elimination. The matrix is symmetric, so its lower half is not needed. */
  private void eliminate(int k) {
    double[] pivot = work[k];
    for (int i = k + 1; i < size; i++) {
      double[] row = work[i];
      double factor = pivot[i] / pivot[k];
      for (int j = i; j <= size; j++) {
        row[j] -= factor * pivot[j];
      }
    }
  }
}
