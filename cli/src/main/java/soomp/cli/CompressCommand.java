package soomp.cli;

import static soomp.signal.SoompException.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import soomp.course.experiments.TextTable;
import soomp.course.experiments.Workers;
import soomp.ecg.Compressed;
import soomp.ecg.EcgCodec;
import soomp.io.Recordings;
import soomp.signal.AtomicOutput;
import soomp.signal.Parallel;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;

/** Compresses a recording, or every recording in a folder. */
@Command(
    name = "compress",
    description = "Compress a recording, or all in a folder, to .secg. Not a medical device.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompressCommand implements Callable<Integer> {
  @Mixin private RecordingInput input;
  @Mixin private CodecOptions options;
  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.secg|FOLDER",
      description = "The file to write; for a folder of recordings, the folder to write to.")
  private Path target;

  @Option(names = "--threads", paramLabel = "T", description = "One a processor by default.")
  private int threads = Parallel.defaultThreads();

  private record Outcome(Path file, @Nullable CompressReport report, String error) {}

  private record Failure(String input, String error) {}

  @Override
  public Integer call() {
    EcgCodec codec = options.codec().threads(threads);
    if (Files.isDirectory(input.path())) {
      output.alwaysShowProgress();
      return compressFolder(codec.threads(1));
    }
    output.showProgress();
    CompressReport report = compress(codec, input.path(), target);
    output.result(report, report.text());
    return ExitCode.OK;
  }

  private CompressReport compress(EcgCodec codec, Path file, Path to) {
    SampleSource source = input.open(file);
    // In a folder, a warning must say which recording it is about.
    String about = file.equals(input.path()) ? "" : file.getFileName() + ": ";
    output.warnings(source.origin().warnings().stream().map(about::concat).toList());
    List<Path> inputs = Recordings.files(file);
    AtomicOutput.check(to, inputs);
    Compressed result = codec.compress(source);
    // Decoded and measured first, so that no file is left that does not decode.
    CompressReport report = CompressReport.of(file, to, result);
    AtomicOutput.write(to, inputs, out -> out.write(result.bytes()));
    return report;
  }

  private int compressFolder(EcgCodec codec) {
    List<Path> files = Recordings.list(input.path());
    require(!files.isEmpty(), "there is no recording in %s", input.path());
    require(!Files.isRegularFile(target), "%s is a file; a folder goes to a folder", target);
    List<Outcome> outcomes =
        Parallel.map(
            "Compressing", files.size(), Workers.within(threads), n -> attempt(codec, files, n));
    TextTable table =
        new TextTable("recording", "bytes", "CR", "PRDN", "largest error", "worst beat", "error");
    for (Outcome outcome : outcomes) {
      CompressReport done = outcome.report();
      Path name = outcome.file().getFileName();
      if (done == null) {
        table.row(name, "", "", "", "", "", outcome.error());
      } else {
        table.row(
            name, done.bytes(), done.cr(), done.prdn(), done.maxErrorText(), done.worstBeat(), "");
      }
    }
    output.result(
        outcomes.stream()
            .map(o -> o.report() != null ? o.report() : new Failure(o.file().toString(), o.error()))
            .toList(),
        table.toString());
    return outcomes.stream().allMatch(o -> o.report() != null) ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Outcome attempt(EcgCodec codec, List<Path> files, int n) {
    Path file = files.get(n);
    // Two recordings such as a.hea and a.edf keep their extensions, or one would replace the other.
    String name = String.valueOf(file.getFileName());
    boolean alone =
        files.stream()
            .filter(other -> !other.equals(file))
            .map(other -> String.valueOf(other.getFileName()))
            .noneMatch(o -> stem(o).equalsIgnoreCase(stem(name)) || o.equalsIgnoreCase(stem(name)));
    try {
      Path to = target.resolve((alone ? stem(name) : name) + ".secg");
      return new Outcome(file, compress(codec, file, to), "");
    } catch (SoompException | OutOfMemoryError e) {
      output.warn(name + ": " + Main.describe(e));
      return new Outcome(file, null, Main.describe(e));
    }
  }

  private static String stem(String name) {
    return name.replaceFirst("\\.[^.]*$", "");
  }
}
