package soomp.course.internal;

import static soomp.signal.SoompException.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The files of the lessons: ours, from the clone or the wheel, and an instructor's own.
 *
 * @param files in the order of their numbers
 * @param own those of the instructor. Each takes the place of ours with the same number.
 */
public record Course(List<Path> files, List<Path> own) {

  /** Our lessons, and those in this folder. */
  public static Course with(Optional<Path> folder) {
    List<Path> own = folder.map(Course::lessonsIn).orElse(List.of());
    Path ours =
        Wheel.running()
            .map(wheel -> wheel.home().resolve("lessons"))
            .orElseGet(() -> Checkout.find().file("course/lessons"));
    List<Path> files = new ArrayList<>(own);
    if (Files.exists(ours)) {
      lessonsIn(ours).stream()
          .filter(file -> own.stream().noneMatch(it -> number(it).equals(number(file))))
          .forEach(files::add);
    }
    require(
        !files.isEmpty(),
        "this wheel was made without the solutions, and so without the lessons' sources; use a whole one, or a clone");
    files.sort(Comparator.comparing(Course::name));
    return new Course(files, own);
  }

  /**
   * The lessons whose names start with one of these words; all of them if there is none. A word
   * that starts no name may start a {@linkplain FormerNames former one}.
   */
  public List<Lesson> select(List<String> starts) {
    List<String> chosen = starts.stream().flatMap(start -> named(start).stream()).toList();
    return files.stream()
        .filter(file -> starts.isEmpty() || chosen.contains(name(file)))
        .map(file -> LessonParser.parse(name(file), Disk.read(file)))
        .toList();
  }

  private List<String> named(String start) {
    List<String> names = files.stream().map(Course::name).toList();
    boolean isCurrent = names.stream().anyMatch(name -> name.startsWith(start));
    List<String> found =
        names.stream()
            .filter(it -> (isCurrent ? it : FormerNames.of(it).orElse(it)).startsWith(start))
            .toList();
    require(!found.isEmpty(), "no lesson starts with '%s'; there are %s", start, names);
    return found;
  }

  /** As {@link #select}, but without a word it takes the instructor's own, if there are any. */
  public List<Lesson> selectOrOwn(List<String> starts) {
    return select(starts.isEmpty() ? own.stream().map(Course::name).toList() : starts);
  }

  /** The lesson that has an exercise such as "3.2". */
  public Lesson lessonOf(String exercise) {
    String number = exercise.substring(0, exercise.indexOf('.'));
    Lesson lesson = select(List.of((number.length() == 1 ? "0" : "") + number + "-")).get(0);
    require(
        lesson.exercises().contains(exercise),
        "there is no exercise %s; %s has %s",
        exercise,
        lesson.name(),
        lesson.exercises());
    return lesson;
  }

  public static boolean isExercise(String word) {
    return word.matches("\\d+\\.\\d+");
  }

  public boolean isOwn(Lesson lesson) {
    return own.stream().map(Course::name).anyMatch(lesson.name()::equals);
  }

  private static List<Path> lessonsIn(Path folder) {
    require(Files.isDirectory(folder), "%s is no folder of lessons", folder);
    List<Path> files =
        Disk.list(folder).stream()
            .filter(file -> file.toFile().getName().matches("(?i)(?!\\.|readme).*\\.md"))
            .toList();
    require(!files.isEmpty(), "%s has no lesson, which is a file named like 30-title.md", folder);
    for (int i = 1; i < files.size(); i++) {
      require(
          !number(files.get(i)).equals(number(files.get(i - 1))),
          "%s and %s have the same number, and so would their exercises",
          files.get(i - 1),
          files.get(i));
    }
    return files;
  }

  private static String name(Path file) {
    return file.toFile().getName().replaceFirst("\\.\\w+$", "");
  }

  private static String number(Path file) {
    return name(file).replaceFirst("-.*", "");
  }
}
