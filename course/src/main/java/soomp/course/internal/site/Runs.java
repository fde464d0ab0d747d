package soomp.course.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import soomp.course.internal.Audit.Depth;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.course.internal.Kernel;
import soomp.course.internal.Lesson;
import soomp.course.internal.Python;
import soomp.course.internal.Rehearsal;
import soomp.internal.Sha256;

/**
 * Keeps the runs of lessons in the clone, so that a lesson runs again only if its code, the kernel
 * or the data have changed.
 */
final class Runs {
  private static final Gson JSON = new Gson();
  private static final Pattern STAND_IN =
      Pattern.compile("synthetic stand-in|this is a synthetic signal");

  /** So many of each lesson: as with recordings and without. */
  private static final int KEPT = 2;

  private final Path folder;
  private final Python python;
  private final boolean fresh;
  private final String conditions;

  Runs(Checkout checkout, Python python, boolean fresh) {
    this.folder = Disk.folder(checkout.own("runs"));
    this.python = python;
    this.fresh = fresh;
    conditions = Runtime.version() + programs(checkout) + data();
  }

  /** The run of a lesson. One that was kept takes no seconds. */
  Rehearsal of(Lesson lesson) {
    Path file = folder.resolve(lesson.name() + "." + key(lesson) + ".json");
    Optional<Rehearsal> kept = fresh ? Optional.empty() : read(file);
    if (kept.isPresent()) {
      return kept.get().retold(lesson);
    }
    Checkout.say("running " + lesson.name());
    Rehearsal run = Rehearsal.run(lesson, python, Depth.SAMPLE);
    // A recording that was missing may arrive with the next download.
    if (run.problems().isEmpty() && (isSealedOff() || !showsStandIn(run))) {
      Lesson bare = new Lesson(lesson.name(), "", List.of(), List.of());
      Disk.write(
          file,
          JSON.toJson(
              new Rehearsal(
                  bare, run.unsolved(), run.attempts(), run.differences(), run.slips(), 0)));
      forgetOlder(lesson);
    } else {
      Disk.delete(file);
    }
    return run;
  }

  private static boolean showsStandIn(Rehearsal run) {
    return Stream.concat(run.unsolved().stream(), run.attempts().stream())
        .flatMap(ran -> ran.outputs().stream())
        .anyMatch(output -> STAND_IN.matcher(output.text()).find());
  }

  private static Optional<Rehearsal> read(Path file) {
    try {
      return Optional.of(file)
          .filter(Files::exists)
          .map(it -> JSON.fromJson(Disk.read(it), Rehearsal.class));
    } catch (JsonParseException damaged) {
      Checkout.say("warning: " + file + " is damaged, so its lesson runs again");
      return Optional.empty();
    }
  }

  private void forgetOlder(Lesson lesson) {
    Disk.list(folder).stream()
        .filter(file -> file.toFile().getName().startsWith(lesson.name() + "."))
        .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
        .skip(KEPT)
        .forEach(Disk::delete);
  }

  private String key(Lesson lesson) {
    String code =
        lesson.cells().stream()
            .filter(cell -> cell.role().isCode() || cell.role() == Role.NUMPY)
            .map(cell -> cell.toString().replaceFirst("the claim in line \\d+", ""))
            .collect(joining());
    return Sha256.of((conditions + code).getBytes(UTF_8));
  }

  /** The kernel, and all that runs a lesson in it. */
  private static String programs(Checkout checkout) {
    return Stream.of(
                "course/src/main/java/soomp/course/internal",
                "course/src/main/resources/soomp/course",
                "python/soomp")
            .flatMap(it -> Disk.list(checkout.file(it)).stream())
            .filter(Files::isRegularFile)
            .map(file -> Sha256.of(Disk.bytes(file)))
            .collect(joining())
        + Sha256.of(Disk.bytes(Kernel.jar(checkout, Kernel.EXTENSION)));
  }

  /** Downloads have checksums, so it matters what the cache holds only if nothing can be added. */
  private static String data() {
    return isSealedOff()
        + Stream.of("SOOMP_DATA", "SOOMP_CACHE")
            .limit(isSealedOff() ? 2 : 1)
            .map(name -> System.getenv().getOrDefault(name, ""))
            .filter(path -> !path.isBlank())
            .flatMap(path -> Disk.files(Path.of(path, ".")).stream())
            .map(Path::toFile)
            .map(file -> file + " " + file.length() + " " + file.lastModified())
            .collect(joining());
  }

  /** Whether recordings can come only from the two folders that the environment names. */
  private static boolean isSealedOff() {
    return "1".equals(System.getenv("SOOMP_OFFLINE"))
        && !System.getenv().getOrDefault("SOOMP_CACHE", "").isBlank();
  }
}
