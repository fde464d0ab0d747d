package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.dictionary.internal.Access;
import soomp.dictionary.internal.Functions;
import soomp.dictionary.internal.Operator;
import soomp.internal.files.Disk;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * M vectors of N samples, the atoms, from which a pursuit picks a few. Immutable.
 *
 * <pre>{@code
 * var dictionary = Dictionary.cosineSine(1024).union(Dictionary.dirac(1024));
 * double[] atom = dictionary.atom(40);
 * }</pre>
 *
 * <p>{@link Wavelet#dictionary} has the wavelets. Atoms are numbered from 0. The built-in ones have
 * unit norm, but for wavelets that are not orthonormal. Those of a matrix need not: they are
 * selected as if they had, and their coefficients come out in the matrix's own scale. The same
 * holds for a formula and for an operator. These three may have a column of zeros, whose norm is 0,
 * as the table of a regression may. Only a lasso takes such a dictionary.
 *
 * <p>A method that makes a dictionary throws a {@link SoompException} if a size is beyond the
 * {@link Limits}, if the atoms would fill more than half of the heap, or if an atom is not finite.
 * The others throw one for an unknown index, or for a vector of the wrong length.
 */
public abstract sealed class Dictionary
    permits DenseDictionary,
        LearnedDictionary,
        MeasuredDictionary,
        OperatorDictionary,
        SeparableDictionary,
        ShortAtomDictionary,
        TrigDictionary,
        UnionDictionary {

  /** The product Dᵀv with the atoms at unit norm. It keeps scratch space, so use one a thread. */
  @FunctionalInterface
  public interface Correlator {
    /** Writes ⟨dₙ, v⟩ to {@code out[n]} for every atom. */
    void correlate(double[] vector, double[] out);

    /** The same for several vectors, which a stored matrix does faster than one by one. */
    default void correlateAll(double[][] vectors, double[][] outs) {
      for (int q = 0; q < vectors.length; q++) {
        Progress.checkInterrupt();
        correlate(vectors[q], outs[q]);
      }
    }
  }

  /** The entries of an N × M matrix. */
  @FunctionalInterface
  public interface Formula {
    /** Sample i of atom n, both numbered from 0. */
    double value(int i, int n);
  }

  static {
    Access.toNorms(dictionary -> ((Dictionary) dictionary).hidesNorms());
  }

  private final String name;
  private final int length;
  private final int size;

  Dictionary(String name, int length, int size) {
    this.name = name;
    this.length = length;
    this.size = size;
  }

  /** The dictionary whose atoms are the <em>columns</em> of an N × M matrix. */
  public static Dictionary of(double[][] matrix) {
    require(matrix.length > 0, "a dictionary needs at least one row");
    DenseDictionary.requireRoom(matrix.length, Matrices.width(matrix));
    return new DenseDictionary("matrix", Matrices.transpose(matrix));
  }

  /** The dictionary whose atoms are the columns of an EJML matrix. */
  public static Dictionary of(SimpleMatrix matrix) {
    DenseDictionary.requireRoom(matrix.getNumRows(), matrix.getNumCols());
    return of(Matrices.rows(matrix));
  }

  /** The dictionary whose atoms are the columns of an EJML matrix. */
  public static Dictionary of(DMatrixRMaj matrix) {
    return of(SimpleMatrix.wrap(matrix));
  }

  /**
   * M atoms of N samples from a formula, which is evaluated once for each entry.
   *
   * <pre>{@code
   * Dictionary.of(64, 160, (i, n) -> Math.cos(Math.PI * (i + 0.5) * n / 160))
   * }</pre>
   */
  public static Dictionary of(int length, int size, Formula formula) {
    return DenseDictionary.tabulate("formula", length, size, formula);
  }

  /**
   * A dictionary D that is known only by what it does, so that no matrix is stored. The functions
   * get arrays of their own, which they may change. Several threads may call them at once.
   *
   * <p>If a solver needs the norms of the atoms, it calls one of the functions N or M times,
   * whichever is fewer.
   *
   * @param synthesis from M coefficients c to the N samples D c
   * @param correlation from N samples v to the M inner products Dᵀv
   * @throws SoompException if one is not the adjoint of the other: ⟨D c, v⟩ = ⟨c, Dᵀv⟩ is tested on
   *     random vectors
   */
  public static Dictionary ofOperator(
      int length,
      int size,
      UnaryOperator<double[]> synthesis,
      UnaryOperator<double[]> correlation) {
    return new OperatorDictionary(length, size, synthesis, correlation, null);
  }

  /**
   * The same for a large operator whose atoms have known norms, which saves those calls.
   *
   * @param norm the norm of atom n
   * @throws SoompException also if the norm is wrong for one of a few atoms that are tested
   */
  public static Dictionary ofOperator(
      int length,
      int size,
      UnaryOperator<double[]> synthesis,
      UnaryOperator<double[]> correlation,
      IntToDoubleFunction norm) {
    return new OperatorDictionary(length, size, synthesis, correlation, norm);
  }

  /** The dictionary with these atoms, one array each. None may be zero. */
  public static Dictionary ofAtoms(double[]... atoms) {
    DenseDictionary.requireRoom(atoms.length == 0 ? 1 : atoms[0].length, atoms.length);
    Dictionary dictionary = new DenseDictionary("matrix", Matrices.copy(atoms));
    dictionary.requireDirections();
    return dictionary;
  }

  /** The N unit impulses. */
  public static Dictionary dirac(int length) {
    return ShortAtomDictionary.impulses(length);
  }

  /** The paper's redundant cosine dictionary, of 2N atoms. */
  public static Dictionary cosine(int length) {
    return cosine(length, twice(length));
  }

  /**
   * The M ≥ N atoms cos(π(2i + 1)n / 2M), for n = 0 … M − 1, correlated by FFT. With M = N they are
   * the orthonormal basis of the DCT-II.
   */
  public static Dictionary cosine(int length, int size) {
    return Cache.get(() -> new TrigDictionary(length, size, true, false), "cos", length, size);
  }

  /** The paper's redundant sine dictionary, of 2N atoms. */
  public static Dictionary sine(int length) {
    return sine(length, twice(length));
  }

  /** The M ≥ N atoms sin(π(2i + 1)n / 2M), for n = 1 … M, correlated by FFT. */
  public static Dictionary sine(int length, int size) {
    return Cache.get(() -> new TrigDictionary(length, size, false, true), "sin", length, size);
  }

  /** The paper's dictionary for music: 2N cosines, then 2N sines. */
  public static Dictionary cosineSine(int length) {
    return cosineSine(length, twice(length));
  }

  /** {@code each} cosines, then as many sines. One FFT correlates them all. */
  public static Dictionary cosineSine(int length, int each) {
    return Cache.get(() -> new TrigDictionary(length, each, true, true), "both", length, each);
  }

  /** The paper's wavelet dictionary V₀ ∪ W₀ ∪ … ∪ W₄, at 32 samples to the unit of x. */
  public static Dictionary cdf97(int length) {
    return cdf97(length, 32);
  }

  /**
   * The CDF 9/7 wavelet dictionary: φ(x − k/2) and ψ(2ʲx − k/2) for j = 0, 1, … until neighbours
   * are one sample apart. It is complete, with a redundancy of about 2.
   *
   * @param samplesPerUnit the samples in one unit of x: 16, 32, 64, 128, 256 or 512
   * @see Cdf97
   */
  public static Dictionary cdf97(int length, int samplesPerUnit) {
    return Cache.get(
        () -> Cdf97.dictionary(length, samplesPerUnit), "cdf97", length, samplesPerUnit);
  }

  /** M atoms of independent normal samples, brought to unit norm. One seed gives one dictionary. */
  public static Dictionary gaussian(int length, int size, long seed) {
    return DenseDictionary.random(length, size, seed);
  }

  /**
   * Gabor atoms exp(−π((i − u) / s)²) cos(2πξ(i − u)), and the same with the sine. For each width s
   * the position u goes in steps of s/2 samples and the frequency ξ from 0 to ½ in steps of 1/2s,
   * which makes about 4N atoms.
   *
   * @param widths even numbers of samples; without any, 4, 16, 64 and 256 as far as they fit in N
   */
  public static Dictionary gabor(int length, int... widths) {
    return Gabor.dictionary(length, widths);
  }

  /**
   * Atoms for pictures: each is an atom of one dictionary down the rows, times an atom of the other
   * along them. Its pixels are listed row by row.
   */
  public static Dictionary separable(Dictionary vertical, Dictionary horizontal) {
    return new SeparableDictionary(vertical, horizontal);
  }

  /**
   * The overcomplete DCT for square patches: {@code each} × {@code each} separable cosines. All but
   * the first, which is constant, have a mean of 0. The textbook's choice is (8, 16). Source: Elad
   * and Aharon (2006).
   */
  public static Dictionary cosinePatches(int side, int each) {
    return SeparableDictionary.cosines(side, each);
  }

  /** Forgets the dictionaries that were kept for reuse, which take at most 32 MB. */
  public static void clearCache() {
    Cache.clear();
  }

  /** This dictionary's atoms followed by the other's. Each part keeps its own fast correlation. */
  public final Dictionary union(Dictionary other) {
    require(
        other.length == length,
        "a union needs atoms of one length, not %s and %s",
        length,
        other.length);
    requireShape(length, (long) size + other.size);
    return new UnionDictionary(this, other);
  }

  /**
   * Dᵀ, which takes the inner products with the atoms as they were given. Its own transpose is D,
   * as a measurement that can be scaled, stacked and composed.
   */
  public final Measurement transpose() {
    return new Measurement(operator().transpose());
  }

  /** The kind of dictionary, such as "cosine ∪ sine". */
  public final String name() {
    return name;
  }

  /** N, the samples in an atom. */
  public final int length() {
    return length;
  }

  /** M, the number of atoms. */
  public final int size() {
    return size;
  }

  /** The pixels in one row of an atom, if the atoms are patches of a picture; else 0. */
  public int patchWidth() {
    return 0;
  }

  /** M / N. */
  public final double redundancy() {
    return (double) size / length;
  }

  /** A copy of an atom, in the scale in which it was given. */
  public final double[] atom(int index) {
    double[] atom = new double[length];
    unitAtom(index, atom);
    Vectors.scale(atom, normOf(index));
    return atom;
  }

  /** Writes an atom, brought to unit norm, over an array of N samples. */
  public final void unitAtom(int index, double[] out) {
    requireLength(out);
    write(checked(index), out);
  }

  /** The norm of an atom as it was given: 1 for the built-in atoms. */
  public final double norm(int index) {
    return normOf(checked(index));
  }

  /** A few words on an atom, such as "cos 12". */
  public final String label(int index) {
    return labelOf(checked(index));
  }

  /** The N × M matrix whose columns are the atoms. */
  public final SimpleMatrix matrix() {
    Limits.requireMemory(8.0 * length * size, "the matrix of " + this);
    SimpleMatrix matrix = new SimpleMatrix(length, size);
    for (int n = 0; n < size; n++) {
      matrix.setColumn(n, 0, atom(n));
    }
    return matrix;
  }

  /** The signal Σ coefficients[i] · atom(indices[i]). */
  public final double[] combine(int[] indices, double[] coefficients) {
    require(
        indices.length == coefficients.length,
        "%s atoms cannot take %s coefficients",
        indices.length,
        coefficients.length);
    Arrays.stream(indices).forEach(this::checked);
    return sum(indices, coefficients);
  }

  /** The signal D c, given a coefficient for every atom. */
  public final double[] combine(double[] dense) {
    require(dense.length == size, "%s atoms cannot take %s coefficients", size, dense.length);
    int[] used = IntStream.range(0, size).filter(n -> dense[n] != 0).toArray();
    return sum(used, Arrays.stream(used).mapToDouble(n -> dense[n]).toArray());
  }

  /** The inner products ⟨dₙ, v⟩ of a vector with every atom at unit norm. */
  public final double[] correlate(double[] vector) {
    requireLength(vector);
    double[] out = new double[size];
    correlator().correlate(vector, out);
    return out;
  }

  /** What {@link #correlate} does, for a loop that must not allocate. */
  public abstract Correlator correlator();

  /** Writes {@link #matrix}, with an atom in each column, to a .npy file, and returns that. */
  public Path save(Path file) {
    return Matrices.save(Matrices.rows(matrix()), file);
  }

  /** See {@link #save(Path)}. */
  public Path save(String file) {
    return save(Disk.path(file));
  }

  /** Reads a .npy file with an atom in each column, at any scale. */
  public static Dictionary read(Path file) {
    require(
        Disk.extension(file).equals("npy"),
        "%s must end in .npy; LearnedDictionary.read takes CSV",
        file);
    return of(Matrices.read(file));
  }

  /** See {@link #read(Path)}. */
  public static Dictionary read(String file) {
    return read(Disk.path(file));
  }

  @Override
  public final String toString() {
    return name + ": " + size + " atoms of " + length + " samples";
  }

  /** D, with the atoms as they were given. A kind whose norms are costly does without them. */
  Operator operator() {
    int width = patchWidth() > 0 ? patchWidth() : length;
    UnaryOperator<double[]> products =
        vector -> {
          double[] unit = correlate(vector);
          Arrays.setAll(unit, n -> unit[n] * normOf(n));
          return unit;
        };
    return new Functions(
        name, Shape.of(size, 1), Shape.of(width, length / width), this::combine, products);
  }

  boolean hidesNorms() {
    return false;
  }

  abstract void write(int index, double[] out);

  abstract String labelOf(int index);

  double normOf(int index) {
    return 1;
  }

  double[] sum(int[] indices, double[] coefficients) {
    double[] sum = new double[length];
    double[] atom = new double[length];
    for (int i = 0; i < indices.length; i++) {
      write(indices[i], atom);
      Vectors.addScaled(sum, coefficients[i] * normOf(indices[i]), atom);
    }
    return sum;
  }

  /** A coefficient for every atom, for a kind that makes the whole sum by one product. */
  final double[] dense(int[] indices, double[] coefficients) {
    double[] dense = new double[size];
    for (int i = 0; i < indices.length; i++) {
      dense[indices[i]] += coefficients[i];
    }
    return dense;
  }

  final void requireDirections() {
    IntStream.range(0, size)
        .filter(n -> normOf(n) == 0)
        .findFirst()
        .ifPresent(
            n -> {
              throw new SoompException("column " + n + " is zero, and an atom needs a direction");
            });
  }

  static void requireAnAtom(double[] norms) {
    require(
        Arrays.stream(norms).anyMatch(norm -> norm > 0),
        "column 0 is zero, or too small to square, and there is no better one");
  }

  static void requireShape(int length, long size) {
    require(
        length >= 1 && length <= Limits.ATOM_LENGTH,
        "an atom has 1 to %s samples, not %s",
        Limits.ATOM_LENGTH,
        length);
    require(
        size >= 1 && size <= Limits.ATOMS,
        "a dictionary has 1 to %s atoms, not %s",
        Limits.ATOMS,
        size);
  }

  private static int twice(int length) {
    requireShape(length, 2L * length);
    return 2 * length;
  }

  private int checked(int index) {
    if (index < 0 || index >= size) {
      throw new SoompException("no atom " + index + " among " + size + ", numbered from 0");
    }
    return index;
  }

  private void requireLength(double[] vector) {
    if (vector.length != length) {
      throw new SoompException("the atoms have " + length + " samples, not " + vector.length);
    }
  }
}
