package soomp.datasets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import soomp.internal.Sha256;

/** The list of hashes that PhysioNet publishes beside each database: a hash and a name a line. */
record Checksums(String list) {
  static final String FILE = "SHA256SUMS.txt";

  /** The list that an earlier download left in a folder. */
  static Optional<Checksums> keptIn(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    return Files.exists(file)
        ? Optional.of(new Checksums(Files.readString(file, ISO_8859_1)))
        : Optional.empty();
  }

  /** Throws unless each of these files in a folder has the hash of its name. */
  void verify(Path folder, List<String> files) throws IOException {
    for (String file : files) {
      Matcher line =
          Pattern.compile("(?m)^(\\p{XDigit}{64}) [ *]?(\\./)?" + Pattern.quote(file) + "$")
              .matcher(list);
      require(line.find(), "%s does not list %s", FILE, file);
      require(
          spellings(folder.resolve(file)).map(Sha256::of).anyMatch(line.group(1)::equalsIgnoreCase),
          "%s does not have the SHA-256 checksum that %s lists",
          file,
          FILE);
    }
  }

  /** A copy of a header may have other line ends. */
  private static Stream<byte[]> spellings(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (!file.toString().endsWith(".hea")) {
      return Stream.of(bytes);
    }
    String text = new String(bytes, ISO_8859_1);
    return Stream.of(text, text.replace("\r\n", "\n"), text.replaceAll("\r?\n", "\r\n"))
        .map(it -> it.getBytes(ISO_8859_1));
  }
}
