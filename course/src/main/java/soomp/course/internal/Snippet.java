package soomp.course.internal;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.jspecify.annotations.Nullable;
import soomp.internal.syntax.Names;
import soomp.internal.syntax.Outline;
import soomp.internal.syntax.Syntax;

/**
 * One declaration or statement of a cell. All names are written as {@link Names} does.
 *
 * @param signature tells a method from its overloads; empty for any other snippet
 * @param uses the names that it takes from outside
 * @param changes those of them that it may change, and the methods that it calls for their effect
 */
public record Snippet(
    String text,
    Kind kind,
    String signature,
    Set<String> declares,
    Set<String> uses,
    Set<String> changes) {
  private static final SourceCodeAnalysis JSHELL =
      JShell.builder().executionEngine("local").build().sourceCodeAnalysis();

  /** Most cells are the same in all notebooks of a class. */
  private static final Map<String, List<Snippet>> SPLIT = new HashMap<>();

  /** What a snippet is. The kinds stand in an order in which they can run. */
  public enum Kind {
    IMPORT,
    TYPE,
    METHOD,
    VARIABLE,
    STATEMENT
  }

  /** The snippets of a cell, which need not compile. Its magics are left out. */
  public static synchronized List<Snippet> split(String cell) {
    return SPLIT.computeIfAbsent(cell, Snippet::parse);
  }

  private static List<Snippet> parse(String cell) {
    List<Snippet> snippets = new ArrayList<>();
    String rest = withoutComments(cell.replaceAll("(?m)^%+[a-z].*", ""));
    while (!rest.isEmpty()) {
      CompletionInfo next = JSHELL.analyzeCompletion(rest);
      String later = next.completeness().isComplete() ? next.remaining() : "";
      snippets.add(of(rest.substring(0, rest.length() - later.length()).strip()));
      rest = withoutComments(later);
    }
    return snippets;
  }

  /** Whether it is a method or a type, of which only the latest version counts. */
  public boolean isCode() {
    return kind == Kind.METHOD || kind == Kind.TYPE;
  }

  /** Whether it declares the same as another. A method that cannot be parsed is no overload. */
  public boolean replaces(Snippet other) {
    return !Collections.disjoint(declares, other.declares)
        && (signature.isEmpty() || other.signature.isEmpty() || signature.equals(other.signature));
  }

  private static String withoutComments(String code) {
    return code.substring(Outline.start(code));
  }

  private static Snippet of(String text) {
    if (text.matches("(?s)import\\s.*")) {
      return new Snippet(text, Kind.IMPORT, "", Set.of(), Set.of(), Set.of());
    }
    Optional<Syntax> syntax = Syntax.ofSnippet(text + "\n;");
    if (syntax.isEmpty()) {
      Set<String> names = Outline.declared(text);
      Kind kind = names.stream().anyMatch(it -> it.endsWith("()")) ? Kind.METHOD : Kind.VARIABLE;
      return new Snippet(text, kind, "", names, Set.of(), Set.of());
    }
    List<? extends Tree> roots = syntax.get().roots();
    Set<String> uses = Names.in(syntax.get().unit());
    Set<String> changes = new HashSet<>();
    new Changes().scan(roots, changes);
    changes.retainAll(uses);
    Tree first = roots.isEmpty() ? syntax.get().unit() : roots.get(0);
    if (first instanceof MethodTree method) {
      String name = Names.of(method);
      String types = Names.parameterTypes(method);
      return new Snippet(text, Kind.METHOD, name + types, Set.of(name), uses, changes);
    } else if (first instanceof ClassTree type) {
      return new Snippet(text, Kind.TYPE, "", Set.of(Names.of(type)), uses, changes);
    }
    Set<String> names = new HashSet<>();
    for (Tree root : roots) {
      if (root instanceof VariableTree variable) {
        names.add(variable.getName().toString());
      }
    }
    return new Snippet(
        text, names.isEmpty() ? Kind.STATEMENT : Kind.VARIABLE, "", names, uses, changes);
  }

  /** Gathers what is assigned, and all that takes part in a call whose value is dropped. */
  private static final class Changes extends TreeScanner<@Nullable Void, Set<String>> {
    private static final String ONLY_SHOWING =
        "display|expect\\w*|(System|Exercise|Explore|Plots)\\..*";

    @Override
    public @Nullable Void scan(@Nullable Tree tree, Set<String> found) {
      if (tree instanceof AssignmentTree assignment) {
        add(assignment.getVariable(), found);
      } else if (tree instanceof CompoundAssignmentTree assignment) {
        add(assignment.getVariable(), found);
      } else if (tree instanceof UnaryTree step && tree.getKind().name().endsWith("CREMENT")) {
        add(step.getExpression(), found);
      } else if (tree instanceof ExpressionStatementTree statement
          && statement.getExpression() instanceof MethodInvocationTree call) {
        inCall(call, found);
      }
      return super.scan(tree, found);
    }

    private static void inCall(MethodInvocationTree call, Set<String> found) {
      String method = call.getMethodSelect().toString();
      if (method.equals("System.arraycopy") || !method.matches("(?s)" + ONLY_SHOWING)) {
        found.add(method + "()");
        add(call.getMethodSelect(), found);
        call.getArguments().forEach(argument -> add(argument, found));
      }
    }

    /** Adds the variable at the start of an expression such as {@code rows[i].values}. */
    private static void add(Tree place, Set<String> found) {
      if (place instanceof IdentifierTree name) {
        found.add(name.getName().toString());
      } else if (place instanceof ArrayAccessTree entry) {
        add(entry.getExpression(), found);
      } else if (place instanceof MemberSelectTree member) {
        add(member.getExpression(), found);
      } else if (place instanceof MethodInvocationTree call) {
        add(call.getMethodSelect(), found);
      }
    }
  }
}
