package soomp.kernel.internal.shell;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;
import soomp.internal.syntax.Names;
import soomp.internal.syntax.Outline;
import soomp.internal.syntax.Syntax;
import soomp.kernel.internal.shell.Snippets.Outcome;

/** Runs cells in a kernel's JShell: with variables that last, stop points, and plain errors. */
public final class Shell {
  private static final Pattern ID = Pattern.compile("[-0-9a-f]{36}");

  /** How a magic of either kernel says that it has no value. */
  private static final String NO_VALUE = "\"__NO_MAGIC_RETURN\"";

  private final Snippets snippets;
  private final Variables variables;
  private final Outdated outdated;
  private final Homes homes = new Homes();
  private final Edits edits;
  private final Declarations declarations;
  private final List<DeclarationSnippet> declared = new ArrayList<>();
  private volatile Cell cell = Cell.of(0, Map.of());

  /** The names in the latest statement. */
  private volatile Set<String> inUse = Set.of();

  /**
   * Takes over a kernel's JShell, to which {@link Imports} have been added.
   *
   * @param results exchanges the key that the kernel's JShell returns for the value
   * @param loader that of the classes which JShell makes
   */
  public Shell(JShell shell, Function<String, Object> results, ClassLoader loader) {
    snippets = new Snippets(shell, results, loader);
    variables = new Variables(snippets);
    outdated = new Outdated(snippets);
    edits = new Edits(snippets, homes);
    declarations = new Declarations(snippets, variables, edits);
  }

  /** Runs a cell, and returns the value of its last expression. Throws a {@link Failure}. */
  public @Nullable Object run(Cell next, String code) {
    cell = next;
    homes.begin(cell, code);
    try {
      Object value = run(code, rest -> homes.failed(cell, rest));
      homes.finished(cell, code).forEach(declarations::drop);
      return value;
    } finally {
      edits.tell();
    }
  }

  /** Runs more code within the cell that is running. */
  public @Nullable Object evaluate(String code) {
    return run(code, rest -> {});
  }

  /** If a statement fails, the listener gets it with all that follows. */
  private @Nullable Object run(String code, Consumer<String> notRun) {
    Object value = null;
    // JShell copies an import into every class. With a line break before it, all would change.
    Source rest = withoutComments(Source.ofCell(cell.number(), code));
    try {
      while (!rest.text().isEmpty()) {
        edits.tell();
        CompletionInfo next = snippets.shell.sourceCodeAnalysis().analyzeCompletion(rest.text());
        if (!next.completeness().isComplete()) {
          throw new Failure(
              Failure.COMPILATION,
              "this statement does not end. Is a bracket or a quote still open?\n" + rest.quote(0));
        }
        boolean ended = next.completeness() != Completeness.COMPLETE_WITH_SEMI;
        int length = Math.min(rest.text().length(), next.source().length() - (ended ? 0 : 1));
        Source later = withoutComments(rest.from(length));
        StopButton.stopIfPressed();
        value = run(rest.part(0, length).between("", ended ? "" : "\n;"), later.text());
        rest = later;
      }
      return value;
    } catch (RuntimeException | Error e) {
      notRun.accept(rest.text());
      throw e;
    }
  }

  /** Gives the listener a sentence, once, when code that the latest statement uses is edited. */
  public void watch(Consumer<String> listener) {
    edits.watch(inUse, listener);
  }

  /** Says why the latest statement would use other code than the page shows, if so. */
  public Optional<String> oldCode() {
    Set<String> names = edits.behind(inUse);
    return homes
        .lagOf(names)
        .map(it -> it + " The kernel has only its old code. Run the new code first.")
        .or(() -> outdated.among(names));
  }

  /** Says where a method, or code that it uses, names one of these parts of the library. */
  public Optional<String> borrowing(String method, List<String> parts) {
    return new Borrowing(snippets.shell, edits.codeBehind(method + "()")).find(parts);
  }

