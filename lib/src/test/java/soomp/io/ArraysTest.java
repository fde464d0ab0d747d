package soomp.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import soomp.linalg.Grid;
import soomp.signal.Recording;
import soomp.testing.Mutations;

/** MATLAB and NumPy files that are odd or damaged; pytest has those that SciPy and NumPy write. */
class ArraysTest extends Scratch {
  private static final byte[] SIX = shorts(5, -3, 2, 9, 1, 4);
  private static final byte[] LEVEL_4 = join(ints(30, 2, 3, 0, 4), text("val\0"), SIX);

  private static byte[] text(String text) {
    return text.getBytes(ISO_8859_1);
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] element(int type, byte[] data) {
    return join(ints(type, data.length), Arrays.copyOf(data, (data.length + 7) / 8 * 8));
  }

  private static byte[] array(int kind, String name, int rows, int columns, byte[] content) {
    byte[] shape = element(5, ints(rows, columns));
    return element(14, join(element(6, ints(kind, 0)), shape, element(1, text(name)), content));
  }

  private static byte[] level5(byte[]... arrays) {
    return join(text("%-124s\0\1IM".formatted("MATLAB 5.0 MAT-file")), join(arrays));
  }

  private static byte[] compressed(byte[] array) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(array);
    }
    return join(ints(15, packed.size()), packed.toByteArray());
  }

  private static byte[] npy(String type, String shape, byte[] data) {
    String header =
        "{'descr': %s, 'fortran_order': False, 'shape': (%s), }\n".formatted(type, shape);
    return join(text("\u0093NUMPY\1\0"), shorts(header.length()), text(header), data);
  }

  private static byte[] npz(byte[] ecg) throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("ecg.npy"));
      out.write(ecg);
    }
    return zip.toByteArray();
  }

  private Recording read(byte[] bytes) {
    return Recordings.read(file("r.mat", bytes), 100);
  }

  @Test
  void physioNetsFileWithoutItsHeaderIsReadWithAWarning() {
    assertThat(read(LEVEL_4).lead("val 1").values()).containsExactly(-3, 9, 4);
    assertWarnings(read(LEVEL_4)).contains("calibration", "r.hea is missing");
    assertRefused(() -> Recordings.read(file("r.mat", LEVEL_4)), "--rate");
  }

  @Test
  void whatIsNoSignalIsNamed() {
    assertRefused(() -> read(npy("'<i2'", "2, 2", SIX)), "2 by 2", "rows or its columns");
    assertRefused(() -> read(npy("'|u1'", "2, 3, 2", SIX)), "3 dimensions");
    assertRefused(() -> read(npy("'|O'", "3,", SIX)), "astype(float)");
    assertRefused(() -> read(level5(array(0x806, "z", 1, 6, element(3, SIX)))), "'z' is complex");
  }

  @Test
  void aClaimedSizeIsRefusedBeforeMemoryIsTaken() throws IOException {
    assertRefused(() -> read(npy("'<f8'", "99999999999999999999999,", SIX)), "cut short");
    assertRefused(() -> read(npy("'|u1'", "1025, 1026", new byte[1 << 21])), "1024 leads");
    assertRefused(() -> read(join(ints(0, 1 << 30, 1 << 30, 0, 2), text("a\0"), SIX)), "cut short");
    byte[] bomb = level5(compressed(ints(14, -16)));
    assertRefused(() -> read(bomb), "SOOMP_JAVA_OPTS");
    byte[] nested = array(10, "", 1, 6, element(3, SIX));
    for (int depth = 0; depth < 100; depth++) {
      nested = array(1, "c", 1, 1, nested);
    }
    byte[] deep = level5(nested);
    assertRefused(() -> read(deep), "nested");
  }

  @Test
  void damagedMatlabFilesEndInAResultOrInOurException() throws IOException {
    byte[] ecg = array(10, "ecg", 3, 2, element(3, SIX));
    byte[] fields = join(element(5, ints(4)), element(1, text("fs\0\0ecg\0")));
    byte[] values =
        join(array(6, "", 1, 1, hex("02000100 64000000")), array(10, "", 1, 6, element(3, SIX)));
    byte[] nested = level5(array(1, "c", 1, 1, array(2, "", 1, 1, join(fields, values))), ecg);
    Mutations.check(
        "matlab",
        List.of(LEVEL_4, nested, level5(compressed(ecg))),
        bytes -> Mutations.readSome(read(bytes)));
  }

  @Test
  void damagedNumpyFilesEndInAResultOrInOurException() throws IOException {
    byte[] table = npy("'<i2'", "3, 2", SIX);
    Mutations.check(
        "numpy",
        List.of(table, npy("'>f4'", "3,", SIX), npz(table)),
        bytes -> Mutations.readSome(read(bytes)));
    Mutations.check(
        "grid",
        List.of(table, npy("'>c8'", "1, 1, 1", SIX), text("0.5,1\n2,3\n")),
        bytes -> Grid.read(file("grid", bytes)));
  }
}
