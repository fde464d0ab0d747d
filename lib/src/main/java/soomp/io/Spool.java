package soomp.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * Rows of numbers, parsed once and then read by column. A long table overflows into a temporary
 * file, so that text of any length needs little memory.
 */
final class Spool {
  private static final int BYTES_IN_MEMORY = 32 << 20;
  private static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

  private final int columns;
  private final int pageRows;
  private final List<double[]> pages = new ArrayList<>();
  private double[] open;
  private int rows;
  // Closed by the garbage collector. Not a channel, which one interrupt would close for good.
  private @Nullable RandomAccessFile overflow;

  Spool(int columns) {
    this.columns = columns;
    this.pageRows = Math.max(256, (1 << 14) / columns);
    this.open = new double[columns * pageRows];
  }

  int rows() {
    return rows;
  }

  void add(double[] row) {
    for (int column = 0; column < columns; column++) {
      open[column * pageRows + rows % pageRows] = row[column];
    }
    if (++rows % pageRows == 0) {
      FileSource.length(rows);
      if (8L * rows * columns <= BYTES_IN_MEMORY) {
        pages.add(open);
        open = new double[open.length];
      } else {
        spill();
      }
    }
  }

  synchronized double[] read(int column, int from, int count) {
    Progress.checkInterrupt();
    double[] values = new double[count];
    for (int done = 0; done < count; ) {
      int page = (from + done) / pageRows;
      int row = (from + done) % pageRows;
      int size = Math.min(count - done, pageRows - row);
      int at = column * pageRows + row;
      if (page < pages.size() || page == rows / pageRows) {
        System.arraycopy(page < pages.size() ? pages.get(page) : open, at, values, done, size);
      } else {
        fetch((long) (page - pages.size()) * open.length + at, size)
            .asDoubleBuffer()
            .get(values, done, size);
      }
      done += size;
    }
    return values;
  }

  private void spill() {
    ByteBuffer bytes = ByteBuffer.allocate(8 * open.length);
    bytes.asDoubleBuffer().put(open);
    try {
      overflow().write(bytes.array());
    } catch (IOException e) {
      throw SoompException.cannot("write a temporary file in", TEMPORARY, e);
    }
  }

  private ByteBuffer fetch(long index, int count) {
    byte[] bytes = new byte[8 * count];
    try {
      overflow().seek(8 * index);
      overflow().readFully(bytes);
    } catch (IOException e) {
      throw SoompException.cannot("read a temporary file in", TEMPORARY, e);
    }
    return ByteBuffer.wrap(bytes);
  }

  private RandomAccessFile overflow() throws IOException {
    if (overflow == null) {
      Path file = Files.createTempFile("soomp-", ".tmp");
      overflow = new RandomAccessFile(file.toFile(), "rw");
      // Except on Windows, an open file outlives its name, and nothing can be left behind.
      if (!file.toFile().delete()) {
        file.toFile().deleteOnExit();
      }
    }
    return overflow;
  }
}
