package soomp.kernel.internal.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.ImportSnippet;
import jdk.jshell.JShell;
import soomp.internal.syntax.Outline;

/** Finds the parts of the library that some code names. It reads the source, and runs nothing. */
final class Borrowing {
  /** A name, with what may stand before and after that of a method. */
  private static final Pattern WORD =
      Pattern.compile("(?U)(\\.\\s*|::\\s*)?\\b([\\p{L}_]\\w*+)(\\s*\\()?");

  private final JShell shell;
  private final Map<String, String> code;

  /** Takes the code behind a method, by the names that the user has declared. */
  Borrowing(JShell shell, Map<String, String> code) {
    this.shell = shell;
    this.code = code;
  }

  /**
   * Says which declaration uses what, if any uses one of these parts.
   *
   * @param parts packages, simple names of classes, and names of methods with {@code ()}
   */
  Optional<String> find(List<String> parts) {
    return code.entrySet().stream()
        .flatMap(
            declared ->
                WORD.matcher(Outline.bare(declared.getValue()))
                    .results()
                    .flatMap(this::names)
                    .filter(name -> parts.stream().anyMatch(part -> isOf(name, part)))
                    .map(name -> declared.getKey() + " uses the library's " + name))
        .findFirst();
  }

  /** What a word may name outside the user's code. */
  private Stream<String> names(MatchResult word) {
    boolean isMember = word.group(1) != null;
    boolean isClass = Character.isUpperCase(word.group(2).charAt(0));
    boolean isMethod = word.group(3) != null || (isMember && word.group(1).startsWith("::"));
    String name = word.group(2) + (isMethod && !isClass ? "()" : "");
    if (!isMember && code.containsKey(name)) {
      return Stream.empty();
    }
    List<String> names = new ArrayList<>(List.of(name));
    if (isMethod && !isMember) {
      shell.imports().flatMap(it -> importer(it, word.group(2))).forEach(names::add);
    }
    return names.stream();
  }

  /** The class, if this is a static import that brings the method. */
  private static Stream<String> importer(ImportSnippet line, String method) {
    int dot = line.fullname().lastIndexOf('.');
    if (!line.isStatic() || !Set.of("*", method).contains(line.fullname().substring(dot + 1))) {
      return Stream.empty();
    }
    return type(line.fullname().substring(0, dot)).stream()
        .filter(type -> Stream.of(type.getMethods()).anyMatch(it -> it.getName().equals(method)))
        .map(Class::getSimpleName);
  }

  private static boolean isOf(String name, String part) {
    return name.equals(part)
        || (Character.isUpperCase(name.charAt(0)) && type(part + "." + name).isPresent());
  }

  private static Optional<Class<?>> type(String name) {
    try {
      return Optional.of(Class.forName(name, false, Borrowing.class.getClassLoader()));
    } catch (ClassNotFoundException | NoClassDefFoundError absent) {
      return Optional.empty();
    }
  }
}
