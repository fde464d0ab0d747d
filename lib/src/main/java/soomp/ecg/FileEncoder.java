package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import soomp.coding.BitWriter;
import soomp.signal.Parallel;
import soomp.signal.Progress;
import soomp.signal.Span;

/** Takes a recording through a method, block by block, and packs the results into a file. */
final class FileEncoder {
  /** Ample heap for the work on one block. */
  private static final long BLOCK_MEMORY = 350L << 20;

  /** Above this rate, a beat would be too long for the dictionary. */
  private static final double HIGHEST_RATE = 8000;

  private final Survey survey;
  private final String method;
  private final Set<Rung> rungs;
  private final double beatBound;
  private final int threads;

  FileEncoder(Survey survey, String method, Set<Rung> rungs, double beatBound, int threads) {
    this.survey = survey;
    this.method = method;
    this.rungs = rungs;
    this.beatBound = beatBound;
    this.threads =
        (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / BLOCK_MEMORY));
  }

  byte[] encode(double prdn) {
    Header header = new Header(survey.source.origin().synthetic(), survey.source.leadInfos());
    List<Block> blocks = Block.allOf(header.leads());
    BitWriter body = new BitWriter();
    header.write(body);
    long pieces = blocks.stream().mapToLong(block -> block.leads().size()).sum();
    try (Progress progress = Progress.start("Compressing", pieces)) {
      Parallel.map("Blocks", blocks.size(), threads, n -> encode(blocks.get(n), prdn, progress))
          .forEach(parts -> parts.forEach(body::bytes));
    }
    require(
        body.size() / Byte.SIZE < Envelope.LARGEST - 100,
        "the file would have more than %s bytes; take fewer leads or a higher PRDN",
        Envelope.LARGEST);
    return Envelope.seal(EcgCodec.METHODS.indexOf(method), body.toBytes());
  }

  /**
   * The rhythm that the leads share, then a section for each. The first lead with beats sets it.
   */
  private List<byte[]> encode(Block block, double prdn, Progress progress) {
    List<byte[]> parts = new ArrayList<>();
    Rhythm rhythm = Rhythm.NONE;
    for (int lead : block.leads()) {
      Span span = block.span();
      double budget = survey.budget(lead, span, Math.min(prdn, beatBound));
      Piece piece = new Piece(survey.read(lead, span), survey.info(lead).rate(), budget);
      Section section = section(piece, lead, span, encoder(lead, span, rhythm));
      if (section.content() instanceof LayeredContent layers && rhythm.isEmpty()) {
        rhythm = layers.rhythm();
      }
      parts.add(section.toBytes());
      progress.advance();
    }
    parts.add(0, rhythm.toBytes());
    return parts;
  }

  private Section section(Piece piece, int lead, Span span, Function<Piece, Content> encoder) {
    if (Double.isInfinite(beatBound)) {
      return Section.of(piece, encoder.apply(piece), Repairs.NONE);
    }
    return new BeatGuarantee(piece, survey.allPeaks(lead), survey.beatless(lead), span, beatBound)
        .encode(encoder);
  }

  private Function<Piece, Content> encoder(int lead, Span span, Rhythm shared) {
    if (method.equals("wavelet")) {
      return WaveletContent::encode;
    }
    if (!shared.isEmpty()) {
      return piece -> BestEncoder.follow(piece, shared, rungs);
    }
    boolean plausible = survey.info(lead).rate() <= HIGHEST_RATE;
    int[] peaks = plausible ? survey.detected(lead).between(span.from(), span.to()) : new int[0];
    if (method.equals("best")) {
      return piece -> BestEncoder.lead(piece, peaks, rungs);
    }
    PaperContent.Options options =
        new PaperContent.Options(
            rungs.contains(Rung.ORTHONORMAL_BASIS), rungs.contains(Rung.ARITHMETIC_CODING));
    return piece ->
        PaperEncoder.encode(piece, peaks, options).orElseGet(() -> WaveletContent.encode(piece));
  }
}
