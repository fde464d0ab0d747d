package soomp.bench;

import com.google.gson.Gson;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import soomp.audio.Frames;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Algorithm;
import soomp.pursuit.Blocks;
import soomp.pursuit.Pursuit;
import soomp.pursuit.SparseCode;
import soomp.signal.Audio;

/**
 * A job that we and a peer both do: music if there is an SNR, else beats for SOOMP, else a batch.
 *
 * @param length the samples in an atom
 */
record Workload(String name, Algorithm algorithm, int length, double snr, int atoms) {

  /** Builds the dictionary anew, as that counts in our time. */
  Dictionary dictionary() {
    Dictionary.clearCache();
    if (snr > 0) {
      return Dictionary.cosineSine(length);
    }
    return algorithm.simultaneous()
        ? Dictionary.cdf97(length)
        : Dictionary.gaussian(length, 4 * length, 1);
  }

  /** Our side of it, ready to be timed. It gives the atoms of each group of signals. */
  Supplier<List<int[]>> solver(double[][] signals, int threads) {
    Pursuit pursuit = Pursuit.of(algorithm).threads(threads);
    if (snr > 0) {
      Audio sound = Audio.of(name, 44_100, signals);
      return () -> {
        Blocks blocks =
            Frames.approximate(sound, pursuit.over(dictionary()).untilSnr(snr)).blocks();
        return IntStream.range(0, blocks.count())
            .mapToObj(b -> blocks.code(b, 0).indices())
            .toList();
      };
    }
    if (algorithm.simultaneous()) {
      return () -> {
        var fit = pursuit.over(dictionary()).untilAtoms(atoms).run(signals);
        // They are computed on demand, and the peer computes them too.
        return fit.coefficients().length == 0 ? List.of() : List.of(fit.indices());
      };
    }
    return () ->
        pursuit.over(dictionary()).untilAtoms(atoms).runEach(signals).stream()
            .map(SparseCode::indices)
            .toList();
  }

  /** Writes the problem for another process: a peer, or a fresh JVM. */
  void write(Path folder, double[][] signals) throws IOException {
    Files.writeString(folder.resolve("problem.json"), new Gson().toJson(this));
    writeRows(folder.resolve("signals"), signals);
    writeRows(folder.resolve("atoms"), dictionary().matrix().transpose().toArray2());
  }

  static Workload read(Path folder) throws IOException {
    return new Gson().fromJson(Files.readString(folder.resolve("problem.json")), Workload.class);
  }

  static double[][] readRows(Path file) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      double[][] rows = new double[in.readInt()][in.readInt()];
      for (double[] row : rows) {
        ByteBuffer.wrap(in.readNBytes(Double.BYTES * row.length)).asDoubleBuffer().get(row);
      }
      return rows;
    }
  }

  static void writeRows(Path file, double[][] rows) throws IOException {
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeInt(rows.length);
      out.writeInt(rows[0].length);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * rows[0].length);
      for (double[] row : rows) {
        bytes.asDoubleBuffer().put(row);
        out.write(bytes.array());
      }
    }
  }
}
