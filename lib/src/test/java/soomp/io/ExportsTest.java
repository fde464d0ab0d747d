package soomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static soomp.io.CsvTest.rows;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import soomp.signal.Lead;
import soomp.signal.Recording;

/** Text in the layouts of watches, chest straps and PhysioNet, with made-up samples. */
class ExportsTest extends Scratch {
  private static final String WATCH =
      """
      Name,"Wearer, The"
      Date of Birth,"Feb 5, 1980"
      Recorded Date,2024-02-05 09:14:40 -0400
      Classification,Sinus Rhythm
      Symptoms,
      Software Version,1.90
      Device,"Watch6,4"
      Sample Rate,512.844 hertz


      Lead,Lead I
      Unit,µV

      -48.673
      159.681
      12.5
      """;

  private Recording read(String text) {
    return Recordings.read(file("export.csv", text));
  }

  private static void assertLead(Lead lead, double rate, String units, double... values) {
    assertThat(lead.rate()).isEqualTo(rate);
    assertThat(lead.calibration().units()).isEqualTo(units);
    assertThat(lead.values()).containsExactly(values);
  }

  private void assertWatch(String text) {
    Recording r = read(text);
    assertThat(r.leads()).hasSize(1);
    assertLead(r.lead("Lead I"), 512.844, "µV", -48.673, 159.681, 12.5);
    assertThat(r.origin().comments()).isEmpty();
    assertWarnings(r).isEmpty();
  }

  @Test
  void aWatch() {
    assertWatch(WATCH);
    assertWatch(WATCH.replace("\n\n", "\n"));
    assertWatch(WATCH.replace(',', ';').replace('.', ','));
  }

  @Test
  void aWatchThatWentThroughASpreadsheet() {
    assertWatch(WATCH.replaceAll("(?m)^[^,\n]*$", "$0,"));
    assertWatch(WATCH.replaceAll("(?m)^[^,\n]*$", "$0,").replace(',', '\t'));
  }

  @Test
  void aWatchWithDecimalCommas() {
    String german = WATCH.replace("Sample Rate", "Messrate").replace("Unit", "Einheit");
    assertWatch(german.replace('.', ','));
    assertWatch(german.replaceAll("(-?\\d+)\\.(\\d+( hertz)?)", "\"$1,$2\""));
  }

  @Test
  void aWatchInAnUnknownLanguageSaysWhatItAssumed() {
    Recording r = read("Näytetaajuus,512 hertz\nYksikkö,µV\n\n1.5\n2.5\n");
    assertLead(r.lead(0), 512, "µV", 1.5, 2.5);
    assertWarnings(r).contains("Näytetaajuus");
  }

  @Test
  void aHeartRateIsNoSamplingRate() {
    Recording r =
        read("Average heart rate,72\nSample rate,499.348 Hz\nLead,Lead I\n\n\n0.012\n-0.25\n");
    assertLead(r.lead("Lead I"), 499.348, "", 0.012, -0.25);
  }

  @Test
  void aRowForEachMeasurement() {
    String list = "\"[" + "-3,4,".repeat(50) + "5]\"";
    Recording r =
        read(
            "date,type,frequency,duration,wearposition,signal,doctor_name\n"
                + ("2024-01-02 08:00:00,1,300,30,1," + list + ",\n")
                + ("2024-01-03 08:00:00,1,500,30,1," + list + ",\n"));
    assertThat(r.leads()).extracting(Lead::rate).containsExactly(300.0, 500.0);
    assertThat(r.lead("2024-01-03 08:00:00").stored()).hasSize(101).startsWith(-3, 4).endsWith(5);
    assertWarnings(r).contains("measurement of its own");
  }

  @Test
  void allSamplesInOneLine() {
    Lead lead = Recordings.read(file("row.txt", "0.5, -1.25, ".repeat(900) + "2"), 250).lead(0);
    assertThat(lead.values()).hasSize(1801).startsWith(0.5, -1.25);
  }

  @Test
  void aChestStrapWithThreeClocks() {
    Recording r =
        read(
            "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]\n"
                + rows(
                    300,
                    i ->
                        String.format(
                            Locale.ROOT,
                            "2024-07-26T21:56:%06.3f;%d;%.6f;%d",
                            Math.floorDiv(i, 73) * 0.56,
                            599_636_646_177_065_964L + Math.round(i * 1e9 / 130),
                            i * 1e3 / 130,
                            i % 9)));
    assertThat(r.leads()).extracting(Lead::name).containsExactly("ecg");
    assertThat(r.lead(0).rate()).isEqualTo(130);
    assertThat(r.lead(0).length()).isEqualTo(300);
    assertWarnings(r).isEmpty();
  }

  @Test
  void aChestStrapWithSparseColumns() {
    Recording r =
        read(
            "time,ecg,hr,rr,marker\n"
                + rows(
                    3000,
                    i ->
                        (1_714_548_612_000_000_000L + i * 8_000_000L)
                            + (i % 97 == 5 ? ",0.9,70,857" : ",0.1")
                            + (i == 2528 ? ",,,stairs" : "")));
    assertThat(r.lead("ecg").rate()).isEqualTo(125);
    assertThat(r.lead("ecg").length()).isEqualTo(3000);
  }

  @Test
  void physioNetsAtm() {
    Recording r =
        read(
            """
            'Elapsed time','MLII','V5'
            'hh:mm:ss.mmm','mV','mV'
            '0:00.000',-0.145,-0.065
            '0:00.004',-,0.5
            '0:00.008',0.2,1
            """);
    assertLead(r.lead("MLII"), 250, "mV", -0.145, Double.NaN, 0.2);
    assertLead(
        read("'sample interval','I','V'\n'0.00277778 sec','mV','mV'\n0,1.5,3\n1,2.5,4\n").lead("V"),
        360,
        "mV",
        3,
        4);
    assertLead(
        read("""
            'Time and date','II'
            'hh:mm:ss.mmm dd/mm/yyyy','mV'
            '[10:00:00.000 01/02/2000]',1
            '[10:00:00.008 01/02/2000]',2
            """)
            .lead(0),
        125,
        "mV",
        1,
        2);
  }

  @Test
  void rdsamp() {
    Recording r =
        read(
            """
               Elapsed time\t   MLII\t     V5
                  (seconds)\t   (mV)\t   (mV)
                      0.000\t -0.145\t -0.065
                      0.004\t      -\t  0.500
            """);
    assertLead(r.lead("V5"), 250, "mV", -0.065, 0.5);
    String raw = "'sample #','MLII'\n0,995\n1,-32768\n2,997\n";
    assertRefused(() -> read(raw), "counts samples", "--rate");
    assertLead(Recordings.read(file("raw.csv", raw), 360).lead(0), 360, "", 995, Double.NaN, 997);
  }
}
