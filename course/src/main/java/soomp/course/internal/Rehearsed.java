package soomp.course.internal;

import java.util.List;

/** A report on a lesson that was run. */
public interface Rehearsed {
  /** Its name. */
  String lesson();

  /** None if all is well. */
  List<String> problems();
}
