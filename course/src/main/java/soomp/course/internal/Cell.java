package soomp.course.internal;

import java.util.EnumSet;
import java.util.regex.Pattern;

/**
 * A cell of a notebook.
 *
 * @param exercise the name of the exercise that it belongs to, such as "3.1"; else empty
 */
public record Cell(Role role, String source, String exercise) {
  private static final Pattern FOLDED_ANSWER =
      Pattern.compile("(?ms)^<details><summary>Answer</summary>$.*?^</details>$\\n*");

  public Cell withoutAnswer() {
    return role.isCode() ? this : with(FOLDED_ANSWER.matcher(source).replaceAll("").strip());
  }

  public Cell with(String other) {
    return new Cell(role, other, exercise);
  }

  /** The statements of a check. */
  public String body() {
    String start = "() -> {";
    return source.substring(source.indexOf(start) + start.length(), source.lastIndexOf("})"));
  }

  /** What a cell is for. */
  public enum Role {
    PROSE,
    CODE,
    /** Code that only draws or prepares, and is shown on demand. */
    FOLDED,
    /** The heading and the words of an exercise. */
    TASK,
    BLANK,
    SOLUTION,
    /** Words that only the solutions have. */
    EXPLANATION,
    /** A solution in NumPy, folded. Only the solutions have it. */
    NUMPY,
    /** A test that it gives the same numbers. No student sees it. */
    SAME,
    /** The heading and the words of a problem on paper. Its solution is the next cell. */
    PROBLEM,
    /** A typical mistake. No student sees it; it is there to test the check. */
    WRONG,
    /** A right answer of another style, which must pass too. No student sees it. */
    RIGHT,
    /** The slips that leave the solution right, one on each line. No student sees them. */
    HARMLESS,
    CHECK,
    /** The check with further tests, for marking. No student sees it. */
    HIDDEN,
    /** Puts the student's answer to use, once its check has passed. */
    REWARD,
    /** Room for an answer in words, in a hand-out. */
    WRITTEN,
    /** A test of what the text says. No student sees it. */
    CLAIM;

    public boolean isCode() {
      return !EnumSet.of(PROSE, TASK, EXPLANATION, NUMPY, PROBLEM, WRITTEN).contains(this);
    }

    public boolean isAnswer() {
      return this == BLANK || this == WRONG || this == RIGHT || this == SOLUTION;
    }

    /** Whether it is only there to test the lesson or to mark it, and is in no notebook. */
    public boolean isUnseen() {
      return EnumSet.of(WRONG, RIGHT, HARMLESS, HIDDEN, SAME, CLAIM).contains(this);
    }

    /** Whether it is code that runs for every student. */
    public boolean isGiven() {
      return this == CODE || this == FOLDED;
    }

    /** A check is folded too, because it may give the answer away. */
    public boolean isFolded() {
      return this == FOLDED || this == CHECK;
    }
  }
}
