package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import soomp.coding.BitReader;
import soomp.ecg.internal.best.LayeredContent;
import soomp.ecg.internal.best.WholeLayers;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.container.Archive;
import soomp.ecg.internal.container.Block;
import soomp.ecg.internal.container.BlockDecoder;
import soomp.ecg.internal.container.Container;
import soomp.ecg.internal.container.Header;
import soomp.ecg.internal.container.OwnContent;
import soomp.ecg.internal.container.Section;
import soomp.ecg.internal.predictive.PredictedContent;
import soomp.ecg.internal.repairs.Repairs;
import soomp.internal.Provenance;
import soomp.internal.files.Disk;
import soomp.internal.files.Origins;
import soomp.signal.Annotations;
import soomp.signal.AtomicOutput;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.Recording;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;
import soomp.signal.Span;

/**
 * A compressed recording. Opening it checks it; samples are decoded a block at a time, when they
 * are asked for.
 *
 * <pre>{@code
 * SecgFile file = SecgFile.open(Path.of("100.secg"));
 * Recording minute = file.decompress(60, 120);
 * }</pre>
 */
public final class SecgFile implements SampleSource {
  private final byte[] bytes;
  private final Origin origin;
  private final String method;
  private final Header header;
  private final Annotations annotations;
  private final BlockDecoder decoder;

  /**
   * A file that was just made keeps the user's method that made it, whatever is registered later.
   */
  SecgFile(byte[] bytes, Origin source, @Nullable CodecMethod own) {
    this.bytes = bytes;
    BitReader body = new BitReader(Container.open(bytes));
    method = Methods.read(Container.method(bytes), body);
    header = Header.read(body, Container.version(bytes));
    Archive archive = keepsAll() ? Archive.read(body, header) : Archive.NONE;
    annotations = Origins.annotations(archive.particulars().marks());
    Provenance from = Origins.provenance(source).withoutLosses().with(archive.particulars());
    origin =
        new Origin(source.name(), header.synthetic(), from.ridingIn(archive.comments()), List.of());
    OwnContent.Decoder named = Methods.BUILT_IN.contains(method) ? null : Methods.decoder(method);
    boolean joint = Container.version(bytes) > 1 && method.equals("best");
    decoder =
        new BlockDecoder(
            header.leads(),
            body,
            Container.version(bytes),
            joint,
            own == null ? named : Methods.decoder(own));
  }

