package soomp.learning;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import soomp.linalg.internal.Largest;
import soomp.pursuit.SparseCode;
import soomp.pursuit.internal.Signals;
import soomp.signal.SoompException;

/**
 * Words as sparse codes. An atom that many related words share is one of their senses, but many a
 * weak atom means nothing. Immutable. Source: Arora, Li, Liang, Ma and Risteski (2018).
 *
 * <p>Throws a {@link SoompException} for an unknown word or atom.
 */
public final class Senses {
  /** A word and its coefficient for some atom. */
  public record Use(String word, double coefficient) {}

  /**
   * An atom of a word.
   *
   * @param words the other words that use the atom the most, with the same sign
   */
  public record Sense(int atom, double coefficient, List<String> words) {
    /** Copies the list. */
    public Sense {
      words = List.copyOf(words);
    }
  }

  private static final int LISTED = 8;

  private final WordVectors vectors;
  private final List<SparseCode> codes;

  Senses(WordVectors vectors, List<SparseCode> codes) {
    this.vectors = vectors;
    this.codes = codes;
  }

  /** The words that were coded. */
  public WordVectors vectors() {
    return vectors;
  }

  /** The code of a word. */
  public SparseCode code(String word) {
    return codes.get(vectors.place(word));
  }

  /** The atoms of a word, the strongest first. A notebook shows them as a table. */
  public List<Sense> atomsOf(String word) {
    int place = vectors.place(word);
    int[] atoms = codes.get(place).indices();
    double[] c = codes.get(place).coefficients();
    return Arrays.stream(Largest.largest(c, c.length))
        .mapToObj(
            n ->
                new Sense(
                    atoms[n],
                    c[n],
                    wordsOf(atoms[n]).stream()
                        .filter(
                            use -> use.coefficient * c[n] > 0 && vectors.place(use.word) != place)
                        .limit(LISTED)
                        .map(Use::word)
                        .toList()))
        .toList();
  }

  /** All words that use an atom, the strongest first. A notebook shows them as a table. */
  public List<Use> wordsOf(int atom) {
    int size = codes.get(0).dictionary().size();
    require(atom >= 0 && atom < size, "no atom %s among %s, numbered from 0", atom, size);
    List<Use> uses = new ArrayList<>();
    for (int i = 0; i < codes.size(); i++) {
      int[] atoms = codes.get(i).indices();
      for (int n = 0; n < atoms.length; n++) {
        if (atoms[n] == atom) {
          uses.add(new Use(vectors.words().get(i), codes.get(i).coefficients()[n]));
        }
      }
    }
    return uses.stream()
        .sorted(Comparator.comparingDouble(use -> -Math.abs(use.coefficient)))
        .toList();
  }

  /** The share of the energy of all vectors that their codes explain. */
  public double explained() {
    double left = codes.stream().mapToDouble(code -> Math.pow(code.residualNorm(), 2)).sum();
    return 1 - left / Arrays.stream(Signals.energies(vectors.rows())).sum();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s; %s over %s explains %.0f%% of their energy",
        vectors,
        codes.get(0).name(),
        codes.get(0).dictionary(),
        100 * explained());
  }
}
