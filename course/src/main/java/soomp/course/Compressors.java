package soomp.course;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.course.internal.Program;
import soomp.course.internal.Python;
import soomp.signal.Lead;

/** The peers of the codec: FLAC for exact samples, and SZ3 for a bound on each. */
public final class Compressors {
  private final Checkout checkout = Checkout.find();
  private final Python python;

  /** Installs SZ3, unless it is there. */
  public Compressors() {
    python =
        checkout.alone(
            () -> {
              Python own = Python.own(checkout);
              own.install(checkout, "bench/compressors.txt", "SZ3");
              return own;
            });
  }

  /** The bytes of each lead by itself, given the largest error in its units: 0 for FLAC. */
  public long[] sizes(List<Lead> leads, double maxError) {
    return Disk.inTemporaryFolder(folder -> sizes(leads, maxError, folder));
  }

  private long[] sizes(List<Lead> leads, double maxError, Path folder) {
    StringBuilder jobs = new StringBuilder();
    for (int n = 0; n < leads.size(); n++) {
      Lead lead = leads.get(n);
      ByteBuffer samples = ByteBuffer.allocate(Integer.BYTES * lead.length());
      samples.asIntBuffer().put(lead.stored());
      Path file = folder.resolve(String.valueOf(n));
      Disk.attempt("write", file, () -> Files.write(file, samples.array()));
      // In whole steps of the ADC, whichever way the product is rounded.
      int bound = (int) (maxError * Math.abs(lead.calibration().gain()) * (1 + 1e-14));
      jobs.append(Math.round(lead.rate())).append(' ').append(bound).append('\n');
    }
    Disk.write(folder.resolve("jobs"), jobs.toString());
    new Program(folder, python.executable(), checkout.file("bench/compressors.py"), folder)
        .quietly("FLAC or SZ3 could not be run");
    return Arrays.stream(Disk.read(folder.resolve("sizes")).split(" "))
        .mapToLong(Long::parseLong)
        .toArray();
  }
}
