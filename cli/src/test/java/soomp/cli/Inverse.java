package soomp.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.datasets.Datasets;
import soomp.datasets.Phantom;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.dictionary.Wavelet;
import soomp.imaging.Ct;
import soomp.imaging.Mri;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;

/**
 * For test_inverse.py: does each job that is named after the folder, and saves the result under the
 * job's name. Its words are parted by underscores, and name its .npy files too.
 */
final class Inverse {
  private final Path folder;

  private Inverse(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) {
    Inverse inverse = new Inverse(Path.of(args[0]));
    for (int i = 1; i < args.length; i++) {
      inverse.run(args[i].split("_", -1)).grid().save(inverse.folder.resolve(args[i] + ".npy"));
    }
  }

  private Gridded run(String[] words) {
    Grid f = read(words[1]);
    int width = f.shape().width();
    int height = f.shape().height();
    return switch (words[0]) {
      case "copy" -> f;
      case "dwt" -> wavelet(words[2]).analysis(width, height).measure(f);
      case "swt" -> wavelet(words[2]).undecimated().analysis(width, height).measure(f);
      case "idwt" -> wavelet(words[2]).dictionary(width, height).transpose().adjoint(f);
      case "fourier" -> Measurement.fourier(read(words[2])).measure(f);
      case "convolve" -> convolution(f, words[2], words[3]).measure(f);
      case "radon" -> Measurement.radon(width, read(words[2]).values()).measure(f);
      case "fbp" -> Ct.filteredBackProjection(f, read(words[2]).values());
      case "phantom" -> Phantom.sheppLogan(width);
      case "kspace" -> Phantom.sheppLogan(width).kSpace();
      case "sinogram" -> Phantom.sheppLogan(width).sinogram(read(words[2]).values());
      case "brain" -> Datasets.brain();
      case "mri" -> Mri.totalVariation().centred().sigma(1).run(f);
      case "reweighted" -> Mri.reweighted().centred().sigma(1).run(f);
      case "ct" -> Ct.totalVariation().run(f, read(words[2]).values());
      default -> problem(words[0], words[2]).run(f).coefficients();
    };
  }

  private Convex problem(String name, String penalties) {
    Convex method =
        Map.of("fista", Convex.fista(), "admm", Convex.admm(), "cp", Convex.chambollePock())
            .get(name)
            .precision(1e-6)
            .steps(100_000);
    Convex dense = method.measuredBy(Measurement.of(read("matrix").rows()));
    Grid picture = read("picture");
    Measurement blur = convolution(picture, "kernel", "periodic");
    Measurement wavelets = Wavelet.haar().levels(2).undecimated().analysis(8, 8);
    Penalty variation = Penalty.totalVariation(0.3);
    return switch (penalties) {
      case "weighted" -> dense.plus(Penalty.l1(0.3, read("weights")));
      case "net" -> dense.plus(Penalty.elasticNet(0.3, 2));
      case "groups" ->
          dense.plus(Penalty.groups(0.3, IntStream.range(0, 64).map(n -> n / 4 * 7).toArray()));
      case "box" -> dense.plus(Penalty.box(0, 0.05));
      case "ball" -> dense.plus(Penalty.ball(0.3));
      case "bounded" -> dense.fit(Penalty.ball(1)).plus(Penalty.l1(1));
      case "robust" -> method.fit(Penalty.l1(0.5)).plus(variation);
      case "analysis" -> method.measuredBy(blur).plus(Penalty.l1(0.1), wavelets);
      case "synthesis" -> method.measuredBy(blur).over(wavelets.transpose()).plus(Penalty.l1(0.1));
      case "tv" -> method.measuredBy(blur).plus(variation).plus(Penalty.box(0, 9));
      case "holes" ->
          method.measuredBy(Measurement.pixels(read("mask")).times(blur)).plus(variation);
      case "colour" -> method.plus(variation);
      case "complex" -> method.measuredBy(Measurement.fourier(read("mask"))).plus(Penalty.l1(0.3));
      default -> method.measuredBy(Measurement.fourier(read("mask"))).plus(variation);
    };
  }

  private Measurement convolution(Grid f, String kernel, String border) {
    return Measurement.convolution(
        f.shape().width(),
        f.shape().height(),
        read(kernel),
        Border.valueOf(border.toUpperCase(Locale.ROOT)));
  }

  private static Wavelet wavelet(String name) {
    int order = Integer.parseInt(name.replaceAll("\\D", ""));
    return (name.startsWith("db")
            ? Wavelet.daubechies(order)
            : name.startsWith("sym") ? Wavelet.symlet(order) : Wavelet.cdf97())
        .levels(3);
  }

  private Grid read(String name) {
    return Grid.read(folder.resolve(name + ".npy"));
  }
}
