package soomp.bench;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.datasets.Phantom;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.dictionary.Wavelet;
import soomp.imaging.Ct;
import soomp.imaging.Kernels;
import soomp.imaging.Mri;
import soomp.imaging.Sampling;
import soomp.linalg.Grid;
import soomp.signal.Progress;

/** How the time and the memory of inverse problems grow from 324 × 324 pixels to 1024 × 1024. */
final class Growth {
  private static final int STEPS = 20;

  private final Report report =
      Report.of(
          "Ten times the pixels, in 20 steps",
          "Job",
          "Once (s)",
          "Ten times (s)",
          "Ratio",
          "Bytes a pixel, once",
          "Ten times");

  private Growth() {}

  static Report report() {
    Growth growth = new Growth();
    Convex admm = Convex.admm().steps(STEPS).precision(0);
    growth.add("ℓ₁ over symlets", head -> shrinkage(Wavelet.symlet(4), head));
    growth.add(
        "The same, undecimated",
        head -> shrinkage(Wavelet.symlet(4).undecimated().levels(2), head));
    growth.add(
        "Deblurring",
        head -> {
          Measurement blur =
              Measurement.convolution(side(head), side(head), Kernels.gaussian(2), Border.PERIODIC);
          Grid y = blur.measure(head).withNoise(2, 1);
          return () -> admm.measuredBy(blur).plus(Penalty.totalVariation(0.2)).run(y);
        });
    growth.add(
        "MRI",
        head -> {
          Grid y = Measurement.fourier(Sampling.radial(side(head), side(head), 60)).measure(head);
          return () -> Mri.totalVariation().sigma(1).by(admm).run(y);
        });
    growth.add(
        "CT from 30 views",
        head -> {
          Grid y = head.sinogram(Ct.angles(30));
          Ct ct = Ct.totalVariation().by(Convex.fista().steps(STEPS).precision(0));
          return () -> ct.run(y, Ct.angles(30));
        });
    return growth.report;
  }

  private void add(String name, Function<Phantom, Supplier<?>> job) {
    Supplier<?> small = job.apply(Phantom.sheppLogan(324));
    Supplier<?> large = job.apply(Phantom.sheppLogan(1024));
    Times once = Times.warm(small);
    Times tenfold = Times.warm(large);
    double ratio = tenfold.median() / once.median();
    report.add(
        name, once, tenfold, ratio, bytes(small) / (324 * 324), bytes(large) / (1024 * 1024));
  }

  /** What a job holds at its last step. */
  private static long bytes(Supplier<?> job) {
    long before = heldBytes();
    AtomicLong during = new AtomicLong();
    Progress.reportTo(
        progress -> {
          if (progress.done() == STEPS && !progress.finished()) {
            during.set(heldBytes());
          }
        });
    Times.once(job);
    Progress.reportTo(progress -> {});
    return during.get() - before;
  }

  private static long heldBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static Supplier<?> shrinkage(Wavelet wavelet, Phantom head) {
    Measurement atoms = wavelet.analysis(side(head), side(head)).transpose();
    Grid noisy = head.grid().withNoise(20, 1);
    Convex method = Convex.fista().over(atoms).plus(Penalty.l1(20)).steps(STEPS).precision(0);
    return () -> method.run(noisy);
  }

  private static int side(Phantom head) {
    return head.shape().width();
  }
}
