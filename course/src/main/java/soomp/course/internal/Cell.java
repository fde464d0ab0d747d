package soomp.course.internal;

/**
 * A cell of a notebook.
 *
 * @param exercise the name of the exercise that it belongs to, such as "3.1"; else empty
 */
public record Cell(Role role, String source, String exercise) {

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
    /** A typical mistake. No student sees it; it is there to test the check. */
    WRONG,
    CHECK,
    /** Puts the student's answer to use, once its check has passed. */
    REWARD,
    /** A test of what the text says. No student sees it. */
    CLAIM;

    public boolean isCode() {
      return this != PROSE && this != TASK && this != EXPLANATION;
    }

    public boolean isAnswer() {
      return this == BLANK || this == WRONG || this == SOLUTION;
    }

    /** A check is folded too, because it may give the answer away. */
    public boolean isFolded() {
      return this == FOLDED || this == CHECK;
    }
  }
}
