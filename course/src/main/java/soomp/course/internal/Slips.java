package soomp.course.internal;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.internal.syntax.Names;
import soomp.internal.syntax.Syntax;

/** Makes the small mistakes that people make, one at a time: mutation testing for a check. */
public final class Slips extends TreeScanner<@Nullable Void, @Nullable Void> {
  private static final int SWAPS = 3;

  private final String code;
  private final Syntax syntax;
  private final List<VariableTree> inScope = new ArrayList<>();
  private final List<Slip> slips = new ArrayList<>();
  private final Map<String, Integer> timesNamed = new HashMap<>();

  /**
   * A solution with one mistake. It may not compile.
   *
   * @param name the line with the mistake, or "without" and the statement that was dropped
   */
  public record Slip(String name, String code) {}

  private Slips(String code, Syntax syntax) {
    this.code = code;
    this.syntax = syntax;
  }

  /** All slips of some methods; none if they have an error of syntax. */
  public static List<Slip> of(String code) {
    return Syntax.ofSnippet(code)
        .map(
            syntax -> {
              Slips maker = new Slips(code, syntax);
              maker.scan(syntax.roots(), null);
              return maker.slips;
            })
        .orElse(List.of());
  }

  /** Code as it stands in the name of a slip: on one line, and without comments. */
  static String nameOf(String lines) {
    return lines.replaceAll("//.*", "").replaceAll("\\s+", " ").strip();
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
    if (tree == null || syntax.end(tree) < 0) {
      return null;
    }
    slipIn(tree);
    int outside = inScope.size();
    super.scan(tree, null);
    if (tree instanceof VariableTree variable) {
      inScope.add(variable);
    } else if (Names.isScope(tree)) {
      inScope.subList(outside, inScope.size()).clear();
    }
    return null;
  }

  private void slipIn(Tree tree) {
    switch (tree.getKind()) {
      case FOR_LOOP -> moveBounds((ForLoopTree) tree);
      case PLUS, MINUS -> {
        BinaryTree sum = (BinaryTree) tree;
        turnSign(sum.getLeftOperand(), sum.getRightOperand());
      }
      case PLUS_ASSIGNMENT, MINUS_ASSIGNMENT -> {
        CompoundAssignmentTree sum = (CompoundAssignmentTree) tree;
        turnSign(sum.getVariable(), sum.getExpression());
      }
      case UNARY_MINUS -> replace(tree, text(((UnaryTree) tree).getExpression()));
      case METHOD_INVOCATION -> dropCall((MethodInvocationTree) tree);
      case EXPRESSION_STATEMENT, CONTINUE, BREAK -> dropStatement(tree);
      case IF -> {
        if (((IfTree) tree)
            .getThenStatement()
            .toString()
            .matches("(?s)[{\\s]*(return|throw)\\b.*")) {
          dropStatement(tree);
        }
      }
      case IDENTIFIER -> swapVariable((IdentifierTree) tree);
      default -> {}
    }
  }

  /** The loop starts one later, ends one earlier, or ends one later. */
  private void moveBounds(ForLoopTree loop) {
    for (StatementTree first : loop.getInitializer()) {
      if (first instanceof VariableTree counter && counter.getInitializer() != null) {
        boolean falls = loop.getUpdate().toString().matches(".*(--|-=).*");
        replace(
            counter.getInitializer(), text(counter.getInitializer()) + (falls ? " - 1" : " + 1"));
      }
    }
    Tree condition = loop.getCondition();
    while (condition != null && condition.getKind() == Tree.Kind.CONDITIONAL_AND) {
      condition = ((BinaryTree) condition).getLeftOperand();
    }
    if (condition instanceof BinaryTree test) {
      List<String> others =
          switch (test.getKind()) {
            case LESS_THAN -> List.of("%s < %s - 1", "%s <= %s");
            case LESS_THAN_EQUAL -> List.of("%s < %s", "%s <= %s + 1");
            case GREATER_THAN -> List.of("%s > %s + 1", "%s >= %s");
            case GREATER_THAN_EQUAL -> List.of("%s > %s", "%s >= %s - 1");
            default -> List.of();
          };
      others.forEach(
          it ->
              replace(
                  test, it.formatted(text(test.getLeftOperand()), text(test.getRightOperand()))));
    }
  }

  private void turnSign(Tree left, Tree right) {
    int start = syntax.end(left);
    int end = syntax.start(right);
    String operator = code.substring(start, end);
    replace(
        start,
        end,
        operator.contains("+") ? operator.replace('+', '-') : operator.replace('-', '+'));
  }

  /** Forgets a magnitude, or a copy. */
  private void dropCall(MethodInvocationTree call) {
    if (call.getMethodSelect() instanceof MemberSelectTree method) {
      if (text(method).equals("Math.abs")) {
        replace(call, "(" + text(call.getArguments().get(0)) + ")");
      } else if (method.getIdentifier().toString().matches("clone|copy")) {
        replace(call, text(method.getExpression()));
      }
    }
  }

  /** The step of a loop is a statement too, but has no semicolon. */
  private void dropStatement(Tree statement) {
    String text = text(statement);
    if (text.endsWith(";") || text.endsWith("}")) {
      add("without " + text, with(syntax.start(statement), syntax.end(statement), "{}"));
    }
  }

  /** Takes the variables of the same type that were declared nearest to the right one. */
  private void swapVariable(IdentifierTree use) {
    List<String> names = inScope.stream().map(it -> it.getName().toString()).toList();
    int right = names.lastIndexOf(use.getName().toString());
    if (right >= 0) {
      IntStream.range(0, names.size())
          .filter(i -> i != right && type(i).equals(type(right)))
          .boxed()
          .sorted(Comparator.comparingInt(i -> Math.abs(i - right)))
          .limit(SWAPS)
          .forEach(other -> replace(use, names.get(other)));
    }
  }

  private String type(int variable) {
    return String.valueOf(inScope.get(variable).getType());
  }

  private void replace(Tree tree, String text) {
    replace(syntax.start(tree), syntax.end(tree), text);
  }

  private void replace(int start, int end, String text) {
    String slipped = with(start, end, text);
    int lineEnd = (slipped + "\n").indexOf('\n', start + text.length());
    add(slipped.substring(slipped.lastIndexOf('\n', start - 1) + 1, lineEnd), slipped);
  }

  private void add(String lines, String slipped) {
    if (slips.stream().noneMatch(it -> it.code().equals(slipped))) {
      String name = nameOf(lines);
      int times = timesNamed.merge(name, 1, Integer::sum);
      slips.add(new Slip(times == 1 ? name : name + " #" + times, slipped));
    }
  }

  private String with(int start, int end, String text) {
    return code.substring(0, start) + text + code.substring(end);
  }

  private String text(Tree tree) {
    return code.substring(syntax.start(tree), syntax.end(tree));
  }
}
