package soomp.io.internal.arrays;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.OptionalDouble;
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
  private NumpyReader() {}

  /** True for the first bytes of an array, or of a zip file whose first entry is named as one. */
  public static boolean isNumpy(String start) {
    return start.startsWith(NumpyArray.MAGIC) || start.matches("(?s)PK\3\4.{26}[^\0]*?\\.npy.*");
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
    if (!NumpyArray.begins(bytes)) {
      variables.leaveOut(name, "is no array of NumPy");
      return;
    }
    NumpyArray array = NumpyArray.of(bytes);
    Optional<NumberType> type = NumberType.named(array.type());
    if (type.isEmpty()) {
      // Objects are pickled, and to load a pickle is to run a program.
      variables.leaveOut(name, "holds no plain real numbers; save it with astype(float)");
      return;
    }
    Variable.collect(name, array.shape(), array.byColumns(), type.get(), array.data(), variables);
  }
}
