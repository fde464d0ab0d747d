package soomp.signal;

import java.util.Comparator;
import java.util.List;

/**
 * The labels of a recording, in order of time.
 *
 * @param all every label: beats, rhythms, noise and comments
 */
public record Annotations(List<Annotation> all) {

  /** Sorts the labels. */
  public Annotations {
    all = all.stream().sorted(Comparator.comparingDouble(Annotation::seconds)).toList();
  }

  /** No labels. */
  public static Annotations none() {
    return new Annotations(List.of());
  }

  /** The labels that mark heartbeats. */
  public List<Annotation> beats() {
    return all.stream().filter(Annotation::isBeat).toList();
  }

  /** The labels in [from, to) seconds, timed from {@code from}. */
  public Annotations excerpt(double from, double to) {
    return new Annotations(
        all.stream()
            .filter(a -> a.seconds() >= from && a.seconds() < to)
            .map(a -> new Annotation(a.seconds() - from, a.label(), a.note()))
            .toList());
  }

  @Override
  public String toString() {
    return all.size() + " annotations, " + beats().size() + " of them beats";
  }
}
