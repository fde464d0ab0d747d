package soomp.course.internal;

import static java.util.Collections.disjoint;
import static java.util.stream.Collectors.toSet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import soomp.course.internal.Snippet.Kind;

/** Snippets in the order in which they run. */
public record Script(List<Snippet> snippets) {

  public static Script of(List<Cell> cells) {
    return new Script(cells.stream().flatMap(it -> Snippet.split(it.source()).stream()).toList());
  }

  public Set<String> declares() {
    return snippets.stream().flatMap(it -> it.declares().stream()).collect(toSet());
  }

  public Set<String> uses() {
    return snippets.stream().flatMap(it -> it.uses().stream()).collect(toSet());
  }

  /**
   * The program slice for these names: what declares or changes them, what that needs in turn, and
   * the imports. So a check can run without the figures and the experiments of its lesson.
   */
  public Script slice(Set<String> names) {
    Set<String> declared = declares();
    Set<String> needed = new HashSet<>(names);
    // Variables that are needed, and methods that change one.
    Set<String> moving = new HashSet<>();
    for (int size = -1; size < needed.size() + moving.size(); ) {
      size = needed.size() + moving.size();
      needed.stream()
          .filter(it -> declared.contains(it) && !it.endsWith("()"))
          .forEach(moving::add);
      for (Snippet snippet : snippets) {
        if (snippet.kind() == Kind.METHOD && !disjoint(snippet.changes(), moving)) {
          moving.addAll(snippet.declares());
        }
        if (isNeeded(snippet, needed, moving)) {
          needed.addAll(snippet.uses());
        }
      }
    }
    return new Script(snippets.stream().filter(it -> isNeeded(it, needed, moving)).toList());
  }

  private static boolean isNeeded(Snippet snippet, Set<String> needed, Set<String> moving) {
    return switch (snippet.kind()) {
      case IMPORT -> true;
      case STATEMENT -> !disjoint(snippet.changes(), moving);
      default -> !disjoint(snippet.declares(), needed);
    };
  }
}
