package soomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.io.internal.common.Spool;
import soomp.io.internal.csv.Lines;
import soomp.signal.Lead;
import soomp.signal.Recording;

/** One table in the many ways in which it gets saved, and the ways in which it goes wrong. */
class CsvTest extends Scratch {
  private static final double NAN = Double.NaN;
  private static final String HEADER = "time (s),II (mV),V5 (µV)\n";
  private static final String ROWS =
      rows(40, i -> String.format(Locale.ROOT, "%.3f,%.3f,%d", i / 360.0, first(i), second(i)));
  private static final String CLEAN = HEADER + ROWS;

  private static double first(int i) {
    return Math.round(1200 * Math.sin(i + 4)) / 1000.0;
  }

  private static int second(int i) {
    return (int) (1500 * Math.cos(i));
  }

  static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private Recording read(String text) {
    return Recordings.read(file("r.csv", text));
  }

  private Recording read(String text, double rate) {
    return Recordings.read(file("r.csv", text), rate);
  }

  private static void assertSamples(Recording r) {
    assertThat(r.leads()).hasSize(2).allMatch(lead -> lead.rate() == 360);
    assertThat(r.lead(0).values())
        .containsExactly(IntStream.range(0, 40).mapToDouble(CsvTest::first).toArray());
    assertThat(r.lead(1).stored())
        .containsExactly(IntStream.range(0, 40).map(CsvTest::second).toArray());
  }

  private static void assertClean(Recording r) {
    assertSamples(r);
    assertThat(r.leads()).extracting(Lead::name).containsExactly("II", "V5");
    assertThat(r.leads()).extracting(l -> l.calibration().units()).containsExactly("mV", "µV");
  }

  private static String german(String text) {
    return text.replace(',', ';').replace('.', ',');
  }

  private static String quoted(String text, String separator) {
    return text.replace(separator, "\"" + "," + "\"").replaceAll("(?m)^.+$", "\"$0\"");
  }

  private static Named<UnaryOperator<String>> way(String name, UnaryOperator<String> change) {
    return named(name, change);
  }