  /**
   * Opens a file.
   *
   * @throws SoompException with the cause, if it is unreadable, truncated, altered or of a newer
   *     version
   */
  public static SecgFile open(Path path) {
    String name = String.valueOf(path.getFileName()).replaceFirst("(?i)\\.secg$", "");
    try (InputStream in = Files.newInputStream(path)) {
      Container.checkStart(in.readNBytes(Container.BODY_AT), Files.size(path));
      Limits.requireMemory(4.0 * Files.size(path), "the file");
      Origin origin = Origins.with(Origin.named(name), none -> none.from(List.of(path)).open(true));
      return new SecgFile(Files.readAllBytes(path), origin, null);
    } catch (IOException e) {
      throw SoompException.cannot("read", path, e);
    } catch (SoompException e) {
      throw new SoompException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** The same for a name as text. */
  public static SecgFile open(String path) {
    return open(Disk.path(path));
  }

  /** The same from the bytes of a file. */
  public static SecgFile of(byte[] bytes) {
    return new SecgFile(bytes.clone(), Origin.named("decoded"), null);
  }

  /** All the leads, decoded into memory. */
  public Recording decompress() {
    return load();
  }

  /** The part from one time to another, in seconds. Only the blocks that it touches are decoded. */
  public Recording decompress(double from, double to) {
    return during(from, to).load();
  }

  /** The bytes of the file. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** The size of the file in bytes. */
  public int size() {
    return bytes.length;
  }

  /**
   * Writes the file by the rules of {@link AtomicOutput}, which keep its source. Returns its path.
   */
  public Path save(Path path) {
    AtomicOutput.write(path, origin, out -> out.write(bytes));
    return path;
  }

  /** See {@link #save(Path)}. */
  public Path save(String path) {
    return save(Disk.path(path));
  }

  /** The version of the format. */
  public int version() {
    return Container.version(bytes);
  }

  /** The method that made it: "best", "paper", "wavelet", or the name of a {@link CodecMethod}. */
  public String method() {
    return method;
  }

  /** True if it was made by {@link EcgCodec#keepAll}. */
  public boolean keepsAll() {
    return version() > Container.PLAIN;
  }

  /** True if it holds the values of its source exactly: on request, or because that was smaller. */
  public boolean isLossless() {
    return header.lossless();
  }

  /** The compression ratio: the bits of all samples, as {@link #crBasis} says, over the file's. */
  public double cr() {
    return uncompressedBytes(leadInfos()) / size();
  }

  /** What the CR is measured against, such as "11 bits a sample (the ADC's resolution)". */
  public String crBasis() {
    return leadInfos().stream()
        .map(LeadInfo::calibration)
        .map(
            scale ->
                scale.bits()
                    + " bits a sample ("
                    + (scale.bitsDeclared() ? "the ADC's resolution" : "what its values need")
                    + ")")
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** Where the bits went. */
  public BitBudget budget() {
    return new BitBudget(decoder.tally(new BitTally()), (long) size() * Byte.SIZE);
  }

  /**
   * The stages of the method best for a lead, numbered from 0.
   *
   * @throws SoompException if another method made the file, or if the lead has several blocks
   */
  public Layers layers(int lead) {
    requireLead(lead);
    int blocks = decoder.blockCount(lead);
    require(blocks <= 1, "this lead is coded in %s blocks: call layers(lead, block)", blocks);
    return layers(lead, 0);
  }

  /**
   * The same for one block, numbered from 0, of a lead of more than 2²⁰ samples.
   *
   * @throws SoompException if another method made the file, or if there is no such lead or block
   */
  public Layers layers(int lead, int block) {
    requireLead(lead);
    int blocks = decoder.blockCount(lead);
    require(block >= 0 && block < blocks, "no block %s among %s, numbered from 0", block, blocks);
    Section section = decoder.section(lead, block);
    if (section.content() instanceof LayeredContent content) {
      Repairs repairs = version() == 1 ? Repairs.NONE : section.repairs();
      return new Layers(
          origin,
          leadInfos().get(lead),
          section.bounds().mean(),
          new WholeLayers(content, repairs));
    }
    require(
        !(section.content() instanceof PredictedContent),
        "this file is coded sample by sample, as is best for little or no error, and has no layers");
    throw new SoompException("only the method best has layers, and this file is by " + method);
  }

  /** Goes through the leads in step, since those that were coded together are decoded together. */
  @Override
  public Recording load() {
    double samples = leadInfos().stream().mapToDouble(LeadInfo::length).sum();
    Limits.requireMemory(samples * Integer.BYTES, "loading " + origin.name());
    int[][] stored = leadInfos().stream().map(lead -> new int[lead.length()]).toArray(int[][]::new);
    for (Block block : Block.allOf(leadInfos())) {
      Span span = block.span();
      block
          .leads()
          .forEach(
              n ->
                  System.arraycopy(decoder.read(n, span), 0, stored[n], span.from(), span.count()));
    }
    List<Lead> leads = new ArrayList<>();
    for (LeadInfo info : leadInfos()) {
      leads.add(Lead.of(info.name(), info.rate(), info.calibration(), stored[leads.size()]));
      // A lead makes its own copy, so each array is let go at once.
      stored[leads.size() - 1] = new int[0];
    }
    return Recording.of(origin, leads, annotations);
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public Annotations annotations() {
    return annotations;
  }

  @Override
  public List<LeadInfo> leadInfos() {
    return header.leads();
  }

  @Override
  public int[] read(int lead, int from, int count) {
    requireLead(lead);
    Span span = Span.ofSamples(from, count, leadInfos().get(lead).length());
    Limits.requireMemory((double) count * Integer.BYTES, "decoding " + count + " samples");
    return decoder.read(lead, span);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %d bytes by %s%s, CR %.2f",
        origin.title(),
        size(),
        method(),
        isLossless() ? ", lossless" : "",
        cr());
  }

  private void requireLead(int lead) {
    int leads = leadInfos().size();
    require(lead >= 0 && lead < leads, "no lead %s among %s, numbered from 0", lead, leads);
  }

  static double uncompressedBytes(List<LeadInfo> leads) {
    return leads.stream().mapToDouble(l -> l.length() / 8.0 * l.calibration().bits()).sum();
  }
}
