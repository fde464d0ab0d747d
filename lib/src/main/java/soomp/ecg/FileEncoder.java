package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import soomp.coding.BitWriter;
import soomp.ecg.internal.best.BestEncoder;
import soomp.ecg.internal.best.BestOptions;
import soomp.ecg.internal.best.LayeredContent;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.container.Block;
import soomp.ecg.internal.container.Container;
import soomp.ecg.internal.container.Header;
import soomp.ecg.internal.container.Repairs;
import soomp.ecg.internal.container.Section;
import soomp.ecg.internal.paper.PaperContent;
import soomp.ecg.internal.paper.WaveletContent;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.targets.BeatGuarantee;
import soomp.signal.Parallel;
import soomp.signal.Progress;
import soomp.signal.Span;

/** Takes a recording through a method, block by block, and packs the results into a file. */
final class FileEncoder {
  /** Ample heap for the work on one block. */
  private static final long BLOCK_MEMORY = 350L << 20;

  /** Above this rate, a beat would be too long for the dictionary. */
  private static final double HIGHEST_RATE = 8000;

  private final FirstPass firstPass;
  private final String method;
  private final @Nullable CodecMethod own;
  private final Set<Rung> rungs;
  private final double beatBound;
  private final int threads;

  FileEncoder(
      FirstPass firstPass,
      String method,
      @Nullable CodecMethod own,
      Set<Rung> rungs,
      double beatBound,
      int threads) {
    this.firstPass = firstPass;
    this.method = method;
    this.own = own;
    this.rungs = rungs;
    this.beatBound = beatBound;
    this.threads =
        (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / BLOCK_MEMORY));
  }

  byte[] encode(double prdn) {
    Header header = new Header(firstPass.source.origin().synthetic(), firstPass.source.leadInfos());
    List<Block> blocks = Block.allOf(header.leads());
    BitWriter body = new BitWriter();
    int number = Methods.write(method, body);
    header.write(body);
    long sections = blocks.stream().mapToLong(block -> block.leads().size()).sum();
    try (Progress progress = Progress.start("Compressing", sections)) {
      Parallel.map("Blocks", blocks.size(), threads, n -> encode(blocks.get(n), prdn, progress))
          .forEach(parts -> parts.forEach(body::bytes));
    }
    require(
        body.size() / Byte.SIZE < Container.LARGEST - 100,
        "the file would have more than %s bytes; take fewer leads or a higher PRDN",
        Container.LARGEST);
    return Container.seal(number, body.toBytes());
  }

  /**
   * The rhythm that the leads share, then a section for each. The first lead with beats sets it.
   */
  private List<byte[]> encode(Block block, double prdn, Progress progress) {
    List<byte[]> parts = new ArrayList<>();
    Rhythm rhythm = Rhythm.NONE;
    for (int lead : block.leads()) {
      Span span = block.span();
      double budget = firstPass.budget(lead, span, Math.min(prdn, beatBound));
      LeadBlock samples =
          new LeadBlock(firstPass.read(lead, span), firstPass.info(lead).rate(), budget);
      Section section = section(samples, lead, span, encoder(lead, span, rhythm));
      if (section.content() instanceof LayeredContent layers && rhythm.isEmpty()) {
        rhythm = layers.rhythm();
      }
      parts.add(section.toBytes());
      progress.advance();
    }
    parts.add(0, rhythm.toBytes());
    return parts;
  }

  private Section section(
      LeadBlock samples, int lead, Span span, Function<LeadBlock, Content> encoder) {
    if (Double.isInfinite(beatBound)) {
      return Section.of(samples, encoder.apply(samples), Repairs.NONE);
    }
    return new BeatGuarantee(
            samples, firstPass.allPeaks(lead), firstPass.beatless(lead), span, beatBound)
        .encode(encoder);
  }

  private Function<LeadBlock, Content> encoder(int lead, Span span, Rhythm shared) {
    CodecMethod users = own;
    if (users != null) {
      return samples -> Methods.encode(users, samples);
    }
    if (method.equals("wavelet")) {
      return WaveletContent::encode;
    }
    if (!shared.isEmpty()) {
      return samples -> BestEncoder.follow(samples, shared, bestOptions());
    }
    boolean plausible = firstPass.info(lead).rate() <= HIGHEST_RATE;
    int[] peaks = plausible ? firstPass.detected(lead).between(span.from(), span.to()) : new int[0];
    if (method.equals("best")) {
      return samples -> BestEncoder.lead(samples, peaks, bestOptions());
    }
    PaperContent.Options options =
        new PaperContent.Options(
            rungs.contains(Rung.ORTHONORMAL_BASIS), rungs.contains(Rung.ARITHMETIC_CODING));
    return samples ->
        PaperEncoder.encode(samples, peaks, options)
            .orElseGet(() -> WaveletContent.encode(samples));
  }

  private BestOptions bestOptions() {
    return new BestOptions(
        rungs.contains(Rung.PRINCIPAL_AXES),
        rungs.contains(Rung.PREDICTION),
        rungs.contains(Rung.FINE_TIMING),
        rungs.contains(Rung.ADAPTIVE_DCT),
        rungs.contains(Rung.BEAT_CLASSES),
        rungs.contains(Rung.TRELLIS));
  }
}
