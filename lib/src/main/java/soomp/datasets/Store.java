package soomp.datasets;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** Finds public recordings: in the data folder, else in the cache, else by a download into it. */
final class Store {
  private final Map<String, String> environment;

  Store(Map<String, String> environment) {
    this.environment = environment;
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
      download(entry);
      return entry.in(cache());
    } catch (IOException | SoompException e) {
      Progress.checkInterrupt();
      String cause = e instanceof SoompException ? e.getMessage() : "cannot fill the cache: " + e;
      throw new SoompException(absent + ", and its download failed: " + cause, e);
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
      entry.check().verify(entry.in(cache()));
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
  private void download(Entry entry) throws IOException {
    String address =
        variable("SOOMP_DATA_URL")
            .map(url -> url + (url.endsWith("/") ? "" : "/") + entry.folder() + "/")
            .orElse(entry.address());
    Path folder = Files.createDirectories(cache().resolve(entry.folder()));
    Path draft = Files.createTempDirectory(folder, ".download-");
    try (Progress progress = Progress.start("Downloading " + entry.title(), entry.files().size())) {
      Download download = new Download(environment);
      Path last = draft;
      for (String file : entry.files()) {
        last = Files.write(draft.resolve(file), download.get(address + file));
        progress.advance();
      }
      entry.check().verify(last);
      for (String file : entry.files()) {
        Files.move(draft.resolve(file), folder.resolve(file), ATOMIC_MOVE);
      }
    } finally {
      for (String file : entry.files()) {
        Files.deleteIfExists(draft.resolve(file));
      }
      Files.deleteIfExists(draft);
    }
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
