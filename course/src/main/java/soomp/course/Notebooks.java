package soomp.course;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The folder {@code notebooks}, which is made from the lessons. */
public final class Notebooks {
  private Notebooks() {}

  /**
   * Writes the student's and the solved version of lessons, and returns their files.
   *
   * @param starts the beginnings of the lessons' names; with none, all lessons
   */
  public static List<Path> write(List<String> starts) {
    Checkout checkout = Checkout.find();
    List<Path> files = new ArrayList<>();
    for (Lesson lesson : Lesson.select(checkout, starts)) {
      Path unsolved = checkout.file("notebooks/" + lesson.name() + ".ipynb");
      NotebookFile.write(unsolved, lesson.forStudents());
      files.add(unsolved);
      if (!lesson.exercises().isEmpty()) {
        Path solved = checkout.file("notebooks/solutions/" + lesson.name() + ".ipynb");
        NotebookFile.write(solved, lesson.solved());
        files.add(solved);
      }
    }
    return files;
  }
}
