package soomp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import soomp.course.Notebooks;

/** {@code soomp notebooks}. */
@Command(
    name = "notebooks",
    description = "Write the notebooks, unsolved and solved, from course/lessons.",
    footer = {
      "Those of your own lessons go into the folder notebooks beside them.",
      "A notebook that was worked in is kept under another name.",
      "Without a lesson, the manual and CITATION.cff also get the current version."
    })
final class NotebooksCommand implements Runnable {
  @Parameters(paramLabel = "LESSON", description = "The start of a name, such as 03. Default: all.")
  private List<String> lessons = new ArrayList<>();

  @Mixin private OwnLessons own = new OwnLessons();
  @Mixin private Output output = new Output();
  @Mixin Force force = new Force();

  @Override
  public void run() {
    List<Path> written =
        own.folder()
            .map(it -> Notebooks.write(lessons, it))
            .orElseGet(() -> Notebooks.write(lessons));
    List<String> files = written.stream().map(Path::toString).toList();
    output.result(files, String.join("\n", files));
  }
}
