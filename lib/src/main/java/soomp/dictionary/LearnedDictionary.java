package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import soomp.dictionary.internal.AtomFormat;
import soomp.dictionary.internal.AtomFormat.Saved;
import soomp.internal.Services;
import soomp.internal.files.Disk;
import soomp.linalg.Matrices;
import soomp.signal.AtomicOutput;
import soomp.signal.SoompException;

/**
 * A dictionary that was learned from signals, with the error after each round. Its atoms have unit
 * norm. Immutable.
 *
 * <pre>{@code
 * learned.save("edges.csv");
 * var again = LearnedDictionary.read("edges.csv");
 * }</pre>
 */
public final class LearnedDictionary extends Dictionary {
  private final Dictionary atoms;
  private final int patchWidth;
  private final double[] curve;

  private LearnedDictionary(String name, Dictionary atoms, int patchWidth, double[] curve) {
    super(name, atoms.length(), atoms.size());
    this.atoms = atoms;
    this.patchWidth = patchWidth;
    this.curve = curve;
  }

  /**
   * What a learner has found, ours or your own.
   *
   * @param atoms one array each, at any scale
   * @param patchWidth the pixels in a row if the atoms are patches, else 0
   * @throws SoompException as {@link #ofAtoms} does, or if the width does not divide the length
   */
  public static LearnedDictionary of(
      String name, double[][] atoms, int patchWidth, double... curve) {
    Dictionary checked = ofAtoms(atoms);
    require(
        patchWidth == 0 || (patchWidth > 0 && checked.length() % patchWidth == 0),
        "atoms of %s samples cannot be patches of width %s",
        checked.length(),
        patchWidth);
    return new LearnedDictionary(name, checked, patchWidth, curve.clone());
  }

  /**
   * Reads a file that {@link #save} wrote, or any table of numbers with one atom a row, as a
   * spreadsheet saves it. In .npy, an atom is a column.
   *
   * @throws SoompException if the file cannot be read, or holds something else
   */
  public static LearnedDictionary read(Path file) {
    if (Disk.extension(file).equals("npy")) {
      return of(Disk.stem(file), Matrices.transpose(Matrices.read(file)), 0);
    }
    Saved content = Services.of(AtomFormat.class).read(file);
    try {
      return of(content.name(), content.atoms(), content.patchWidth(), content.curve());
    } catch (SoompException e) {
      throw new SoompException(file + " holds no dictionary: " + e.getMessage(), e);
    }
  }

  /** See {@link #read(Path)}. */
  public static LearnedDictionary read(String file) {
    return read(Disk.path(file));
  }

  /**
   * Writes the atoms as CSV, one a line, after comments that hold the rest; or the atoms alone as
   * .npy, one a column. Returns the file.
   *
   * @throws SoompException if the name does not end in .csv or .npy, or the file cannot be written
   */
  @Override
  public Path save(Path file) {
    if (Disk.extension(file).equals("npy")) {
      return super.save(file);
    }
    require(
        Disk.extension(file).equals("csv"),
        "cannot write %s: a dictionary goes to .csv or .npy",
        file);
    double[][] rows = IntStream.range(0, size()).mapToObj(this::atom).toArray(double[][]::new);
    Saved content = new Saved(name(), rows, patchWidth, curve);
    AtomicOutput.write(file, List.of(), out -> Services.of(AtomFormat.class).write(content, out));
    return file;
  }

  /** See {@link #save(Path)}. */
  @Override
  public Path save(String file) {
    return save(Disk.path(file));
  }

  /** The RMS error of a sample, as the coder left it in each round. */
  public double[] learningCurve() {
    return curve.clone();
  }

  @Override
  public int patchWidth() {
    return patchWidth;
  }

  @Override
  public Correlator correlator() {
    return atoms.correlator();
  }

  @Override
  void write(int index, double[] out) {
    atoms.write(index, out);
  }

  @Override
  String labelOf(int index) {
    return "atom " + index;
  }
}
