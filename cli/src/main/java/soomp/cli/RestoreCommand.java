package soomp.cli;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.io.Recordings;
import soomp.picture.Picture;
import soomp.restore.Denoiser;
import soomp.restore.Inpainter;
import soomp.restore.SoundRepair;
import soomp.signal.AtomicOutput;
import soomp.signal.Audio;

/** {@code soomp restore}: a picture or a sound, mended by the best method. */
@Command(
    name = "restore",
    description =
        "Mend a picture or a sound. Without --mask, --declip, --gap or --declick, it removes noise.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RestoreCommand implements Runnable {
  private record Result(String file, List<String> steps, @Nullable Double sigma, double gain) {}

  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Parameters(paramLabel = "IN", description = "A PNG or JPEG picture, or a sound file.")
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
          "The deviation of the noise, with white at 255 or full scale at 1; estimated unless given. With another repair, noise is removed only if it is given.")
  private @Nullable Double sigma;

  @Option(
      names = "--mask",
      paramLabel = "MASK",
      description = "Fill the pixels that are white in this picture.")
  private @Nullable Path mask;

  @Option(names = "--declip", description = "Undo the clipping of a sound.")
  private boolean declip;

  @Option(
      names = "--level",
      paramLabel = "L",
      description =
          "With --declip: samples from ±L on are clipped; found from the flat tops unless given.")
  private @Nullable Double clipLevel;

  @Option(
      names = "--gap",
      paramLabel = "FROM:TO",
      description = "Fill a sound between two times, in seconds. It may be repeated.")
  private List<String> gaps = new ArrayList<>();

  @Option(names = "--declick", description = "Take the clicks out of a sound.")
  private boolean declick;

  private final List<String> steps = new ArrayList<>();
  private double gain = 1;

  @Override
  public void run() {
    String name = target.toString().toLowerCase(Locale.ROOT);
    require(name.endsWith(".png") || name.endsWith(".wav"), "%s must end in .png or .wav", target);
    require(declip || clipLevel == null, "--level needs --declip");
    output.showProgress();
    if (name.endsWith(".png")) {
      restorePicture();
    } else {
      restoreSound();
    }
    output.result(
        new Result(target.toString(), steps, sigma, gain),
        Output.oneLine("wrote " + target + ": " + String.join(", ", steps)));
  }

  private void restorePicture() {
    require(!mendsSound(), "--declip, --gap and --declick are for sound, which goes to .wav");
    List<Path> inputs = mask == null ? List.of(input) : List.of(input, mask);
    AtomicOutput.check(target, inputs);
    Denoiser denoiser = sigma == null ? Denoiser.groups() : Denoiser.groups().sigma(sigma);
    Picture picture = Picture.read(input);
    output.warnings(picture.origin());
    if (mask != null) {
      picture = Inpainter.groups().run(picture, Picture.read(mask));
      steps.add("filled the mask");
    } else if (sigma == null) {
      denoiser = denoiser.sigma(estimated(Denoiser.estimateSigma(picture)));
    }
    if (sigma != null) {
      picture = denoiser.run(picture);
      noteNoise(sigma);
    }
    byte[] png = picture.png();
    AtomicOutput.write(target, inputs, out -> out.write(png));
  }

  private void restoreSound() {
    require(mask == null, "--mask is for a picture, which goes to .png");
    require(
        sigma == null || (sigma >= 0 && sigma <= 1),
        "for sound, --sigma must be 0 to 1, not %s",
        "" + sigma);
    Audio given = Recordings.readAudio(input);
    AtomicOutput.check(target, Recordings.files(input));
    output.warnings(given.origin());
    Audio sound = given;
    if (!gaps.isEmpty()) {
      sound = SoundRepair.fillGaps(sound, missing(sound));
      steps.add("filled " + gaps.size() + " gap(s)");
    }
    if (declip) {
      Audio mended =
          clipLevel == null ? SoundRepair.declip(sound) : SoundRepair.declip(sound, clipLevel);
      steps.add(mended.equals(sound) ? "found no clipping" : "declipped");
      sound = mended;
    }
    if (declick) {
      sound = SoundRepair.split(sound).tones();
      steps.add("removed clicks");
    }
    if (sigma != null || !mendsSound()) {
      double level = sigma == null ? estimated(SoundRepair.estimateSigma(sound)) : sigma;
      sound = SoundRepair.denoise(sound, level);
      noteNoise(level);
    }
    output.warnings(
        Recordings.write(storable(sound, given), target, Recordings.files(input)).warnings());
  }

  private boolean mendsSound() {
    return declip || declick || !gaps.isEmpty();
  }

  private double estimated(double level) {
    sigma = level;
    steps.add("estimated σ");
    return level;
  }

  private void noteNoise(double level) {
    steps.add(String.format(Locale.ROOT, "removed noise of σ = %.3g", level));
  }

  private boolean[] missing(Audio sound) {
    boolean[] missing = new boolean[sound.length()];
    for (String gap : gaps) {
      require(
          gap.matches("\\d*\\.?\\d+:\\d*\\.?\\d+"),
          "a gap is FROM:TO in seconds, such as 1.25:1.26, not %s",
          gap);
      long[] ends =
          Arrays.stream(gap.split(":", -1))
              .mapToLong(time -> Math.round(Double.parseDouble(time) * sound.rate()))
              .toArray();
      require(
          ends[0] < ends[1] && ends[1] <= missing.length,
          "the gap %s must hold a sample, and lie within the %.3f s of the sound",
          gap,
          sound.seconds());
      Arrays.fill(missing, (int) ends[0], (int) ends[1], true);
    }
    return missing;
  }

  /** Peaks that pass full scale would be clipped again, and a source of 24 bits must keep them. */
  private Audio storable(Audio sound, Audio source) {
    boolean deep = values(source).anyMatch(value -> value * 0x1p15 != Math.rint(value * 0x1p15));
    double levels = deep ? 0x1p23 : 0x1p15;
    double peak = values(sound).map(Math::abs).max().orElse(0);
    if (peak > 1) {
      gain = (1 - 1 / levels) / peak;
      output.warn(
          String.format(
              Locale.ROOT,
              "warning: the peaks pass full scale, so the sound was made %.2f dB quieter",
              -20 * Math.log10(gain)));
    }
    double[][] channels = sound.channels();
    for (double[] channel : channels) {
      Arrays.setAll(channel, i -> Math.rint(gain * channel[i] * levels) / levels);
    }
    return Audio.of(sound.origin(), sound.rate(), channels);
  }

  private static DoubleStream values(Audio sound) {
    return Arrays.stream(sound.channels()).flatMapToDouble(Arrays::stream);
  }
}
