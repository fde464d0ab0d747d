package soomp.kernel.internal.shell;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreeScanner;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import soomp.internal.syntax.Syntax;

/**
 * Puts a look at the {@link StopButton} into each loop, method, lambda and stream of a snippet.
 * Java itself cannot stop a thread that does not look.
 */
final class StopPoints extends TreeScanner<@Nullable Void, @Nullable Void> {
  static final String LOOK = "stopIfPressed";
  static final String IMPORT = "import static " + StopButton.class.getName() + "." + LOOK + ";";

  /** The kinds of expression that can be a statement, so that a lambda of one may be void. */
  private static final String STATEMENTS = "METHOD_INVOCATION|NEW_CLASS|.*(ASSIGNMENT|CREMENT)";

  /** The methods that make a stream which can be far longer than anything in memory. */
  private static final String SOURCES = "iterate|generate|range|rangeClosed|ints|longs|doubles";

  private static final String MAKERS =
      "([\\w.]+\\.)?(Int|Long|Double)?Stream|new [\\w.]*Random\\([^()]*\\)";

  /** The steps of a stream that call a function. */
  private static final String STEPS =
      "(flatMap|map)(To\\w+)?|filter|forEach\\w*|reduce|\\w+Match|\\w+While|peek";

  private final Syntax syntax;
  private final NavigableMap<Integer, String> insertions = new TreeMap<>();

  private StopPoints(Syntax syntax) {
    this.syntax = syntax;
  }

  /** The part of a snippet that holds a tree, with its stop points. */
  static Source around(Tree tree, Syntax syntax, Source snippet) {
    StopPoints points = new StopPoints(syntax);
    points.scan(tree, null);
    int start = Math.max(0, syntax.start(tree));
    Source source = snippet.part(start, Math.min(syntax.end(tree), snippet.text().length()));
    for (var insertion : points.insertions.descendingMap().entrySet()) {
      source = source.insert(insertion.getKey() - start, insertion.getValue());
    }
    return source;
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
    if (tree instanceof ForLoopTree loop) {
      enclose(loop.getStatement());
    } else if (tree instanceof EnhancedForLoopTree loop) {
      enclose(loop.getStatement());
    } else if (tree instanceof WhileLoopTree loop) {
      enclose(loop.getStatement());
    } else if (tree instanceof DoWhileLoopTree loop) {
      enclose(loop.getStatement());
    } else if (tree instanceof MethodTree method && syntax.start(method) >= 0) {
      inMethod(method.getBody());
    } else if (tree instanceof LambdaExpressionTree lambda) {
      inLambda(lambda.getBody());
    } else if (tree instanceof MethodInvocationTree call) {
      inStream(call);
    }
    return super.scan(tree, null);
  }

  /** Nothing may come before a constructor's call of another. */
  private void inMethod(@Nullable BlockTree body) {
    if (body != null && !body.getStatements().isEmpty()) {
      Tree first = body.getStatements().get(0);
      boolean delegates = first.toString().matches("(?s)([\\w.]*\\.)?(<.*>)?(this|super)\\(.*");
      insertions.put(delegates ? syntax.end(first) : syntax.start(body) + 1, LOOK + "();");
    }
  }

  private void inLambda(Tree body) {
    if (body instanceof BlockTree) {
      enclose(body);
    } else if (!isStatement(body)) {
      wrap(body, "{" + LOOK + "();return ", ";}");
    } else {
      // Only the compiler knows if it is void. A switch of one case has the type of that case.
      operand(body).ifPresent(it -> wrap(it, "switch (" + LOOK + "()) {default -> ", ";}"));
    }
  }

  /** A variable or a calculation whose value a call or an assignment takes. */
  private static Optional<Tree> operand(Tree tree) {
    Stream<? extends Tree> values = Stream.empty();
    Optional<Tree> further = Optional.empty();
    if (tree instanceof MethodInvocationTree call) {
      values = call.getArguments().stream();
      further = receiver(call).flatMap(StopPoints::operand);
    } else if (tree instanceof NewClassTree call) {
      values = call.getArguments().stream();
    } else if (tree instanceof AssignmentTree assignment) {
      values = Stream.of(assignment.getExpression());
    } else if (tree instanceof CompoundAssignmentTree assignment) {
      values = Stream.of(assignment.getExpression());
    }
    return Stream.concat(
            values.flatMap(it -> isPlain(it) ? Stream.of(it) : operand(it).stream()),
            further.stream())
        .findFirst();
  }

  private static boolean isPlain(Tree value) {
    return value.getKind().name().matches("IDENTIFIER|ARRAY_ACCESS|PLUS|MINUS|MULTIPLY|DIVIDE");
  }

  /**
   * A stream looks at its source, and before a step whose function has no stop point. A method of
   * the user's may have such a name too. But what gets a call is an object, which passes unchanged.
   */
  private void inStream(MethodInvocationTree call) {
    if (isSurelySource(call)) {
      wrap(call, LOOK + "(", ")");
    } else if (receiver(call).orElse(null) instanceof MethodInvocationTree earlier
        && !isSurelySource(earlier)
        && (nameOf(earlier).matches(SOURCES) || isBlindStep(call))) {
      wrap(earlier, LOOK + "(", ")");
    }
  }

  private static boolean isSurelySource(MethodInvocationTree call) {
    return nameOf(call).matches(SOURCES)
        && receiver(call).filter(it -> it.toString().matches(MAKERS)).isPresent();
  }

  private static boolean isBlindStep(MethodInvocationTree call) {
    List<? extends Tree> arguments = call.getArguments();
    return nameOf(call).matches(STEPS)
        && !arguments.isEmpty()
        && !(arguments.get(arguments.size() - 1) instanceof LambdaExpressionTree lambda
            && (!isStatement(lambda.getBody()) || operand(lambda.getBody()).isPresent()));
  }

  private static boolean isStatement(Tree body) {
    return body.getKind().name().matches(STATEMENTS);
  }

  private static Optional<Tree> receiver(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        ? Optional.of(select.getExpression())
        : Optional.empty();
  }

  private static String nameOf(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        ? select.getIdentifier().toString()
        : call.getMethodSelect().toString();
  }

  private void enclose(Tree body) {
    wrap(body, "{" + LOOK + "();", "}");
  }

  /** The outer tree must come first. */
  private void wrap(Tree tree, String before, String after) {
    insertions.merge(syntax.start(tree), before, String::concat);
    insertions.merge(syntax.end(tree), after, (outer, inner) -> inner + outer);
  }
}
