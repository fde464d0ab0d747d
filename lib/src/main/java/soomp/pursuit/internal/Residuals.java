package soomp.pursuit.internal;

import java.util.Arrays;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * The residuals r{q} = f{q} − Σᵢ ⟨w̃ᵢ, f{q}⟩ w̃ᵢ. A step needs only their energy, which Pythagoras
 * gives, so the subtractions wait until someone asks for the vectors.
 */
public final class Residuals {
  private final Signals signals;
  private final Basis basis;
  private final double[][] rows;
  private final double[] energies;

  /** coordinates[q][i] = ⟨w̃ᵢ, f{q}⟩. */
  private final double[][] coordinates;

  private double[] factors = new double[0];
  private int measured;
  private int subtracted;
  private double energy;

  public Residuals(Signals signals, Basis basis) {
    this.signals = signals;
    this.basis = basis;
    rows = Matrices.copy(signals.rows);
    energies = signals.energies.clone();
    coordinates = new double[rows.length][0];
    energy = signals.energy;
  }

  /** Takes note that a step has lowered Σ p(q) ‖r{q}‖² by this much. */
  public void lower(double gain) {
    energy -= gain;
  }

  /** Σ p(q) ‖r{q}‖², as updated since it was last computed by {@link #settle}. */
  public double energy() {
    return energy;
  }

  /** Σ p(q) ‖r{q}‖. Unlike the energy, it needs a look at every signal. */
  public double meanNorm() {
    measure();
    return signals.meanNorm(energies);
  }

  /** ⟨w̃ᵢ, f{q}⟩ at [q][i], not copied. A row may be longer than the basis. */
  public double[][] coordinates() {
    measure();
    return coordinates;
  }

  /** Brings the residuals and their energies up to date, and returns them, not copied. */
  public double[][] settle() {
    measure();
    int size = basis.size();
    if (subtracted < size) {
      for (int q = 0; q < rows.length; q++) {
        Progress.checkInterrupt();
        for (int i = subtracted; i < size; i++) {
          factors[i] = -coordinates[q][i];
        }
        Vectors.addRows(rows[q], factors, basis.vectors(), subtracted, size);
        energies[q] = Vectors.dot(rows[q], rows[q]);
      }
      subtracted = size;
      energy = Vectors.dot(signals.weights, energies);
    }
    return rows;
  }

  private void measure() {
    int size = basis.size();
    if (measured == size) {
      return;
    }
    double[][] vectors = basis.vectors();
    if (factors.length < size) {
      Limits.requireMemory(16.0 * rows.length * vectors.length, "this many coefficients");
      factors = new double[vectors.length];
      Arrays.setAll(coordinates, q -> Arrays.copyOf(coordinates[q], vectors.length));
    }
    for (int q = 0; q < rows.length; q++) {
      Progress.checkInterrupt();
      for (int i = measured; i < size; i++) {
        double coordinate = Vectors.dot(vectors[i], rows[q]);
        coordinates[q][i] = coordinate;
        energies[q] -= coordinate * coordinate;
      }
    }
    measured = size;
  }
}
