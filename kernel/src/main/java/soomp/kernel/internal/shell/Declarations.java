package soomp.kernel.internal.shell;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.MethodSnippet;
import jdk.jshell.Snippet;
import soomp.internal.syntax.Names;
import soomp.kernel.internal.shell.Snippets.Outcome;

/**
 * Methods and classes that stay as they were when an edit does not compile.
 *
 * <p>JShell deletes the old declaration before it compiles the new one, and then compiles anew all
 * that used it. So an edit is first compiled apart, where it replaces nothing.
 */
final class Declarations {
  private final Snippets snippets;
  private final Variables variables;
  private final Edits edits;

  Declarations(Snippets snippets, Variables variables, Edits edits) {
    this.snippets = snippets;
    this.variables = variables;
    this.edits = edits;
  }

  /**
   * Declares a method or a class. It may name something that does not exist yet. Any other fault is
   * thrown.
   *
   * @param coming the names that the rest of the cell declares, which may mend a fault
   */
  DeclarationSnippet declare(Tree tree, Source source, Set<String> coming) {
    String name = Names.of(tree);
    List<DeclarationSnippet> old = named(name);
    boolean early = !Collections.disjoint(Names.in(tree), coming);
    boolean apart = !early && meansTheSameApart(tree, old);
    boolean isEdit =
        !old.isEmpty() && old.stream().noneMatch(it -> it.source().equals(source.text()));
    if (apart && isEdit) {
      compileApart(tree, source);
    }
    // The new declaration gets the id of the old, by which its source is known.
    Map<Snippet, Source> before = new LinkedHashMap<>();
    old.forEach(it -> before.put(it, snippets.traceback.sourceOf(it)));
    Outcome outcome = variables.keeping(() -> snippets.attempt(source));
    try {
      Snippet snippet = outcome.orThrow().snippet();
      // With an unknown type in its head, an edit would not even exist.
      boolean lost = isEdit && !snippets.shell.status(snippet).isDefined();
      if (!early && (lost || snippets.shell.diagnostics(snippet).anyMatch(Diag::isError))) {
        throw snippets.traceback.rejected(snippet, source);
      } else if (apart && !isEdit && snippets.shell.status(snippet) != Snippet.Status.VALID) {
        compileApart(tree, source);
      }
      return (DeclarationSnippet) snippet;
    } catch (Failure failure) {
      drop(outcome.snippet());
      before.keySet().removeIf(it -> snippets.shell.status(it).isActive());
      before.values().forEach(it -> variables.keeping(() -> snippets.attempt(it)));
      throw failure;
    }
  }

  void drop(Snippet snippet) {
    if (snippets.shell.status(snippet).isActive()) {
      variables.keeping(() -> snippets.shell.drop(snippet));
    }
  }

  private List<DeclarationSnippet> named(String name) {
    return snippets
        .declarations()
        .filter(it -> it.kind() != Snippet.Kind.VAR && Names.of(it).equals(name))
        .toList();
  }

  /** As a statement, of which JShell keeps nothing and tells all faults. */
  private void compileApart(Tree tree, Source source) {
    String modifier = modifiers(tree).contains(Modifier.STATIC) ? "" : "static ";
    Source apart = source.between("if (false) { class $Apart { " + modifier, "\n} }");
    Snippet trial = snippets.attempt(apart.text()).snippet();
    if (snippets.shell.diagnostics(trial).anyMatch(it -> Traceback.isFinal(it, apart))) {
      throw snippets.traceback.rejected(trial, apart);
    }
  }

  /** Apart, a method hides its overloads, and a class is not the one that other code names. */
  private boolean meansTheSameApart(Tree tree, List<DeclarationSnippet> old) {
    Set<String> used = new HashSet<>(Names.in(tree));
    boolean namesItself = used.remove(Names.of(tree));
    if (tree instanceof MethodTree method) {
      String types = Names.parameterTypes(method);
      return method.getBody() != null
          && (!namesItself
              || old.stream().allMatch(it -> ((MethodSnippet) it).parameterTypes().equals(types)));
    }
    return !tree.toString().contains("sealed ") && !edits.behind(used).contains(Names.of(tree));
  }

  private static Set<Modifier> modifiers(Tree tree) {
    ModifiersTree modifiers =
        tree instanceof MethodTree method
            ? method.getModifiers()
            : ((ClassTree) tree).getModifiers();
    return modifiers.getFlags();
  }
}
