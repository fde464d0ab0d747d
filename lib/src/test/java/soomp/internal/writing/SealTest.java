package soomp.internal.writing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SealTest {
  @Test
  void holdsOnAFileSystemWithoutExtendedAttributes(@TempDir Path folder) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true))) {
      Path file = Files.writeString(zip.getPath("/r.csv"), "ours");
      assertThat(Seal.holds(file)).isFalse();
      Seal.put(file, file);
      assertThat(Seal.holds(file)).isTrue();
      Files.writeString(file, "edit");
      assertThat(Seal.holds(file)).isFalse();
    }
  }
}
