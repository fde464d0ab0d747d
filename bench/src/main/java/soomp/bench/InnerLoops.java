package soomp.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.DoubleFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;

/** The parts of one step on a frame of music, for JMH: N = 1024, M = 4096, 32 atoms so far. */
@State(Scope.Thread)
public class InnerLoops {
  private final Random random = new Random(1);
  private final double[][] basis = rows(32, 1024);
  private final double[][] perAtom = rows(3, 4096);
  private final double[][] channels = rows(2, 4096);
  private final double[] tiny = {1e-30, 1e-30};
  private final double[] vector = rows(1, 1024)[0];
  private final double[] factors = new double[32];
  private final Dictionary.Correlator sinusoids = Dictionary.cosineSine(1024).correlator();
  private final DoubleFFT_1D fft = new DoubleFFT_1D(4096);

  /** Lets the Vector API take over, if this JVM has it. */
  @Setup
  public void warmUp() {
    Vectors.warmUp();
  }

  /** All 4096 inner products with the dictionary. */
  @Benchmark
  public double[] correlate() {
    sinusoids.correlate(vector, perAtom[0]);
    return perAtom[0];
  }

  /** For comparison: the bare FFT that the same products would need of JTransforms. */
  @Benchmark
  public double[] jtransformsFft() {
    Arrays.fill(perAtom[0], 0);
    System.arraycopy(vector, 0, perAtom[0], 0, vector.length);
    fft.realForward(perAtom[0]);
    return perAtom[0];
  }

  /** One pass of Gram and Schmidt, with factors so small that the vector stays as it is. */
  @Benchmark
  public double[] orthogonalise() {
    for (int i = 0; i < basis.length; i++) {
      factors[i] = -1e-30 * Vectors.dot(basis[i], vector);
    }
    Vectors.addRows(vector, factors, basis, 0, basis.length);
    return vector;
  }

  /** The update of two signals' scores, and the search for the best. */
  @Benchmark
  public int updateAndSelect() {
    Vectors.subtractAndSquare(channels, tiny, perAtom[0], perAtom[1]);
    Vectors.addSquares(perAtom[2], -1e-30, perAtom[0]);
    return Vectors.argMax(perAtom[1], perAtom[2], 1e-10, true);
  }

  static Report report() throws RunnerException {
    Report report = Report.of("Inner loops (JMH)", "Loop", "Plain (µs)", "Vector API (µs)");
    Map<String, Times> plain = measure("-Xmx256m");
    measure("--add-modules=jdk.incubator.vector")
        .forEach((loop, times) -> report.add(loop, plain.getOrDefault(loop, times), times));
    return report;
  }

  private static Map<String, Times> measure(String jvmOption) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(InnerLoops.class.getName())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            .jvmArgs(jvmOption)
            .warmupIterations(2)
            .warmupTime(TimeValue.milliseconds(300))
            .measurementIterations(5)
            .measurementTime(TimeValue.milliseconds(100))
            .shouldFailOnError(true);
    // What a fork prints must not mix with the results.
    var log = OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT);
    Map<String, Times> times = new TreeMap<>();
    for (RunResult result : new Runner(options.build(), log).run()) {
      var iterations = result.getAggregatedResult().getIterationResults().stream();
      times.put(
          result.getPrimaryResult().getLabel(),
          new Times(iterations.map(i -> i.getPrimaryResult().getScore()).toList()));
    }
    return times;
  }

  private double[][] rows(int count, int length) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, i -> random.doubles(length).toArray());
    return rows;
  }
}
