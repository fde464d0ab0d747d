package soomp.io.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import soomp.dictionary.internal.AtomFormat;
import soomp.internal.files.Text;
import soomp.internal.files.TextFile;
import soomp.io.internal.csv.Lines.Line;
import soomp.signal.Limits;
import soomp.signal.SoompException;

/** The text file of a learned dictionary: lines "# key: value", and then one atom a line. */
public final class AtomCsv implements AtomFormat {
  private static final int LONGEST_CELL = 32;

  @Override
  public void write(Saved saved, OutputStream out) throws IOException {
    // A comma or a quote would let a spreadsheet take the rest of the name for a formula.
    String head =
        "# name: "
            + Text.oneLine(saved.name()).replaceAll("[,;\"]", " ")
            + "\n# atoms: "
            + saved.atoms().length
            + "\n# patch width: "
            + saved.patchWidth()
            + "\n# learning curve: "
            + line(saved.curve());
    out.write(head.getBytes(UTF_8));
    for (double[] atom : saved.atoms()) {
      out.write(line(atom).getBytes(UTF_8));
    }
  }

  @Override
  public Saved read(Path file) {
    return read(file, "the dictionary");
  }

  /** The rows of any table of numbers. */
  public static double[][] rows(Path file) {
    return read(file, "the table").atoms();
  }

  private static Saved read(Path file, String what) {
    try (Reader in = TextFile.open(file)) {
      Limits.requireMemory(6.0 * Files.size(file), what);
      Lines lines = new Lines(in, LONGEST_CELL * Limits.ATOM_LENGTH);
      List<Line> all = new ArrayList<>();
      for (Line line = lines.next(); line != null; line = lines.next()) {
        all.add(line);
      }
      require(!all.isEmpty(), "it is empty");
      return new AtomTable(all).saved();
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    } catch (SoompException e) {
      throw new SoompException(file + ": " + e.getMessage(), e);
    }
  }

  private static String line(double[] values) {
    return Arrays.stream(values)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(",", "", "\n"));
  }
}
