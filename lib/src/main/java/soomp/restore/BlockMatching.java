package soomp.restore;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.signal.Progress;

/**
 * Finds the patches that look most like a reference patch, among those near it. The references
 * overlap by half, so each is four square cells, and a cell's squared difference is found once for
 * the four references that share it. Source of the idea: Dabov, Foi, Katkovnik and Egiazarian
 * (2007).
 */
final class BlockMatching {
  private final float[][] guide;
  private final int side;
  private final int cell;
  private final int reach;
  private final int size;
  private final int width;

  /**
   * The guide's width and height are whole numbers of cells. A group has at most {@code size}
   * patches.
   */
  BlockMatching(double[][] picture, int side, int reach, int size) {
    this.side = side;
    this.reach = reach;
    this.size = size;
    cell = side / 2;
    width = picture[0].length;
    guide = new float[picture.length][width];
    for (int y = 0; y < guide.length; y++) {
      for (int x = 0; x < width; x++) {
        guide[y][x] = (float) picture[y][x];
      }
    }
  }

  /** For each reference in some rows of cells: the corners of its group, the most alike first. */
  List<int[]> groups(int fromRow, int toRow) {
    int columns = width / cell - 1;
    // The distance is in the high bits and the corner in the low ones, so that one sort orders
    // both.
    long[][] best = new long[(toRow - fromRow) * columns][size];
    Arrays.stream(best).forEach(keys -> Arrays.fill(keys, Long.MAX_VALUE));
    int top = Math.max(0, fromRow * cell - reach);
    int bottom = Math.min(guide.length, (toRow + 1) * cell + reach);
    float[][] shifted = new float[guide.length][];
    Arrays.setAll(shifted, y -> new float[y >= top && y < bottom ? width : 0]);
    // Near offsets come first. They tend to match best, so fewer later ones need a place.
    int[] offsets =
        IntStream.rangeClosed(0, 2 * reach).map(i -> i % 2 == 0 ? i / 2 : -(i + 1) / 2).toArray();
    for (int dx : offsets) {
      Progress.checkInterrupt();
      for (int y = top; y < bottom && Math.abs(dx) < width; y++) {
        System.arraycopy(
            guide[y], Math.max(0, dx), shifted[y], Math.max(0, -dx), width - Math.abs(dx));
      }
      for (int dy : offsets) {
        compare(shifted, dx, dy, fromRow, toRow, best);
      }
    }
    return Arrays.stream(best)
        .map(
            keys ->
                Arrays.stream(keys)
                    .filter(key -> key < Long.MAX_VALUE)
                    .mapToInt(key -> (int) key)
                    .toArray())
        .toList();
  }

  /** Offers each reference the patch at one offset from it. */
  private void compare(float[][] shifted, int dx, int dy, int fromRow, int toRow, long[][] best) {
    int columns = width / cell - 1;
    int first = Math.max(0, -Math.floorDiv(dx, cell));
    int last = Math.min(columns - 1, Math.floorDiv(width - side - dx, cell));
    float[] squares = new float[width];
    float[] upper = null;
    for (int row = fromRow; row < toRow; row++) {
      int y = row * cell + dy;
      if (y >= 0 && y + side <= guide.length) {
        upper = upper == null ? cells(shifted, row, dy, squares) : upper;
        float[] lower = cells(shifted, row + 1, dy, squares);
        for (int i = first; i <= last; i++) {
          float distance = upper[i] + upper[i + 1] + lower[i] + lower[i + 1];
          // In a flat area all are equal, but the reference itself must stay in its group.
          long rank = dx == 0 && dy == 0 ? -1 : Float.floatToRawIntBits(distance);
          int corner = y * width + i * cell + dx;
          offer(best[(row - fromRow) * columns + i], (rank << 32) + corner);
        }
        upper = lower;
      }
    }
  }

  /** The squared difference of each cell in a row from its shifted twin. */
  private float[] cells(float[][] shifted, int row, int dy, float[] squares) {
    Arrays.fill(squares, 0);
    for (int y = row * cell; y < (row + 1) * cell; y++) {
      addSquaredDifferences(squares, guide[y], shifted[y + dy]);
    }
    float[] cells = new float[width / cell];
    for (int x = 0; x < cell; x++) {
      for (int i = 0; i < cells.length; i++) {
        cells[i] += squares[i * cell + x];
      }
    }
    return cells;
  }

  private static void addSquaredDifferences(float[] sums, float[] a, float[] b) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += (a[x] - b[x]) * (a[x] - b[x]);
    }
  }

  private static void offer(long[] sorted, long key) {
    int place = sorted.length - 1;
    if (key < sorted[place]) {
      for (; place > 0 && sorted[place - 1] > key; place--) {
        sorted[place] = sorted[place - 1];
      }
      sorted[place] = key;
    }
  }
}