  static Stream<Named<UnaryOperator<String>>> ways() {
    return Stream.of(
        way("as it is", t -> t),
        way("byte-order mark", t -> "\ufeff" + t),
        way("CRLF", t -> t.replace("\n", "\r\n")),
        way("CR", t -> t.replace("\n", "\r")),
        way("no last line end", String::strip),
        way("tabs", t -> t.replace(',', '\t')),
        way("bars", t -> t.replace(',', '|')),
        way("semicolons", t -> t.replace(',', ';')),
        way("spaces", t -> t.replace(',', ' ')),
        way("aligned", t -> t.replace(",", "    ").replace("\n", "\n  ")),
        way("comma and space", t -> t.replace(",", ", ")),
        way("decimal commas", CsvTest::german),
        way("tabs and decimal commas", t -> german(t).replace(';', '\t')),
        way("spaces and decimal commas", t -> german(t).replace(';', ' ')),
        way("quoted", t -> quoted(t, ",")),
        way("quoted decimal commas", t -> quoted(german(t), ";")),
        way("thousands", t -> german(t).replaceAll("(?m)(\\d)(\\d{3})$", "$1.$2")),
        way("thousands by space", t -> german(t).replaceAll("(?m)(\\d)(\\d{3})$", "$1\u00a0$2")),
        way("typographic minus", t -> t.replace('-', '−')),
        way("exponents", t -> t.replaceAll("(?m)\\d$", "$0.0E+00")),
        way("separator line", t -> "sep=;\n" + german(t)),
        way("separator at the end", t -> t.replace("\n", ",\n")),
        way("empty first column", t -> t.replaceAll("(?m)^", ",")),
        way("empty rows", t -> "\n" + t.replace("\n0.011", "\n\n,,\n \n0.011") + ",,\n\n"),
        way("title", t -> "Resting ECG, 12 March 2024; ward 7\n\n" + t),
        way("padded title", t -> "Resting ECG,,\nAge,45,\n,,\n" + t),
        way("title and decimal commas", t -> "EKG, Station 7\nAlter;45\n" + german(t)),
        way("comments", t -> "# made in 2024\n# " + t.replace("\n0.011", "\n# cough\n0.011")),
        way("units row", t -> "time,II,V5\ns,mV,µV\n" + ROWS),
        way("units row in brackets", t -> "Title\nZeit,II,V5\n[s],[mV],[µV]\n" + ROWS),
        way("two header rows", t -> "Clock,Leads,\n" + t),
        way("line end within a name", t -> "\"time\n(s)\",\"II\n(mV)\",V5 (µV)\n" + ROWS),
        way("upper case", t -> t.toUpperCase(Locale.ROOT)),
        way("units as suffixes", t -> "t_s,II_mV,V5 in µV\n" + ROWS),
        way("time last", t -> t.replaceAll("(?m)^([^,]*),(.*)$", "$2,$1")),
        way("milliseconds", t -> t.replace("(s)", "[ms]").replaceAll("(?m)^0\\.", "")),
        way("time of day", t -> t.replace(" (s)", "").replaceAll("(?m)^0", "2024-05-01 07:30:00")),
        way(
            "month by name",
            t -> t.replace(" (s)", "").replaceAll("(?m)^0", "4 March 2024 7:30:00")),
        way(
            "row numbers of pandas",
            t -> "," + HEADER + rows(40, i -> i + "," + ROWS.lines().toList().get(i))),
        way("Unix time", t -> t.replace(" (s)", "").replaceAll("(?m)^0\\.", "1714548612")));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void everyWayOfSavingGivesTheSame(UnaryOperator<String> way) {
    Recording r = read(way.apply(CLEAN));
    assertClean(r);
    assertWarnings(r).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
  void everyEncodingGivesTheSame(String charset) {
    assertClean(Recordings.read(file("r.txt", german(CLEAN).getBytes(Charset.forName(charset)))));
  }

  @Test
  void withoutTimesTheRateIsAskedFor() {
    String untimed = CLEAN.replaceAll("(?m)^[^,]*,", "");
    assertRefused(() -> read(untimed), "r.csv", "no time column", "--rate");
    assertClean(read(untimed, 360));
    assertClean(read("Sampling rate: 360 Hz\n" + untimed));
    assertClean(read("# fs=360\n" + untimed));
    assertClean(read("Interval=\t2.77778 ms\nHeart rate,72\n\n" + untimed));
    assertRefused(() -> read("Notch filter,50 Hz\nHeart rate,72\n" + untimed), "--rate");
    assertRefused(() -> read("Sample rate: 1,000 Hz\n" + untimed), "decimals or thousands");
  }

  @Test
  void withoutNamesAnEvenFirstColumnIsTime() {
    assertSamples(read(ROWS));
    assertWarnings(read(ROWS)).contains("taken for time");
    String counted = rows(40, i -> i + "\t" + first(i) + "\t" + second(i));
    assertRefused(() -> read(counted), "--rate");
    assertSamples(read(counted, 360));
    assertSamples(read("\t0\t1\n" + counted, 360));
  }

  @Test
  void aLeadIsNotTakenForTime() {
    Recording r =
        read(
            "t,real time ECG,RR (ms)\n"
                + rows(40, i -> i / 100.0 + "," + first(i) + "," + second(i)));
    assertThat(r.leads()).extracting(Lead::name).containsExactly("real time ECG", "RR");
    assertThat(read("I,II\n" + rows(40, i -> i + "," + first(i)), 100).leads()).hasSize(2);
    assertRefused(() -> read("time,x\nnoon,1.5\nnoon,2\n"), "'noon'", "--rate");
  }

  @Test
  void timeWithoutUnitsIsNotGuessedToBeMilliseconds() {
    String text = "time,ecg\n" + rows(20, i -> 4 * i + "," + first(i));
    assertRefused(() -> read(text), "seconds or milliseconds", "--rate");
    assertThat(read(text, 250).lead("ecg").rate()).isEqualTo(250);
  }

  @Test
  void theFileOutranksAGivenRateAndSaysSo() {
    assertClean(read(CLEAN, 500));
    assertWarnings(read(CLEAN, 500)).contains("360 Hz", "not used");
    assertWarnings(read("Sample rate,500\n" + CLEAN)).contains("500", "360");
  }

  @ParameterizedTest
  @CsvSource({"125,3", "128,3", "360,2", "512,3", "1000,3", "2000,3", "499.348,6", "44100,9"})
  void roundedTimesGiveTheRateAndNoGaps(double rate, int decimals) {
    String format = "%." + decimals + "f,%d";
    Recording r =
        read("t,x\n" + rows(9000, i -> String.format(Locale.ROOT, format, i / rate, i % 7)));
    assertThat(r.lead(0).rate()).isEqualTo(rate);
    assertThat(r.lead(0).length()).isEqualTo(9000);
    assertWarnings(r).isEmpty();
  }

  @Test
  void missingRowsAreAGap() {
    Recording r = read(CLEAN.replaceAll("0\\.0(11|14|50),.*\n", ""));
    double[] expected = IntStream.range(0, 40).mapToDouble(CsvTest::first).toArray();
    expected[4] = expected[5] = expected[18] = NAN;
    assertThat(r.lead(0).values()).containsExactly(expected);
    assertThat(r.lead(0).rate()).isEqualTo(360);
    assertWarnings(r).contains("jumps 2 time(s)");
  }

  @Test
  void unevenTimesAreReported() {
    String jitter = rows(500, i -> (8 * i + (i * i % 11)) + "," + i % 5);
    assertThat(read("time (ms),x\n" + jitter).lead(0).rate()).isEqualTo(125);
    assertWarnings(read("time (ms),x\n" + jitter)).contains("jitters");
    String batches = "time (ms),x\n" + rows(500, i -> i / 73 * 560 + "," + i % 5);
    assertRefused(() -> read(batches), "does not rise evenly", "--rate");
    assertWarnings(read(batches, 130)).contains("evenly spaced");
    assertRefused(() -> read(CLEAN + ROWS), "does not rise evenly");
  }

  @Test
  void timeOfDayGoesOnAfterMidnight() {
    Recording r = read("Time;x\n23:59:59,98;1\n23:59:59,99;2\n00:00:00,00;3\n00:00:00,01;4\n");
    assertThat(r.lead(0).rate()).isEqualTo(100);
    assertThat(r.lead(0).stored()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void emptyCellsAndNanAreGaps() {
    Recording r = read("t,a,b\n0,,NaN\n0.01,1.5,\n0.02,#N/A,2\n0.03,,\n0.04,2,-\n");
    assertThat(r.lead("a").values()).containsExactly(NAN, 1.5, NAN, NAN, 2);
    assertThat(r.lead("b").values()).containsExactly(NAN, NAN, 2, NAN, NAN);
    assertThat(read("nan\n1\n\"\"\n2\n", 100).lead(0).values()).containsExactly(NAN, 1, NAN, 2);
    assertThat(read("a,b\n1,2\n,\n3,4\n,\n", 100).lead(0).values()).containsExactly(1, NAN, 3);
    assertWarnings(read("ecg\n1\n\n2\n", 100)).contains("line 3", "skipped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"about 0.5", "#DIV/0!", "Infinity", "(0.5)", "0.5-", "0.5 mV", "1e999"})
  void aBadCellIsAnErrorWhereverItStands(String cell) {
    for (int bad : new int[] {0, 1, 20, 39}) {
      String table = "t,x\n" + rows(40, i -> i / 100.0 + "," + (i == bad ? cell : first(i)));
      assertRefused(() -> read(table), "line " + (bad + 2), cell);
      String column = rows(40, i -> i == bad ? cell : "" + first(i)) + "0\n";
      assertRefused(() -> read(column, 100), "line " + (bad + 1), cell);
    }
  }

  @Test
  void aCommaBetweenWholeNumbersIsReadOnlyWithEvidence() {
    assertRefused(() -> read("12,5\n11,7\n", 100), "two columns or one number");
    assertThat(read("a,b\n12,5\n11,7\n", 100).leads()).hasSize(2);
    assertThat(read("ecg\n12,5\n11,7\n", 100).lead(0).values()).containsExactly(12.5, 11.7);
    assertThat(read("12,5\n-0,7\n3\n", 100).lead(0).values()).containsExactly(12.5, -0.7, 3);
    assertThat(read(rows(300, i -> (900 + i % 7) + "," + (990 + i % 20)), 100).leads()).hasSize(2);
    assertRefused(() -> read("a;b\n987;1\n1.234;2\n", 100), "1.234", "thousands");
    assertRefused(() -> read(CLEAN.replace('.', ',')), "comma");
    assertRefused(() -> read(rows(9, i -> "0,00" + i + ",1,25"), 100), "semicolons");
    assertRefused(() -> read(german(CLEAN) + "0,111;0.5;1\n"), "line 42", "decimal mark");
  }

  @Test
  void whatIsLeftOutIsNamed() {
    Recording r = read(HEADER.replace("\n", ",note\n") + ROWS.replace("\n", ",ok\n") + "The end\n");
    assertClean(r);
    assertWarnings(r).contains("'note'", "The end");
    assertRefused(() -> read(CLEAN + CLEAN), "line 42");
    assertRefused(() -> read(CLEAN + "0.111,1,2,3\n"), "expected 3 cells, found 4");
    assertWarnings(read(CLEAN + "0.111,1")).contains("line 42 lacks cells");
  }

  @Test
  void textThatIsNoRecordingSaysSo() {
    assertRefused(() -> read(""), "empty");
    assertRefused(() -> read(HEADER), "no rows of numbers");
    assertRefused(() -> read("Dear reader,\nthis is a letter.\n"), "no rows of numbers");
    assertRefused(() -> read("{\"ecg\": [1, 2]}"), "is JSON");
    assertRefused(() -> read(rows(3, i -> "1,".repeat(99) + 1), 100), "transpose");
    assertRefused(() -> read("1".repeat(Lines.LONGEST + 10_000)), "longer than");
  }

  @Test
  void aTableLargerThanItsShareOfMemoryIsReadFromDisk() {
    Spool spool = Spool.ofDoubles(50);
    double[] row = new double[50];
    for (int i = 0; i < 100_000; i++) {
      row[7] = i;
      spool.add(row);
    }
    assertThat(spool.read(7, 3, 99_997))
        .isEqualTo(IntStream.range(3, 100_000).asDoubleStream().toArray());
  }
}
