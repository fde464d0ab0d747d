package soomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.datasets.Synthetic;
import soomp.ecg.Compressed;
import soomp.ecg.EcgCodec;
import soomp.plot.Tables;
import soomp.signal.Annotation;
import soomp.signal.Calibration;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.Origin;
import soomp.signal.Recording;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;
import tech.tablesaw.api.Table;

class WritingTest extends Scratch {
  private static final Recording ECG = Synthetic.ecg().seconds(7.3).ectopic(0.3).make();

  private Recording again(SampleSource source, String extension) {
    Path file = folder.resolve("out." + extension);
    Recordings.write(source, file);
    return Recordings.read(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf"})
  void integersCalibrationAndLabelsSurvive(String extension) {
    Recording copy = again(ECG, extension);
    assertThat(copy.leadInfos()).isEqualTo(ECG.leadInfos());
    assertThat(copy.lead(1).stored()).isEqualTo(ECG.lead(1).stored());
    assertThat(labels(copy)).isEqualTo(labels(ECG));
  }

  private static List<String> labels(Recording r) {
    return r.annotations().beats().stream()
        .map((Annotation a) -> a.label() + a.sample(360))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf", "csv", "wav"})
  void aSyntheticSignalStaysMarked(String extension) {
    assertThat(again(ECG, extension).origin().synthetic()).isTrue();
    Lead real = Lead.of("II", 250, "mV", new double[] {0.5, 0.25});
    assertThat(again(real, extension).origin().synthetic()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf", "csv"})
  void arbitraryLeadsComeBack(String extension) {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed * 7919L);
      int bits = new int[] {8, 12, 16, 24, 31}[seed % 5];
      double rate = new double[] {125, 360, 512.844, 1000, 0.5, 44_100}[seed % 6];
      int[] stored =
          random.ints(random.nextInt(3, 900), -(1 << (bits - 1)), 1 << (bits - 1)).toArray();
      stored[1] = seed % 2 == 0 ? Lead.GAP : stored[1];
      double gain = new double[] {200, 2281, -3.7, 1e6}[seed % 4];
      Lead lead = Lead.of("II", rate, Calibration.adc(gain, seed, "mV", bits), stored);
      Lead copy = again(lead, extension).lead(0);

      boolean rounded = extension.equals("edf") && bits >= 16;
      double steps = rounded ? Math.scalb(1.0, bits - 15) : bits > 24 ? 10 : 0.5;
      assertThat(copy.values())
          .as("seed %s", seed)
          .containsExactly(lead.values(), within(steps / Math.abs(gain)));
      assertThat(copy.rate()).as("seed %s", seed).isCloseTo(rate, within(5e-6 * rate));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf", "csv"})
  void leadsKeepTheirOwnRates(String extension) {
    Lead slow = Lead.of("slow", 90, "mV", new double[] {1, 2, 3, 4});
    Lead fast = ECG.lead(0).excerpt(0, 16 / 360.0);
    Recording copy = again(Recording.of("mixed", fast, slow), extension);
    assertThat(copy.leads()).extracting(Lead::rate).containsExactly(360.0, 90.0);
    assertThat(copy.lead("slow").values()).containsExactly(1, 2, 3, 4);
    assertThat(copy.lead(0).values()).containsExactly(fast.values());
  }

  @Test
  void digitalValuesIncludeTheMarkOfAGapAndComeBackAsGaps() throws IOException {
    file("r.dat", shorts(1, 7, 2, -32768));
    SampleSource second = Recordings.open(file("r.hea", "r 2 10\nr.dat 16\nr.dat 16")).select("1");
    assertThat(again(Recordings.digital(second), "csv").lead(0).stored())
        .containsExactly(7, Lead.GAP);
    assertThat(Files.readAllLines(folder.resolve("out.csv"))).endsWith("0.0,7", "0.1,-32768");
  }

  @Test
  void edfSaysWhatItCannotHold() {
    Lead fine = Lead.of("a rather long name", 360, "mV", new double[] {0.123456, Double.NaN, 9});
    assertThat(String.join("\n", Recordings.write(fine, folder.resolve("a.edf")).warnings()))
        .contains("rounded", "no gaps", "16 ASCII", "last sample repeated");
  }

  @Test
  void namesAndCommentsStayText() throws IOException {
    double[] values = {1, 2};
    List<String> names = List.of("=SUM(A1:A9)", "a,\"b\"; c", "@x", "-aVR", "left (arm)", "1");
    Recording odd =
        Recording.of(
            "r", names.stream().map(n -> Lead.of(n, 100, "", values)).toArray(Lead[]::new));
    assertThat(again(odd, "csv").leads()).extracting(Lead::name).isEqualTo(names);
    assertThat(Files.readString(folder.resolve("out.csv"))).startsWith("time (s),\"'=SUM");

    Origin origin = new Origin("r", false, List.of("one\nother.dat 16"), List.of());
    Lead lead = Lead.of("II\r\nother.dat 16", 100, "m V\n", values);
    Recording copy = again(Recording.of(origin, List.of(lead), odd.annotations()), "hea");
    assertThat(copy.leads()).extracting(Lead::name).containsExactly("II other.dat 16");
    assertThat(copy.origin().comments()).containsExactly("one other.dat 16");
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    Path edf = folder.resolve("r.edf");
    Recordings.write(ECG, edf);
    Path link = Files.createSymbolicLink(folder.resolve("link.edf"), edf);
    assertRefused(() -> Recordings.write(Recordings.open(edf), link), "over the input");
    assertRefused(() -> Recordings.write(Recordings.open(edf).select("V5"), edf), "over the input");

    Path samples = file("b.dat", shorts(1, 2));
    SampleSource record = Recordings.open(file("a.hea", "a 1\nb.dat 16"));
    assertRefused(
        () -> Recordings.write(record, folder.resolve("b.hea")), "b.dat", "over the input");
    assertThat(samples).hasBinaryContent(shorts(1, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf", "csv", "wav"})
  void aFailedWriteLeavesTheOldFileAndNothingElse(String extension) throws IOException {
    Path old = file("out." + extension, "old");
    assertRefused(() -> Recordings.write(new Failing(), old), "unplugged");
    assertThat(old).hasContent("old");
    assertThat(fileNames()).containsExactly("out." + extension);
  }

  /** Fails after the first block has been written. */
  private static final class Failing implements SampleSource {
    @Override
    public Origin origin() {
      return Origin.named("failing");
    }

    @Override
    public List<LeadInfo> leadInfos() {
      return List.of(ECG.leadInfos().get(0).withLength(300_000));
    }

    @Override
    public int[] read(int lead, int from, int count) {
      SoompException.require(from == 0, "the disk was unplugged");
      return new int[count];
    }
  }

  @Test
  void badTargetsAreNamed() {
    assertRefused(
        () -> Recordings.write(ECG, folder.resolve("a.xlsx")), ".hea, .edf, .csv or .wav");
    assertRefused(() -> Recordings.write(ECG, file("a", "").resolve("b.csv")), "not a folder");
  }

  @Test
  void aCompressedFileIsARecordingToo() {
    Compressed compressed = EcgCodec.wavelet().prdn(5).compress(ECG);
    assertThat(Recordings.read(file("unnamed", compressed.bytes())).lead("V5").stored())
        .isEqualTo(compressed.decompress().lead("V5").stored());
    for (int size : new int[] {3, 5, 50}) {
      Path cut = file("cut.secg", Arrays.copyOf(compressed.bytes(), size));
      assertRefused(() -> Recordings.read(cut), "truncated");
    }
  }

  @Test
  void aTable() {
    Lead lead = Lead.of("II", 2, "mV", new double[] {0.5, Double.NaN, 1});
    Table table = Tables.samples(Recording.of("r", lead, lead));
    assertThat(table.columnNames()).containsExactly("time (s)", "II (mV)", "II (mV)'");
    assertThat(table.doubleColumn(0).asDoubleArray()).containsExactly(0, 0.5, 1);
    assertThat(table.doubleColumn(1).asDoubleArray()).containsExactly(lead.values());
    assertThat(table.doubleColumn(1).countMissing()).isEqualTo(1);
  }

  @Test
  void theContentTellsTheFormatAndNotTheName() throws IOException {
    for (String extension : List.of("edf", "csv", "wav")) {
      Recordings.write(ECG, folder.resolve("r." + extension));
      Path renamed =
          Files.move(folder.resolve("r." + extension), folder.resolve(extension + ".mp3"));
      assertThat(Recordings.read(renamed).lead(1).length()).isEqualTo(ECG.lead(1).length());
    }
    assertRefused(
        () -> Recordings.read(file("a.xlsx", hex("504b0304 0000"))), "save the sheet as CSV");
    assertRefused(() -> Recordings.read(file("a.dat", shorts(1, 2, 3))), "needs the header a.hea");
    assertRefused(() -> Recordings.read(folder.resolve("absent")), "no file");
    assertRefused(() -> Recordings.read(folder), "folder");
  }
}
