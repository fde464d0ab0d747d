package soomp.kernel.internal.shell;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.VarSnippet;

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

  /** Notes that a variable has just got its value from this expression. */
  void assigned(VarSnippet variable, Tree expression) {
    Set<String> names = namesInCode(expression);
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
    List<String> news = new ArrayList<>();
    for (String variable : held.keySet()) {
      String changed = changedFor(variable, versions);
      if (!changed.isEmpty() && told.add(variable)) {
        news.add(
            "%s keeps its value, which still uses the old %s. Run its cell again to use the new one."
                .formatted(variable, changed));
      }
    }
    return news;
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
    Stream.of(snippets.shell.variables(), snippets.shell.methods(), snippets.shell.types())
        .<DeclarationSnippet>flatMap(declarations -> declarations)
        .filter(it -> snippets.shell.status(it).isDefined())
        .forEach(it -> versions.put(it.name(), snippets.classOf(it)));
    return versions;
  }

  /** The names that the lambdas and anonymous classes of an expression take from outside. */
  static Set<String> namesInCode(Tree expression) {
    Set<String> used = new HashSet<>();
    Set<String> own = new HashSet<>();
    new TreeScanner<Boolean, Boolean>() {
      @Override
      public Boolean scan(Tree tree, Boolean inCode) {
        if (inCode && tree instanceof IdentifierTree name) {
          used.add(name.getName().toString());
        } else if (tree instanceof VariableTree local) {
          own.add(local.getName().toString());
        }
        return super.scan(
            tree, inCode || tree instanceof LambdaExpressionTree || tree instanceof ClassTree);
      }
    }.scan(expression, false);
    used.removeAll(own);
    return used;
  }
}
