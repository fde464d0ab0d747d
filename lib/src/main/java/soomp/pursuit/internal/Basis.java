package soomp.pursuit.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.linalg.internal.GramSchmidt;
import soomp.linalg.internal.Rotation;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** The chosen atoms, an orthonormal basis w̃ of their span, and their duals β. */
public final class Basis {
  /** An atom with less than this share of its energy outside the span counts as inside it. */
  public static final double INSIDE = 1e-10;

  /** Rounding error matters only where much has cancelled: below this share of the energy. */
  private static final double CANCELLED = 0.1;

  private final Dictionary dictionary;
  private int size;
  private int[] atoms = new int[0];
  private double newestNorm;
  private double[][] vectors = new double[0][];

  /** The duals in the orthonormal basis: βₙ = Σᵢ duals[i][n] w̃ᵢ. */
  private double[][] duals = new double[0][];

  /** ⟨w̃ᵢ, d⟩ for the newest atom d. */
  private double[] overlaps = new double[0];

  private double[] factors = new double[0];

  public Basis(Dictionary dictionary) {
    this.dictionary = dictionary;
  }

  /** The basis of some atoms. One in the span of those before it is left out. */
  public static Basis spanning(Dictionary dictionary, int[] atoms) {
    Basis basis = new Basis(dictionary);
    for (int i = 0; i < atoms.length && basis.size() < dictionary.length(); i++) {
      Progress.checkInterrupt();
      basis.extend(atoms[i]);
    }
    return basis;
  }

  /** Starts afresh, in the same memory. */
  public void clear() {
    size = 0;
  }

  /**
   * The paper's step 2: w = d − Σᵢ w̃ᵢ ⟨w̃ᵢ, d⟩, re-orthogonalised.
   *
   * @param table the inner products ⟨w̃ᵢ, d⟩, if someone has them already
   * @return false, with nothing changed, if the atom lies in the span already
   */
  public boolean add(int atom, @Nullable Overlaps table) {
    if (size == atoms.length) {
      grow();
    }
    double[] w = vectors[size];
    dictionary.unitAtom(atom, w);
    Arrays.fill(overlaps, 0, size, 0);
    int known = table == null ? 0 : table.copy(atom, overlaps);
    for (int i = 0; i < known; i++) {
      factors[i] = -overlaps[i];
    }
    Vectors.addRows(w, factors, vectors, 0, known);
    double squaredNorm = orthogonalise(w, known);
    if (squaredNorm < CANCELLED) {
      squaredNorm = orthogonalise(w, 0);
    }
    if (squaredNorm < INSIDE / 2) {
      return false;
    }
    newestNorm = Math.sqrt(squaredNorm);
    Vectors.scale(w, 1 / newestNorm);
    atoms[size++] = atom;
    return true;
  }

  /**
   * The paper's step 3, adaptive biorthogonalisation: the new dual is β = w / ‖w‖², and each older
   * βₙ loses β ⟨d, βₙ⟩. In the orthonormal basis that is one more coordinate for each of them,
   * which costs k² operations where whole vectors would cost k N.
   */
  public void updateDuals() {
    int k = size - 1;
    double[] coordinates = duals[k];
    Arrays.fill(coordinates, 0);
    Vectors.addRows(coordinates, k, overlaps, duals, 0, k);
    coordinates[k] = -1;
    Vectors.scale(coordinates, -1 / newestNorm);
  }

  /** Steps 2 and 3 together; false if the atom lies in the span already. */
  public boolean extend(int atom) {
    boolean added = add(atom, null);
    if (added) {
      updateDuals();
    }
    return added;
  }

  /** Removes from v its part along the vectors from one on, and returns the energy that is left. */
  double orthogonalise(double[] v, int from) {
    GramSchmidt.orthogonalise(v, vectors, from, size, 4, factors);
    for (int i = from; i < size; i++) {
      overlaps[i] -= factors[i];
    }
    return Vectors.dot(v, v);
  }

