package soomp.datasets;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.internal.files.Disk;
import soomp.learning.WordVectors;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/** The vectors of the words of a language model, and a stand-in with planted senses. */
final class Words {
  static final int COUNT = 12_000;

  private static final String CREDIT =
      "The word embeddings of sentence-transformers/all-MiniLM-L6-v2 (Reimers and Gurevych, 2019); Apache 2.0";

  /** The file is known by its hash, so its header is too. */
  private static final Pattern TENSOR =
      Pattern.compile(
          "word_embeddings\\.weight\":\\{\"dtype\":\"F32\",\"shape\":\\[(\\d+),(\\d+)],\"data_offsets\":\\[(\\d+),");

  private static final int HEADER_BYTES = 1 << 16;

  /** The words of a topic. One that stands in two topics has two senses. */
  private static final List<String> TOPICS =
      List.of(
          "pitch bat pitcher mound innings baseball catcher batter",
          "pitch bass note scale tone melody chord tune",
          "bat mouse owl fox rabbit deer wolf badger",
          "bass trout salmon cod fishing net river bank",
          "bank note money loan credit cash coin debt",
          "mouse net keyboard screen server laptop software file");

  private static final int MADE_UP_WORDS = 3000;
  private static final int MADE_UP_ATOMS = 96;
  private static final int DIMENSIONS = 48;

  private Words() {}

  /** The first whole words of three letters or more. A safetensors file is JSON, then numbers. */
  static WordVectors read(Path model) {
    byte[] start = Disk.start(model, HEADER_BYTES);
    Matcher tensor = TENSOR.matcher(new String(start, StandardCharsets.ISO_8859_1));
    require(tensor.find(), "%s has no word embeddings", model);
    long offset =
        Long.BYTES
            + ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getLong()
            + Long.parseLong(tensor.group(3));
    int width = Integer.parseInt(tensor.group(2));
    try (RandomAccessFile in = new RandomAccessFile(model.toFile(), "r")) {
      List<String> tokens = Files.readAllLines(model.resolveSibling("vocab.txt"));
      require(
          tokens.size() == Integer.parseInt(tensor.group(1)),
          "the vocab.txt beside %s does not fit it",
          model);
      int[] kept =
          IntStream.range(0, tokens.size())
              .filter(i -> tokens.get(i).matches("[a-z]{3,}"))
              .limit(COUNT)
              .toArray();
      double[][] rows = new double[kept.length][width];
      ByteBuffer row = ByteBuffer.allocate(Float.BYTES * width).order(ByteOrder.LITTLE_ENDIAN);
      for (int n = 0; n < kept.length; n++) {
        in.seek(offset + (long) kept[n] * row.capacity());
        in.readFully(row.array());
        Arrays.setAll(rows[n], j -> row.getFloat(Float.BYTES * j));
      }
      return normalised(
          Origin.named("all-MiniLM-L6-v2").comment(CREDIT),
          Arrays.stream(kept).mapToObj(tokens::get).toList(),
          rows);
    } catch (IOException e) {
      throw SoompException.cannot("read", model, e);
    }
  }

  /** A few real words on planted topics, among numbered ones that mix three atoms each. */
  static WordVectors madeUp(Origin origin) {
    Dictionary atoms = Dictionary.gaussian(DIMENSIONS, MADE_UP_ATOMS, 0);
    Random random = Seeds.random(0);
    Map<String, double[]> vectors = new LinkedHashMap<>();
    BiConsumer<String, double[]> add =
        (word, part) ->
            Vectors.addScaled(
                vectors.computeIfAbsent(
                    word,
                    it ->
                        DoubleStream.generate(() -> 0.03 * random.nextGaussian())
                            .limit(DIMENSIONS)
                            .toArray()),
                1 / Vectors.norm(part),
                part);
    for (int topic = 0; topic < TOPICS.size(); topic++) {
      for (String word : TOPICS.get(topic).split(" ", -1)) {
        add.accept(word, atoms.atom(topic));
      }
    }
    for (int n = 0; n < MADE_UP_WORDS; n++) {
      add.accept(
          "word" + n,
          atoms.combine(
              Seeds.choose(3, MADE_UP_ATOMS, random),
              random.doubles(3, 1, 2).map(it -> random.nextBoolean() ? it : -it).toArray()));
    }
    return normalised(
        origin, List.copyOf(vectors.keySet()), vectors.values().toArray(double[][]::new));
  }

  /** Less their mean, and at unit norm. */
  private static WordVectors normalised(Origin origin, List<String> words, double[][] rows) {
    double[] sum = new double[Matrices.width(rows)];
    Arrays.stream(rows).forEach(row -> Vectors.addScaled(sum, 1, row));
    for (double[] row : rows) {
      Vectors.addScaled(row, -1.0 / rows.length, sum);
      Vectors.scale(row, 1 / Vectors.norm(row));
    }
    return WordVectors.of(origin, words, rows);
  }
}
