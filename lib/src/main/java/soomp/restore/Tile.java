package soomp.restore;

import java.util.List;
import java.util.stream.IntStream;
import soomp.picture.Picture;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * A part of a picture that is restored by itself, with a margin so that its edges do not show.
 * Arrays are [channel][y][x].
 */
final class Tile {
  static final int MARGIN = 32;
  private static final int MOST_SIDE = 768;

  /** One axis: the core from {@code from} to {@code to}, within {@code start} and {@code end}. */
  private record Span(int start, int from, int to, int end) {
    static List<Span> across(int pixels, int margin) {
      int count = (pixels + MOST_SIDE - 1) / MOST_SIDE;
      return IntStream.range(0, count)
          .mapToObj(
              i -> {
                int from = (int) ((long) i * pixels / count);
                int to = (int) ((i + 1L) * pixels / count);
                return new Span(
                    Math.max(0, from - margin), from, to, Math.min(pixels, to + margin));
              })
          .toList();
    }
  }

  private final Span across;
  private final Span down;

  private Tile(Span across, Span down) {
    this.across = across;
    this.down = down;
  }

  /** Restores each tile, from the top left. The method gets the picture as it is so far. */
  static Picture restore(String label, Picture picture, int passes, Method method) {
    return restore(label, picture, passes, MARGIN, method);
  }

  /** The same with a margin of so many pixels. */
  static Picture restore(String label, Picture picture, int passes, int margin, Method method) {
    List<Tile> tiles =
        Span.across(picture.height(), margin).stream()
            .flatMap(
                down ->
                    Span.across(picture.width(), margin).stream()
                        .map(across -> new Tile(across, down)))
            .toList();
    Limits.requireMemory(
        8.0 * picture.channelCount() * picture.width() * picture.height(), "restoring " + picture);
    Picture result = picture;
    try (Progress progress = Progress.start(label, (long) tiles.size() * passes)) {
      for (Tile tile : tiles) {
        long end = progress.done() + passes;
        result = tile.paste(result, method.restore(tile, result, progress));
        while (progress.done() < end) {
          progress.advance();
        }
      }
    }
    return result;
  }

  /**
   * The new values of a tile with its margin. It advances the progress after each of its passes.
   */
  @FunctionalInterface
  interface Method {
    double[][][] restore(Tile tile, Picture soFar, Progress progress);
  }

  /** This part of a picture, with its margin. */
  double[][][] cut(Picture picture) {
    return picture
        .crop(across.start, down.start, across.end - across.start, down.end - down.start)
        .channels();
  }

  /**
   * The same with NaN for a missing pixel. What earlier tiles have filled counts as known, so that
   * a hole has no seam. The colour under a transparent pixel means nothing, so it gets that of its
   * surroundings.
   */
  double[][][] cut(Picture picture, Holes holes) {
    Place missing =
        (x, y) -> holes.has(x, y) && y >= down.from && (y >= down.to || x >= across.from);
    Place hidden = (x, y) -> !holes.has(x, y) && picture.opacity(x, y) == 0;
    double[][][] planes = blank(cut(picture), hidden);
    return blank(
        Pixels.hasHole(planes[0]) ? SmoothFill.of(blank(planes, missing)) : planes, missing);
  }

  /** The picture, with the guess in its holes. */
  double[][][] filled(Picture picture, Holes holes, double[][][] guess) {
    return Pixels.filled(blank(cut(picture), holes::has), guess);
  }

  @FunctionalInterface
  private interface Place {
    boolean test(int x, int y);
  }

  private double[][][] blank(double[][][] planes, Place place) {
    for (int y = down.start; y < down.end; y++) {
      for (int x = across.start; x < across.end; x++) {
        if (place.test(x, y)) {
          for (double[][] plane : planes) {
            plane[y - down.start][x - across.start] = Double.NaN;
          }
        }
      }
    }
    return planes;
  }

  private Picture paste(Picture picture, double[][][] planes) {
    return picture.paste(
        across.from,
        down.from,
        Pixels.window(
            planes,
            across.from - across.start,
            down.from - down.start,
            across.to - across.from,
            down.to - down.from));
  }
}
