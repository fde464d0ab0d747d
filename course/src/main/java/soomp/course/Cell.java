package soomp.course;

/**
 * A cell of a notebook.
 *
 * @param exercise the name of the exercise that it belongs to, such as "3.1"; else empty
 */
record Cell(Role role, String source, String exercise) {

  enum Role {
    PROSE,
    CODE,
    /** The heading and the words of an exercise. */
    TASK,
    BLANK,
    SOLUTION,
    /** Words that only the solutions have. */
    EXPLANATION,
    /** A typical mistake. No student sees it; it is there to test the check. */
    WRONG,
    CHECK;

    boolean isCode() {
      return this != PROSE && this != TASK && this != EXPLANATION;
    }
  }
}
