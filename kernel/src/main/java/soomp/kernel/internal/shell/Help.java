package soomp.kernel.internal.shell;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Documentation;

/** What Shift-Tab shows. JShell tells what a name stands for, and our sources tell the rest. */
public final class Help {
  /** The rest of a name, and the bracket after it. */
  private static final Pattern AHEAD = Pattern.compile("\\p{javaJavaIdentifierPart}*( *\\()?");

  private static final Pattern PACKAGE = Pattern.compile("\\b([a-z]\\w*\\.)+(?=[A-Z])");
  private static final Pattern TYPE = Pattern.compile("[\\w.]+\\.[A-Z]\\w*[a-z]\\w*(<.*>)?");

  private final SourceCodeAnalysis analysis;

  public Help(JShell shell) {
    analysis = shell.sourceCodeAnalysis();
  }

  /** The help on the name at the cursor, or else on the call around it; empty if there is none. */
  public String at(String cell, int cursor) {
    Matcher ahead = AHEAD.matcher(cell).region(cursor, cell.length());
    String before = cell.substring(0, ahead.lookingAt() ? ahead.end() : cursor);
    // After a call, step back into it.
    String code = before.replaceAll("(?m)^%.*", "").replaceFirst("\\);?\\s*$", "");
    List<Documentation> found = find(code);
    if (found.isEmpty()) {
      found = find(lastSnippet(code));
    }
    return found.stream().map(Help::text).distinct().collect(joining("\n\n"));
  }

  private List<Documentation> find(String code) {
    return analysis.documentation(code, code.length(), true);
  }

  /** JShell reads the code as the body of a method, where a method or an import cannot stand. */
  private String lastSnippet(String code) {
    var next = analysis.analyzeCompletion(code);
    return next.completeness().isComplete() && !next.remaining().isBlank()
        ? lastSnippet(next.remaining())
        : code;
  }

  private static String text(Documentation found) {
    // A later JDK writes a record with its components, even before its method or constructor.
    String signature =
        Failure.withoutWrappers(found.signature()).replaceAll("\\([^()]*\\)(?=[.(])", "");
    // Only a type is shown with its package. JShell does not know what our imports have covered.
    String shown =
        TYPE.matcher(signature).matches() ? signature : PACKAGE.matcher(signature).replaceAll("");
    return Javadoc.of(shown)
        .orElse(found.javadoc() == null ? shown : shown + "\n" + found.javadoc().strip());
  }
}
