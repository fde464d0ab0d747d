package soomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static soomp.io.EdfFixture.ANNOTATIONS;
import static soomp.io.EdfFixture.ECG;
import static soomp.io.EdfFixture.header;
import static soomp.io.EdfFixture.lists;
import static soomp.signal.Lead.GAP;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import soomp.signal.Annotation;
import soomp.signal.Calibration;
import soomp.signal.Lead;
import soomp.signal.Recording;

class EdfTest extends Scratch {

  private Recording read(byte[]... parts) {
    return Recordings.read(file("r.edf", join(parts)));
  }

  @Test
  void theCalibrationAndTheRateAreExact() {
    Recording r = read(header("", 2, "0.1", ECG), shorts(1, 2, 3, 4, 5, 6, 7, 8));
    assertThat(r.lead(0).stored()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(r.lead(0).calibration()).isEqualTo(Calibration.adc(200, 1024, "mV", 11));
    assertThat(r.lead(0).rate()).isEqualTo(40);
    assertWarnings(r).isEmpty();
  }

  @Test
  void oddChannelsAreNamedInAWarningAndTheOthersAreRead() {
    Recording r =
        read(
            header(
                "EDF+C",
                1,
                "1",
                "Dead||mV|0|1|5|5||1|",
                ECG,
                ANNOTATIONS,
                "Resp||µV|1|-1|-1|1||2|"),
            shorts(5, 1, 2, 3, 4),
            lists("+0||$"),
            shorts(-1, 1));
    assertThat(r.leads()).extracting(Lead::name).containsExactly("ECG", "Resp");
    assertThat(r.lead("ECG").stored()).containsExactly(1, 2, 3, 4);
    assertThat(r.lead("Resp").values()).containsExactly(1, -1);
    assertThat(r.lead("Resp").calibration().units()).isEqualTo("µV");
    assertWarnings(r)
        .contains("'Dead'", "digital minimum equals", "'EDF Annotations'", "'Resp' has 2 Hz");
  }

  @Test
  void pausesAreGapsAndAnnotationsAreNoBeats() {
    Recording r = read(EdfFixture.paused("+3||$"));
    assertThat(r.lead(0).stored()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, GAP, GAP, 9, 10, 11, 12);
    assertThat(r.annotations().all())
        .containsExactly(
            new Annotation(0.5, "\"", "R (30 s)"), new Annotation(0.5, "\"", "Lights off (30 s)"));
    assertThat(r.annotations().beats()).isEmpty();
    assertWarnings(r).contains("pauses 1 time");
  }

  @Test
  void recordsThatCannotBePlacedAreRefused() {
    assertRefused(() -> read(EdfFixture.paused("+2||$")), "data record 2");
    assertRefused(() -> read(EdfFixture.paused("")), "data record 2");
    assertRefused(() -> read(EdfFixture.paused("+999999999999||$")), "limit");
  }

  @Test
  void anUnknownLengthComesFromTheSizeAndAWrongOneIsReported() {
    byte[] two = shorts(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(read(header("", -1, "1", ECG), two).lead(0).length()).isEqualTo(8);
    assertWarnings(read(header("", 1, "1", ECG), two)).contains("holds 2 data records");
    assertWarnings(read(header("", 3, "1", ECG), two)).contains("2 whole data records", "of 3");
    assertWarnings(read(header("", -1, "1", ECG), join(two, shorts(9)))).contains("cut short");
    assertRefused(
        () -> read(header("", 3, "1", ECG), shorts(1)), "expected 520 bytes", "found 514");
  }

  @Test
  void bdfHas24Bits() {
    byte[] header = header("24BIT", 1, "1", "A1||uV|-262144|262143|-8388608|8388607||2|");
    System.arraycopy("\u00ffBIOSEMI".getBytes(StandardCharsets.ISO_8859_1), 0, header, 0, 8);
    assertThat(read(header, hex("563412 feffff")).lead(0).stored()).containsExactly(0x123456, -2);
  }

  @Test
  void aFileWithoutASignalSaysSo() {
    assertRefused(() -> read(header("EDF+C", 1, "0", ANNOTATIONS), lists("+0||$")), "no signal");
    assertRefused(
        () -> read(header("", 1, "1", "X||mV|1|1|0|9||1|"), shorts(1)), "physical minimum");
  }
}