  /** What the user should know of the cells that ran since the last call. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    for (DeclarationSnippet snippet : declared) {
      if (snippets.shell.status(snippet).name().startsWith("RECOVERABLE")) {
        remarks.add(Failure.withoutWrappers(snippets.traceback.unresolved(snippet)));
      }
    }
    declared.clear();
    remarks.addAll(outdated.news());
    return remarks;
  }

  /** Tells of an exception that was caught outside JShell, as if a cell had thrown it. */
  public synchronized Failure explain(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    } else if (StopButton.isPressed()) {
      return new Failure("Interrupted", "interrupted");
    }
    // Only JShell knows which line of which snippet a frame stands for.
    variables.put("$thrown", Throwable.class, thrown);
    Failure failure = snippets.attempt("throw $thrown;").failure();
    return failure == null ? new Failure("Exception", thrown.toString()) : failure;
  }

  private static Source withoutComments(Source source) {
    return source.from(Outline.start(source.text()));
  }

  private @Nullable Object run(Source snippet, String later) {
    Optional<Syntax> parsed = Syntax.ofSnippet(snippet.text());
    if (parsed.isEmpty()) {
      inUse = Set.of();
      return evaluate(snippet);
    }
    Syntax syntax = parsed.get();
    List<? extends Tree> roots = syntax.roots();
    Tree first = roots.isEmpty() ? syntax.unit() : roots.get(0);
    inUse = Names.in(syntax.unit());
    if (first instanceof VariableTree) {
      for (Tree root : roots) {
        homes.declared(cell, declare((VariableTree) root, syntax, snippet), snippet.text());
      }
      return null;
    } else if (first instanceof MethodTree || first instanceof ClassTree) {
      Source source = StopPoints.around(syntax.unit(), syntax, snippet);
      DeclarationSnippet made = declarations.declare(first, source, Outline.declared(later));
      declared.add(made);
      homes.declared(cell, made, snippet.text());
      return null;
    }
    Tree done = first instanceof ExpressionStatementTree it ? it.getExpression() : first;
    Optional<VarSnippet> target = targetOf(done).flatMap(variables::named);
    // A variable of a class that was edited takes an object of the new class as well.
    if (done instanceof AssignmentTree assignment
        && target.filter(it -> outdated.includes(it.name())).isPresent()) {
      String type = Failure.withoutWrappers(target.get().typeName());
      assign(type, target.get().name(), assignment.getExpression(), syntax, snippet);
      return null;
    }
    Object value = evaluate(StopPoints.around(syntax.unit(), syntax, snippet));
    target.ifPresent(
        it -> assigned(it, done instanceof AssignmentTree whole ? whole.getExpression() : done));
    // A kernel's display returns the id of what it has shown, which is no result.
    boolean isId = value instanceof String id && ID.matcher(id).matches();
    return isId && snippet.text().startsWith("display(") ? null : value;
  }

  /** What an assignment, or an operator such as {@code +=} or {@code ++}, changes. */
  private static Optional<String> targetOf(Tree expression) {
    if (expression instanceof AssignmentTree assignment) {
      return Optional.of(assignment.getVariable().toString());
    } else if (expression instanceof CompoundAssignmentTree assignment) {
      return Optional.of(assignment.getVariable().toString());
    }
    return expression instanceof UnaryTree step
        ? Optional.of(step.getExpression().toString())
        : Optional.empty();
  }

  private VarSnippet declare(VariableTree variable, Syntax syntax, Source snippet) {
    String type = variable.getType() == null ? "var" : variable.getType().toString();
    String name = variable.getName().toString();
    Tree value = variable.getInitializer();
    // A lambda may call itself through its variable, which must then exist.
    boolean recursive = value != null && Names.inCode(value).contains(name) && !type.equals("var");
    if (value == null || (recursive && variables.named(name).isEmpty())) {
      variables.assign(snippet.part(0, 0).insert(0, type), name, snippet.part(0, 0));
      assigned(variables.named(name).orElseThrow(), variable.getModifiers());
    }
    if (value != null) {
      assign(type, name, value, syntax, snippet);
    }
    return variables.named(name).orElseThrow();
  }

  private void assign(String type, String name, Tree value, Syntax syntax, Source snippet) {
    variables.assign(
        snippet.part(0, 0).insert(0, type), name, StopPoints.around(value, syntax, snippet));
    assigned(variables.named(name).orElseThrow(), value);
  }

  private void assigned(VarSnippet variable, Tree expression) {
    Object value = Snippets.read(snippets.field(variable));
    outdated.assigned(variable, Names.heldBy(value, expression));
    edits.assigned(variable.name(), value, expression);
  }

  private @Nullable Object evaluate(Source source) {
    Outcome outcome = variables.keeping(() -> snippets.attempt(source));
    Snippet snippet = outcome.snippet();
    if (snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
      snippets.discard(snippet);
    } else if (snippet instanceof DeclarationSnippet declaration && outcome.failure() == null) {
      declared.add(declaration);
    }
    Object value = outcome.orThrow().value();
    return switch (snippet.subKind()) {
      case VAR_VALUE_SUBKIND, OTHER_EXPRESSION_SUBKIND, TEMP_VAR_EXPRESSION_SUBKIND ->
          NO_VALUE.equals(value) ? null : value;
      default -> null;
    };
  }
}
