package soomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static soomp.signal.Lead.GAP;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.signal.Annotation;
import soomp.signal.Calibration;
import soomp.signal.Recording;
import soomp.testing.SharedData;

class WfdbTest extends Scratch {

  private Recording record(String header, byte[] samples) {
    file("r.dat", samples);
    return Recordings.read(file("r.hea", header));
  }

  @Test
  void format212WithAnOddLengthNeedsNoPadByte() {
    byte[] three = hex("01 f0 fe 23 01");
    assertThat(record("r 1 360 3\nr.dat 212", three).lead(0).stored())
        .containsExactly(1, -2, 0x123);
    assertThat(record("r 1 360\nr.dat 212", three).lead(0).stored()).containsExactly(1, -2, 0x123);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aHeaderMayLackALengthAndHaveCommentsBlankLinesAndCrLf(String charset) {
    file("r.dat", shorts(1, 10, 2, 20, 3, 30));
    String header = "# Zoë\r\n\r\nr 2 500\r\n  \r\nr.dat\t16\r\n#between\r\nr.dat 16\r\n";
    Recording r = Recordings.read(file("r.hea", header.getBytes(Charset.forName(charset))));
    assertThat(r.lead(1).stored()).containsExactly(10, 20, 30);
    assertThat(r.lead(1).rate()).isEqualTo(500);
    assertThat(r.origin().comments()).containsExactly("Zoë", "between");
  }

  @ParameterizedTest
  @CsvSource({
    "200(0)/mV 12 1024, 200, 0, mV",
    "1.052e+04/mV 16 0, 10520, 0, mV",
    "0 12 7, 200, 7, mV",
    "'', 200, 0, mV",
    "20(-1600)/mmHg, 20, -1600, mmHg",
    "-100/uV 11 1024, -100, 1024, uV"
  })
  void gainBaselineAndUnits(String fields, double gain, double baseline, String units) {
    Calibration scale = record("r 1\nr.dat 16 " + fields, shorts(5)).lead(0).calibration();
    assertThat(scale.gain()).isEqualTo(gain);
    assertThat(scale.baseline()).isEqualTo(baseline);
    assertThat(scale.units()).isEqualTo(units);
  }

  @Test
  void aShortSignalFileIsAnErrorAndAWrongChecksumAWarning() {
    assertRefused(
        () -> record("r 1 360 5\nr.dat 16", shorts(1, 2, 3)), "expected 10 bytes", "found 6 bytes");
    assertWarnings(record("r 1 360 3\nr.dat 16 200 12 0 1 7 0 II", shorts(1, 2, 3)))
        .contains("checksum", "II", "expected 7, found 6");
    assertWarnings(record("r 1 360 3\nr.dat 16 200 12 0 1 6 0 II", shorts(1, 2, 3))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"100", "100.hea", "100.dat"})
  void aRecordGoesByAnyOfItsNames(String name) {
    // Under the C locale, Java has no way to spell an accent in a path.
    boolean unicode = StandardCharsets.UTF_8.name().equals(System.getProperty("sun.jnu.encoding"));
    String place = unicode ? "mes données (2)/" : "my data (2)/";
    file(place + "100.dat", shorts(4, 5));
    file(place + "100.hea", "100 1 360 2\n100.dat 16");
    Recording r = Recordings.read(folder.resolve(place + name));
    assertThat(r.lead(0).stored()).containsExactly(4, 5);
    assertThat(r.origin().name()).isEqualTo("100");
  }

  @Test
  void theInvalidValueOfEachFormatIsAGap() {
    assertThat(record("r 1\nr.dat 16", shorts(-32768, 7)).lead(0).stored()).containsExactly(GAP, 7);
    assertThat(record("r 1\nr.dat 212", hex("00 08 07")).lead(0).stored()).containsExactly(GAP, 7);
    assertThat(record("r 1\nr.dat 80", hex("00 87")).lead(0).values()[0]).isNaN();
  }

  @Test
  void differencesAddUpFromAnyPlace() {
    byte[] ones = new byte[200_000];
    Arrays.fill(ones, (byte) 1);
    file("r.dat", ones);
    Path header = file("r.hea", "r 1\nr.dat 8 200 10 0 50");
    assertThat(Recordings.open(header).read(0, 150_000, 2)).containsExactly(150_051, 150_052);
  }

  @Test
  void segmentsMayLeaveGapsLackSignalsAndChangeTheirGain() {
    file("l.hea", "l 2 100 0\n~ 0 100/mV 12 0 0 0 0 II\n~ 0 100/mV 12 0 0 0 0 V");
    file("a.hea", "a 2 100 2\na.dat 16 100/mV 12 0 0 4 0 V\na.dat 16 100/mV 12 0 0 6 0 II");
    file("a.dat", shorts(1, 2, 3, 4));
    file("b.hea", "b 1 100 1\nb.dat 16 200/mV 12 0 0 9 0 II");
    file("b.dat", shorts(9));
    Recording r = Recordings.read(file("m.hea", "m/4 2 100 5\nl 0\na 2\n~ 2\nb 1"));
    assertThat(r.lead("II").stored()).containsExactly(4, 8, GAP, GAP, 9);
    assertThat(r.lead("V").stored()).containsExactly(1, 3, GAP, GAP, GAP);
    assertWarnings(r).isEmpty();
    assertThat(Recordings.list(folder)).containsExactly(folder.resolve("m.hea"));
  }

  @Test
  void onlyBeatLabelsCountAsBeats() {
    // A rhythm label with its text, a normal beat, noise, and a ventricular beat.
    file(
        "r.atr",
        join(
            shorts(28 << 10 | 5, 63 << 10 | 2),
            hex("28 4e"),
            shorts(1 << 10 | 5, 14 << 10 | 5, 5 << 10 | 5, 0)));
    Recording r = record("r 1 10\nr.dat 16", new byte[60]);
    assertThat(r.annotations().all()).hasSize(4).startsWith(new Annotation(0.5, "+", "(N"));
    assertThat(r.annotations().beats())
        .containsExactly(new Annotation(1, "N", ""), new Annotation(2, "V", ""));
  }

  @Test
  void damagedAnnotationsDoNotCostTheSignal() {
    file("r.atr", shorts(1 << 10 | 5));
    assertWarnings(record("r 1\nr.dat 16", shorts(1))).contains("r.atr is cut short");
  }

  @Test
  void aHeaderCannotLeaveItsFolder() throws IOException {
    Path other = file("other.dat", shorts(1, 2));
    file("other.hea", "other 1 360 2\nother.dat 16");
    Files.createDirectories(folder.resolve("in"));
    Files.createSymbolicLink(folder.resolve("in/link.dat"), other);
    for (String name : List.of("../other.dat", "x/../../other.dat", "" + other, "link.dat")) {
      Path header = file("in/r.hea", "r 1\n" + name + " 16");
      assertRefused(() -> Recordings.read(header), "outside the record's folder");
    }
    Path segmented = file("in/m.hea", "m/1 1 360 2\n../other 2");
    assertRefused(() -> Recordings.read(segmented), "outside the record's folder");
  }

  @Test
  void aHeaderBeyondTheLimitsIsRefused() {
    assertRefused(() -> record("r 5000 360\nr.dat 16", shorts(1)), "1 to 1024", "5000");
    assertRefused(() -> record("r 1 360 99999999999\nr.dat 16", shorts(1)), "2000000000");
    assertRefused(() -> record("r 1 1e9\nr.dat 16", shorts(1)), "sampling rate");
    assertRefused(() -> record("r 1 360 2000000000\n~ 0", shorts(1)), "heap");
    assertRefused(() -> record("m/1 1\nr 1", shorts(1)), "segments of its own");
  }

  @Test
  void record100() {
    Recording r = Recordings.read(SharedData.data("mitdb/100.hea"));
    assertThat(r.lead("MLII").stored()).hasSize(650_000).startsWith(995, 995);
    assertThat(r.lead("V5").calibration()).isEqualTo(Calibration.adc(200, 1024, "mV", 11));
    assertThat(r.annotations().beats()).hasSize(2273);
    assertWarnings(r).isEmpty();
  }
}
