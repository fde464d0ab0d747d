package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.internal.container.Container;
import soomp.ecg.internal.dsp.Samples;
import soomp.signal.Lead;
import soomp.testing.Mutations;
import soomp.testing.Warned;

/** The slips that the author of a {@link CodecMethod} can make. The promises are in CodecTest. */
class OwnMethodTest {
  private static final Lead ECG = Signals.ecg(2, 10).lead(0);

  private static CodecMethod method(String name, UnaryOperator<double[]> change) {
    return new Differences() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public double[] decode(byte[] bytes, double step, int length) {
        return change.apply(super.decode(bytes, step, length));
      }
    };
  }

  private static Compressed compress(String name, UnaryOperator<double[]> change) {
    return EcgCodec.register(method(name, change)).prdn(5).compress(ECG);
  }

  @Test
  void aWrongDecoderIsNamed() {
    assertThatThrownBy(() -> compress("zeros", v -> new double[v.length]))
        .hasMessageContaining("does decode undo encode?");
    assertThatThrownBy(() -> compress("short", v -> new double[7]))
        .hasMessageContaining("short must decode to 3600 samples, not 7");
    assertThatThrownBy(() -> compress("nan", v -> Samples.times(Double.NaN, v)))
        .hasMessageContaining("not finite");
  }

  @Test
  void aNameIsPlainAndNotOurs() {
    assertThatThrownBy(() -> compress("<b>", v -> v)).hasMessageContaining("'<b>'");
    assertThatThrownBy(() -> compress("best", v -> v)).hasMessageContaining("built-in");
    assertThatThrownBy(() -> EcgCodec.register(new Differences()).with(Rung.LAYERS))
        .hasMessageContaining("not differences");
  }

  @Test
  void aMethodThatWasEditedIsNoticedAndSpoilsNoEarlierResult() {
    Compressed earlier = compress("edited", v -> v);
    EcgCodec.register(method("edited", v -> Samples.times(2, v)));
    assertThat(Warned.by(() -> assertThat(earlier.prdn()).isLessThanOrEqualTo(5))).isEmpty();
    assertThat(Warned.by(() -> SecgFile.of(earlier.bytes()).decompress()))
        .contains("was it changed?");
  }

  @Test
  void damagedFilesEndInAResultOrOurException() {
    Mutations.check(
        "own",
        List.of(Container.open(compress("own", v -> v).bytes())),
        body ->
            Warned.by(() -> Mutations.readSome(SecgFile.of(Container.seal(Methods.OWN, body)))));
  }

  @Test
  void withoutTheMethodAFileSaysWhatItNeeds() {
    byte[] body = Container.open(compress("aaa", v -> v).bytes());
    BitReader in = new BitReader(body);
    in.bytes();
    BitWriter renamed = new BitWriter();
    Methods.write("bbb", renamed);
    while (in.position() < 8L * body.length) {
      renamed.bits(in.bits(1), 1);
    }
    SecgFile file = SecgFile.of(Container.seal(Methods.OWN, renamed.toBytes()));
    assertThat(file.method()).isEqualTo("bbb");
    assertThat(file.leadInfos()).isEqualTo(ECG.leadInfos());
    assertThat(file.budget().total()).isEqualTo(8L * file.size());
    assertThatThrownBy(file::decompress).hasMessageContaining("needs the method 'bbb'");
  }
}
