package soomp.datasets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import soomp.datasets.Retries.Passing;
import soomp.internal.Warnings;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** Finds public recordings: in the data folder, else in the cache, else by a download into it. */
final class Store {
  private static final int TRIES = 5;

  /** Files that came whole but are wrong are seldom right the next time. */
  private static final int TRIES_IF_WRONG = 2;

  private final Map<String, String> environment;
  private final Duration firstPause;
  private final Map<String, Optional<Checksums>> lists = new HashMap<>();

  Store(Map<String, String> environment, Duration firstPause) {
    this.environment = environment;
    this.firstPause = firstPause;
  }

  /** The file to open for an entry. */
  Path fetch(Entry entry) {
    Optional<Path> data = dataFolder().filter(entry::isIn);
    if (data.isPresent()) {
      return entry.in(data.get());
    }
    if (isCached(entry)) {
      return entry.in(cache());
    }
    String absent =
        entry.title()
            + (entry.isIn(cache()) ? " is damaged in " + cache() : " is not in " + places());
    if (isOffline()) {
      throw new SoompException(absent + ", and SOOMP_OFFLINE forbids a download");
    }
    try {
      return new Retries(TRIES_IF_WRONG, firstPause).run(() -> download(entry));
    } catch (SoompException e) {
      Progress.checkInterrupt();
      throw new SoompException(absent + ", and its download failed: " + e.getMessage(), e);
    }
  }

  /** True if the entry needs no download. */
  boolean has(Entry entry) {
    return dataFolder().filter(entry::isIn).isPresent() || entry.isIn(cache());
  }

  String describe() {
    String download =
        variable("SOOMP_DATA_URL").map(url -> "a mirror").orElse("the public address");
    return places() + (isOffline() ? "; no downloads" : ", else a download from " + download);
  }

  private String places() {
    return dataFolder().map(data -> data + " or ").orElse("") + "the cache " + cache();
  }

  /** A damaged entry counts as absent, so that a download replaces it. */
  private boolean isCached(Entry entry) {
    if (!entry.isIn(cache())) {
      return false;
    }
    try {
      Path folder = cache().resolve(entry.folder());
      entry.verify(folder, entry.listed() ? Checksums.keptIn(folder) : Optional.empty());
      return true;
    } catch (IOException | SoompException e) {
      Progress.checkInterrupt();
      return false;
    }
  }

  /**
   * Verifies the files in a folder of their own, then renames them into the cache. Two processes
   * that do so at once put the same bytes there, so they need no lock.
   */
  private Path download(Entry entry) {
    try {
      Path folder = Files.createDirectories(cache().resolve(entry.folder()));
      Path draft = Files.createTempDirectory(folder, ".download-");
      try {
        for (String file : draft(entry, draft)) {
          Files.move(draft.resolve(file), folder.resolve(file), ATOMIC_MOVE);
        }
      } finally {
        for (String file : withList(entry)) {
          Files.deleteIfExists(draft.resolve(file));
        }
        Files.deleteIfExists(draft);
      }
      return entry.in(cache());
    } catch (IOException e) {
      throw new SoompException("cannot fill the cache: " + e, e);
    }
  }

  /** Fetches and verifies the files, and names them. The list is kept, to verify the cache. */
  private List<String> draft(Entry entry, Path draft) throws IOException {
    String address =
        variable("SOOMP_DATA_URL")
            .map(url -> url + (url.endsWith("/") ? "" : "/") + entry.folder() + "/")
            .orElse(entry.address());
    Download download = new Download(environment, new Retries(TRIES, firstPause));
    try (Progress progress = Progress.start("Downloading " + entry.title(), entry.files().size())) {
      for (String file : entry.files()) {
        Files.write(draft.resolve(file), download.get(address + file));
        progress.advance();
      }
    }
    Optional<Checksums> list = entry.listed() ? list(address, download) : Optional.empty();
    try {
      entry.verify(draft, list);
    } catch (SoompException e) {
      // A reply that states no length can be cut unnoticed, and that of the list too.
      forget(address);
      throw new Passing(String.valueOf(e.getMessage()), Duration.ZERO);
    }
    if (list.isPresent()) {
      Files.writeString(draft.resolve(Checksums.FILE), list.get().list(), ISO_8859_1);
    }
    return list.isPresent() ? withList(entry) : entry.files();
  }

  private static List<String> withList(Entry entry) {
    return Stream.concat(Stream.of(Checksums.FILE), entry.files().stream()).toList();
  }

  private synchronized Optional<Checksums> list(String address, Download download) {
    return lists.computeIfAbsent(
        address,
        folder -> {
          Optional<byte[]> list = download.getIfThere(folder + Checksums.FILE);
          if (list.isEmpty()) {
            Warnings.give(
                "the server has no "
                    + Checksums.FILE
                    + ", so the labels of its records cannot be verified");
          }
          return list.map(bytes -> new Checksums(new String(bytes, ISO_8859_1)));
        });
  }

  private synchronized void forget(String address) {
    lists.remove(address);
  }

  private Optional<Path> dataFolder() {
    return variable("SOOMP_DATA").map(Path::of);
  }

  private Path cache() {
    String home = variable("HOME").orElse(System.getProperty("user.home"));
    Path caches =
        variable("XDG_CACHE_HOME")
            .or(() -> variable("LOCALAPPDATA"))
            .map(Path::of)
            .orElse(Path.of(home, ".cache"));
    return variable("SOOMP_CACHE").map(Path::of).orElse(caches.resolve("soomp"));
  }

  private boolean isOffline() {
    String value = variable("SOOMP_OFFLINE").orElse("0").toLowerCase(Locale.ROOT);
    return !Set.of("0", "false", "no").contains(value);
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }
}
