package soomp.pursuit;

import java.util.Arrays;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.Limits;

/** The chosen atoms, an orthonormal basis w̃ of their span, and their duals β. */
final class Basis {
  /** An atom with less than this share of its energy outside the span counts as inside it. */
  static final double INSIDE = 1e-10;

  private final Dictionary dictionary;
  private int size;
  private int[] atoms = new int[0];
  private double[] squaredNorms = new double[0];
  private double[][] vectors = new double[0][];

  /** The duals in the orthonormal basis: βₙ = Σᵢ duals[i][n] w̃ᵢ. */
  private double[][] duals = new double[0][];

  /** ⟨w̃ᵢ, d⟩ for the newest atom d. */
  private double[] overlaps = new double[0];

  private double[] factors = new double[0];

  Basis(Dictionary dictionary) {
    this.dictionary = dictionary;
  }

  /** Starts afresh, in the same memory. */
  void clear() {
    size = 0;
  }

  /**
   * The paper's step 2: w = d − Σᵢ w̃ᵢ ⟨w̃ᵢ, d⟩, re-orthogonalised.
   *
   * @return false, with nothing changed, if the atom lies in the span already
   */
  boolean add(int atom) {
    if (size == atoms.length) {
      grow();
    }
    double[] w = vectors[size];
    dictionary.unitAtom(atom, w);
    Arrays.fill(overlaps, 0, size, 0);
    double squaredNorm = orthogonalise(w);
    // Rounding error matters only where much has cancelled (Daniel, Gragg, Kaufman and Stewart).
    if (squaredNorm < 0.5) {
      squaredNorm = orthogonalise(w);
    }
    if (squaredNorm < INSIDE / 2) {
      return false;
    }
    Vectors.scale(w, 1 / Math.sqrt(squaredNorm));
    squaredNorms[size] = squaredNorm;
    atoms[size++] = atom;
    return true;
  }

  /**
   * The paper's step 3, adaptive biorthogonalisation: the new dual is β = w / ‖w‖², and each older
   * βₙ loses β ⟨d, βₙ⟩. In the orthonormal basis that is one more coordinate for each of them,
   * which costs k² operations where whole vectors would cost k N.
   */
  void updateDuals() {
    int k = size - 1;
    double[] coordinates = duals[k];
    Arrays.fill(coordinates, 0);
    Vectors.addRows(coordinates, k, overlaps, duals, 0, k);
    coordinates[k] = -1;
    Vectors.scale(coordinates, -1 / Math.sqrt(squaredNorms[k]));
  }

  /** Removes from v its part in the span, and returns the energy that is left. */
  double orthogonalise(double[] v) {
    // A few vectors at a time, so that they are still in the cache when they are subtracted.
    for (int first = 0; first < size; first += 4) {
      int end = Math.min(size, first + 4);
      for (int i = first; i < end; i++) {
        factors[i] = -Vectors.dot(vectors[i], v);
        overlaps[i] -= factors[i];
      }
      Vectors.addRows(v, factors, vectors, first, end);
    }
    return Vectors.dot(v, v);
  }

  /** The coefficients ⟨βₙ, f⟩ in the dictionary's own scale, given the amounts ⟨w̃ᵢ, f⟩. */
  double[] coefficients(double[] amounts) {
    double[] coefficients = new double[size];
    Vectors.addRows(coefficients, amounts, duals, 0, size);
    for (int n = 0; n < size; n++) {
      coefficients[n] /= dictionary.norm(atoms[n]);
    }
    return coefficients;
  }

  /** βₙ as a vector of N samples, in the dictionary's own scale. */
  double[] dual(int n) {
    double[] coordinates = new double[size];
    Arrays.setAll(coordinates, i -> duals[i][n] / dictionary.norm(atoms[n]));
    double[] dual = new double[dictionary.length()];
    Vectors.addRows(dual, coordinates, vectors, n, size);
    return dual;
  }

  int size() {
    return size;
  }

  int[] atoms() {
    return Arrays.copyOf(atoms, size);
  }

  /** The vectors w̃ themselves, not copies; those from {@link #size} on are spare. */
  double[][] vectors() {
    return vectors;
  }

  double[] newest() {
    return vectors[size - 1];
  }

  /** ‖wᵢ‖², the denominator of the atom when it was chosen. */
  double squaredNorm(int i) {
    return squaredNorms[i];
  }

  /** Takes memory for many steps at once, so that a step itself takes none. */
  private void grow() {
    int length = dictionary.length();
    int capacity = Math.min(length + 1, Math.max(16, size + size / 2));
    Limits.requireMemory(8.0 * capacity * (length + capacity), "a basis of this many atoms");
    atoms = Arrays.copyOf(atoms, capacity);
    squaredNorms = Arrays.copyOf(squaredNorms, capacity);
    overlaps = new double[capacity];
    factors = new double[capacity];
    vectors = Arrays.copyOf(vectors, capacity);
    duals = Arrays.copyOf(duals, capacity);
    for (int i = 0; i < capacity; i++) {
      vectors[i] = i < size ? vectors[i] : new double[length];
      duals[i] = i < size ? Arrays.copyOf(duals[i], capacity) : new double[capacity];
    }
  }
}
