package soomp.io.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import soomp.internal.files.Text;
import soomp.io.internal.common.Framing;
import soomp.signal.Calibration;
import soomp.signal.LeadInfo;
import soomp.signal.SampleSource;

/**
 * Writes a header row, then the time and the physical values. A gap is an empty cell, and so are
 * the cells between the samples of a slower lead.
 */
public final class CsvWriter {
  private final List<LeadInfo> leads;
  private final Framing framing;
  private final int rowsInFrame;
  private final Decimals time;
  private final List<Decimals> values;
  private long row;

  /** Prints the multiples of a step: exactly if they end, else to a ten-thousandth of the step. */
  private record Decimals(int places, double scale) {
    static Decimals of(double perUnit, double baseline) {
      int most = (int) Math.max(0, Math.ceil(Math.log10(Math.abs(perUnit)))) + 4;
      int places = 0;
      while (places < most
          && !(Framing.isWhole(Math.pow(10, places) / perUnit)
              && Framing.isWhole(Math.pow(10, places) * baseline / perUnit))) {
        places++;
      }
      return new Decimals(places, Math.pow(10, places));
    }

    void append(StringBuilder text, double value) {
      if (places > 18 || Math.abs(value) * scale > 1e15) {
        text.append(value);
        return;
      }
      long digits = Math.round(value * scale);
      text.append(digits < 0 ? "-" : "");
      int start = text.length();
      text.append(Math.abs(digits));
      while (text.length() - start <= places) {
        text.insert(start, '0');
      }
      if (places > 0) {
        text.insert(text.length() - places, '.');
      }
    }
  }

  private CsvWriter(SampleSource source) {
    leads = source.leadInfos();
    framing = Framing.shortest(source);
    rowsInFrame = IntStream.range(0, leads.size()).map(framing::width).max().orElseThrow();
    require(
        IntStream.range(0, leads.size()).allMatch(lead -> rowsInFrame % framing.width(lead) == 0),
        "the rates %s Hz do not fit into the rows of one table; choose leads of one rate",
        leads.stream().map(LeadInfo::rate).distinct().toList());
    time = Decimals.of(framing.rate() * rowsInFrame, 0);
    values =
        leads.stream()
            .map(LeadInfo::calibration)
            .map(scale -> Decimals.of(scale.gain(), scale.baseline()))
            .toList();
  }

  public static void write(SampleSource source, OutputStream out) throws IOException {
    CsvWriter writer = new CsvWriter(source);
    // Within the header row, where it survives a spreadsheet and troubles no other reader.
    String time = source.origin().synthetic() ? "time of a " + Text.SYNTHETIC : "time";
    String names = writer.leads.stream().map(CsvWriter::heading).collect(Collectors.joining(","));
    out.write((time + " (s)," + names + "\n").getBytes(UTF_8));
    writer.framing.pull((block, frames) -> out.write(writer.rows(block, frames).getBytes(UTF_8)));
  }

  private static String heading(LeadInfo lead) {
    String name = Text.oneLine(lead.name());
    String units = Text.oneLine(lead.calibration().units());
    boolean bare = units.isEmpty() && CsvHeading.of(name).units().isEmpty();
    return Text.csvCell(bare ? name : (name + " (" + units + ")").strip());
  }

  private String rows(int[][] block, int frames) {
    StringBuilder text = new StringBuilder();
    Calibration[] scales = leads.stream().map(LeadInfo::calibration).toArray(Calibration[]::new);
    int[] strides =
        IntStream.range(0, block.length).map(l -> rowsInFrame / framing.width(l)).toArray();
    long end =
        IntStream.range(0, block.length)
            .mapToLong(lead -> (leads.get(lead).length() - 1L) * strides[lead] + 1)
            .max()
            .orElseThrow();
    for (int i = 0; i < frames * rowsInFrame && row < end; i++, row++) {
      time.append(text, (double) row / (framing.rate() * rowsInFrame));
      for (int lead = 0; lead < block.length; lead++) {
        double value = scales[lead].physical(block[lead][i / strides[lead]]);
        text.append(',');
        if (i % strides[lead] == 0 && !Double.isNaN(value)) {
          values.get(lead).append(text, value);
        }
      }
      text.append('\n');
    }
    return text.toString();
  }
}
