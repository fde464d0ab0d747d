package soomp.restore;

import java.math.BigDecimal;
import java.math.MathContext;
import soomp.internal.Warnings;
import soomp.picture.Picture;

/** What the repair of a picture has to tell its user. */
final class Remarks {
  /** A change of less than so many levels of 8 bits is next to nothing. */
  static final double VISIBLE = 0.5;

  /** So is one that is so many times smaller than the noise may be. Such a σ is far off, too. */
  private static final double FAR = 5;

  // With the right kernel, photos stay below a fifth of that share, and below 1.2 σ.
  private static final double MOST_RINGING = 0.005;
  private static final double MOST_MISFIT = 1.5;

  private static final String SCALE = "σ counts white as 255, whatever the bits of the file";

  private Remarks() {}

  /**
   * Names the result, or warns that it does not deserve the name.
   *
   * @param given whether the user set σ
   * @param seen σ by the look of the picture, with any doubt counted as noise; NaN if unknown
   */
  static Picture onDenoising(
      Picture noisy, Picture clean, String method, Noise noise, boolean given, double seen) {
    String used = "σ = " + brief(noise.sigma());
    double change = 255 * Math.pow(10, -noisy.psnr(clean) / 20);
    double unit = Pixels.unit(Pixels.layer(noisy), place -> true);
    boolean more = seen > 2 * noise.sigma() && seen > 4 * VISIBLE * unit;
    String remedy =
        "the flat parts vary by "
            + brief(seen)
            + "; if that is noise and not texture, give it as --sigma or sigma()";
    if (change < VISIBLE * unit || change < seen / FAR) {
      return warn(
          clean,
          "next to nothing changed at "
              + used
              + ": "
              + (more ? remedy : "if you see noise, give a larger --sigma or sigma()")
              + (given ? "; " + SCALE : ""));
    }
    String how = (given ? "" : ", estimated") + (noise.isSmeared() ? ", smeared" : "");
    Picture named =
        clean.withOrigin(noisy.origin().then("denoised by " + method + " (" + used + how + ")"));
    if (noise.sigma() > FAR * Math.max(seen, unit)) {
      return warn(
          named,
          used
              + " may blur the picture, whose flat parts vary by only "
              + brief(seen)
              + "; "
              + SCALE);
    }
    return more ? warn(named, "only noise of " + used + " was removed: " + remedy) : named;
  }

  /**
   * Names the result, or warns that it does not deserve the name.
   *
   * @param misfit what the result of total variation, blurred again, leaves of the picture, as a
   *     multiple of σ
   * @param ringing the share that it put well beyond black or white
   */
  static Picture onDeblurring(
      Picture blurred, Picture sharp, String how, double misfit, double ringing) {
    Picture unnamed = sharp.withOrigin(blurred.origin());
    double unit = Pixels.unit(Pixels.layer(blurred), place -> true);
    if (ringing > MOST_RINGING || misfit > MOST_MISFIT) {
      String sign =
          ringing > MOST_RINGING
              ? "the result rings: " + brief(100 * ringing) + "% of it went beyond black or white"
              : "the result, blurred again, misses the picture by " + brief(misfit) + " times σ";
      return warn(unnamed, sign + "; the kernel may be wrong or too wide, or σ too small");
    }
    return 255 * Math.pow(10, -blurred.psnr(sharp) / 20) < VISIBLE * unit
        ? warn(unnamed, "next to nothing changed: the kernel hardly blurs")
        : sharp.withOrigin(blurred.origin().then("deblurred " + how));
  }

  /** Gives a warning at once, and keeps it with the picture. */
  static Picture warn(Picture picture, String warning) {
    Warnings.give(warning);
    return picture.withOrigin(picture.origin().warn(warning));
  }

  static String brief(double value) {
    return Double.isNaN(value) || value < 1e-9
        ? "0"
        : new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
