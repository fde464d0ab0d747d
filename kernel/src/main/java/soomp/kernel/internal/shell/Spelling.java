package soomp.kernel.internal.shell;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import soomp.internal.syntax.Names;
import soomp.kernel.internal.shell.Javadoc.Member;

/** Finds the name that a misspelt one was meant to be. Names are as {@link Names} writes them. */
final class Spelling {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*\\(?");
  private static final List<String> KEYWORDS =
      List.of("boolean double false float int long null return true var void".split(" "));

  private Spelling() {}

  /** A question that names what may have been meant at this place in the code. */
  static Optional<String> suggest(JShell shell, String name, String code, int index) {
    // JShell lists nothing after "new", and not all after "::".
    String before =
        code.substring(0, index).replaceFirst("\\bnew\\s+$", "").replaceFirst("::\\s*$", ".");
    boolean isMember = before.stripTrailing().endsWith(".");
    List<String> written =
        NAME.matcher(code)
            .results()
            .map(MatchResult::group)
            .filter(it -> !it.replace("(", "").equals(bare(name)))
            .toList();
    // JShell misses some names of a method that it is in, so all that is written there counts.
    Stream<String> inScope =
        (isMember
                ? Stream.of(completions(shell, before))
                : Stream.of(completions(shell, before), KEYWORDS, written))
            .flatMap(List::stream)
            .map(it -> it.replaceFirst("\\(\\)?$", "()").replaceFirst("[.<].*", ""))
            .filter(it -> !it.equals(name) && !it.contains("$") && !it.startsWith(StopPoints.LOOK))
            .filter(it -> isMethod(it) == isMethod(name) || bare(it).equals(bare(name)))
            .sorted(Comparator.comparing(it -> !written.contains(it.replace(")", ""))));
    Optional<String> near = nearest(name, inScope, isMember);
    // A method that is spelt right but stands elsewhere beats one here that is merely alike.
    Optional<Member> elsewhere = isMethod(name) ? inLibrary(name) : Optional.empty();
    return elsewhere
        .filter(
            it -> near.isEmpty() || (!isMember && slips(name, it.name()) < slips(name, near.get())))
        .map(Spelling::described)
        .or(() -> near.map(it -> isMethod(it) == isMethod(name) ? bare(it) : it))
        .map(it -> "Did you mean " + it + "?");
  }

  /** What Tab would offer. */
  private static List<String> completions(JShell shell, String before) {
    try {
      return shell
          .sourceCodeAnalysis()
          .completionSuggestions(before, before.length(), new int[1])
          .stream()
          .map(it -> it.continuation())
          .toList();
    } catch (RuntimeException | InternalError javacGaveUp) {
      return List.of();
    }
  }

  private static Optional<Member> inLibrary(String name) {
    Stream<Member> java =
        Stream.of(Math.class, Arrays.class)
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(it -> Modifier.isPublic(it.getModifiers()))
            .map(it -> new Member(it.getDeclaringClass().getSimpleName(), it.getName(), true));
    List<Member> all = Stream.concat(java, Javadoc.methods()).distinct().toList();
    String near = nearest(name, all.stream().map(Member::name), false).orElse("");
    List<Member> named = all.stream().filter(it -> it.name().equals(near)).toList();
    // A name that many objects have points to none of them.
    return named.stream().filter(it -> it.isStatic() || named.size() == 1).findFirst();
  }

  private static String described(Member method) {
    return method.isStatic()
        ? method.type() + "." + method.name()
        : method.name() + ", a method of " + method.type();
  }

  /** A name that differs by one slip of a finger for every four letters, or three among few. */
  private static Optional<String> nearest(String name, Stream<String> known, boolean few) {
    int most = (bare(name).length() + (few ? 1 : 0)) / 4;
    return known
        .filter(other -> slips(name, other) <= most)
        .min(
            Comparator.<String>comparingInt(other -> slips(name, other))
                .thenComparingInt(other -> edits(bare(name), bare(other)))
                .thenComparingInt(other -> Math.abs(bare(name).length() - bare(other).length())));
  }

  /** A wrong case is no slip. */
  private static int slips(String a, String b) {
    return edits(bare(a).toLowerCase(Locale.ROOT), bare(b).toLowerCase(Locale.ROOT));
  }

  private static boolean isMethod(String name) {
    return name.endsWith("()");
  }

  private static String bare(String name) {
    return name.replace("()", "");
  }

  /** The fewest letters to add, drop, change or swap. */
  private static int edits(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        d[i][j] = i + j;
        if (i > 0 && j > 0) {
          int change = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
          d[i][j] = Math.min(change, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
        }
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