  /**
   * Takes the atom at a place out of the span. Its dual is orthogonal to all the other atoms, so
   * the basis is rotated until its last vector is along that dual, and that vector is dropped.
   */
  public void remove(int place) {
    size--;
    for (int i = place; i < size; i++) {
      double radius = Math.hypot(duals[i][place], duals[i + 1][place]);
      double cos = duals[i + 1][place] / radius;
      double sin = duals[i][place] / radius;
      Rotation.apply(duals[i], duals[i + 1], cos, sin);
      Rotation.apply(vectors[i], vectors[i + 1], cos, sin);
      System.arraycopy(duals[i], place + 1, duals[i], place, size - place);
      duals[i][size] = 0;
      atoms[i] = atoms[i + 1];
    }
  }

  /** The coordinates ⟨w̃ᵢ, v⟩. */
  public double[] coordinates(double[] v) {
    double[] coordinates = new double[size];
    Arrays.setAll(coordinates, i -> Vectors.dot(vectors[i], v));
    return coordinates;
  }

  /** The vector with these coordinates. */
  public double[] vector(double[] coordinates) {
    double[] vector = new double[dictionary.length()];
    Vectors.addRows(vector, coordinates, vectors, 0, size);
    return vector;
  }

  /** The coefficients ⟨βₙ, f⟩ of the atoms at unit norm, given the coordinates of f. */
  public double[] unitCoefficients(double[] coordinates) {
    double[] coefficients = new double[size];
    Vectors.addRows(coefficients, coordinates, duals, 0, size);
    return coefficients;
  }

  /** The same in the dictionary's own scale. */
  public double[] coefficients(double[] coordinates) {
    double[] coefficients = unitCoefficients(coordinates);
    for (int n = 0; n < size; n++) {
      coefficients[n] = inOwnScale(dictionary, atoms[n], coefficients[n]);
    }
    return coefficients;
  }

  /** From the coefficient of an atom at unit norm to that of the atom as it was given. */
  public static double inOwnScale(Dictionary dictionary, int atom, double unit) {
    if (unit == 0) {
      return 0;
    }
    double own = unit / dictionary.norm(atom);
    boolean vanishes = Math.abs(own) < Double.MIN_NORMAL && Math.abs(unit) > 1e-200;
    if (Double.isInfinite(own) || vanishes) {
      throw new SoompException(
          "the coefficient of atom "
              + atom
              + " is beyond the range of a double: bring atoms and signals to a similar scale");
    }
    return own;
  }

  /** The coordinates of βₙ, for the atom at unit norm. */
  public double[] dualCoordinates(int n) {
    double[] coordinates = new double[size];
    Arrays.setAll(coordinates, i -> duals[i][n]);
    return coordinates;
  }

  /** The coordinates of Σ signs[n] βₙ, whose inner product with atom n is signs[n]. */
  public double[] dualCoordinates(double[] signs) {
    double[] coordinates = new double[size];
    Arrays.setAll(coordinates, i -> Vectors.dot(duals[i], 0, signs, 0, i + 1));
    return coordinates;
  }

  /** ‖βₙ‖² for every atom at unit norm. */
  public double[] squaredDualNorms() {
    double[] sums = new double[size];
    for (int i = 0; i < size; i++) {
      Vectors.addSquares(sums, 1, duals[i]);
    }
    return sums;
  }

  /** βₙ as a vector of N samples, in the dictionary's own scale. */
  public double[] dual(int n) {
    double[] dual = vector(dualCoordinates(n));
    Vectors.scale(dual, 1 / dictionary.norm(atoms[n]));
    return dual;
  }

  public int size() {
    return size;
  }

  public int[] atoms() {
    return Arrays.copyOf(atoms, size);
  }

  /** The vectors w̃ themselves, not copies; those from {@link #size} on are spare. */
  public double[][] vectors() {
    return vectors;
  }

  public double[] newest() {
    return vectors[size - 1];
  }

  /** ‖wᵢ‖², the denominator of the atom when it was chosen. */
  public double squaredNorm(int i) {
    return 1 / (duals[i][i] * duals[i][i]);
  }

  /** Takes memory for many steps at once, so that a step itself takes none. */
  private void grow() {
    int length = dictionary.length();
    int capacity = Math.min(length + 1, Math.max(16, size + size / 2));
    Limits.requireMemory(8.0 * capacity * (length + capacity), "a basis of this many atoms");
    atoms = Arrays.copyOf(atoms, capacity);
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
