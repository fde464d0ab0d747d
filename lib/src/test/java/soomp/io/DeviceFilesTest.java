package soomp.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.datasets.Synthetic;
import soomp.internal.files.Disk;
import soomp.io.internal.common.Spool;
import soomp.signal.Lead;
import soomp.signal.Recording;

/** Files as devices leave them: with title blocks, small flaws, or in a format that is not read. */
class DeviceFilesTest extends Scratch {
  private static String rows(int count, IntFunction<Object> row) {
    return IntStream.range(0, count).mapToObj(i -> row.apply(i) + "\n").collect(joining());
  }

  private Recording read(String text) {
    return Recordings.read(file("r.txt", text), 250);
  }

  private static List<String> names(Recording recording) {
    return recording.leads().stream().map(Lead::name).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"!", "Leads off!", "LO+"})
  void aMarkerInASerialLogIsAGap(String marker) {
    Recording log = read("M\n339\n341\nM\nM\n340\nM\n".replace("M", marker));
    double gap = Double.NaN;
    assertThat(log.lead("signal 0").values()).containsExactly(gap, 339, 341, gap, gap, 340, gap);
    assertWarnings(log).contains("4 line(s)", marker, "line 1");
  }

  @Test
  void aMarkerBetweenTimedRowsAddsNoSample() {
    Recording log = read("time,a\n" + rows(50, i -> i == 20 ? "!" : i / 250.0 + "," + i % 7));
    assertThat(log.lead(0).length()).isEqualTo(50);
    assertThat(log.lead(0).values()[20]).isNaN();
  }

  @Test
  void aLineOfJsonNamesTheColumnsAndTheirResolutions() {
    String title =
        "# {\"a\": {\"column\": [\"nSeq\", \"I1\", \"A1\"], \"label\": [\"A1\"], \"resolution\": [4, 1, 10]}}\n# EndOfHeader\n";
    Recording device = read(title + rows(60, i -> i % 16 + "\t1\t" + (510 + i % 5) + "\t"));
    assertThat(names(device)).containsExactly("nSeq", "I1", "A1");
    assertThat(device.lead("A1").calibration().bits()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'# Labels:= ECG'|1|ECG",
        "'# Labels:= chest\twrist'|2|chest wrist",
        "Kanavat: II, V5|2|II V5",
        "Отведение,Отведение I|1|Отведение I",
        "誘導,第I誘導|1|第I誘導",
        "Nimi,Henry III|1|signal 0",
        "Potilas: Doe, Jane|2|signal 0 signal 1"
      })
  void aTitleBlockNamesLeadsInAnyLanguageButNotAfterThePatient(
      String line, int leads, String names) {
    String samples = rows(30, i -> i % 7 + (leads == 2 ? "\t" + i % 5 : ""));
    assertThat(String.join(" ", names(read(line + "\nfs=250\n\n" + samples)))).isEqualTo(names);
  }

  @Test
  void aStatedResolutionCountsIfTheSamplesFitIt() {
    String samples = "# Labels:= ECG\n" + rows(600, i -> i * 7 % 500);
    assertThat(read("# Resolution:= 12\n" + samples).lead("ECG").calibration().bits())
        .isEqualTo(12);
    assertThat(read("# Resolution:= 5\n" + samples).lead("ECG").calibration().bits()).isEqualTo(9);
  }

  @Test
  void timeMayStandInAnyColumn() {
    Recording bursts =
        read(
            rows(
                600,
                i ->
                    i
                        + ","
                        + i % 7
                        + ","
                        + (1_600_000_000 + Math.floor(i / 50.0) * 0.2 + i % 50 * 1e-5)));
    assertThat(bursts.leads()).hasSize(1);
    Recording last =
        Recordings.read(file("r.csv", "EKG,aika\n" + rows(60, i -> i % 7 + "," + i / 500.0)));
    assertThat(names(last)).containsExactly("EKG");
    assertThat(last.lead(0).rate()).isEqualTo(500);
    assertThat(read(rows(60, i -> i % 7 + "," + i + "," + i % 5)).leads())
        .as("a count stays")
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "%s, 0.00244140625",
    "%.3f, 0.005",
    "%.6f, 0.00293255132",
    "%.0f, 4.8828",
    "%.8e, 3.1e-7"
  })
  void theBitsOfTextAreThoseOfItsStepsAndNotOfItsDigits(String format, double step) {
    Random random = new Random(1);
    int[] counts =
        IntStream.range(0, 3000).map(i -> i % 200 == 0 ? 380 : random.nextInt(90) - 60).toArray();
    Lead lead = read(rows(3000, i -> String.format(Locale.ROOT, format, counts[i] * step))).lead(0);
    assertThat(lead.calibration().bits()).isEqualTo(9);
    double[] floats = Arrays.stream(counts).mapToDouble(count -> (float) (count * step)).toArray();
    assertThat(Lead.of("", 1, "", floats).calibration().bits()).isEqualTo(9);
  }

  @Test
  void valuesWithoutStepsKeepTheBitsOfTheirDigits() {
    Random random = new Random(2);
    String text = rows(3000, i -> String.format(Locale.ROOT, "%.6f", random.nextDouble()));
    assertThat(read(text).lead(0).calibration().bits()).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({
    "3000, 7600000, 3002",
    "3000, 2000, 3002",
    "0, -1600000000, 2",
    "1500, 9000000, 1502"
  })
  void aStrayTimeIsRefusedWithItsLine(int row, double time, int line) {
    String text = "time,a\n" + rows(3001, i -> (i == row ? time : i / 250.0) + "," + i % 7);
    assertRefused(() -> Recordings.open(file("r.csv", text)), "line " + line);
  }

  @Test
  void aClockThatIsSetOnTheWayIsRefusedAndAPauseIsAGap() {
    IntFunction<String> paused =
        pause -> "time,a\n" + rows(3000, i -> i / 250.0 + (i < 900 ? 0 : pause) + "," + i % 7);
    assertRefused(() -> read(paused.apply(5_000_000)), "line 902", "split the file");
    assertThat(read(paused.apply(600)).seconds()).isEqualTo(612);
  }

  @Test
  void anEdfFileWithSmallFlawsIsReadWithAWarning() throws IOException {
    Path whole = folder.resolve("whole.edf");
    Recordings.write(
        Lead.of("II", 250, "mV", Synthetic.ecg().rate(250).seconds(6).make().lead(0).values()),
        whole);
    byte[] bytes = Files.readAllBytes(whole);
    int[] samples = Recordings.read(whole).lead(0).stored();
    Recording cut = Recordings.read(file("cut.edf", Arrays.copyOf(bytes, bytes.length - 9)));
    assertThat(samples).startsWith(cut.lead(0).stored());
    assertWarnings(cut).contains("cut short");
    for (int at : new int[] {1, 6, 20, 190, 243, 255}) {
      byte[] odd = bytes.clone();
      odd[at] = (byte) (at == 20 ? '\n' : 0xa0);
      assertThat(Recordings.read(file("odd.edf", odd)).lead(0).stored()).isEqualTo(samples);
      assertWarnings(Recordings.read(file("odd.edf", odd))).contains("does not allow");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"old/", "/home/old/", "../", "C:\\old\\"})
  void aStaleFolderInAHeaderMeansTheHeadersOwn(String stale) {
    file("100.dat", shorts(7, 7, 7));
    Path header = file("record/100.hea", stale + "100 1 250 3\n" + stale + "100.dat 16\n");
    assertRefused(() -> Recordings.read(header), "100.dat");
    file("record/100.dat", shorts(1, 2, 3));
    assertThat(Recordings.read(header).lead(0).stored()).containsExactly(1, 2, 3);
    assertWarnings(Recordings.read(header)).contains(stale);
  }

  @ParameterizedTest
  @CsvSource({
    "128, DICM, DICOM, CSV or EDF",
    "16, SCPECG, SCP-ECG, CSV or EDF",
    "0, ALIVE, AliveCor ATC, CSV or EDF",
    "0, \u0089HDF, HDF5, h5py",
    "0, MATLAB 7.3 MAT-file, MATLAB 7.3, -v7",
    "0, \u00d0\u00cf\u0011\u00e0, Excel, as CSV",
    "0, '#EXTM3U', playlist, files that it lists"
  })
  void aFormatThatIsNotReadIsNamedWithTheWayOut(int at, String signature, String name, String way) {
    byte[] bytes = join(new byte[at], signature.getBytes(ISO_8859_1), new byte[300]);
    assertRefused(() -> Recordings.read(file("unnamed", bytes)), name, way);
  }

  @Test
  void aFolderListsArraysUnlessTheyAreCopies() {
    List.of("a.csv", "a.mat", "b.npy", "c.m4a").forEach(name -> file(name, "1"));
    assertThat(Recordings.list(folder)).map(Disk::name).containsExactly("a.csv", "b.npy", "c.m4a");
  }

  @Test
  void aSpoolCanForgetRowsInMemoryAndOnDisk() {
    Spool spool = Spool.ofIntegers(1000);
    double[] row = new double[1000];
    for (int kept : new int[] {9000, 8100, 300, 0}) {
      while (spool.rows() < 9500) {
        Arrays.fill(row, spool.rows());
        spool.add(row);
      }
      assertThat(spool.read(999, 0, 9500))
          .isEqualTo(IntStream.range(0, 9500).asDoubleStream().toArray());
      spool.truncate(kept);
    }
  }
}
