package soomp.io.internal.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static soomp.signal.SoompException.require;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import soomp.internal.Warnings;
import soomp.internal.files.Disk;
import soomp.internal.files.Text;
import soomp.picture.internal.Planes;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * What ImageIO does not tell or check: the Exif orientation, our own comment, and the checksums of
 * a PNG.
 */
final class PictureTags {
  private static final long PNG = 0x89504e470d0a1a0aL;
  private static final int JPEG = 0xffd8;
  private static final int LONGEST_TAGS = 1 << 16;
  private static final short ORIENTATION = 0x0112;

  final String format;

  /** 1 is upright; 2 to 8 are the other ways to turn and mirror a picture. */
  int orientation = 1;

  boolean synthetic;

  PictureTags(Path file) {
    long start = ByteBuffer.wrap(Arrays.copyOf(Disk.start(file, 8), 8)).getLong();
    require(start == PNG || start >>> 48 == JPEG, "%s is neither a PNG nor a JPEG file", file);
    format = start == PNG ? "png" : "jpeg";
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (start == PNG) {
        readChunks(in, file);
      } else {
        readSegments(in, file);
      }
    } catch (EOFException e) {
      throw new SoompException(file + " is cut short", e);
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    }
  }

  private void readChunks(DataInputStream in, Path file) throws IOException {
    in.skipNBytes(8);
    for (String type = ""; !type.equals("IEND"); ) {
      int length = in.readInt();
      CheckedInputStream checked = new CheckedInputStream(in, new CRC32());
      type = new String(checked.readNBytes(4), ISO_8859_1);
      require(length >= 0, "%s is damaged: a chunk has the length %s", file, length);
      byte[] data = checked.readNBytes(Math.min(length, LONGEST_TAGS));
      checked.skipNBytes(length - data.length);
      require(
          in.readInt() == (int) checked.getChecksum().getValue(),
          "%s is damaged: a checksum is wrong",
          file);
      switch (type) {
        case "IHDR" -> requireSize(ByteBuffer.wrap(Arrays.copyOf(data, 8)), file);
        case "eXIf" -> readExif(ByteBuffer.wrap(data), file);
        case "tEXt" -> synthetic |= new String(data, ISO_8859_1).endsWith(Text.SYNTHETIC);
        default -> Progress.checkInterrupt();
      }
    }
  }

  private static void requireSize(ByteBuffer header, Path file) {
    Planes.requireRoom(header.getInt(0), header.getInt(4), 1, file.toString());
  }

  /** The tags are in the application segments and comments, which come before the tables. */
  private void readSegments(DataInputStream in, Path file) throws IOException {
    in.skipNBytes(2);
    for (int marker = in.readUnsignedShort();
        marker >= 0xffe0 && marker < 0xffff;
        marker = in.readUnsignedShort()) {
      byte[] data = in.readNBytes(Math.max(0, in.readUnsignedShort() - 2));
      if (marker == 0xffe1 && new String(data, ISO_8859_1).startsWith("Exif\0\0")) {
        readExif(ByteBuffer.wrap(data, 6, data.length - 6).slice(), file);
      }
    }
  }

  /** Exif is laid out as TIFF: a byte order, and the offset of a list of entries of 12 bytes. */
  private void readExif(ByteBuffer tiff, Path file) {
    try {
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int list = tiff.getInt(4);
      for (int i = 0; i < tiff.getShort(list); i++) {
        int entry = list + 2 + 12 * i;
        if (tiff.getShort(entry) == ORIENTATION) {
          int value = tiff.getShort(entry + 8);
          orientation = value >= 1 && value <= 8 ? value : 1;
        }
      }
    } catch (IndexOutOfBoundsException e) {
      Warnings.give("the Exif data of " + file + " is damaged, so the picture may lie on its side");
    }
  }
}
