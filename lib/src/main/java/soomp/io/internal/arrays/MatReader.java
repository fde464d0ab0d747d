package soomp.io.internal.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.io.internal.arrays.NumberType.F4;
import static soomp.io.internal.arrays.NumberType.F8;
import static soomp.io.internal.arrays.NumberType.I1;
import static soomp.io.internal.arrays.NumberType.I2;
import static soomp.io.internal.arrays.NumberType.I4;
import static soomp.io.internal.arrays.NumberType.I8;
import static soomp.io.internal.arrays.NumberType.U1;
import static soomp.io.internal.arrays.NumberType.U2;
import static soomp.io.internal.arrays.NumberType.U4;
import static soomp.io.internal.arrays.NumberType.U8;
import static soomp.signal.SoompException.require;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import soomp.internal.files.Disk;
import soomp.internal.files.Text;
import soomp.io.internal.common.FileSource;
import soomp.signal.SoompException;

/**
 * Reads MATLAB's files of level 4 and 5, after "MAT-File Format" by MathWorks. The parser is ours
 * because the library MFL has no level 4, and takes memory for whatever sizes a file claims.
 */
public final class MatReader {
  private static final List<NumberType> LEVEL_4_TYPES = List.of(F8, F4, I4, I2, U2, U1);
  private static final Map<Integer, NumberType> TYPES =
      Map.of(1, I1, 2, U1, 3, I2, 4, U2, 5, I4, 6, U4, 7, F4, 9, F8, 12, I8, 13, U8);
  private static final int HEADER = 128;
  private static final int COMPRESSED = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int DEEPEST = 16;
  private static final int LONGEST_NAME = 200;

  // The classes of array. Those from FIRST_NUMERIC to LAST_NUMERIC hold numbers.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int TEXT = 4;
  private static final int FIRST_NUMERIC = 6;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;

  private final Variables variables;

  /** All of level 5 is made of these, one inside another. */
  private record Element(int type, ByteBuffer data) {}

  private MatReader(Variables variables) {
    this.variables = variables;
  }

  /** Level 4 has no signature, only a first header that makes sense. */
  public static boolean isMat(byte[] start) {
    return level5Order(start) != null || (start.length > 21 && isLevel4(level4(start)));
  }

  private static @Nullable ByteOrder level5Order(byte[] start) {
    return switch (start.length < HEADER ? "" : new String(start, HEADER - 4, 4, ISO_8859_1)) {
      case "\0\1IM" -> ByteOrder.LITTLE_ENDIAN;
      case "\1\0MI" -> ByteOrder.BIG_ENDIAN;
      default -> null;
    };
  }

  private static ByteBuffer level4(byte[] bytes) {
    boolean big = ByteBuffer.wrap(bytes).getInt() / 1000 == 1;
    return ByteBuffer.wrap(bytes).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** Five integers: a code of four digits, rows, columns, "complex", and the size of the name. */
  private static boolean isLevel4(ByteBuffer header) {
    int code = header.getInt(0) - (header.order().equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
    int nameSize = header.getInt(16);
    return code >= 0
        && code < 60
        && code % 10 <= 2
        && (header.getInt(12) & ~1) == 0
        && nameSize > 1
        && nameSize <= Math.min(LONGEST_NAME, header.limit() - 20)
        && Character.isLetter(header.get(20))
        && header.get(19 + nameSize) == 0;
  }

  public static FileSource read(Path file, OptionalDouble rate) {
    return Variables.read(
        file,
        rate,
        variables -> {
          byte[] bytes = Disk.start(file, (int) Disk.size(file));
          ByteOrder order = level5Order(bytes);
          if (order == null) {
            new MatReader(variables).level4(level4(bytes), file);
          } else {
            new MatReader(variables).level5(ByteBuffer.wrap(bytes).order(order).position(HEADER));
          }
        });
  }

  private void level4(ByteBuffer in, Path file) {
    while (in.hasRemaining()) {
      require(
          in.remaining() > 21 && isLevel4(in.slice().order(in.order())),
          "it is damaged at byte %s",
          in.position());
      int code = in.getInt();
      long[] shape = {in.getInt(), in.getInt()};
      int parts = 1 + in.getInt();
      String name = text(take(in, in.getInt()));
      NumberType type = LEVEL_4_TYPES.get(code % 100 / 10);
      ByteBuffer data = take(in, (double) shape[0] * (double) shape[1] * parts * type.bytes);
      if (parts == 1 && code % 10 == 0) {
        Variable.collect(name, shape, true, type, data, variables);
      } else if (code % 10 != 1) {
        variables.leaveOut(name, "is complex or sparse");
      }
      if (name.equals("val") && type == I2) {
        variables.warn(
            "the calibration of PhysioNet's .mat files is in a header, and %s is missing; the values are the ADC's counts"
                .formatted(Disk.name(Disk.sibling(file, "hea"))));
      }
    }
  }

  private void level5(ByteBuffer in) {
    while (in.hasRemaining()) {
      Element element = next(in);
      array((element.type() == COMPRESSED ? inflated(element.data()) : element).data(), "", 0);
    }
  }

  /** An element is a type, a size and its bytes; a small one is packed into eight bytes. */
  private static Element next(ByteBuffer in) {
    ByteBuffer tag = take(in, 8);
    int type = tag.getInt();
    if (type >>> 16 != 0) {
      return new Element(type & 0xffff, take(tag, type >>> 16));
    }
    ByteBuffer data = take(in, tag.getInt());
    take(in, type == COMPRESSED ? 0 : Math.min(in.remaining(), -data.limit() & 7));
    return new Element(type, data);
  }

  private Element inflated(ByteBuffer packed) {
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(packed.array(), packed.arrayOffset(), packed.limit()))) {
      ByteBuffer tag = take(ByteBuffer.wrap(in.readNBytes(8)).order(packed.order()), 8);
      long size = Integer.toUnsignedLong(tag.getInt(4));
      variables.reserve((double) size);
      byte[] bytes = in.readNBytes((int) size);
      in.skip(8); // To the end of the stream, where its checksum is verified.
      return new Element(
          tag.getInt(0), take(ByteBuffer.wrap(bytes).order(packed.order()), (double) size));
    } catch (IOException e) {
      throw new SoompException("it is damaged or cut short: " + e.getMessage(), e);
    }
  }

