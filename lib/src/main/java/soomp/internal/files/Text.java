package soomp.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/** Words and numbers on their way into and out of headers. */
public final class Text {
  /** The comment by which a file says that its signal is made up. */
  public static final String SYNTHETIC = "synthetic signal made by soomp";

  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final int BRIEF = 80;

  private Text() {}

  /** The origin of a file with these comments, which may say that it is synthetic. */
  public static Origin origin(String name, List<String> comments, List<String> warnings) {
    List<String> others = comments.stream().filter(c -> !c.equals(SYNTHETIC)).toList();
    return new Origin(name, others.size() < comments.size(), others, warnings);
  }

  /** Text that cannot end its line, and so cannot add lines to a header. */
  public static String oneLine(String text) {
    return CONTROLS.matcher(text).replaceAll(" ").strip();
  }

  /** A cell of a CSV file. An apostrophe keeps a spreadsheet from running it as a formula. */
  public static String csvCell(String text) {
    String line = oneLine(text);
    line = line.matches("\\s*[-=+@'].*") ? "'" + line : line;
    return line.matches("[^,;|\"']*") ? line : '"' + line.replace("\"", "\"\"") + '"';
  }

  /** Text from a file, short enough to quote in a message. */
  public static String brief(String text) {
    return oneLine(text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text);
  }

  /** "1 atom", "2 atoms", "2 classes". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** The nearest printable ASCII: µV becomes uV, and é becomes e. */
  public static String ascii(String text) {
    return Normalizer.normalize(oneLine(text), Normalizer.Form.NFKD)
        .replace('μ', 'u')
        .replace("°", "deg")
        .replaceAll("\\p{M}", "")
        .replaceAll("[^ -~]", "?");
  }

  /** Bytes as UTF-8 if they are that, else as Latin-1. */
  public static String decode(byte[] bytes, int from, int count) {
    String text = new String(bytes, from, count, UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : new String(bytes, from, count, ISO_8859_1);
  }

  /** The shortest decimal that reads back as this value, without an exponent where sensible. */
  public static String decimal(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(exact.scale()) < 25
        ? exact.toPlainString()
        : exact.toString().replace('E', 'e');
  }

  /** The number of fewest digits that differs from a value by at most this share of it. */
  public static double roundest(double value, double share) {
    for (int digits = 1; digits < 17 && Double.isFinite(value); digits++) {
      double rounded = BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
      if (Math.abs(rounded - value) <= share * Math.abs(value)) {
        return rounded;
      }
    }
    return value;
  }

  /** A finite decimal number; {@code what} names the field in the error. */
  public static double number(String text, String what) {
    double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new SoompException(what + " must be a number, not '" + brief(text) + "'");
    }
    return value;
  }

  /** A whole number from {@code min} to {@code max}. */
  public static long whole(String text, String what, long min, long max) {
    double value = number(text, what);
    if (value != Math.rint(value) || value < min || value > max) {
      throw new SoompException(
          what + " must be a whole number from " + min + " to " + max + ", not " + brief(text));
    }
    return (long) value;
  }
}
