package soomp.datasets;

import static soomp.signal.SoompException.require;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import soomp.internal.Seeds;
import soomp.io.Recordings;
import soomp.learning.WordVectors;
import soomp.linalg.Grid;
import soomp.picture.Picture;
import soomp.signal.Audio;
import soomp.signal.Origin;
import soomp.signal.Progress;
import soomp.signal.Recording;
import soomp.signal.SoompException;
import tech.tablesaw.api.Table;

/**
 * Public recordings, pictures and tables by name. They come from the folder in {@code SOOMP_DATA},
 * else from the user's cache, else by a verified download into that cache, which {@code
 * SOOMP_OFFLINE=1} forbids.
 *
 * <pre>{@code
 * Lead ecg = Datasets.mitBih("100").lead("MLII");
 * Audio clip = Datasets.music("nutcracker").excerpt(10.0, 15.8);
 * }</pre>
 *
 * <p>{@link #mitBih}, {@link #music} and {@link #picture} give the real one or fail. Only the
 * methods that say so in their names fall back on a synthetic signal, and its name says so too.
 *
 * <p>Throws a {@link SoompException} for an unknown name, and for a recording that cannot be had
 * unless the method has a synthetic stand-in.
 */
public final class Datasets {
  private static final List<String> MIT_BIH =
      List.of(
          ("100 101 102 103 104 105 106 107 108 109 111 112 113 114 115 116 117 118 119 121 122 123"
                  + " 124 200 201 202 203 205 207 208 209 210 212 213 214 215 217 219 220 221 222"
                  + " 223 228 230 231 232 233 234")
              .split(" "));
  private static final String MIT_BIH_CREDIT =
      "MIT-BIH Arrhythmia Database (Moody and Mark, 2001), from PhysioNet (Goldberger et al., 2000)";
  private static final String LUDB_CREDIT =
      "Lobachevsky University Database (Kalyakulina et al., 2020), from PhysioNet (Goldberger et al., 2000)";
  private static final String BRAIN_CREDIT = "From the data of DIPY 1.12.1; BSD 3-clause";
  private static final int LUDB_RECORDS = 200;
  private static final double MIT_BIH_SECONDS = 650_000 / 360.0;
  private static final long RETRY_NANOS = 60_000_000_000L;
  private static final int MOST_FAILURES = 3;
  private static final Datasets DEFAULT =
      new Datasets(new Store(System.getenv(), Duration.ofMillis(500)));

  private final Store store;
  private final AtomicInteger failuresInARow = new AtomicInteger();
  // Without a network or a server, the stand-ins come at once for a while: no wait for each.
  private volatile long nextTry = System.nanoTime();

  Datasets(Store store) {
    this.store = store;
  }

  /** A record of the MIT-BIH Arrhythmia Database: two leads and its cardiologists' beat labels. */
  public static Recording mitBih(String record) {
    return DEFAULT.record(record);
  }

  /**
   * The record if it can be had; else a synthetic ECG of the same length and rate, with its true
   * beat labels. Each record's name gives another imaginary patient, unrelated to the real one.
   */
  public static Recording mitBihOrSynthetic(String record) {
    return DEFAULT.recordOrSynthetic(record);
  }

  /** The names of the 48 records. */
  public static List<String> mitBihNames() {
    return MIT_BIH;
  }

  /** Record 1 to 200 of the Lobachevsky University Database: twelve leads, 10 s at 500 Hz. */
  public static Recording ludb(int record) {
    return DEFAULT.strip(record);
  }

  /** The record if it can be had; else twelve synthetic leads of the same length and rate. */
  public static Recording ludbOrSynthetic(int record) {
    return DEFAULT.stripOrSynthetic(record);
  }

  /** A stereo clip: "brahms", "nutcracker", "vibeace" or "trumpet". Its credit is in its origin. */
  public static Audio music(String name) {
    return DEFAULT.clip(name);
  }

  /** The clip if it can be had; else 30 seconds of synthetic music, another piece for each name. */
  public static Audio musicOrSynthetic(String name) {
    return DEFAULT.clipOrSynthetic(name);
  }

  /** The names of the four clips. */
  public static List<String> musicNames() {
    return Clip.names();
  }

  /**
   * A picture: "camera", "brick" or "text" in grey, or "astronaut" in colour. Its credit is in its
   * origin.
   */
  public static Picture picture(String name) {
    return DEFAULT.photo(name);
  }

  /** The picture if it can be had; else a synthetic one of the same size, another for each name. */
  public static Picture pictureOrSynthetic(String name) {
    return DEFAULT.photoOrSynthetic(name);
  }

  /** The names of the four pictures. */
  public static List<String> pictureNames() {
    return Photo.names();
  }

  /**
   * A T1-weighted slice of a brain, 256 × 256, from 0 to 255. It has magnitudes only, so k-space
   * that is made from it flatters every method.
   */
  public static Picture brain() {
    return DEFAULT.slice();
  }

  /** The slice if it can be had; else the {@link Phantom} of the same size. */
  public static Picture brainOrSynthetic() {
    return DEFAULT.sliceOrSynthetic();
  }

  /**
   * 442 patients with diabetes: age, sex, bmi, bp and the blood values s1 to s6, in their own
   * units, and the progression of the disease a year later. Source: Efron and others (2004).
   */
  public static Table diabetes() {
    return Diabetes.read(DEFAULT.store.fetch(Entry.diabetes()));
  }

  /** The table if it can be had; else synthetic numbers in the same columns, with a warning. */
  public static Table diabetesOrSynthetic() {
    return DEFAULT.orSynthetic("diabetes", Entry.diabetes(), Datasets::diabetes, Diabetes::madeUp);
  }

