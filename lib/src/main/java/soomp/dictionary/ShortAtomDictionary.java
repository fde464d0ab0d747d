package soomp.dictionary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import soomp.linalg.Vectors;
import soomp.signal.Limits;

/** Shifted copies of a few short shapes. An atom costs only as much as its shape is long. */
final class ShortAtomDictionary extends Dictionary {

  /** A waveform of an odd number of samples, whose middle one marks its position. */
  static final class Shape {
    private final String name;
    private final double[] samples;
    private final double energy;

    Shape(String name, double[] samples) {
      this.name = name;
      this.samples = samples;
      this.energy = energy(0, samples.length);
    }

    int reach() {
      return samples.length / 2;
    }

    /** Summed from left to right: files rely on the atoms to the last bit. */
    private double energy(int from, int count) {
      double sum = 0;
      for (int i = from; i < from + count; i++) {
        sum += samples[i] * samples[i];
      }
      return sum;
    }
  }

  /** {@code count} samples of a shape from {@code from} on, scaled and placed at {@code start}. */
  private record Atom(Shape shape, int from, int count, int start, double scale) {}

  /** Collects the atoms in their order. */
  static final class Placer {
    /** An atom that keeps less than this share of its shape's energy is left out. */
    private static final double LEAST_ENERGY = 0.001;

    private final int length;
    private final List<Atom> atoms = new ArrayList<>();

    Placer(int length, double atomsExpected) {
      requireShape(length, (long) atomsExpected);
      Limits.requireMemory(48 * atomsExpected, "a dictionary for " + length + " samples");
      this.length = length;
    }

    /** Adds the shape with its middle at a sample, cut at both ends of the signal. */
    void add(Shape shape, int position) {
      int start = Math.max(0, position - shape.reach());
      int count = Math.min(length, position + shape.reach() + 1) - start;
      int from = start - (position - shape.reach());
      double energy = count == shape.samples.length ? shape.energy : shape.energy(from, count);
      if (energy >= LEAST_ENERGY * shape.energy) {
        atoms.add(new Atom(shape, from, count, start, 1 / Math.sqrt(energy)));
      }
    }

    Dictionary build(String name) {
      return new ShortAtomDictionary(name, length, atoms.toArray(Atom[]::new));
    }
  }

  private final Atom[] atoms;

  private ShortAtomDictionary(String name, int length, Atom[] atoms) {
    super(name, length, atoms.length);
    this.atoms = atoms;
  }

  static Dictionary impulses(int length) {
    Placer placer = new Placer(length, length);
    Shape impulse = new Shape("impulse", new double[] {1});
    for (int i = 0; i < length; i++) {
      placer.add(impulse, i);
    }
    return placer.build("Dirac");
  }

  @Override
  public Correlator correlator() {
    return (vector, out) -> {
      for (int n = 0; n < atoms.length; n++) {
        Atom atom = atoms[n];
        out[n] =
            atom.scale * Vectors.dot(atom.shape.samples, atom.from, vector, atom.start, atom.count);
      }
    };
  }

  @Override
  void write(int index, double[] out) {
    Atom atom = atoms[index];
    Arrays.fill(out, 0);
    for (int i = 0; i < atom.count; i++) {
      out[atom.start + i] = atom.scale * atom.shape.samples[atom.from + i];
    }
  }

  @Override
  double[] sum(int[] indices, double[] coefficients) {
    double[] sum = new double[length()];
    for (int n = 0; n < indices.length; n++) {
      Atom atom = atoms[indices[n]];
      for (int i = 0; i < atom.count; i++) {
        sum[atom.start + i] += coefficients[n] * (atom.scale * atom.shape.samples[atom.from + i]);
      }
    }
    return sum;
  }

  @Override
  String labelOf(int index) {
    Atom atom = atoms[index];
    return atom.shape.name + " at " + (atom.start - atom.from + atom.shape.reach());
  }
}
