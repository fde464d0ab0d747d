package soomp.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.datasets.Datasets;
import soomp.datasets.Phantom;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.imaging.Ct;
import soomp.imaging.Kernels;
import soomp.imaging.Mri;
import soomp.imaging.Sampling;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Gridded;
import soomp.linalg.Vectors;
import soomp.picture.Picture;

/** The problems of imaging.py. */
enum InverseProblem implements Contest {
  TV("Denoising 512 × 512 by total variation", 20),
  AXES("The same, with the two directions apart", 20),
  PERIODIC("Deblurring 512 × 512, periodic", 0.18),
  BORDERS("Deblurring 500 × 500, unknown borders", 0.18),
  MRI("MRI, 256 × 256, a quarter of the rows", 0.5),
  CT("CT, 256 × 256, 30 views", 0);

  private static final Grid KERNEL = Kernels.gaussian(1.6);
  private static final int RIM = KERNEL.shape().width() / 2;
  private static final double[] ANGLES = Ct.angles(30);

  /** SART's best PSNR on the CT problem, over its steps and settings, less a hundredth of a dB. */
  private static final double BEST_OF_SART = 32.45;

  private final String title;
  private final double lambda;

  InverseProblem(String title, double lambda) {
    this.title = title;
    this.lambda = lambda;
  }

  static List<InverseProblem> of(String job) {
    return switch (job) {
      case "tv" -> List.of(TV, AXES);
      case "deblur" -> List.of(PERIODIC, BORDERS);
      default -> List.of(job.equals("mri") ? MRI : CT);
    };
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public double lambda() {
    return lambda;
  }

  @Override
  public void write(Path folder) {
    Picture scene =
        switch (this) {
          case MRI -> Datasets.brainOrSynthetic();
          case CT -> Phantom.sheppLogan(256).picture();
          default -> Datasets.pictureOrSynthetic("camera");
        };
    Grid data =
        switch (this) {
          case TV, AXES -> scene.grid().withNoise(25, 1);
          case PERIODIC, BORDERS -> camera().measure(scene).withNoise(2, 1);
          case MRI -> {
            Grid mask = Sampling.randomLines(256, 256, 0.25, 1);
            Grid noisy = Measurement.fourier(mask).measure(scene).withNoise(1, 1);
            yield Measurement.pixels(mask).measure(noisy);
          }
          case CT -> Phantom.sheppLogan(256).sinogram(ANGLES);
        };
    (this == BORDERS ? window().measure(scene) : scene.grid()).save(folder.resolve("truth.npy"));
    data.save(folder.resolve("data.npy"));
    KERNEL.save(folder.resolve("kernel.npy"));
  }

  @Override
  public IntFunction<Gridded> solver(Path folder) {
    Grid data = Grid.read(folder.resolve("data.npy"));
    return steps -> solve(data, steps);
  }

  private Grid solve(Grid data, int steps) {
    Convex admm = Convex.admm().steps(steps).precision(0);
    Convex variation = admm.plus(Penalty.totalVariation(lambda));
    return switch (this) {
      case TV -> variation.run(data).grid();
      case AXES -> admm.plus(Penalty.l1(lambda), Measurement.gradient(512, 512)).run(data).grid();
      case PERIODIC -> variation.measuredBy(camera()).run(data).grid();
      case BORDERS -> {
        Measurement edges = Measurement.convolution(512, 512, KERNEL, Border.PERIODIC);
        Grid start = Grid.of(512, 512, nearest(data.rows()));
        yield window()
            .measure(variation.measuredBy(window().times(edges)).startingFrom(start).run(data));
      }
      case MRI -> Mri.totalVariation().lambda(lambda).by(admm).run(data).grid();
      case CT -> Ct.totalVariation().by(Convex.fista().steps(steps)).run(data, ANGLES).grid();
    };
  }

  /** 0.1% above the least objective, or 0.1 dB below the PSNR at the optimum. */
  @Override
  public double goal(double best) {
    return this == CT ? BEST_OF_SART : hasObjective() ? 1.001 * best : best - 0.1;
  }

  @Override
  public String shown(double score) {
    return hasObjective() ? String.format(Locale.ROOT, "%.0f", -score) : Rivals.decibels(score);
  }

  private boolean hasObjective() {
    return this == TV || this == AXES;
  }

  /** Minus the objective for denoising, and else the PSNR. */
  @Override
  public double score(Grid answer, Path folder) {
    Grid data = Grid.read(folder.resolve("data.npy"));
    Grid truth = Grid.read(folder.resolve("truth.npy"));
    if (!hasObjective()) {
      return Picture.of(truth).psnr(Picture.of(answer));
    }
    Grid gradient = Measurement.gradient(512, 512).measure(answer);
    double error = Vectors.norm(answer.map(data, (x, y) -> x - y).values());
    Penalty penalty = this == TV ? Penalty.groups(lambda) : Penalty.l1(lambda);
    return -error * error / 2 - penalty.value(gradient);
  }

  private Measurement camera() {
    return Measurement.convolution(
        512, 512, KERNEL, this == PERIODIC ? Border.PERIODIC : Border.NONE);
  }

  private static Measurement window() {
    return Measurement.crop(Shape.of(512, 512), RIM, RIM, 512 - 2 * RIM, 512 - 2 * RIM);
  }

  /** The picture with its edges repeated, from which the peer starts too. */
  private static DoubleBinaryOperator nearest(double[][] rows) {
    int last = rows.length - 1;
    return (x, y) ->
        rows[Math.max(0, Math.min(last, (int) y - RIM))][
            Math.max(0, Math.min(last, (int) x - RIM))];
  }
}
