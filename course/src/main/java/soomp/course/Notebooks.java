package soomp.course;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Checkout;
import soomp.course.internal.Course;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.course.internal.NotebookFile;

/** The folder {@code notebooks}, which is made from the lessons. */
public final class Notebooks {
  private Notebooks() {}

  /** Run by the wheel's build, with a folder to write to, and perhaps {@code --no-solutions}. */
  public static void main(String[] args) {
    List<Lesson> lessons = Course.with(Optional.empty()).select(List.of());
    Path folder = Path.of(args[0]);
    if (args.length > 1) {
      writeUnsolved(lessons.stream().map(Lesson::withoutAnswers).toList(), folder);
    } else {
      writeAll(lessons, folder);
      writeNotation(folder);
    }
  }

  /**
   * Writes the student's and the solved version of lessons, and returns their files.
   *
   * @param starts the beginnings of the lessons' names; with none, all lessons, and then the manual
   *     and the citation get the version that the notebooks name
   */
  public static List<Path> write(List<String> starts) {
    Checkout checkout = Checkout.find();
    List<Path> files =
        writeAll(Course.with(Optional.empty()).select(starts), checkout.file("notebooks"));
    if (starts.isEmpty()) {
      files.addAll(writeNotation(checkout.file("notebooks")));
      files.addAll(Versions.update(checkout));
    }
    return files;
  }

  /** The same for an instructor's own lessons. Their notebooks go into their folder. */
  public static List<Path> write(List<String> starts, Path lessons) {
    return writeAll(
        Course.with(Optional.of(lessons)).selectOrOwn(starts), lessons.resolve("notebooks"));
  }

  /** The student's notebooks and the notation, to which they link. */
  static void writeUnsolved(List<Lesson> lessons, Path folder) {
    lessons.forEach(
        it -> NotebookFile.write(folder.resolve(it.name() + ".ipynb"), it.forStudents()));
    NotebookFile.write(folder.resolve("notation.ipynb"), notation());
  }

  private static List<Cell> notation() {
    String text = Disk.read(Checkout.find().file("docs/notation.md")).strip();
    return List.of(new Cell(Role.PROSE, text, ""));
  }

  private static List<Path> writeNotation(Path folder) {
    List<Path> files =
        List.of(folder.resolve("notation.ipynb"), folder.resolve("solutions/notation.ipynb"));
    files.forEach(file -> NotebookFile.write(file, notation()));
    return files;
  }

  private static List<Path> writeAll(List<Lesson> lessons, Path folder) {
    List<Path> files = new ArrayList<>();
    for (Lesson lesson : lessons) {
      Path unsolved = folder.resolve(lesson.name() + ".ipynb");
      NotebookFile.write(unsolved, lesson.forStudents());
      files.add(unsolved);
      if (!lesson.exercises().isEmpty()) {
        Path solved = folder.resolve("solutions/" + lesson.name() + ".ipynb");
        NotebookFile.write(solved, lesson.solved());
        files.add(solved);
      }
    }
    return files;
  }
}
