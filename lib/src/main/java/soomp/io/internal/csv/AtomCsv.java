package soomp.io.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import soomp.dictionary.internal.AtomFormat;
import soomp.internal.files.Text;
import soomp.internal.files.TextFile;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** The text file of a learned dictionary: lines "# key: value", and then one atom a line. */
public final class AtomCsv implements AtomFormat {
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
    Map<String, String> facts = new HashMap<>();
    List<double[]> atoms = new ArrayList<>();
    try (BufferedReader lines = TextFile.open(file)) {
      Limits.requireMemory(4.0 * Files.size(file), "the dictionary in " + file);
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Progress.checkInterrupt();
        if (line.strip().startsWith("#")) {
          String[] parts = line.strip().substring(1).split(":", 2);
          facts.put(parts[0].strip(), parts[parts.length - 1].strip());
        } else if (!line.isBlank()) {
          atoms.add(numbers(line, "a value of atom " + atoms.size() + " in " + file));
        }
      }
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    }
    String promised = facts.getOrDefault("atoms", "" + atoms.size());
    require(
        promised.equals("" + atoms.size()),
        "%s should have %s atoms, but has %s",
        file,
        Text.brief(promised),
        atoms.size());
    long width =
        Text.whole(
            facts.getOrDefault("patch width", "0"),
            "the patch width in " + file,
            0,
            Limits.ATOM_LENGTH);
    double[] curve =
        numbers(facts.getOrDefault("learning curve", ""), "the learning curve in " + file);
    return new Saved(
        facts.getOrDefault("name", "learned"), atoms.toArray(double[][]::new), (int) width, curve);
  }

  private static String line(double[] values) {
    return Arrays.stream(values)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(",", "", "\n"));
  }

  private static double[] numbers(String line, String what) {
    return line.isBlank()
        ? new double[0]
        : Arrays.stream(line.strip().split("\\s*,\\s*|\\s+", -1))
            .mapToDouble(cell -> Text.number(cell, what))
            .toArray();
  }
}
