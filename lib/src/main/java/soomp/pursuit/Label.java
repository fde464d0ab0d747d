package soomp.pursuit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.pursuit.internal.Stopping;

/** What can tell one entry of a {@link Comparison} from the others. A code has no stopping rule. */
record Label(String name, Dictionary dictionary, @Nullable Stopping stopping) {

  static Label of(SparseResult result) {
    Stopping stopping = result instanceof Approximation fit ? fit.path.problem.stopping : null;
    return new Label(result.name(), result.dictionary(), stopping);
  }

  /** A short text for each, no two alike. */
  static List<String> distinct(List<Label> labels) {
    boolean kinds = differ(labels, label -> label.dictionary.name());
    List<String> texts = new ArrayList<>();
    for (Label label : labels) {
      String text = label.name + (kinds ? " over " + label.dictionary.name() : "");
      List<Label> alike = labels.stream().filter(label::hasNamesOf).toList();
      if (differ(alike, other -> other.dictionary.size())) {
        text += ", M = " + label.dictionary.size();
      }
      if (label.stopping != null && differ(alike, other -> String.valueOf(other.stopping))) {
        text += ", until " + label.stopping;
      }
      String numbered = text;
      for (int number = 2; texts.contains(numbered); number++) {
        numbered = text + " (" + number + ")";
      }
      texts.add(numbered);
    }
    return List.copyOf(texts);
  }

  private boolean hasNamesOf(Label other) {
    return name.equals(other.name) && dictionary.name().equals(other.dictionary.name());
  }

  private static boolean differ(List<Label> labels, Function<Label, Object> part) {
    return labels.stream().map(part).distinct().count() > 1;
  }
}