  /** An array is its flags, its shape, its name and its content. A nested one has no name. */
  private void array(ByteBuffer in, String path, int depth) {
    require(depth < DEEPEST, "its structures are nested more than %s deep", DEEPEST);
    if (!in.hasRemaining()) {
      return;
    }
    int flags = take(next(in).data(), 4).getInt();
    int kind = flags & 0xff;
    long[] shape = kind == OPAQUE ? new long[0] : integers(next(in).data());
    String name = path + text(next(in).data());
    if (kind == CELL || kind == STRUCT) {
      members(in, name, kind == STRUCT ? fields(in) : List.of(""), depth + 1);
    } else if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC && (flags & COMPLEX_FLAG) == 0) {
      Element numbers = next(in);
      NumberType type = TYPES.get(numbers.type());
      if (type == null) {
        throw new SoompException("it is damaged: no number has the type " + numbers.type());
      } else if (!name.isEmpty()) { // MATLAB keeps the insides of its objects in a nameless array.
        Variable.collect(name, shape, true, type, numbers.data(), variables);
      }
    } else if (kind != TEXT) {
      variables.leaveOut(
          name, "is complex, sparse, a table or an object; save it as a plain array");
    }
  }

  private static List<String> fields(ByteBuffer in) {
    int size = Math.max(1, take(next(in).data(), 4).getInt());
    ByteBuffer names = next(in).data();
    require(names.limit() / size <= Variables.MOST_VARIABLES, "a structure has too many fields");
    return IntStream.range(0, names.limit() / size)
        .mapToObj(i -> "." + text(take(names, size)))
        .toList();
  }

  /** The cells of a cell array, or the fields of one structure after another. */
  private void members(ByteBuffer in, String name, List<String> fields, int depth) {
    for (int n = 0; in.hasRemaining() && !fields.isEmpty(); n++) {
      int element = n / fields.size();
      String field = fields.get(n % fields.size());
      String index = element > 0 || field.isEmpty() ? "(" + (element + 1) + ")" : "";
      array(next(in).data(), name + index + field, depth);
    }
  }

  private static long[] integers(ByteBuffer data) {
    require(data.limit() <= 4 * 64, "it is damaged: an array has more than 64 dimensions");
    return IntStream.range(0, data.limit() / 4).mapToLong(i -> data.getInt(4 * i)).toArray();
  }

  private static String text(ByteBuffer data) {
    return Text.oneLine(
        Text.decode(data.array(), data.arrayOffset(), Math.min(LONGEST_NAME, data.limit()))
            .split("\0", -1)[0]);
  }

  private static ByteBuffer take(ByteBuffer in, double count) {
    require(
        count >= 0 && count <= in.remaining(),
        "it is cut short or damaged: expected %.0f more bytes, found %s",
        count,
        in.remaining());
    ByteBuffer part = in.slice(in.position(), (int) count).order(in.order());
    in.position(in.position() + (int) count);
    return part;
  }
}
