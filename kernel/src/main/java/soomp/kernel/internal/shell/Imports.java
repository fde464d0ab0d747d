package soomp.kernel.internal.shell;

import static java.util.stream.Collectors.joining;

import java.util.List;
import jdk.jshell.JShell;

/** Adds many imports quickly. JShell runs the compiler twice for each snippet. */
public final class Imports {
  private Imports() {}

  /**
   * JShell copies the whole text of an import into every class, so one snippet can carry all those
   * that end in a star. It goes by the first name in it, which no user will import again. An import
   * of one class stays apart, so that a user's import of the same simple name can replace it.
   */
  public static void add(JShell shell, List<String> imports) {
    shell.eval(
        imports.stream().filter(Imports::hasStar).collect(joining("", StopPoints.IMPORT, "")));
    imports.stream().filter(line -> !hasStar(line)).forEach(shell::eval);
  }

  private static boolean hasStar(String line) {
    return line.endsWith("*;");
  }
}
