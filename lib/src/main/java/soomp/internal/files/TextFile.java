package soomp.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place where the bytes of a text file become characters. */
public final class TextFile {
  private static final int PROBE = 1 << 16;
  private static final char BYTE_ORDER_MARK = '\ufeff';

  private TextFile() {}

  public static String readAll(Path file, int limit) {
    byte[] bytes = Disk.all(file, limit);
    return withoutMark(new String(bytes, charset(bytes)));
  }

  /** The first characters, enough to tell what kind of file it is. */
  public static String start(Path file) {
    byte[] bytes = Disk.start(file, PROBE);
    return withoutMark(new String(bytes, charset(bytes)));
  }

  /** False for prose, such as a licence or a list of checksums. */
  public static boolean isMostlyNumbers(Path file) {
    String text = start(file);
    return text.chars().filter(Character::isDigit).count()
        > 3 * text.chars().filter(Character::isLetter).count();
  }

  public static BufferedReader open(Path file) throws IOException {
    Charset charset = charset(Disk.start(file, PROBE));
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  /** The encoding by its mark; else UTF-16 by its zero bytes, UTF-8 if valid, or Windows-1252. */
  private static Charset charset(byte[] bytes) {
    int first = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (first == 0xfffe0000 || first == 0x0000feff) {
      return Charset.forName(first < 0 ? "UTF-32LE" : "UTF-32BE");
    } else if (first >>> 16 == 0xfffe || mostlyZero(bytes, 1)) {
      return UTF_16LE;
    } else if (first >>> 16 == 0xfeff || mostlyZero(bytes, 0)) {
      return UTF_16BE;
    }
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean valid = !UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, false).isError();
    return valid ? UTF_8 : Charset.forName("windows-1252");
  }

  private static boolean mostlyZero(byte[] bytes, int first) {
    int zeros = 0;
    for (int i = first; i < bytes.length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros > bytes.length / 4;
  }

  private static String withoutMark(String text) {
    return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
  }
}
