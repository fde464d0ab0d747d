package soomp.io.internal.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import soomp.internal.files.Text;

/**
 * What a .npy file holds: a line of Python, and then an array.
 *
 * @param type NumPy's name for the kind and the bytes of a number, such as "f8"; else empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NumpyArray(String type, long[] shape, boolean byColumns, ByteBuffer data) {
  static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([a-z]\\d+)'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]{0,400})\\)");
  private static final Pattern SIDE = Pattern.compile("\\d+");

  static boolean begins(byte[] bytes) {
    return bytes.length >= 12 && new String(bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC);
  }

  static NumpyArray of(byte[] bytes) {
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
    boolean plain = type.find();
    return new NumpyArray(
        plain ? type.group(2) : "",
        SIDE.matcher(shape.group(1))
            .results()
            .mapToLong(side -> (long) Double.parseDouble(side.group()))
            .toArray(),
        header.contains("True"),
        in.position(in.position() + size)
            .slice()
            .order(
                plain && type.group(1).equals(">")
                    ? ByteOrder.BIG_ENDIAN
                    : ByteOrder.LITTLE_ENDIAN));
  }
}
