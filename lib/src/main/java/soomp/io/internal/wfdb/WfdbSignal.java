package soomp.io.internal.wfdb;

import static soomp.signal.SoompException.require;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import soomp.internal.files.Text;
import soomp.io.internal.common.FrameFile;
import soomp.io.internal.common.SampleFormat;
import soomp.signal.Calibration;

/**
 * One signal line of a WFDB header: {@code file format[xwidth][:skew][+offset]
 * gain[(baseline)][/units] bits zero initial checksum blocksize name}. All fields from the gain on
 * are optional.
 *
 * @param width samples in a frame
 * @param skew frames in the file before the signal's first sample
 * @param offset bytes in the file before the first frame
 */
record WfdbSignal(
    String file,
    int format,
    int width,
    int skew,
    long offset,
    Calibration calibration,
    int initialValue,
    OptionalInt checksum,
    String name) {

  static final int NULL_FORMAT = 0;
  static final int DIFFERENCES = 8;
  static final Map<Integer, SampleFormat> PACKINGS =
      Map.of(
          8, SampleFormat.SIGNED_8,
          16, SampleFormat.LITTLE_16,
          24, SampleFormat.LITTLE_24,
          32, SampleFormat.LITTLE_32,
          61, SampleFormat.BIG_16,
          80, SampleFormat.OFFSET_8,
          160, SampleFormat.OFFSET_16,
          212, SampleFormat.PAIRS_12,
          310, SampleFormat.SPLIT_TRIPLES_10,
          311, SampleFormat.TRIPLES_10);

  private static final double DEFAULT_GAIN = 200;
  private static final Pattern FORMAT =
      Pattern.compile("(\\d{1,3})(?:[xX](\\d+))?(?::(\\d+))?(?:\\+(\\d+))?");
  private static final Pattern GAIN = Pattern.compile("([^(/]*)(?:\\(([^)]*)\\))?(?:/(.*))?");

  static WfdbSignal parse(String line, int index) {
    String[] fields = line.split("\\s+", 9);
    Matcher layout = FORMAT.matcher(field(fields, 1, ""));
    require(layout.matches(), "expected a file and a format, not '%s'", Text.brief(line));
    int format = Integer.parseInt(layout.group(1));
    require(
        format == NULL_FORMAT || isFlac(format) || PACKINGS.containsKey(format),
        "WFDB has no signal format %s",
        format);
    String zero = field(fields, 4, "0");
    return new WfdbSignal(
        fields[0],
        format,
        (int) Math.max(1, count(layout, 2, "the samples in a frame", FrameFile.LARGEST_FRAME)),
        (int) count(layout, 3, "the skew", Integer.MAX_VALUE),
        count(layout, 4, "the byte offset", 1L << 50),
        calibration(field(fields, 2, "0"), zero, resolution(field(fields, 3, "0"), format)),
        integer(field(fields, 5, zero), "the initial value"),
        fields.length > 6
            ? OptionalInt.of(integer(fields[6], "the checksum"))
            : OptionalInt.empty(),
        Text.oneLine(field(fields, 8, "signal " + index)));
  }

  static boolean isFlac(int format) {
    return format == 508 || format == 516 || format == 524;
  }

  /** False for a signal that is only announced, as in the layout of a multi-segment record. */
  boolean isStored() {
    return format != NULL_FORMAT && !file.equals("~");
  }

  /** The lowest value of the format marks a missing sample; differences have no such value. */
  int invalidValue() {
    return format == DIFFERENCES ? Integer.MIN_VALUE : -1 << (formatBits(format) - 1);
  }

  private static int formatBits(int format) {
    SampleFormat packing = PACKINGS.get(format);
    return packing != null ? packing.bits : isFlac(format) ? format - 500 : 16;
  }

  private static int resolution(String field, int format) {
    int stated = (int) Text.whole(field, "the ADC resolution", 0, 32);
    if (stated > 0) {
      return stated;
    }
    // WFDB's defaults, except that a format wider than 16 bits would not be chosen for 12.
    int bits = formatBits(format);
    return format == DIFFERENCES ? 10 : bits > 16 ? bits : Math.min(12, bits);
  }

  private static Calibration calibration(String field, String zero, int bits) {
    Matcher parts = GAIN.matcher(field);
    require(parts.matches(), "expected gain(baseline)/units, not '%s'", Text.brief(field));
    double gain = parts.group(1).isEmpty() ? 0 : Text.number(parts.group(1), "the gain");
    return Calibration.adc(
        gain == 0 ? DEFAULT_GAIN : gain,
        Text.number(Objects.requireNonNullElse(parts.group(2), zero), "the baseline"),
        Text.oneLine(Objects.requireNonNullElse(parts.group(3), "mV")),
        bits);
  }

  private static long count(Matcher layout, int group, String what, long max) {
    return Text.whole(Objects.requireNonNullElse(layout.group(group), "0"), what, 0, max);
  }

  private static int integer(String text, String what) {
    return (int) Text.whole(text, what, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  private static String field(String[] fields, int index, String absent) {
    return index < fields.length ? fields[index] : absent;
  }
}
