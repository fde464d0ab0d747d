package soomp.cli;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.imaging.Kernels;
import soomp.linalg.Grid;
import soomp.picture.Picture;
import soomp.restore.Deblurrer;
import soomp.restore.Denoiser;
import soomp.restore.Inpainter;
import soomp.signal.AtomicOutput;

/** {@code soomp restore}: a picture or a sound, mended by the best method. */
@Command(
    name = "restore",
    description =
        "Mend a picture or a sound. Without --blur, --mask, --declip, --gap or --declick, it removes noise.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RestoreCommand implements Runnable {
  private record Result(String file, List<String> steps, @Nullable Double sigma, double gain) {}

  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Parameters(
      paramLabel = "IN",
      description = "A picture (PNG, JPEG, TIFF, WebP, GIF or BMP), or a sound.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The file to write: .png for a picture, .wav for a sound.")
  private Path target;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      description =
          "The deviation of the noise, with white at 255 or full scale at 1; estimated unless given, for each channel and frequency. For a sound, it means white noise. --blur takes it into account. With another repair, noise is removed only if it is given.")
  private @Nullable Double sigma;

  @Option(
      names = "--mask",
      paramLabel = "MASK",
      description =
          "Fill the pixels that this picture marks: in white, in colour, or by transparency. It may be IN itself.")
  private @Nullable Path mask;

  @Option(names = "--invert-mask", description = "Fill the pixels that the mask does not mark.")
  private boolean invertMask;

  @Option(names = "--trust-mask", description = "Take the mask as it is, though it looks inverted.")
  private boolean trustMask;

  @Option(
      names = "--blur",
      paramLabel = "KERNEL",
      description =
          "Take out this blur: a table of numbers (CSV or .npy), a picture of it in light on black, or gauss:S for a Gaussian of S pixels.")
  private @Nullable String blur;

  @Option(
      names = "--quick",
      description = "Deblur by total variation alone: some ten times as fast, and not as sharp.")
  private boolean quick;

  @Mixin private SoundRestoration sound;

  private final List<String> steps = new ArrayList<>();
  private double gain = 1;

  @Override
  public void run() {
    String name = target.toString().toLowerCase(Locale.ROOT);
    require(name.endsWith(".png") || name.endsWith(".wav"), "%s must end in .png or .wav", target);
    sound.checkOptions();
    require(
        mask != null || !(invertMask || trustMask), "--invert-mask and --trust-mask need --mask");
    require(blur != null || !quick, "--quick needs --blur");
    output.showProgress();
    if (name.endsWith(".png")) {
      restorePicture();
    } else {
      require(mask == null, "--mask is for a picture, which goes to .png");
      require(blur == null, "--blur is for a picture, which goes to .png");
      SoundRestoration.Outcome outcome = sound.run(input, target, sigma, output);
      steps.addAll(outcome.steps());
      sigma = outcome.sigma();
      gain = outcome.gain();
    }
    output.result(
        new Result(target.toString(), steps, sigma, gain),
        Output.oneLine("wrote " + target + ": " + String.join(", ", steps)));
  }

  private void restorePicture() {
    require(!sound.mendsSound(), "--declip, --gap and --declick are for sound, which goes to .wav");
    Grid kernel = blur == null ? null : Kernels.read(blur);
    List<Path> inputs = new ArrayList<>(mask == null ? List.of(input) : List.of(input, mask));
    inputs.addAll(kernel == null ? List.of() : kernel.origin().files());
    AtomicOutput.check(target, inputs);
    Denoiser denoiser = sigma == null ? Denoiser.groups() : Denoiser.groups().sigma(sigma);
    Picture picture = Picture.read(input);
    output.warnings(picture.origin());
    if (mask != null) {
      picture = filled(picture, Picture.read(mask));
    }
    if (kernel != null) {
      picture = deblurred(picture, kernel);
    } else if (mask == null || sigma != null) {
      picture = denoised(picture, denoiser);
    }
    byte[] png = picture.png();
    AtomicOutput.write(target, inputs, out -> out.write(png));
  }

  private Picture filled(Picture damaged, Picture marks) {
    output.warnings(marks.origin());
    Inpainter inpainter = invertMask ? Inpainter.groups().invertMask() : Inpainter.groups();
    Picture whole = (trustMask ? inpainter.trustMask() : inpainter).run(damaged, marks);
    steps.add(
        isRenamed(damaged, whole) ? "filled the mask" : "changed next to nothing under the mask");
    return whole;
  }

  private Picture deblurred(Picture blurred, Grid kernel) {
    Deblurrer method = quick ? Deblurrer.totalVariation() : Deblurrer.groups();
    Picture sharp = method.sigma(sigmaOf(blurred)).run(blurred, kernel);
    String done = isRenamed(blurred, sharp) ? "deblurred" : "tried to deblur";
    steps.add(String.format(Locale.ROOT, "%s at σ = %.3g", done, sigma));
    return sharp;
  }

  private double sigmaOf(Picture noisy) {
    if (sigma == null) {
      sigma = Denoiser.estimateSigma(noisy);
      steps.add("estimated σ");
    }
    return sigma;
  }

  private Picture denoised(Picture noisy, Denoiser denoiser) {
    sigmaOf(noisy);
    Picture clean = denoiser.run(noisy);
    String done = isRenamed(noisy, clean) ? "removed noise of" : "changed next to nothing at";
    steps.add(String.format(Locale.ROOT, "%s σ = %.3g", done, sigma));
    return clean;
  }

  /** A repair adds itself to the name only if it has changed something. */
  private static boolean isRenamed(Picture before, Picture after) {
    return !after.origin().name().equals(before.origin().name());
  }
}
