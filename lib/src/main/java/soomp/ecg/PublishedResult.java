package soomp.ecg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import soomp.signal.SoompException;

/**
 * A row of the ECG tables in Rebollo-Neira's paper: three published compression ratios for the
 * first lead of one MIT-BIH record at one PRDN.
 *
 * <p>Throws a {@link SoompException} for a table that the paper does not have.
 *
 * @param record the name of the record
 * @param prdn the PRDN of all three
 * @param otherMethod the paper's key for the earlier work that the table compares with
 * @param otherCr the CR of that work
 * @param soompCr the CR of the paper's own codec
 * @param waveletCr the CR of its wavelet method
 */
public record PublishedResult(
    String record,
    double prdn,
    String otherMethod,
    double otherCr,
    double soompCr,
    double waveletCr) {

  /** The rows of table "1a", "1b", "2" or "3". Table 1 has two rows a record, and two averages. */
  public static List<PublishedResult> table(String name) {
    List<PublishedResult> rows =
        figures()
            .lines()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[0].equals(name))
            .map(PublishedResult::of)
            .toList();
    require(!rows.isEmpty(), "the paper's tables are 1a, 1b, 2 and 3, not '%s'", name);
    return rows;
  }

  private static PublishedResult of(String[] cells) {
    return new PublishedResult(
        cells[1],
        Double.parseDouble(cells[2]),
        cells[3],
        Double.parseDouble(cells[4]),
        Double.parseDouble(cells[5]),
        Double.parseDouble(cells[6]));
  }

  private static String figures() {
    try (InputStream in = PublishedResult.class.getResourceAsStream("published.csv")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