  /**
   * The first 12,000 whole words of three letters or more in the language model all-MiniLM-L6-v2,
   * with their vectors of 384 numbers, less their mean and at unit norm. Some words are crude. The
   * first use downloads 91 MB.
   */
  public static WordVectors words() {
    return Words.read(DEFAULT.store.fetch(Entry.words()));
  }

  /**
   * The words if they can be had; else 3000 synthetic ones in 48 dimensions, "pitch" among them.
   */
  public static WordVectors wordsOrSynthetic() {
    return DEFAULT.orSynthetic("word vectors", Entry.words(), Datasets::words, Words::madeUp);
  }

  /** Where recordings are looked for, in a line. */
  public static String describe() {
    return DEFAULT.store.describe();
  }

  Recording record(String name) {
    Recording read = Recordings.read(store.fetch(entry(name)));
    return Recording.of(
        credited(name, read.origin(), MIT_BIH_CREDIT), read.leads(), read.annotations());
  }

  Recording strip(int number) {
    Recording read = Recordings.read(store.fetch(stripEntry(number)));
    return Recording.of(
        credited("" + number, read.origin(), LUDB_CREDIT), read.leads(), read.annotations());
  }

  Recording stripOrSynthetic(int number) {
    return orSynthetic(
        "LUDB " + number,
        stripEntry(number),
        () -> strip(number),
        origin -> TwelveLeads.make(number, origin));
  }

  private static Entry stripEntry(int number) {
    require(
        number >= 1 && number <= LUDB_RECORDS,
        "LUDB has the records 1 to %s, not %s",
        LUDB_RECORDS,
        number);
    return Entry.ludb(String.valueOf(number));
  }

  Audio clip(String name) {
    Clip clip = Clip.named(name);
    Recording read = Recordings.read(store.fetch(Entry.music(clip)));
    Origin origin = credited(clip.shortName(), read.origin(), clip.credit);
    return Audio.of(Recording.of(origin, read.leads(), read.annotations()));
  }

  Picture photo(String name) {
    Photo photo = Photo.named(name);
    Picture read = Picture.read(store.fetch(Entry.picture(photo)));
    return read.withOrigin(credited(photo.shortName(), read.origin(), photo.credit));
  }

  Picture photoOrSynthetic(String name) {
    Photo photo = Photo.named(name);
    int channels = photo == Photo.ASTRONAUT ? 3 : 1;
    long seed = Photo.names().indexOf(photo.shortName());
    return orSynthetic(
        photo.shortName(),
        Entry.picture(photo),
        () -> photo(name),
        origin ->
            Picture.of("", DeadLeaves.paint(photo.width, photo.height, channels, seed))
                .withOrigin(origin));
  }

  Picture slice() {
    Grid read = Grid.read(store.fetch(Entry.brain()));
    return Picture.of(read.map(value -> 255 * value))
        .withOrigin(credited("brain", read.origin(), BRAIN_CREDIT));
  }

  Picture sliceOrSynthetic() {
    return orSynthetic(
        "brain",
        Entry.brain(),
        this::slice,
        origin -> Phantom.sheppLogan(256).picture().withOrigin(origin));
  }

  Recording recordOrSynthetic(String name) {
    return orSynthetic(name, entry(name), () -> record(name), origin -> patient(name, origin));
  }

  Audio clipOrSynthetic(String name) {
    Clip clip = Clip.named(name);
    return orSynthetic(
        clip.shortName(),
        Entry.music(clip),
        () -> clip(name),
        origin ->
            Synthetic.music()
                .seed(Clip.names().indexOf(clip.shortName()))
                .seconds(30)
                .make(origin));
  }

  /** Only a recording that is absent gets a stand-in: one that is there but bad is an error. */
  private <T> T orSynthetic(
      String name, Entry entry, Supplier<T> real, Function<Origin, T> standIn) {
    String reason = entry.title() + " is not on this computer, and cannot be downloaded now";
    if (!store.has(entry) && System.nanoTime() - nextTry >= 0) {
      try {
        store.fetch(entry);
        failuresInARow.set(0);
      } catch (SoompException e) {
        Progress.checkInterrupt();
        if (failuresInARow.incrementAndGet() >= MOST_FAILURES || Download.isUnreachable(e)) {
          nextTry = System.nanoTime() + RETRY_NANOS;
        }
        reason = String.valueOf(e.getMessage());
      }
    }
    String warning = "this is a synthetic signal, not a recording: " + reason;
    Origin madeUp = new Origin("synthetic stand-in for " + name, true, List.of(), List.of(warning));
    // Decoding a clip takes some seconds in a kernel that has just started.
    try (Progress progress = Progress.start("Loading " + name, 1)) {
      T loaded = store.has(entry) ? real.get() : standIn.apply(madeUp);
      progress.advance();
      return loaded;
    }
  }

  private static Recording patient(String name, Origin origin) {
    long seed = Long.parseLong(name);
    Random random = Seeds.random(-seed);
    return Synthetic.ecg()
        .seed(seed)
        .seconds(MIT_BIH_SECONDS)
        .heartRate(55 + 35 * random.nextDouble())
        .ectopic(0.01 + 0.08 * random.nextDouble() * random.nextDouble())
        .make(origin);
  }

  private static Entry entry(String name) {
    require(MIT_BIH.contains(name), "MIT-BIH has no record '%s'; it has %s", name, MIT_BIH);
    return Entry.mitBih(name);
  }

  private static Origin credited(String name, Origin read, String credit) {
    // The comments carry the files that were read.
    Origin renamed = new Origin(name, read.synthetic(), read.comments(), read.warnings());
    return read.synthetic() ? renamed : renamed.comment(credit);
  }
}
