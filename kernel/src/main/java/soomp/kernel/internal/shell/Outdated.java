package soomp.kernel.internal.shell;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jshell.VarSnippet;
import soomp.internal.syntax.Names;

/**
 * Notices a value that holds on to old code: an object of a class that was edited since, or a
 * lambda that calls a method that was. The JVM cannot change code that it has loaded.
 */
final class Outdated {
  private final Snippets snippets;

  /** For each variable, the declarations that its value holds on to, with their versions. */
  private final Map<String, Map<String, String>> held = new LinkedHashMap<>();

  private final Set<String> told = new HashSet<>();

  Outdated(Snippets snippets) {
    this.snippets = snippets;
  }

  /** Notes that a variable has just got a value that may hold the code of these names. */
  void assigned(VarSnippet variable, Set<String> names) {
    String type = Variables.written(snippets.field(variable).getGenericType());
    Map<String, String> versions = versions();
    versions
        .entrySet()
        .removeIf(it -> !names.contains(it.getKey()) && !type.contains(it.getValue() + "."));
    held.put(variable.name(), versions);
    told.remove(variable.name());
  }

  boolean includes(String variable) {
    return !changedFor(variable, versions()).isEmpty();
  }

  /** A sentence for each variable that has become outdated since the last call. */
  List<String> news() {
    Map<String, String> versions = versions();
    return held.keySet().stream()
        .flatMap(variable -> sentence(variable, versions).filter(it -> told.add(variable)))
        .toList();
  }

  /** The sentence for one of these names, if any is outdated. */
  Optional<String> among(Set<String> names) {
    Map<String, String> versions = versions();
    return names.stream().flatMap(name -> sentence(name, versions)).findFirst();
  }

  private Stream<String> sentence(String variable, Map<String, String> versions) {
    return Stream.of(changedFor(variable, versions))
        .filter(changed -> !changed.isEmpty())
        .map(
            changed ->
                "%s keeps its value, which still uses the old %s. Run its cell again to use the new one."
                    .formatted(variable, changed));
  }

  private String changedFor(String variable, Map<String, String> versions) {
    return held.getOrDefault(variable, Map.of()).entrySet().stream()
        .filter(it -> !it.getValue().equals(versions.get(it.getKey())))
        .map(Map.Entry::getKey)
        .sorted()
        .collect(joining(" and "));
  }

  private Map<String, String> versions() {
    Map<String, String> versions = new HashMap<>();
    snippets
        .declarations()
        .filter(it -> snippets.shell.status(it).isDefined())
        .forEach(it -> versions.put(Names.of(it), snippets.classOf(it)));
    return versions;
  }
}
