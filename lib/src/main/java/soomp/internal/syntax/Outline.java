package soomp.internal.syntax;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads code that need not compile, by its look alone. */
public final class Outline {
  private static final Pattern NO_CODE =
      Pattern.compile(
          "//.*+|/\\*(?s:.*?)\\*/|\"{3}(?s:.*?)\"{3}|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'\\\\?.'");
  private static final Pattern COMMENTS = Pattern.compile("(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)*+");
  private static final Pattern GENERIC = Pattern.compile("(?<=\\w)<[\\w\\s,.?\\[\\]<>]*>");
  private static final String NAME = "[\\p{L}_][\\p{L}\\d_]*+";
  private static final String NO_TYPE =
      "new|return|else|do|throws?|assert|case|yield|instanceof|extends|implements|permits"
          + "|import|static|final|public|private";

  /** A name behind a type; or, if that was forgotten, before parameters and a body. */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?U)(?:\\b(?!(?:%s)\\b)(%s)(?:\\h*\\[\\h*])*+\\h++(?=(%2$s)\\h*+(\\()?))|\\b(%2$s)\\h*\\(\\)\\s*\\{"
              .formatted(NO_TYPE, NAME));

  private static final Pattern CALL = Pattern.compile("(?U)(?<![\\w.])(" + NAME + ")\\(");

  private Outline() {}

  /** The names that it declares, as {@link Names} writes them. */
  public static Set<String> declared(String code) {
    String outline =
        GENERIC.matcher(emptied(emptied(bare(code), '{', '}'), '(', ')')).replaceAll("");
    Set<String> names = new HashSet<>();
    for (Matcher it = DECLARATION.matcher(outline); it.find(); ) {
      if (it.group(4) != null) {
        names.add(it.group(4) + "()");
      } else {
        boolean isMethod = it.group(3) != null && !it.group(1).equals("record");
        names.add(it.group(2) + (isMethod ? "()" : ""));
      }
    }
    return names;
  }

  /** Where the code begins, after any comments and spaces. */
  public static int start(String code) {
    Matcher comments = COMMENTS.matcher(code);
    return comments.lookingAt() ? comments.end() : 0;
  }

  /** The methods that it calls by their simple names, as {@link Names} writes them. */
  public static Set<String> called(String code) {
    Set<String> names = new HashSet<>();
    CALL.matcher(bare(code)).results().forEach(call -> names.add(call.group(1) + "()"));
    return names;
  }

  public static boolean mentions(String code, String name) {
    return Pattern.compile("\\b" + Pattern.quote(name.replace("()", "")) + "\\b")
        .matcher(bare(code))
        .find();
  }

  /** The code without its comments and its texts. */
  public static String bare(String code) {
    return NO_CODE.matcher(code).replaceAll(";");
  }

  /** Empties each pair of brackets. A bracket without a partner hides nothing. */
  private static String emptied(String code, char open, char close) {
    StringBuilder left = new StringBuilder();
    int[] opened = new int[code.length()];
    int depth = 0;
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      if (c == close && depth > 0) {
        left.setLength(opened[--depth]);
      }
      left.append(c);
      if (c == open) {
        opened[depth++] = left.length();
      }
    }
    return left.toString();
  }
}
