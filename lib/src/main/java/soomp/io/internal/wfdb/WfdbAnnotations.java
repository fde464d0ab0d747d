package soomp.io.internal.wfdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import soomp.internal.files.Disk;
import soomp.internal.files.Text;
import soomp.signal.Annotation;
import soomp.signal.Annotations;
import soomp.signal.Limits;

/**
 * WFDB's annotation files. Each 16-bit word holds a code in its top 6 bits and, in the other 10,
 * the time since the previous annotation. The highest codes extend their neighbours instead.
 */
public final class WfdbAnnotations {
  /** The label of an annotation that is only its note. */
  public static final String COMMENT = "\"";

  // The label of each code; a space where WFDB assigns none.
  private static final String LABELS = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";
  private static final int NOTE = LABELS.indexOf(COMMENT);
  private static final int SKIP = 59;
  private static final int TEXT = 63;
  private static final int LONGEST_STEP = 1023;
  private static final int LONGEST_TEXT = 255;
  private static final String RESOLUTION = "## time resolution: ";

  private WfdbAnnotations() {}

  private record Entry(long time, int code, String note) {}

  public static boolean isLabel(String label) {
    return label.length() == 1 && !label.isBlank() && LABELS.contains(label);
  }

  /** Reads a file whose times count frames at this rate, unless it states another. */
  public static Annotations read(Path file, double frameRate) {
    double rate = frameRate;
    Map<Integer, String> ownLabels = new HashMap<>();
    boolean defining = false;
    List<Annotation> all = new ArrayList<>();
    for (Entry entry : entries(file)) {
      // Notes at time 0 that begin with ## describe the file itself.
      boolean preamble = entry.time() == 0 && entry.code() == NOTE;
      if (preamble && entry.note().startsWith(RESOLUTION)) {
        rate = Text.number(entry.note().substring(RESOLUTION.length()), "the time resolution");
        require(rate >= 1e-6, "the time resolution must be positive, not %s", rate);
      } else if (preamble && entry.note().startsWith("## ")) {
        defining = entry.note().equals("## annotation type definitions");
      } else if (preamble && defining) {
        String[] fields = (entry.note() + " ").split(" ", 3);
        ownLabels.put((int) Text.whole(fields[0], "an annotation code", 1, SKIP - 1), fields[1]);
      } else if (entry.code() != 0) {
        String label = ownLabels.getOrDefault(entry.code(), label(entry.code()));
        all.add(new Annotation(entry.time() / rate, label, entry.note()));
      }
    }
    return new Annotations(all);
  }

  private static String label(int code) {
    boolean assigned = code < LABELS.length() && LABELS.charAt(code) != ' ';
    return assigned ? LABELS.substring(code, code + 1).intern() : "[" + code + "]";
  }

  private static List<Entry> entries(Path file) {
    // Two bytes can become an entry and an annotation.
    Limits.requireMemory(64.0 * Disk.size(file), "reading " + Disk.name(file));
    ByteBuffer in = ByteBuffer.wrap(Disk.all(file, 1 << 30)).order(ByteOrder.LITTLE_ENDIAN);
    List<Entry> entries = new ArrayList<>();
    long time = 0;
    for (int word = word(in, file); word != 0; word = word(in, file)) {
      int code = word >> 10;
      int value = word & LONGEST_STEP;
      if (code < SKIP) {
        time += value;
        entries.add(new Entry(time, code, ""));
      } else if (code == SKIP) {
        time += word(in, file) << 16 | word(in, file);
      } else if (code == TEXT) {
        require(!entries.isEmpty(), "%s is no annotation file", Disk.name(file));
        int start = in.position();
        for (int i = 0; i < value; i += 2) {
          word(in, file);
        }
        Entry last = entries.get(entries.size() - 1);
        String note = Text.oneLine(Text.decode(in.array(), start, value));
        entries.set(entries.size() - 1, new Entry(last.time(), last.code(), note));
      }
    }
    return entries;
  }

  private static int word(ByteBuffer in, Path file) {
    require(in.remaining() >= 2, "%s is cut short: it has no end mark", Disk.name(file));
    return in.getChar();
  }

  /** Writes labels with times in units of 1/rate; one that WFDB lacks becomes a comment. */
  static void write(Annotations labels, double rate, OutputStream out) throws IOException {
    writeWord(out, NOTE << 10);
    writeText(out, RESOLUTION + Text.decimal(rate));
    long time = 0;
    for (Annotation label : labels.all()) {
      long step = Math.max(0, Math.round(label.seconds() * rate) - time);
      require(step <= Integer.MAX_VALUE, "an annotation at %s s is too late", label.seconds());
      time += step;
      if (step > LONGEST_STEP) {
        writeWord(out, SKIP << 10);
        writeWord(out, (int) (step >> 16));
        writeWord(out, (int) step);
        step = 0;
      }
      boolean known = isLabel(label.label());
      int code = known ? LABELS.indexOf(label.label()) : NOTE;
      String note = Text.oneLine(known ? label.note() : label.label() + " " + label.note());
      writeWord(out, code << 10 | (int) step);
      writeText(out, time == 0 && note.startsWith("## ") ? note.substring(1) : note);
    }
    writeWord(out, 0);
  }

  private static void writeText(OutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    int count = Math.min(bytes.length, LONGEST_TEXT);
    if (count > 0) {
      writeWord(out, TEXT << 10 | count);
      out.write(bytes, 0, count);
      out.write(new byte[count % 2]);
    }
  }

  private static void writeWord(OutputStream out, int word) throws IOException {
    out.write(word);
    out.write(word >> 8);
  }
}
