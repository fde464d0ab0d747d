package soomp.kernel.internal.shell;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreeScanner;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts a look at the {@link StopButton} into each loop, method and lambda of a snippet. Java itself
 * cannot stop a thread that does not look.
 */
final class StopPoints extends TreeScanner<@Nullable Void, @Nullable Void> {
  static final String IMPORT = "import static " + StopButton.class.getName() + ".stopIfPressed;";
  private static final String LOOK = "stopIfPressed();";

  /** The kinds of expression that can be a statement, so that a lambda of one may be void. */
  private static final String STATEMENTS = "METHOD_INVOCATION|NEW_CLASS|.*(ASSIGNMENT|CREMENT)";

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
      enclose(loop.getStatement(), "", "");
    } else if (tree instanceof EnhancedForLoopTree loop) {
      enclose(loop.getStatement(), "", "");
    } else if (tree instanceof WhileLoopTree loop) {
      enclose(loop.getStatement(), "", "");
    } else if (tree instanceof DoWhileLoopTree loop) {
      enclose(loop.getStatement(), "", "");
    } else if (tree instanceof MethodTree method && isOrdinary(method)) {
      enclose(method.getBody(), "", "");
    } else if (tree instanceof LambdaExpressionTree lambda) {
      Tree body = lambda.getBody();
      if (body instanceof BlockTree) {
        enclose(body, "", "");
      } else if (!body.getKind().name().matches(STATEMENTS)) {
        enclose(body, "return ", ";");
      }
    }
    return super.scan(tree, null);
  }

  /** Nothing may come before a constructor's call of another. */
  private boolean isOrdinary(MethodTree method) {
    return method.getBody() != null && method.getReturnType() != null && syntax.start(method) >= 0;
  }

  private void enclose(Tree body, String before, String after) {
    insertions.merge(syntax.start(body), "{" + LOOK + before, String::concat);
    insertions.merge(syntax.end(body), after + "}", (outer, inner) -> inner + outer);
  }
}
