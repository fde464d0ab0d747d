package soomp.course.internal;

import java.util.List;

/**
 * A slide, which quotes its lesson.
 *
 * @param isQuestion whether it asks the class for a prediction
 * @param givesAnswer whether it quotes a folded answer, or shows what a solution earns
 * @param caption under which the site's front page shows its outputs; empty if it does not
 */
public record Slide(
    String title, List<Part> parts, boolean isQuestion, boolean givesAnswer, String caption) {

  /** What stands on a slide. */
  public sealed interface Part {}

  /** Markdown. */
  public record Words(String text) implements Part {}

  /**
   * Something of a cell of code.
   *
   * @param what "code", "figure" or "table"; empty for its whole output
   * @param number which figure or table, from 1
   */
  public record Shown(Cell cell, String what, int number) implements Part {}
}
