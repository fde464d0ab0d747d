package soomp.io.internal.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import soomp.internal.files.Disk;
import soomp.internal.files.Text;
import soomp.io.internal.common.FileSource;
import soomp.signal.SoompException;

/**
 * Reads NumPy's .npy, which is a line of Python and then an array, and .npz, a zip file of those.
 */
public final class NumpyReader {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([iu][1248]|f[248])'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]{0,400})\\)");
  private static final Pattern SIDE = Pattern.compile("\\d+");

  private NumpyReader() {}

  /** True for the first bytes of an array, or of a zip file whose first entry is named as one. */
  public static boolean isNumpy(String start) {
    return start.startsWith(MAGIC) || start.matches("(?s)PK\3\4.{26}[^\0]*?\\.npy.*");
  }

  public static FileSource read(Path file, OptionalDouble rate) {
    return Variables.read(
        file,
        rate,
        variables -> {
          if (Disk.start(file, 1)[0] == 'P') {
            archive(file, variables);
          } else {
            array("", Disk.start(file, (int) Disk.size(file)), variables);
          }
        });
  }

  private static void archive(Path file, Variables variables) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        variables.reserve((double) entry.getSize());
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] bytes = in.readNBytes((int) entry.getSize());
          CRC32 checksum = new CRC32();
          checksum.update(bytes);
          require(checksum.getValue() == entry.getCrc(), "it is damaged: a checksum is wrong");
          array(Text.brief(entry.getName().replaceFirst("\\.npy$", "")), bytes, variables);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new SoompException("it is damaged or cut short: " + e.getMessage(), e);
    }
  }

  private static void array(String name, byte[] bytes, Variables variables) {
    if (bytes.length < 12 || !new String(bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC)) {
      variables.leaveOut(name, "is no array of NumPy");
      return;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
    int size = bytes[6] == 1 ? in.getChar() : in.getInt();
    require(
        size >= 0 && size <= Math.min(LONGEST_HEADER, in.remaining()),
        "it is cut short or damaged: a header cannot have %s bytes",
        size);
    String header = new String(bytes, in.position(), size, ISO_8859_1).replace('"', '\'');
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    require(
        shape.find() && header.matches("(?s).*'fortran_order': *(True|False).*"),
        "it is damaged: '%s' is no header",
        Text.brief(header));
    if (!type.find()) {
      // Objects are pickled, and to load a pickle is to run a program.
      variables.leaveOut(name, "holds no plain real numbers; save it with astype(float)");
      return;
    }
    Variable.collect(
        name,
        SIDE.matcher(shape.group(1))
            .results()
            .mapToLong(side -> (long) Double.parseDouble(side.group()))
            .toArray(),
        header.contains("True"),
        NumberType.valueOf(type.group(2).toUpperCase(Locale.ROOT)),
        in.position(in.position() + size)
            .slice()
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
        variables);
  }
}
