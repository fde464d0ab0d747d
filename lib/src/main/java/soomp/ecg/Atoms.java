package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;

/** Some atoms of a CDF97 dictionary. The decoder builds the dictionary, so indices are enough. */
final class Atoms {
  static final int LONGEST = 4096;
  static final int MOST = 1024;

  final int length;
  private final int samplesPerUnit;
  private final int[] indices;

  Atoms(int length, int samplesPerUnit, int[] indices) {
    this.length = length;
    this.samplesPerUnit = samplesPerUnit;
    this.indices = indices;
  }

  static Atoms read(BitReader in, int length) {
    require(length >= 1 && length <= LONGEST, "damaged data: a beat of %s samples", length);
    int samplesPerUnit = 16 << in.number(5, "the scale of a dictionary");
    int[] indices = new int[in.number(Math.min(length, MOST), "the number of atoms")];
    int size = Dictionary.cdf97(length, samplesPerUnit).size();
    for (int n = 0; n < indices.length; n++) {
      indices[n] = (int) in.bits(indexBits(size));
      require(indices[n] < size, "damaged data: atom %s of %s", indices[n], size);
    }
    return new Atoms(length, samplesPerUnit, indices);
  }

  void write(BitWriter out) {
    out.number(Integer.numberOfTrailingZeros(samplesPerUnit / 16));
    out.number(indices.length);
    int bits = indexBits(dictionary().size());
    Arrays.stream(indices).forEach(index -> out.bits(index, bits));
  }

  int count() {
    return indices.length;
  }

  /** The atoms themselves. */
  double[][] vectors() {
    return Arrays.stream(indices).mapToObj(dictionary()::atom).toArray(double[][]::new);
  }

  /** The orthonormal basis w̃ of their span, as the pursuit built it. */
  double[][] basis() {
    return orthonormalise(vectors());
  }

  /** Gram-Schmidt in place, done twice. A vector in the span of those before it becomes zero. */
  static double[][] orthonormalise(double[][] vectors) {
    for (int n = 0; n < vectors.length; n++) {
      double before = Vectors.norm(vectors[n]);
      for (int i = 0; i < 2 * n; i++) {
        Vectors.addScaled(vectors[n], -Vectors.dot(vectors[i % n], vectors[n]), vectors[i % n]);
      }
      double norm = Vectors.norm(vectors[n]);
      Vectors.scale(vectors[n], norm > 1e-6 * before ? 1 / norm : 0);
    }
    return vectors;
  }

  private Dictionary dictionary() {
    return Dictionary.cdf97(length, samplesPerUnit);
  }

  private static int indexBits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
  }
}
