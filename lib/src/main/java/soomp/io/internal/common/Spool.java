package soomp.io.internal.common;

import static soomp.signal.SoompException.require;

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
 * Rows of numbers, parsed or decoded once and then read by column. A long table overflows into a
 * temporary file, so that text and compressed sound of any length need little memory.
 */
public final class Spool {
  private static final int BYTES_IN_MEMORY = 32 << 20;
  private static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

  private final int columns;
  private final int cellBytes;
  private final int pageRows;
  private final List<byte[]> inMemory = new ArrayList<>();
  // The page that is being filled, column after column.
  private final ByteBuffer open;
  private int rows;
  // Closed by the garbage collector. Not a channel, which one interrupt would close for good.
  private @Nullable RandomAccessFile overflow;

  private Spool(int columns, int cellBytes) {
    this.columns = columns;
    this.cellBytes = cellBytes;
    this.pageRows = Math.max(256, (1 << 14) / columns);
    this.open = ByteBuffer.allocate(columns * pageRows * cellBytes);
  }

  public static Spool ofDoubles(int columns) {
    return new Spool(columns, Double.BYTES);
  }

  public static Spool ofIntegers(int columns) {
    return new Spool(columns, Integer.BYTES);
  }

  public int rows() {
    return rows;
  }

  public void add(double[] row) {
    for (int column = 0, at = place(0, rows);
        column < columns;
        column++, at += pageRows * cellBytes) {
      if (cellBytes == Double.BYTES) {
        open.putDouble(at, row[column]);
      } else {
        open.putInt(at, (int) row[column]);
      }
    }
    if (++rows % pageRows == 0) {
      FileSource.length(rows);
      store(rows / pageRows - 1);
    }
  }

  /** Forgets all but the first rows. */
  public void truncate(int kept) {
    open.put(0, fetch(kept / pageRows, 0, open.capacity()).array());
    rows = kept;
    inMemory.subList(Math.min(inMemory.size(), kept / pageRows), inMemory.size()).clear();
  }

  public synchronized double[] read(int column, int from, int count) {
    Progress.checkInterrupt();
    double[] values = new double[count];
    for (int done = 0; done < count; ) {
      int row = from + done;
      int size = Math.min(count - done, pageRows - row % pageRows);
      ByteBuffer cells = fetch(row / pageRows, place(column, row), size * cellBytes);
      while (cells.hasRemaining()) {
        values[done++] = cellBytes == Double.BYTES ? cells.getDouble() : cells.getInt();
      }
    }
    return values;
  }

  /** Where a cell lies in its page. */
  private int place(int column, int row) {
    return (column * pageRows + row % pageRows) * cellBytes;
  }

  private void store(int page) {
    if ((page + 1L) * open.capacity() <= BYTES_IN_MEMORY) {
      inMemory.add(open.array().clone());
      return;
    }
    try {
      // A small compressed file can hold days of silence.
      require(
          page % 64 != 0 || overflow().length() < TEMPORARY.toFile().getUsableSpace(),
          "its samples would take more than half of the free space in %s",
          TEMPORARY);
      seek(page, 0).write(open.array());
    } catch (IOException e) {
      throw SoompException.cannot("write a temporary file in", TEMPORARY, e);
    }
  }

  private ByteBuffer fetch(int page, int at, int count) {
    if (page < inMemory.size() || page == rows / pageRows) {
      return ByteBuffer.wrap(page < inMemory.size() ? inMemory.get(page) : open.array(), at, count);
    }
    byte[] bytes = new byte[count];
    try {
      seek(page, at).readFully(bytes);
    } catch (IOException e) {
      throw SoompException.cannot("read a temporary file in", TEMPORARY, e);
    }
    return ByteBuffer.wrap(bytes);
  }

  private RandomAccessFile seek(int page, int at) throws IOException {
    overflow().seek((long) (page - inMemory.size()) * open.capacity() + at);
    return overflow();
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
