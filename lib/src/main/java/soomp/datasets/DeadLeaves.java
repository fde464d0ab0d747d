package soomp.datasets;

import java.util.Random;
import soomp.internal.Seeds;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * A made-up picture of discs that cover each other, many small and few large. Like a photograph it
 * has edges at every scale. Each disc is shaded, and some are striped. Source: Lee, Mumford and
 * Huang (2001).
 */
final class DeadLeaves {
  private static final double SMALLEST = 8;
  private static final double LARGEST = 120;
  private static final int PIXELS_PER_DISC = 400;

  private DeadLeaves() {}

  static double[][][] paint(int width, int height, int channels, long seed) {
    Synthetic.requireWithin(Math.min(width, height), 1, 8192, "a side");
    Synthetic.requireWithin(Math.max(width, height), 1, 8192, "a side");
    Limits.requireMemory(12.0 * channels * width * height, "a synthetic picture of this size");
    double[][][] planes = new double[channels][height][width];
    Random random = Seeds.random(seed);
    disc(planes, random, 2.0 * (width + height));
    for (int i = 0; i <= width * height / PIXELS_PER_DISC; i++) {
      Progress.checkInterrupt();
      // The density of the radii falls as 1/r³.
      disc(
          planes,
          random,
          1
              / Math.sqrt(
                  Synthetic.between(random, 1 / (LARGEST * LARGEST), 1 / (SMALLEST * SMALLEST))));
    }
    return planes;
  }

  private static void disc(double[][][] planes, Random random, double radius) {
    int height = planes[0].length;
    int width = planes[0][0].length;
    double centreX = width * random.nextDouble();
    double centreY = height * random.nextDouble();
    double grey = Synthetic.between(random, 60, 195);
    double[] colour = random.doubles(planes.length, grey - 25, grey + 25).toArray();
    double angle = 2 * Math.PI * random.nextDouble();
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    double stripes = random.nextInt(4) == 0 ? 15 : 0;
    double frequency = Synthetic.between(random, 0.4, 1.2);
    for (int y = (int) Math.max(0, centreY - radius); y < Math.min(height, centreY + radius); y++) {
      for (int x = (int) Math.max(0, centreX - radius);
          x < Math.min(width, centreX + radius);
          x++) {
        double dx = x - centreX;
        double dy = y - centreY;
        double cover = Math.max(0, Math.min(1, radius - Math.sqrt(dx * dx + dy * dy)));
        double along = dx * cos + dy * sin;
        double shade =
            20 * along / radius + (stripes == 0 ? 0 : stripes * StrictMath.sin(frequency * along));
        for (int c = 0; c < planes.length; c++) {
          planes[c][y][x] =
              Math.rint(planes[c][y][x] + cover * (colour[c] + shade - planes[c][y][x]));
        }
      }
    }
  }
}
