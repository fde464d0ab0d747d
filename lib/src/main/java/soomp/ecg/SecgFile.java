package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import soomp.coding.BitReader;
import soomp.signal.AtomicOutput;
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
  private final Header header;
  private final BlockDecoder decoder;

  SecgFile(byte[] bytes, String name) {
    this.bytes = bytes;
    BitReader body = new BitReader(Envelope.open(bytes));
    require(Envelope.method(bytes) < EcgCodec.METHODS.size(), "damaged data: an unknown method");
    header = Header.read(body);
    origin = header.synthetic() ? Origin.madeUp(name) : Origin.named(name);
    decoder = new BlockDecoder(header.leads(), body);
  }

  /** Opens a file, or refuses a truncated, altered or newer one with the cause. */
  public static SecgFile open(Path path) {
    String name = String.valueOf(path.getFileName()).replaceFirst("(?i)\\.secg$", "");
    try (InputStream in = Files.newInputStream(path)) {
      Envelope.checkStart(in.readNBytes(Envelope.BODY_AT), Files.size(path));
      Limits.requireMemory(4.0 * Files.size(path), "the file");
      return new SecgFile(Files.readAllBytes(path), name);
    } catch (IOException e) {
      throw SoompException.cannot("read", path, e);
    } catch (SoompException e) {
      throw new SoompException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** The same from the bytes of a file. */
  public static SecgFile of(byte[] bytes) {
    return new SecgFile(bytes.clone(), "decoded");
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

  /** Writes the file, completely or not at all, and returns its path. */
  public Path save(Path path) {
    AtomicOutput.write(path, List.of(), out -> out.write(bytes));
    return path;
  }

  /** The version of the format. */
  public int version() {
    return Envelope.version(bytes);
  }

  /** The method that made it: "best", "paper" or "wavelet". */
  public String method() {
    return EcgCodec.METHODS.get(Envelope.method(bytes));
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
    return new BitBudget(decoder.tally(), (long) size() * Byte.SIZE);
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public List<LeadInfo> leadInfos() {
    return header.leads();
  }

  @Override
  public int[] read(int lead, int from, int count) {
    int leads = leadInfos().size();
    require(lead >= 0 && lead < leads, "no lead %s among %s, numbered from 0", lead, leads);
    Span span = Span.ofSamples(from, count, leadInfos().get(lead).length());
    Limits.requireMemory((double) count * Integer.BYTES, "decoding " + count + " samples");
    return decoder.read(lead, span);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%s: %d bytes by %s, CR %.2f", origin.title(), size(), method(), cr());
  }

  static double uncompressedBytes(List<LeadInfo> leads) {
    return leads.stream().mapToDouble(l -> l.length() / 8.0 * l.calibration().bits()).sum();
  }
}
