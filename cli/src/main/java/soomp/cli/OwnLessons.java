package soomp.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import soomp.course.internal.Course;

/** The {@code --lessons} option of every command that reads lessons. */
final class OwnLessons {
  @Option(
      names = "--lessons",
      paramLabel = "DIR",
      description = "A folder with lessons of your own. Each replaces ours with the same number.")
  private @Nullable Path folder;

  Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  Course course() {
    return Course.with(folder());
  }
}
