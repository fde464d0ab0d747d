package soomp.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import soomp.ecg.EcgCodec;

/** The options that make up a codec. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CodecOptions {
  @Spec private CommandSpec spec;

  @Option(
      names = "--prdn",
      paramLabel = "P",
      description = "Each lead's PRDN is at most P percent.")
  private @Nullable Double prdn;

  @Option(names = "--cr", paramLabel = "RATIO", description = "Instead: at least this CR.")
  private @Nullable Double cr;

  @Option(names = "--size", paramLabel = "BYTES", description = "Instead: at most this size.")
  private @Nullable Long size;

  @Option(
      names = "--max-beat-prdn",
      paramLabel = "B",
      description = "Also: no single beat has a prdn above B percent.")
  private @Nullable Double maxBeatPrdn;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      defaultValue = "best",
      description = "best (the default), paper or wavelet.")
  private String method;

  EcgCodec codec() {
    if (Stream.of(prdn, cr, size).filter(Objects::nonNull).count() != 1) {
      throw new ParameterException(spec.commandLine(), "give one target: --prdn, --cr or --size");
    }
    EcgCodec codec = EcgCodec.named(method);
    codec = prdn == null ? codec : codec.prdn(prdn);
    codec = cr == null ? codec : codec.cr(cr);
    codec = size == null ? codec : codec.size(size);
    return maxBeatPrdn == null ? codec : codec.maxBeatPrdn(maxBeatPrdn);
  }
}
