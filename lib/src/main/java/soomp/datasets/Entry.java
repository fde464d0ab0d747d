package soomp.datasets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import soomp.internal.Sha256;
import soomp.io.Recordings;
import soomp.signal.Annotation;
import soomp.signal.SampleSource;

/**
 * A public recording: its files, where they are published, and how to tell that they are sound.
 *
 * @param folder the folder that holds it, in the data folder, in the cache and on a mirror
 * @param files the last is the one to open, and so the last to enter the cache
 * @param listed true if its folder has a list of {@link Checksums}
 */
record Entry(
    String title, String folder, String address, List<String> files, boolean listed, Check check) {

  /** Throws unless the files, of which the last is given, are whole. */
  @FunctionalInterface
  interface Check {
    void verify(Path file) throws IOException;
  }

  static Entry mitBih(String record) {
    return new Entry(
        "MIT-BIH record " + record,
        "mitdb",
        "https://physionet.org/files/mitdb/1.0.0/",
        List.of(record + ".dat", record + ".atr", record + ".hea"),
        true,
        header -> verifyRecord(header, record));
  }

  /** Its list of checksums lies in another folder, so the header's own checksums must do. */
  static Entry ludb(String record) {
    return new Entry(
        "LUDB record " + record,
        "ludb",
        "https://physionet.org/files/ludb/1.0.1/data/",
        List.of(record + ".dat", record + ".hea"),
        false,
        header -> require(verified(header).leadInfos().size() == 12, "its header is incomplete"));
  }

  static Entry music(Clip clip) {
    return new Entry(
        "the clip " + clip.shortName(),
        "audio",
        "https://librosa.org/data/audio/",
        List.of(clip.file),
        false,
        file -> requireHash(file, clip.sha256));
  }

  static Entry picture(Photo photo) {
    return new Entry(
        "the picture " + photo.shortName(),
        "images",
        "https://github.com/scikit-image/scikit-image/raw/v0.26.0/src/skimage/data/",
        List.of(photo.shortName() + ".png"),
        false,
        file -> requireHash(file, photo.sha256));
  }

  static Entry brain() {
    return new Entry(
        "the slice of a brain",
        "mri",
        "https://github.com/dipy/dipy/raw/1.12.1/dipy/data/files/",
        List.of("t1_coronal_slice.npy"),
        false,
        file ->
            requireHash(file, "6ae15c125c97e11e1ba478ff252c1774d2c31db242a8a61daa93e7b43c873c7b"));
  }

  static Entry diabetes() {
    return new Entry(
        "the diabetes table",
        "tables",
        "https://github.com/scikit-learn/scikit-learn/raw/1.9.1/sklearn/datasets/data/",
        List.of(Diabetes.MEASURES, Diabetes.TARGET),
        false,
        file -> {
          requireHash(
              file.resolveSibling(Diabetes.MEASURES),
              "7fc0ded571454b1982210d3bb43f0aca44eae01a0b8654a3b24022bdb6b38009");
          requireHash(file, "8e53f65eb811df43c206f3534bb3af0e5fed213bc37ed6ba36310157d6023803");
        });
  }

  static Entry words() {
    return new Entry(
        "the model all-MiniLM-L6-v2 (91 MB)",
        "all-MiniLM-L6-v2",
        "https://huggingface.co/sentence-transformers/all-MiniLM-L6-v2/resolve/main/",
        List.of("vocab.txt", "model.safetensors"),
        false,
        file -> {
          requireHash(
              file.resolveSibling("vocab.txt"),
              "07eced375cec144d27c900241f3e339478dec958f92fddbc551f295c992038a3");
          requireHash(file, "53aa51172d142c89d9012cce15ae4d6cc0ca6895895114379cacb4fab128d9db");
        });
  }

  /** The file to open, below a root such as the cache. */
  Path in(Path root) {
    return root.resolve(folder).resolve(last());
  }

  /** Throws unless the files in this place are whole, and are those of the list if there is one. */
  void verify(Path place, Optional<Checksums> list) throws IOException {
    if (list.isPresent()) {
      list.get().verify(place, files);
    }
    check.verify(place.resolve(last()));
  }

  private String last() {
    return files.get(files.size() - 1);
  }

  boolean isIn(Path root) {
    return files.stream().allMatch(f -> Files.isRegularFile(root.resolve(folder).resolve(f)));
  }

  private static void requireHash(Path file, String expected) throws IOException {
    String found = Sha256.of(file);
    require(found.equals(expected), "expected SHA-256 %s, found %s", expected, found);
  }

  private static SampleSource verified(Path header) {
    SampleSource source = Recordings.read(header);
    List<String> warnings = source.origin().warnings();
    require(warnings.isEmpty(), "%s", String.join("; ", warnings));
    return source;
  }

  /** By the header's own checksums, which is all there is on a mirror without a list. */
  private static void verifyRecord(Path header, String record) throws IOException {
    SampleSource source = verified(header);
    // Annotations have no checksum, but must at least lie within the record.
    List<Annotation> labels = source.annotations().all();
    double seconds = source.leadInfos().get(0).seconds();
    require(
        !labels.isEmpty()
            && labels.stream().allMatch(a -> a.seconds() >= 0 && a.seconds() <= seconds + 1),
        "its annotations do not fit its signals");
    String text = Files.readString(header, ISO_8859_1);
    List<String> lines = text.lines().filter(l -> !l.isBlank() && !l.startsWith("#")).toList();
    require(
        text.endsWith("\n")
            && lines.get(0).matches(record + "( \\S+){2} [1-9].*")
            && lines.stream().skip(1).allMatch(l -> l.matches(record + "\\.dat( \\S+){8}.*")),
        "its header is incomplete");
  }
}
