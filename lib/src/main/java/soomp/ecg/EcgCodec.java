package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import soomp.ecg.internal.targets.BeatlessStretches;
import soomp.ecg.internal.targets.Spikes;
import soomp.ecg.internal.targets.Target;
import soomp.pursuit.internal.Signals;
import soomp.signal.LeadInfo;
import soomp.signal.Parallel;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;

/**
 * A method of compression and a target. Immutable, so each method that sets something returns a new
 * codec.
 *
 * <pre>{@code
 * Compressed result = EcgCodec.best().prdn(10).maxBeatPrdn(20).compress(recording);
 * result.save(Path.of("100.secg"));
 * }</pre>
 *
 * <p>The target is the last one set of {@link #prdn}, {@link #cr}, {@link #size} and {@link
 * #lossless}. Where the exact samples meet a target in fewer bytes, or fit its size, the file is
 * lossless. Every method takes any signal: where it finds no beats, it falls back to wavelet
 * coding. A method that sets a number throws a {@link SoompException} if it is out of range.
 */
public final class EcgCodec {
  private final boolean usesBeats;
  private final @Nullable CodecMethod own;
  private final Set<Rung> rungs;
  private final Target target;
  private final int threads;
  private final boolean keepsAll;

  private EcgCodec(
      boolean usesBeats,
      @Nullable CodecMethod own,
      Set<Rung> rungs,
      Target target,
      int threads,
      boolean keepsAll) {
    this.usesBeats = usesBeats;
    this.own = own;
    this.rungs = rungs;
    this.target = target;
    this.threads = threads;
    this.keepsAll = keepsAll;
  }

  /** The default: the paper's codec with every {@link Rung} of improvement. */
  public static EcgCodec best() {
    return paper().with(Rung.values());
  }

  /** The codec of the paper, Rebollo-Neira (2025). */
  public static EcgCodec paper() {
    return new EcgCodec(true, null, Set.of(), Target.NONE, Parallel.defaultThreads(), false);
  }

  /**
   * The paper's comparison: a CDF 9/7 transform of the whole signal, with the same Huffman code.
   */
  public static EcgCodec wavelet() {
    return new EcgCodec(false, null, Set.of(), Target.NONE, Parallel.defaultThreads(), false);
  }

  /**
   * The method of this name: "best", "paper", "wavelet", or one that was registered.
   *
   * @throws SoompException if there is none
   */
  public static EcgCodec named(String method) {
    return switch (method.toLowerCase(Locale.ROOT)) {
      case "best" -> best();
      case "paper" -> paper();
      case "wavelet" -> wavelet();
      default -> new EcgCodec(false, Methods.registered(method), Set.of(), Target.NONE, 1, false);
    };
  }

  /**
   * Makes a method of your own known to {@link #named} and to {@link SecgFile}, in place of any
   * earlier one of its name. Returns its codec, which runs on one thread unless {@link #threads}
   * allows more.
   *
   * @throws SoompException if the name is not allowed, or belongs to a built-in method
   */
  public static EcgCodec register(CodecMethod method) {
    Methods.register(method);
    return named(method.name());
  }

  /**
   * Switches improvements on, and those that they need.
   *
   * @throws SoompException unless the method is paper or best
   */
  public EcgCodec with(Rung... added) {
    require(usesBeats, "the rungs improve the method paper, not %s", method());
    Set<Rung> all = EnumSet.allOf(Rung.class);
    all.removeIf(r -> !rungs.contains(r) && Arrays.stream(added).noneMatch(a -> a.needs(r)));
    return new EcgCodec(true, null, all, target, threads, keepsAll);
  }

  /** Switches improvements off, and those that need them. */
  public EcgCodec without(Rung... removed) {
    Set<Rung> all = EnumSet.allOf(Rung.class);
    all.removeIf(r -> !rungs.contains(r) || Arrays.stream(removed).anyMatch(r::needs));
    return new EcgCodec(usesBeats, own, all, target, threads, keepsAll);
  }

