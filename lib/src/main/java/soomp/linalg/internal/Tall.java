package soomp.linalg.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * Work on a matrix of many rows, in blocks that stay in the cache, on the common pool of threads.
 */
public final class Tall {
  private static final int BLOCK = 128;

  /** The blocks are dealt into so many groups, so that no sum depends on the number of threads. */
  private static final int GROUPS = 4;

  private static final int STRIP = 4;

  private Tall() {}

  /** AᵀA, given the rows of A. */
  static double[][] gram(double[][] rows) {
    return gram(rows.length, rows[0].length, top -> block(rows, top), false);
  }

  /** AᵀA, given the columns of A. */
  public static double[][] gramOfColumns(double[][] columns) {
    int height = columns[0].length;
    return gram(
        height,
        columns.length,
        top ->
            Arrays.stream(columns)
                .map(it -> Arrays.copyOfRange(it, top, Math.min(height, top + BLOCK)))
                .toArray(double[][]::new),
        true);
  }

  /** Hands over the rows of each block. */
  static void eachBlock(double[][] rows, Consumer<double[][]> work) {
    inGroups(rows.length, (group, top) -> work.accept(block(rows, top)));
  }

  /** The lower half is summed in strips, and mirrored. */
  private static double[][] gram(
      int height, int width, IntFunction<double[][]> blocks, boolean turned) {
    double[][][] sums = new double[GROUPS][width][width];
    inGroups(
        height,
        (group, first) -> {
          double[][] block = blocks.apply(first);
          double[][] rows = turned ? Matrices.transpose(block) : block;
          double[][] columns = turned ? block : Matrices.transpose(block);
          for (int top = 0; top < width; top += STRIP) {
            int end = Math.min(width, top + STRIP);
            Vectors.addProduct(
                Arrays.copyOfRange(sums[group], top, end),
                end,
                Arrays.copyOfRange(columns, top, end),
                rows,
                0,
                rows.length);
          }
        });
    double[][] gram = sums[0];
    for (int i = 0; i < width; i++) {
      for (int group = 1; group < GROUPS; group++) {
        Vectors.addScaled(gram[i], 1, sums[group][i]);
      }
      for (int j = 0; j < i; j++) {
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  private static double[][] block(double[][] rows, int top) {
    return Arrays.copyOfRange(rows, top, Math.min(rows.length, top + BLOCK));
  }

  /** Hands over the group and the first row of each block. */
  private static void inGroups(int height, BiConsumer<Integer, Integer> work) {
    Thread caller = Thread.currentThread();
    IntStream groups = IntStream.range(0, GROUPS);
    (height <= 2 * BLOCK ? groups : groups.parallel())
        .forEach(
            group -> {
              for (int top = group * BLOCK;
                  top < height && !caller.isInterrupted();
                  top += GROUPS * BLOCK) {
                work.accept(group, top);
              }
            });
    Progress.checkInterrupt();
  }
}
