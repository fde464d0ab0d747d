package soomp.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import soomp.signal.LeadInfo;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;

/**
 * Feeds a parser damaged copies of good files. Each must end in a result or in a {@link
 * SoompException}: no other exception, no hang, no exhausted heap.
 *
 * <pre>{@code
 * Mutations.check("edf", List.of(good), bytes -> Mutations.readSome(open(bytes)));
 * }</pre>
 *
 * <p>The damage is seeded by the number of the case. There are 1,000 cases unless the property
 * {@code soomp.mutations} says otherwise. A failing one is saved in {@code target/mutations}.
 */
public final class Mutations {
  private static final int CASES = Integer.getInteger("soomp.mutations", 1000);
  private static final int HANG_SECONDS = 30;
  private static final int[] EDGES = {0, 1, -1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 1 << 24, 1 << 31};
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final List<String> WORDS =
      List.of(
          ("0 1 -1 2 8 16 212 310 516 1024 65536 99999999 2000000000 2147483647 -2147483648"
                  + " 4294967296 99999999999999999999 1e308 -1e308 1e-320 1e-9 1e9 0.0001 NaN"
                  + " Infinity . , ; : \" ' ( / + - ~ # x ../ \t \n \r \0 \024")
              .split(" "));

  /** Reads one file's bytes, to the end. */
  @FunctionalInterface
  public interface Parser {
    void parse(byte[] bytes) throws IOException;
  }

  private Mutations() {}

  /** Runs the cases, taking the originals in turn. The originals themselves must parse. */
  public static void check(String name, List<byte[]> originals, Parser parser) {
    for (byte[] original : originals) {
      assertThat(accepts(parser, original.clone())).as("an undamaged %s parses", name).isTrue();
    }
    ExecutorService worker = Executors.newSingleThreadExecutor(Mutations::daemon);
    int results = 0;
    long slowest = 0;
    try {
      for (int i = 0; i < CASES; i++) {
        byte[] bytes = mutate(originals.get(i % originals.size()), i);
        long start = System.nanoTime();
        try {
          results +=
              worker.submit(() -> accepts(parser, bytes.clone())).get(HANG_SECONDS, SECONDS)
                  ? 1
                  : 0;
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
          throw new AssertionError("case " + i + " failed; it is " + save(name, i, bytes), e);
        }
        slowest = Math.max(slowest, System.nanoTime() - start);
      }
    } finally {
      worker.shutdownNow();
    }
    System.out.printf(
        "%s: %d cases in a %d MB heap, %d read, %d refused, the slowest in %d ms%n",
        name,
        CASES,
        Runtime.getRuntime().maxMemory() >> 20,
        results,
        CASES - results,
        slowest / 1_000_000);
    assertThat(results).as("damaged %s files that were read", name).isLessThan(CASES);
  }

  /** Reads both ends of every lead, which is all of it unless the damage has made it enormous. */
  public static void readSome(SampleSource source) {
    List<LeadInfo> leads = source.leadInfos();
    for (int lead = 0; lead < leads.size(); lead++) {
      int length = leads.get(lead).length();
      int count = Math.min(length, 50_000);
      assertThat(source.read(lead, 0, count).length).isEqualTo(count);
      if (count < length) {
        assertThat(source.read(lead, length - count, count).length).isEqualTo(count);
      }
    }
    assertThat(source.annotations()).isNotNull();
  }

  /** A copy with one to four injuries. */
  static byte[] mutate(byte[] original, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = original.clone();
    for (int n = random.nextBoolean() ? 1 : random.nextInt(2, 5); n > 0 && bytes.length > 0; n--) {
      bytes = injure(bytes, random);
    }
    return bytes;
  }

  private static byte[] injure(byte[] bytes, SplittableRandom random) {
    int at = position(bytes.length, random);
    int run = Math.min(bytes.length - at, 1 << random.nextInt(7));
    byte[] word = WORDS.get(random.nextInt(WORDS.size())).getBytes(ISO_8859_1);
    return switch (random.nextInt(10)) {
      case 0 -> splice(bytes, at, 1, new byte[] {(byte) (bytes[at] ^ (1 << random.nextInt(8)))});
      case 1 -> overwrite(bytes, at, noise(random.nextBoolean() ? 1 : run, random));
      case 2 -> overwrite(bytes, at, edge(random));
      case 3 -> overwrite(bytes, at, word);
      case 4 -> splice(bytes, at, 0, word);
      case 5 -> splice(bytes, at, run, new byte[0]);
      case 6 -> Arrays.copyOf(bytes, random.nextInt(bytes.length));
      case 7 ->
          splice(bytes, position(bytes.length, random), 0, Arrays.copyOfRange(bytes, at, at + run));
      default -> replaceNumber(bytes, word, random);
    };
  }

  /** Often near the start, where the header is. */
  private static int position(int length, SplittableRandom random) {
    return random.nextInt(Math.min(length, new int[] {64, 1024, length}[random.nextInt(3)]));
  }

  /** Half of the time the rest stays in place, as fields of fixed width need it to. */
  private static byte[] replaceNumber(byte[] bytes, byte[] word, SplittableRandom random) {
    List<MatchResult> numbers = NUMBER.matcher(new String(bytes, ISO_8859_1)).results().toList();
    if (numbers.isEmpty()) {
      return overwrite(bytes, position(bytes.length, random), edge(random));
    }
    MatchResult number = numbers.get(position(numbers.size(), random));
    if (random.nextBoolean()) {
      return splice(bytes, number.start(), number.end() - number.start(), word);
    }
    Arrays.fill(bytes, number.start(), number.end(), (byte) ' ');
    return overwrite(bytes, number.start(), word);
  }

  /** A value at or next to the edge of an integer type, in 1, 2 or 4 bytes of either order. */
  private static byte[] edge(SplittableRandom random) {
    int value = EDGES[random.nextInt(EDGES.length)] - random.nextInt(2);
    int size = 1 << random.nextInt(3);
    int ordered = random.nextBoolean() ? Integer.reverseBytes(value) : value << (32 - 8 * size);
    return Arrays.copyOf(ByteBuffer.allocate(4).putInt(ordered).array(), size);
  }

  private static byte[] noise(int count, SplittableRandom random) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private static byte[] overwrite(byte[] bytes, int at, byte[] part) {
    return splice(bytes, at, Math.min(part.length, bytes.length - at), part);
  }

  private static byte[] splice(byte[] bytes, int at, int removed, byte[] part) {
    return ByteBuffer.allocate(bytes.length - removed + part.length)
        .put(bytes, 0, at)
        .put(part)
        .put(bytes, at + removed, bytes.length - at - removed)
        .array();
  }

  private static boolean accepts(Parser parser, byte[] bytes) {
    try {
      parser.parse(bytes);
      return true;
    } catch (SoompException e) {
      assertThat(e.getMessage()).isNotBlank();
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path save(String name, int number, byte[] bytes) {
    try {
      Path folder = Files.createDirectories(Path.of("target", "mutations"));
      return Files.write(folder.resolve(name + "-" + number), bytes).toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A parser that hangs must not keep the JVM alive. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "mutations");
    thread.setDaemon(true);
    return thread;
  }
}
