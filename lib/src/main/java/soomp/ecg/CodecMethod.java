package soomp.ecg;

/**
 * A method of compression of your own: from samples to bytes and back, at a given step Δ. {@link
 * EcgCodec#register} makes a codec of it.
 *
 * <p>The codec does the rest. It cuts each lead into blocks, finds the largest step that meets the
 * target, keeps the gaps and the calibration, and writes the file. Both methods must depend on
 * their arguments alone, since the file may be opened in another program.
 */
public interface CodecMethod {
  /** The name in a file: 1 to 32 lower-case letters, digits and hyphens. */
  String name();

  /**
   * The bytes of one block of one lead.
   *
   * @param samples in steps of the ADC, less their mean, with a straight line across each gap
   * @param step Δ &gt; 0. A smaller step must give a smaller error, down to none.
   */
  byte[] encode(double[] samples, double step);

  /** The samples that those bytes stand for, given the same step and the number of samples. */
  double[] decode(byte[] bytes, double step, int length);
}