  /**
   * Each lead decodes to at most this PRDN, in percent, from 0.01 to 100. With the method best, no
   * half second has an RMS error above 2.25 times what that allows for the whole lead.
   */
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

  /**
   * No sample decodes further off than this, in the units of its lead, such as mV. It holds alone,
   * or on top of another target.
   */
  public EcgCodec maxError(double error) {
    return aiming(target.maxError(error));
  }

  /**
   * The values come back exactly, or {@link #compress} refuses and names one that would not. The
   * annotations, comments and start time need {@link #keepAll}.
   */
  public EcgCodec lossless() {
    return aiming(target.lossless());
  }

  /**
   * With any target, the file also keeps the annotations, the comments and the start time, and they
   * are written again to WFDB and EDF+. <b>They can name a patient.</b>
   */
  public EcgCodec keepAll() {
    return new EcgCodec(usesBeats, own, rungs, target, threads, true);
  }

  /**
   * Lets the method best put its error wherever that saves most bits, as the other methods do.
   * Single stretches can then be far worse than the rest.
   */
  public EcgCodec uneven() {
    return aiming(target.uneven());
  }

  /** Codes the blocks of a long recording on this many threads. The file does not depend on it. */
  public EcgCodec threads(int count) {
    Signals.requireThreads(count);
    return new EcgCodec(usesBeats, own, rungs, target, count, keepsAll);
  }

  /**
   * "wavelet"; "paper" up to the rung {@link Rung#LAYERS}; from there on "best"; or your own
   * method's name.
   */
  public String method() {
    if (own != null) {
      return own.name();
    }
    return !usesBeats ? "wavelet" : rungs.contains(Rung.LAYERS) ? "best" : "paper";
  }

  /**
   * Compresses a lead, a recording, or a file that was opened for streaming.
   *
   * @throws SoompException if no target is set, or if no file can meet it
   */
  public Compressed compress(SampleSource source) {
    target.requireSet();
    FirstPass firstPass = new FirstPass(source);
    for (int lead = 0; lead < source.leadInfos().size(); lead++) {
      check(firstPass, lead);
    }
    FileEncoder encoder = new FileEncoder(firstPass, method(), own, rungs, threads, keepsAll);
    boolean even = target.even() && method().equals("best");
    ErrorAllocation none =
        new ErrorAllocation(firstPass, Target.NONE.lossless(), Double.POSITIVE_INFINITY, even);
    byte[] bytes =
        new LosslessRival(firstPass, () -> encoder.encode(none))
            .meet(
                target, prdn -> encoder.encode(new ErrorAllocation(firstPass, target, prdn, even)));
    return new Compressed(firstPass, new SecgFile(bytes, source.origin(), own));
  }

  /**
   * Refuses what cannot be promised of a lead, and warns where a promise means less than it says.
   */
  private void check(FirstPass firstPass, int lead) {
    LeadInfo info = firstPass.info(lead);
    firstPass.losses(lead).check(target);
    if (Double.isFinite(target.beatBound())) {
      BeatlessStretches.warnIfLong(firstPass.beatless(lead), info);
    }
    String name = "lead " + info.name() + " of " + firstPass.source.origin().name();
    OptionalInt fill = firstPass.fill(lead);
    if (fill.isPresent() && !target.onlyBoundsSamples()) {
      Spikes.warnOfFill(info.calibration().physical(fill.getAsInt()), name);
    } else if (Double.isInfinite(target.largestError())) {
      Spikes.warnIfDominant(firstPass.betweenSpikes(lead), firstPass.moments(lead), name);
    }
  }

  @Override
  public String toString() {
    boolean plain = rungs.isEmpty() || rungs.size() == Rung.values().length;
    String name = plain ? method() : "paper with " + rungs.stream().map(Rung::label).toList();
    return name + ", " + target + (keepsAll ? ", keeping all" : "");
  }

  private EcgCodec aiming(Target other) {
    return new EcgCodec(usesBeats, own, rungs, other, threads, keepsAll);
  }
}
