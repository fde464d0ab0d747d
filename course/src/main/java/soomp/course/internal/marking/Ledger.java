package soomp.course.internal.marking;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import soomp.course.internal.Disk;
import soomp.course.internal.NotebookFile;
import soomp.course.internal.marking.Marker.Verdict;
import soomp.internal.Sha256;
import soomp.internal.Version;

/** What has been marked so far, on the disk. So a run goes on where an earlier one has stopped. */
record Ledger(Path folder) {

  /** The verdicts on one notebook, and the time that they took. */
  record Entry(List<Verdict> verdicts, double seconds) {}

  /** Never 0, which the students' notebooks use. */
  static long unseenSeed() {
    return new SecureRandom().nextInt(Integer.MAX_VALUE) + 1L;
  }

  /** The seed of the earlier runs; at first, one that nobody has seen. */
  long seed() {
    Path file = folder.resolve("seed.json");
    long seed = read(file, Long.class).orElseGet(Ledger::unseenSeed);
    Disk.write(file, seed + "\n");
    return seed;
  }

  /** Does the work, unless it was done when all that it depends on was the same. */
  Entry entry(List<?> dependsOn, Supplier<List<Verdict>> work) {
    Path file = folder.resolve(Sha256.of((Version.CURRENT + dependsOn).getBytes(UTF_8)) + ".json");
    return read(file, Entry.class)
        .orElseGet(
            () -> {
              long start = System.nanoTime();
              Entry entry = new Entry(work.get(), (System.nanoTime() - start) / 1e9);
              Disk.write(file, NotebookFile.JSON.toJson(entry).getBytes(UTF_8));
              return entry;
            });
  }

  private static <T> Optional<T> read(Path file, Class<T> type) {
    try {
      return Files.isRegularFile(file)
          ? Optional.ofNullable(
              NotebookFile.JSON.fromJson(new String(Disk.bytes(file), UTF_8), type))
          : Optional.empty();
    } catch (JsonParseException damaged) {
      return Optional.empty();
    }
  }
}
