package soomp.internal.syntax;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Java as javac parses it.
 *
 * @param shift the length of what was put before the code, to make a file of it
 */
public record Syntax(CompilationUnitTree unit, DocTrees trees, int shift) {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager FILES = JAVAC.getStandardFileManager(null, null, null);

  /** A statement, a declaration or an expression; nothing if it has an error of syntax. */
  public static Optional<Syntax> ofSnippet(String code) {
    return parse("class C { void m() {", code, "\n} }")
        .or(() -> parse("class C {", code, "\n}"))
        .or(() -> parse("class C { Object o =", code, "\n; }"));
  }

  public static Optional<Syntax> ofFile(String code) {
    return parse("", code, "");
  }

  /** The outermost trees of a snippet. Only {@code int a, b;} has several. */
  public List<? extends Tree> roots() {
    List<? extends Tree> members = ((ClassTree) unit.getTypeDecls().get(0)).getMembers();
    if (!members.isEmpty() && members.get(0) instanceof MethodTree first && start(first) < 0) {
      return first.getBody().getStatements();
    }
    return members.stream().filter(member -> start(member) >= 0).toList();
  }

  public int start(Tree tree) {
    return (int) trees.getSourcePositions().getStartPosition(unit, tree) - shift;
  }

  public int end(Tree tree) {
    return (int) trees.getSourcePositions().getEndPosition(unit, tree) - shift;
  }

  private static synchronized Optional<Syntax> parse(String before, String code, String after) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///C.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return before + code + after;
          }
        };
    DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask) JAVAC.getTask(null, FILES, said, List.of("-proc:none"), null, List.of(file));
    try {
      CompilationUnitTree unit = task.parse().iterator().next();
      return said.getDiagnostics().stream().anyMatch(it -> it.getKind() == Diagnostic.Kind.ERROR)
          ? Optional.empty()
          : Optional.of(new Syntax(unit, DocTrees.instance(task), before.length()));
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
  }
}
