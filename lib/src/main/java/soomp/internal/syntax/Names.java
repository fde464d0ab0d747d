package soomp.internal.syntax;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.MethodSnippet;
import org.jspecify.annotations.Nullable;

/**
 * The names that code takes from outside. A method's is written {@code f()}, since a variable may
 * have the same.
 */
public final class Names extends TreeScanner<@Nullable Void, Boolean> {
  private static final String SCOPES = "BLOCK|METHOD|LAMBDA.*|.*FOR_LOOP|CATCH|TRY|SWITCH.*";

  private final Set<String> used = new HashSet<>();
  private final List<String> own = new ArrayList<>();

  private Names() {}

  public static String of(DeclarationSnippet snippet) {
    return snippet.name() + (snippet instanceof MethodSnippet ? "()" : "");
  }

  /** Takes a method or a class. */
  public static String of(Tree declaration) {
    return declaration instanceof MethodTree method
        ? method.getName() + "()"
        : ((ClassTree) declaration).getSimpleName().toString();
  }

  /** As JShell writes them. They tell a method from its overloads. */
  public static String parameterTypes(MethodTree method) {
    return method.getParameters().stream().map(it -> it.getType() + "").collect(joining(","));
  }

  /** Whether the names that are declared within a tree end with it. */
  public static boolean isScope(Tree tree) {
    return tree instanceof ClassTree || tree.getKind().name().matches(SCOPES);
  }

  public static Set<String> in(Tree tree) {
    return collect(tree, true);
  }

  /** Only those in the lambdas, method references and anonymous classes of an expression. */
  public static Set<String> inCode(Tree expression) {
    return collect(expression, false);
  }

  /** Those whose code a value may hold. A method of the user's may have made it, and its lambda. */
  public static Set<String> heldBy(@Nullable Object value, Tree expression) {
    Set<String> names = inCode(expression);
    if (value != null && value.getClass().getName().startsWith("REPL.")) {
      in(expression).stream().filter(it -> it.matches("\\p{Lu}.*|.*\\(\\)")).forEach(names::add);
    }
    return names;
  }

  private static Set<String> collect(Tree tree, boolean all) {
    Names names = new Names();
    names.scan(tree, all);
    return names.used;
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, Boolean counts) {
    if (tree == null) {
      return null;
    } else if (tree instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof IdentifierTree method) {
      use(method.getName() + "()", counts);
      return scan(call.getArguments(), counts);
    } else if (tree instanceof IdentifierTree name) {
      use(name.getName().toString(), counts);
    } else if (tree instanceof VariableTree local) {
      own.add(local.getName().toString());
    }
    int outside = own.size();
    boolean isClass = tree instanceof ClassTree;
    boolean isLambda = tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree;
    super.scan(tree, counts || isClass || isLambda);
    if (isScope(tree)) {
      own.subList(outside, own.size()).clear();
    }
    return null;
  }

  private void use(String name, boolean counts) {
    if (counts && !own.contains(name)) {
      used.add(name);
    }
  }
}
