package soomp.dictionary.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import soomp.linalg.Grid.Shape;
import soomp.signal.Progress;

/**
 * The sums along parallel rays through a square picture. A ray takes a sample at each unit of its
 * length, by bilinear interpolation. The adjoint smears each sum back with the same weights.
 * Source: Kak and Slaney (1988).
 *
 * <p>Two views at a right angle sample the same points, so one sweep serves both.
 */
public final class Radon extends Operator {
  /** Places along a ray are whole numbers with so many bits of fraction, which add exactly. */
  private static final int BITS = 40;

  private static final long ONE = 1L << BITS;

  /** The zeros around the picture, so that a sample at its edge needs no test. */
  private static final int RIM = 2;

  /** A view, and the one 90° further; −1 if there is none. */
  private record Sweep(int view, int partner, double cos, double sin) {}

  private final int size;
  private final int stride;
  private final List<Sweep> sweeps = new ArrayList<>();

  public Radon(int size, double[] degrees) {
    super("Radon", Shape.of(size, size), Shape.of(degrees.length, size));
    this.size = size;
    stride = size + 2 * RIM;
    BitSet taken = new BitSet();
    for (int view = 0; view < degrees.length; view = taken.nextClearBit(view + 1)) {
      // At equal steps over 180°, the partner comes half of all views later.
      int later = view + degrees.length / 2;
      boolean paired =
          later < degrees.length && Math.abs(degrees[later] - degrees[view] - 90) < 1e-12;
      taken.set(paired ? later : view);
      double angle = Math.toRadians(degrees[view]);
      sweeps.add(
          new Sweep(view, paired ? later : -1, StrictMath.cos(angle), StrictMath.sin(angle)));
    }
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    double[] padded = scratch.take(stride * stride);
    Arrays.fill(padded, 0);
    for (int row = 0; row < size; row++) {
      System.arraycopy(x, row * size, padded, (row + RIM) * stride + RIM, size);
    }
    for (Sweep sweep : sweeps) {
      double[] along = new double[2 * size + 1];
      double[] across = new double[2 * size + 1];
      rays(sweep).forEach(ray -> along[ray.offset + size] = ray.sum(padded, across));
      for (int detector = 0; detector < size; detector++) {
        y[detector * out.width() + sweep.view] = along[size + detector - size / 2];
        if (sweep.partner >= 0) {
          y[detector * out.width() + sweep.partner] = across[size - detector + size / 2];
        }
      }
    }
    scratch.give(padded);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    double[] padded = scratch.take(stride * stride);
    Arrays.fill(padded, 0);
    for (Sweep sweep : sweeps) {
      double[] along = new double[2 * size + 1];
      double[] across = new double[2 * size + 1];
      for (int detector = 0; detector < size; detector++) {
        along[size + detector - size / 2] = y[detector * out.width() + sweep.view];
        if (sweep.partner >= 0) {
          across[size - detector + size / 2] = y[detector * out.width() + sweep.partner];
        }
      }
      rays(sweep).forEach(ray -> ray.smear(along[ray.offset + size], across, padded));
    }
    for (int row = 0; row < size; row++) {
      System.arraycopy(padded, (row + RIM) * stride + RIM, x, row * size, size);
    }
    scratch.give(padded);
  }

  /** With a partner, also the rays that miss the detectors, whose points it may still see. */
  private List<Ray> rays(Sweep sweep) {
    Progress.checkInterrupt();
    int middle = size / 2;
    int beyond = sweep.partner < 0 ? 0 : middle;
    List<Ray> rays = new ArrayList<>();
    for (int offset = -middle - beyond; offset < size - middle + beyond; offset++) {
      // The ray passes (x, y) and goes in the direction (sin, cos).
      double x = middle + sweep.cos * offset;
      double y = middle - sweep.sin * offset;
      double first = Math.ceil(Math.max(entry(x, sweep.sin), entry(y, sweep.cos)));
      double last = Math.floor(-Math.max(entry(x, -sweep.sin), entry(y, -sweep.cos)));
      if (first <= last) {
        long left = fixed(x + first * sweep.sin + RIM);
        long top = fixed(y + first * sweep.cos + RIM);
        int from = size + (int) first;
        int to = size + (int) last;
        rays.add(new Ray(offset, from, to, left, top, fixed(sweep.sin), fixed(sweep.cos), stride));
      }
    }
    return rays;
  }

  /** The s from which on start + s · slope lies between −1 and the size, if it ever does. */
  private double entry(double start, double slope) {
    if (slope == 0) {
      return start > -1 && start < size ? -size : size;
    }
    return Math.max(-size, ((slope < 0 ? size : -1) - start) / slope);
  }

  private static long fixed(double value) {
    return Math.round(value * ONE);
  }

  /** Its samples lie on the rays {@code from} to {@code to} of the partner. */
  private record Ray(
      int offset, int from, int to, long left, long top, long right, long down, int stride) {
    double sum(double[] picture, double[] across) {
      double sum = 0;
      long x = left;
      long y = top;
      for (int s = from; s <= to; s++, x += right, y += down) {
        int at = (int) (y >> BITS) * stride + (int) (x >> BITS);
        double share = fraction(x);
        double upper = picture[at] + share * (picture[at + 1] - picture[at]);
        at += stride;
        double lower = picture[at] + share * (picture[at + 1] - picture[at]);
        double sample = upper + fraction(y) * (lower - upper);
        sum += sample;
        across[s] += sample;
      }
      return sum;
    }

    void smear(double value, double[] across, double[] picture) {
      long x = left;
      long y = top;
      for (int s = from; s <= to; s++, x += right, y += down) {
        int at = (int) (y >> BITS) * stride + (int) (x >> BITS);
        double share = fraction(x);
        double lower = fraction(y) * (value + across[s]);
        double upper = value + across[s] - lower;
        picture[at] += upper - share * upper;
        picture[at + 1] += share * upper;
        picture[at + stride] += lower - share * lower;
        picture[at + stride + 1] += share * lower;
      }
    }

    private static double fraction(long place) {
      return (double) (place & (ONE - 1)) * (1.0 / ONE);
    }
  }
}
