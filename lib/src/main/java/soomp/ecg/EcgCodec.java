package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import soomp.signal.Parallel;
import soomp.signal.SampleSource;

/**
 * A method of compression and a target. Immutable, so each method that sets something returns a new
 * codec.
 *
 * <pre>{@code
 * Compressed result = EcgCodec.best().prdn(10).maxBeatPrdn(20).compress(recording);
 * result.save(Path.of("100.secg"));
 * }</pre>
 *
 * <p>The target is the last one set of {@link #prdn}, {@link #cr} and {@link #size}. Every method
 * takes any signal: where it finds no beats, it falls back to wavelet coding.
 */
public final class EcgCodec {
  /** In the order of their numbers in a file. */
  static final List<String> METHODS = List.of("wavelet", "paper", "best");

  private final boolean usesBeats;
  private final Set<Rung> rungs;
  private final Target target;
  private final int threads;

  private EcgCodec(boolean usesBeats, Set<Rung> rungs, Target target, int threads) {
    this.usesBeats = usesBeats;
    this.rungs = rungs;
    this.target = target;
    this.threads = threads;
  }

  /** The default: the paper's codec with every {@link Rung} of improvement. */
  public static EcgCodec best() {
    return paper().with(Rung.values());
  }

  /** The codec of Rebollo-Neira's paper. */
  public static EcgCodec paper() {
    return new EcgCodec(true, Set.of(), Target.NONE, Parallel.defaultThreads());
  }

  /**
   * The paper's comparison: a CDF 9/7 transform of the whole signal, with the same Huffman code.
   */
  public static EcgCodec wavelet() {
    return new EcgCodec(false, Set.of(), Target.NONE, Parallel.defaultThreads());
  }

  /** The method of this name: "best", "paper" or "wavelet". */
  public static EcgCodec named(String method) {
    String name = method.toLowerCase(Locale.ROOT);
    require(METHODS.contains(name), "the method is best, paper or wavelet, not '%s'", method);
    return name.equals("best") ? best() : name.equals("paper") ? paper() : wavelet();
  }

  /** Switches improvements on, and those that they need. */
  public EcgCodec with(Rung... added) {
    require(usesBeats, "the rungs improve the method paper, not wavelet");
    Set<Rung> all = EnumSet.allOf(Rung.class);
    all.removeIf(r -> !rungs.contains(r) && Arrays.stream(added).noneMatch(a -> a.needs(r)));
    return new EcgCodec(true, all, target, threads);
  }

  /** Switches improvements off, and those that need them. */
  public EcgCodec without(Rung... removed) {
    Set<Rung> all = EnumSet.allOf(Rung.class);
    all.removeIf(r -> !rungs.contains(r) || Arrays.stream(removed).anyMatch(r::needs));
    return new EcgCodec(usesBeats, all, target, threads);
  }

  /** Each lead decodes to at most this PRDN, in percent, from 0.01 to 100. */
  public EcgCodec prdn(double percent) {
    return aiming(target.prdn(percent));
  }

  /** The file has at least this compression ratio, with the same PRDN target for all leads. */
  public EcgCodec cr(double ratio) {
    return aiming(target.cr(ratio));
  }

  /** The file has at most this many bytes, with the same PRDN target for all leads. */
  public EcgCodec size(long bytes) {
    return aiming(target.size(bytes));
  }

  /**
   * On top of the target, no beat decodes to more than this prdn. That holds for the beats that the
   * detector finds and for annotated ones, cut a third of the RR interval before their peak,
   * halfway between peaks, or 0.28 s before the peak. Where no beat was found, it holds for every
   * window of 0.2 s or more.
   */
  public EcgCodec maxBeatPrdn(double percent) {
    return aiming(target.maxBeatPrdn(percent));
  }

  /** Codes the blocks of a long recording on this many threads. The file does not depend on it. */
  public EcgCodec threads(int count) {
    require(count >= 1 && count <= 1024, "threads must be 1 to 1024, not %s", count);
    return new EcgCodec(usesBeats, rungs, target, count);
  }

  /** "wavelet"; "paper" up to the rung {@link Rung#LAYERS}; and from there on "best". */
  public String method() {
    return !usesBeats ? "wavelet" : rungs.contains(Rung.LAYERS) ? "best" : "paper";
  }

  /** Compresses a lead, a recording, or a file that was opened for streaming. */
  public Compressed compress(SampleSource source) {
    target.requireSet();
    Survey survey = new Survey(source);
    if (Double.isFinite(target.beatBound())) {
      for (int lead = 0; lead < source.leadInfos().size(); lead++) {
        BeatlessStretches.warnIfLong(survey.beatless(lead), survey.info(lead));
      }
    }
    FileEncoder encoder = new FileEncoder(survey, method(), rungs, target.beatBound(), threads);
    byte[] bytes = target.meet(encoder::encode, SecgFile.uncompressedBytes(source.leadInfos()));
    return new Compressed(survey, new SecgFile(bytes, source.origin().name()));
  }

  @Override
  public String toString() {
    boolean plain = rungs.isEmpty() || rungs.size() == Rung.values().length;
    String name = plain ? method() : "paper with " + rungs.stream().map(Rung::label).toList();
    return name + ", " + target;
  }

  private EcgCodec aiming(Target other) {
    return new EcgCodec(usesBeats, rungs, other, threads);
  }
}
