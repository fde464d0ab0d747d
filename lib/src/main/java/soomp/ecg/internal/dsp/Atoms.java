package soomp.ecg.internal.dsp;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.dictionary.Dictionary;
import soomp.linalg.internal.GramSchmidt;

/** Some atoms of a CDF97 dictionary. The decoder builds the dictionary, so indices are enough. */
public final class Atoms {
  public static final int LONGEST = 4096;
  public static final int MOST = 1024;

  final int length;
  private final int samplesPerUnit;
  private final int[] indices;

  public Atoms(int length, int samplesPerUnit, int[] indices) {
    this.length = length;
    this.samplesPerUnit = samplesPerUnit;
    this.indices = indices;
  }

  public static Atoms read(BitReader in, int length) {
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

  public void write(BitWriter out) {
    out.number(Integer.numberOfTrailingZeros(samplesPerUnit / 16));
    out.number(indices.length);
    int bits = indexBits(dictionary().size());
    Arrays.stream(indices).forEach(index -> out.bits(index, bits));
  }

  /** Codes the indices alone, and returns the atoms. */
  public Atoms code(ArithmeticCoder coder) {
    int count = coder.number(indices.length, Math.min(length, MOST), "the number of atoms");
    int[] coded = Arrays.copyOf(indices, count);
    for (int n = 0; n < count; n++) {
      int size = dictionary().size();
      coded[n] = coder.bits(coded[n], indexBits(size));
      require(coded[n] < size, "damaged data: atom %s of %s", coded[n], size);
    }
    return new Atoms(length, samplesPerUnit, coded);
  }

  public int count() {
    return indices.length;
  }

  /** The atoms themselves. */
  public double[][] vectors() {
    return Arrays.stream(indices).mapToObj(dictionary()::atom).toArray(double[][]::new);
  }

  /** The orthonormal basis w̃ of their span, as the pursuit built it. */
  public double[][] basis() {
    return GramSchmidt.orthonormalise(vectors());
  }

  /** The power of two nearest to 0.35 s, so that the widest atoms span about a beat. */
  public static int samplesPerUnit(double rate) {
    return Math.max(16, Math.min(512, Integer.highestOneBit((int) (0.5 * rate))));
  }

  private Dictionary dictionary() {
    return Dictionary.cdf97(length, samplesPerUnit);
  }

  private static int indexBits(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
  }
}
