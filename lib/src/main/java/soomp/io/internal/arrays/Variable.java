package soomp.io.internal.arrays;

import static soomp.signal.SoompException.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import soomp.internal.files.Text;
import soomp.io.internal.csv.CsvHeading;

/**
 * An array of real numbers from MATLAB or NumPy, as one or more signals. Time runs along its longer
 * side.
 *
 * @param timeRunsFastest true if each signal is stored in one piece
 */
record Variable(
    String name,
    int length,
    int signals,
    boolean timeRunsFastest,
    NumberType type,
    ByteBuffer data) {

  /** Adds an array to the variables, or says why it holds no signals. */
  static void collect(
      String name,
      long[] shape,
      boolean byColumns,
      NumberType type,
      ByteBuffer data,
      Variables into) {
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    require(
        Arrays.stream(shape).allMatch(side -> side >= 0) && count * type.bytes <= data.limit(),
        "it is cut short or damaged: an array of shape %s has only %s bytes",
        Text.brief(Arrays.toString(shape)),
        data.limit());
    long[] sides = Arrays.stream(shape).filter(side -> side > 1).toArray();
    if (count == 0 || sides.length > 2) {
      into.leaveOut(
          name,
          count == 0 ? "is empty" : "has " + sides.length + " dimensions; save one slice of it");
      return;
    }
    int rows = sides.length > 0 ? (int) sides[0] : 1;
    int columns = sides.length > 1 ? (int) sides[1] : 1;
    into.add(
        new Variable(
            name,
            Math.max(rows, columns),
            Math.min(rows, columns),
            byColumns == (rows >= columns),
            type,
            data));
  }

  double[] values(int signal) {
    double[] values = new double[length];
    Arrays.setAll(
        values, i -> type.get(data, timeRunsFastest ? signal * length + i : i * signals + signal));
    return values;
  }

  /** For messages. */
  String title() {
    return title(name);
  }

  static String title(String name) {
    return name.isEmpty() ? "the array" : "'" + Text.brief(name) + "'";
  }

  /** The name of one of its signals, as a lead. */
  String nameOf(int signal) {
    return signals == 1 && !name.isEmpty()
        ? name
        : (name.isEmpty() ? "signal" : name) + " " + signal;
  }

  /** Its name without the structures that it is a field of. */
  CsvHeading heading() {
    return CsvHeading.of(name.substring(name.lastIndexOf('.') + 1));
  }
}
