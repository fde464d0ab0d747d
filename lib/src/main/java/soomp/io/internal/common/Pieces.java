package soomp.io.internal.common;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A lead put together from pieces that lie at known places, with gaps between them. */
public final class Pieces {

  /** Reads a stretch of one piece, counted from its own start. */
  @FunctionalInterface
  public interface Reader {
    int[] read(int from, int count);
  }

  private record Piece(int length, Reader reader) {}

  private final NavigableMap<Integer, Piece> byStart = new TreeMap<>();

  /** Adds a piece, which must not overlap another. */
  public void add(int start, int length, Reader reader) {
    if (length > 0) {
      byStart.put(start, new Piece(length, reader));
    }
  }

  public int[] read(int from, int count) {
    int[] samples = FileSource.gaps(count);
    Integer first = byStart.floorKey(from);
    for (Map.Entry<Integer, Piece> entry :
        byStart.subMap(first == null ? from : first, from + count).entrySet()) {
      int start = entry.getKey();
      int end = Math.min(from + count, start + entry.getValue().length());
      for (int at = Math.max(from, start); at < end; at += SignalFile.STRETCH) {
        int size = Math.min(SignalFile.STRETCH, end - at);
        int[] part = entry.getValue().reader().read(at - start, size);
        System.arraycopy(part, 0, samples, at - from, size);
      }
    }
    return samples;
  }
}
