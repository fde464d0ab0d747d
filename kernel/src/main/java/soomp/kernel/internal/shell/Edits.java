package soomp.kernel.internal.shell;

import com.sun.source.tree.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;
import soomp.internal.syntax.Names;
import soomp.internal.syntax.Syntax;

/**
 * Tells a check or a control that the code behind its result is no longer the code on the page. A
 * new comment or layout is no edit, and nor is running a cell again as it was.
 */
final class Edits {
  private final Snippets snippets;
  private final Homes homes;
  private final Map<Snippet, Version> code = new HashMap<>();
  private final Map<String, Version> values = new HashMap<>();
  private final List<Watch> watches = new ArrayList<>();

  /**
   * A declaration as it is at one time.
   *
   * @param content equal for two versions that do the same
   * @param uses the names whose edits can change what it does
   */
  private record Version(String content, Set<String> uses) {}

  private record Watch(Map<String, Set<String>> seen, Consumer<String> listener) {}

  Edits(Snippets snippets, Homes homes) {
    this.snippets = snippets;
    this.homes = homes;
  }

  /** Notes the value that a variable has just got from this expression. */
  synchronized void assigned(String variable, @Nullable Object value, Tree expression) {
    boolean plain = value instanceof Number || value instanceof Boolean || value instanceof String;
    // Any other value is known by how it was made. Hashed, or each would keep all before it.
    String content =
        plain
            ? String.valueOf(value)
            : expression + " " + contents(Names.in(expression), versions()).hashCode();
    values.put(variable, new Version(content, Names.heldBy(value, expression)));
  }

  /** Those of these names that the user has declared, and all that their code uses. */
  synchronized Set<String> behind(Set<String> names) {
    return new TreeSet<>(contents(names, versions()).keySet());
  }

  /**
   * The code of a declaration and of all that it uses, by their names. A variable counts by its
   * type, and by the code that it holds.
   */
  synchronized Map<String, String> codeBehind(String name) {
    Set<String> names = behind(Set.of(name));
    Map<String, String> all = new TreeMap<>();
    for (DeclarationSnippet snippet : snippets.declarations().toList()) {
      String text = snippet.source();
      if (snippet instanceof VarSnippet variable) {
        Version value = values.get(variable.name());
        text =
            variable.typeName()
                + " "
                + (value == null || value.uses().isEmpty() ? "" : value.content());
      }
      all.merge(Names.of(snippet), text, String::concat);
    }
    all.keySet().retainAll(names);
    return all;
  }

  /** Gives the listener a sentence, once, when the code behind these names has been edited. */
  synchronized void watch(Set<String> names, Consumer<String> listener) {
    watches.add(new Watch(contents(names, versions()), listener));
  }

  /** Tells the listeners whose time has come. */
  synchronized void tell() {
    Map<String, List<Version>> versions = watches.isEmpty() ? Map.of() : versions();
    for (Watch watch : List.copyOf(watches)) {
      Map<String, Set<String>> now = contents(watch.seen().keySet(), versions);
      Optional<String> changed =
          watch.seen().entrySet().stream()
              .filter(it -> !it.getValue().equals(now.get(it.getKey())))
              .map(it -> it.getKey() + " has changed.")
              .findFirst();
      Optional<String> news = homes.lagOf(now.keySet()).or(() -> changed);
      if (news.isPresent()) {
        watches.remove(watch);
        watch.listener().accept(news.get());
      }
    }
  }

  private static Map<String, Set<String>> contents(
      Set<String> names, Map<String, List<Version>> versions) {
    Map<String, Set<String>> contents = new TreeMap<>();
    for (Deque<String> open = new ArrayDeque<>(names); !open.isEmpty(); ) {
      String name = open.pop();
      for (Version version : versions.getOrDefault(name, List.of())) {
        if (contents.computeIfAbsent(name, it -> new HashSet<>()).add(version.content())) {
          open.addAll(version.uses());
        }
      }
    }
    return contents;
  }

  /** Several for a name, if a method is overloaded. */
  private Map<String, List<Version>> versions() {
    Map<String, List<Version>> versions = new HashMap<>();
    for (DeclarationSnippet snippet : snippets.declarations().toList()) {
      Version version =
          snippet.kind() == Snippet.Kind.VAR
              ? values.getOrDefault(snippet.name(), new Version("", Set.of()))
              : code.computeIfAbsent(snippet, Edits::parsed);
      versions.computeIfAbsent(Names.of(snippet), name -> new ArrayList<>()).add(version);
    }
    return versions;
  }

  /** javac prints a tree without its layout and its comments, except those for Javadoc. */
  private static Version parsed(Snippet snippet) {
    return Syntax.ofSnippet(snippet.source())
        .map(Syntax::unit)
        .map(
            it ->
                new Version(
                    it.toString().replaceAll("(?ms)^ */\\*\\*.*?\\*/\\R", ""), Names.in(it)))
        .orElse(new Version(snippet.source(), Set.of()));
  }
}
