package soomp.learning;

import static soomp.signal.SoompException.require;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import soomp.dictionary.Dictionary;
import soomp.internal.files.Text;
import soomp.linalg.Matrices;
import soomp.pursuit.Pursuit;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/**
 * Words, each with a vector. Immutable.
 *
 * <p>Throws a {@link SoompException} for a word that is unknown or listed twice, and for vectors
 * that are not finite or do not fit.
 */
public final class WordVectors {
  private final Origin origin;
  private final List<String> words;
  private final Map<String, Integer> places = new HashMap<>();
  private final double[][] vectors;

  private WordVectors(Origin origin, List<String> words, double[][] vectors) {
    require(
        words.size() == vectors.length && Matrices.width(vectors) > 0,
        "%s words need a vector each, not %s",
        words.size(),
        vectors.length);
    this.origin = origin;
    this.words = List.copyOf(words);
    this.vectors = Matrices.copy(vectors);
    for (int i = 0; i < vectors.length; i++) {
      Matrices.requireFinite(vectors[i], "vector", i);
      require(places.put(words.get(i), i) == null, "the word '%s' is listed twice", words.get(i));
    }
  }

  /** Your own words, with a row for each. */
  public static WordVectors of(Origin origin, List<String> words, double[][] vectors) {
    return new WordVectors(origin, words, vectors);
  }

  /** Where the vectors come from. */
  public Origin origin() {
    return origin;
  }

  /** The words, in the order of the rows. */
  public List<String> words() {
    return words;
  }

  /** A copy of all vectors, to learn from. */
  public double[][] rows() {
    return Matrices.copy(vectors);
  }

  /** The vector of one word. */
  public double[] vector(String word) {
    return vectors[place(word)].clone();
  }

  /** Codes every word by OOMP, with so many atoms of a dictionary. */
  public Senses senses(Dictionary dictionary, int atoms) {
    return senses(Pursuit.oomp().over(dictionary).untilAtoms(atoms));
  }

  /** Codes every word by a pursuit of your choice. */
  public Senses senses(Pursuit pursuit) {
    return new Senses(this, pursuit.runEach(vectors));
  }

  @Override
  public String toString() {
    return origin.title()
        + ": "
        + Text.count(words.size(), "word")
        + " in "
        + Text.count(vectors[0].length, "dimension");
  }

  int place(String word) {
    Integer place = places.getOrDefault(word, places.get(word.toLowerCase(Locale.ROOT)));
    if (place == null) {
      throw new SoompException(
          "'"
              + Text.brief(word)
              + "' is not among the "
              + words.size()
              + " words of "
              + origin.title());
    }
    return place;
  }
}
