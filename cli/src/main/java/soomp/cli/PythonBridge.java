package soomp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import soomp.signal.LeadInfo;
import soomp.signal.SampleSource;

/** The work behind Python's {@code soomp.read}: leaves a recording in a folder, for NumPy. */
@Command(name = "read")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PythonBridge implements Callable<Integer> {
  private static final int VALUES_AT_ONCE = 1 << 18;

  @Mixin private RecordingInput input;

  @Parameters(index = "1")
  private Path folder;

  private record Facts(
      double rate,
      List<String> names,
      List<String> units,
      boolean synthetic,
      List<String> warnings) {}

  public static void main(String[] args) {
    Main.execute(new PythonBridge(), args);
  }

  @Override
  public Integer call() throws IOException {
    SampleSource source = input.open();
    List<LeadInfo> leads = source.leadInfos();
    LeadInfo first = leads.get(0);
    require(
        leads.stream().allMatch(it -> it.rate() == first.rate() && it.length() == first.length()),
        "leads of different rates or lengths fit no single array; choose some, as in leads=[0]: %s",
        leads.stream()
            .map(it -> "%s has %s samples at %s Hz".formatted(it.name(), it.length(), it.rate()))
            .collect(joining(", ")));
    try (OutputStream out = Files.newOutputStream(folder.resolve("samples"))) {
      int rows = Math.max(1, VALUES_AT_ONCE / leads.size());
      for (long from = 0; from < first.length(); from += rows) {
        out.write(rows(source, (int) from, (int) Math.min(rows, first.length() - from)));
      }
    }
    // Asked for last: reading may have added a warning, such as a wrong checksum.
    Facts facts =
        new Facts(
            first.rate(),
            leads.stream().map(LeadInfo::name).toList(),
            leads.stream().map(it -> it.calibration().units()).toList(),
            source.origin().synthetic(),
            source.origin().warnings());
    Files.write(folder.resolve("facts.json"), new Gson().toJson(facts).getBytes(UTF_8));
    return 0;
  }

  /** Physical values as little-endian doubles, all leads of one sample together. */
  private static byte[] rows(SampleSource source, int from, int count) {
    List<LeadInfo> leads = source.leadInfos();
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * count * leads.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (int lead = 0; lead < leads.size(); lead++) {
      int[] stored = source.read(lead, from, count);
      for (int i = 0; i < count; i++) {
        bytes.putDouble(
            Double.BYTES * (i * leads.size() + lead),
            leads.get(lead).calibration().physical(stored[i]));
      }
    }
    return bytes.array();
  }
}
