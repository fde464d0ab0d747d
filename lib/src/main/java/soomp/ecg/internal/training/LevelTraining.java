package soomp.ecg.internal.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import soomp.coding.BitReader;
import soomp.ecg.EcgCodec;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.container.BlockDecoder;
import soomp.ecg.internal.container.Container;
import soomp.ecg.internal.container.Header;
import soomp.ecg.internal.levels.Network;
import soomp.ecg.internal.levels.SideInfo;
import soomp.internal.Seeds;
import soomp.signal.Parallel;
import soomp.signal.Recording;
import soomp.signal.SampleSource;

/** Trains each {@link Network} on the questions that come up when the records are compressed. */
public final class LevelTraining {
  /** Of each network's questions in one file, about so many are kept. */
  private static final int KEPT = 2500;

  private static final double STRIP_SECONDS = 30;

  private record Job(SampleSource source, double prdn) {}

  private LevelTraining() {}

  public static int[][] train(List<Recording> records, int threads) {
    List<Job> jobs = records.stream().flatMap(LevelTraining::jobs).toList();
    List<Question> all =
        Parallel.map(
                "Compressing", jobs.size(), threads, n -> questions(jobs.get(n), Seeds.random(n)))
            .stream()
            .flatMap(List::stream)
            .toList();
    return Parallel.map(
            "Training",
            SideInfo.Kind.values().length,
            threads,
            n ->
                new RmsProp(all.stream().filter(q -> q.network() == n).toList(), Seeds.random(n))
                    .table())
        .stream()
        .flatMap(Arrays::stream)
        .toArray(int[][]::new);
  }

  /** Whole records and single leads, long and short, from a small error to a large one. */
  private static Stream<Job> jobs(Recording record) {
    Random random = Seeds.random(record.origin().name().hashCode());
    double seconds = record.lead(0).seconds();
    List<Job> jobs =
        new ArrayList<>(
            List.of(new Job(record, 10), new Job(record, random.nextBoolean() ? 4 : 20)));
    if (seconds > 10 * STRIP_SECONDS) {
      jobs.add(new Job(record.select("0"), 7));
      jobs.add(new Job(record.select("0"), 14));
      jobs.add(new Job(record.select("1"), 14));
      jobs.add(new Job(record.during(0, 5 * STRIP_SECONDS), 2));
      jobs.add(new Job(record.select("0").during(0, 10 * STRIP_SECONDS), 5));
    }
    for (int n = 0; n < (seconds > STRIP_SECONDS ? 8 : 3); n++) {
      double from = Math.floor(random.nextDouble() * Math.max(0, seconds - STRIP_SECONDS));
      SampleSource strip =
          record
              .select("" + random.nextInt(record.leads().size()))
              .during(from, from + STRIP_SECONDS);
      jobs.add(new Job(strip, StrictMath.pow(25, random.nextDouble())));
    }
    return jobs.stream();
  }

  /** A large file counts for more than a small one, but far less than in proportion. */
  private static List<Question> questions(Job job, Random random) {
    byte[] file = EcgCodec.best().prdn(job.prdn()).threads(1).compress(job.source()).bytes();
    int[][] counts = new int[SideInfo.Kind.values().length][2];
    read(file, (network, features, number, margin, answer) -> counts[network][answer ? 1 : 0]++);
    // Not the bytes, which depend on the networks that are being replaced.
    int size = 100 + Arrays.stream(counts).mapToInt(answers -> answers[1]).sum();
    List<Question> kept = new ArrayList<>();
    read(
        file,
        (network, features, number, margin, answer) -> {
          double chance = Math.min(1, (double) KEPT / counts[network][answer ? 1 : 0]);
          if (random.nextDouble() < chance) {
            short[] copy = new short[features.length];
            IntStream.range(0, copy.length).forEach(f -> copy[f] = (short) features[f]);
            double weight = 1 / chance / StrictMath.pow(size, 0.75);
            kept.add(new Question(network, copy, number, margin, answer, weight));
          }
        });
    return kept;
  }

  private static void read(byte[] file, BitTally.Listener listener) {
    BitReader body = new BitReader(Container.open(file));
    Header header = Header.read(body, Container.VERSION);
    BitTally tally = new BitTally();
    tally.listener = listener;
    new BlockDecoder(header.leads(), body, Container.VERSION, true, null).tally(tally);
  }
}
