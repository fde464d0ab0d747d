package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.datasets.Synthetic;
import soomp.ecg.internal.container.Container;
import soomp.ecg.internal.container.Header;
import soomp.signal.Calibration;
import soomp.signal.Lead;
import soomp.signal.Quality;
import soomp.signal.Recording;
import soomp.signal.SoompException;
import soomp.testing.Mutations;

class SecgFileTest {
  private static final Recording ECG = Signals.ecg(9, 12);
  private static final byte[] FILE = EcgCodec.best().prdn(10).compress(ECG).bytes();

  @Test
  void aSavedFileOpens(@TempDir Path folder) {
    SecgFile file = SecgFile.open(SecgFile.of(FILE).save(folder.resolve("é b.secg")));
    assertThat(file.origin().name()).isEqualTo("é b");
    assertThat(file.leadInfos()).isEqualTo(ECG.leadInfos());
  }

  @Test
  void everyTruncationIsNamed() {
    for (int size = 1; size < FILE.length; size++) {
      byte[] cut = Arrays.copyOf(FILE, size);
      assertThatThrownBy(() -> SecgFile.of(cut)).hasMessageContaining("truncated");
    }
  }

  @Test
  void everyFlippedBitIsRefused() {
    for (int bit = 0; bit < 8 * FILE.length; bit++) {
      byte[] altered = FILE.clone();
      altered[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> SecgFile.of(altered))
          .isInstanceOf(SoompException.class)
          .hasMessageContaining(bit / 8 >= Container.BODY_AT ? "checksum" : "file");
    }
  }

  @Test
  void aNewerOrForeignOrMissingFileIsNamed(@TempDir Path folder) throws IOException {
    byte[] newer = FILE.clone();
    newer[4] = 2;
    assertThatThrownBy(() -> SecgFile.of(newer)).hasMessageContainingAll("version 2", "update");
    Path text = Files.writeString(folder.resolve("a.secg"), "time,II\n0,1\n");
    assertThatThrownBy(() -> SecgFile.open(text)).hasMessageContainingAll("a.secg", "not a .secg");
    assertThatThrownBy(() -> SecgFile.open(folder.resolve("b"))).hasMessageContaining("no such");
  }

  @Test
  void leadsKeepTheirOwnRateNameAndCalibration() {
    Calibration odd = new Calibration(-0.37, 1e12 + 0.5, "µV", 23, false);
    Lead slow = Lead.of("<Ä>,\n", 62.5, odd, new int[] {5, -7, Lead.GAP, 900});
    Recording mixed = Recording.of("mixed", ECG.lead(0), slow, ECG.lead(1));
    Compressed result = EcgCodec.best().prdn(5).compress(mixed);
    assertThat(result.decompress().leadInfos()).isEqualTo(mixed.leadInfos());
    assertThat(result.prdn()).isLessThanOrEqualTo(5);
  }

  @Test
  @Tag("slow")
  void blocksMeetTheTargetTogetherAndDecodeApart() {
    Lead lead = Synthetic.ecg().seed(1).rate(1000).seconds(1050).make().lead(0);
    Compressed result = EcgCodec.best().prdn(12).threads(2).compress(lead);
    Lead whole = result.decompress().lead(0);
    assertThat(Quality.prdn(lead, whole)).isBetween(11.9, 12.0);
    assertThat(EcgCodec.best().prdn(12).threads(1).compress(lead).bytes())
        .isEqualTo(result.bytes());
    assertThat(result.file().decompress(520, 530).lead(0).stored())
        .isEqualTo(whole.excerpt(520, 530).stored());

    SecgFile halved = SecgFile.of(withoutFirstBlock(result.bytes()));
    assertThat(halved.decompress(600, 610).lead(0).stored())
        .isEqualTo(whole.excerpt(600, 610).stored());
    assertThatThrownBy(halved::decompress).hasMessageContaining("damaged");
  }

  @Test
  void mutationsWithARepairedChecksumEndInAResultOrOurException() {
    EcgCodec ladder = EcgCodec.paper().with(Rung.ORTHONORMAL_BASIS, Rung.ARITHMETIC_CODING);
    List<byte[]> bodies =
        Stream.of(
                EcgCodec.best(),
                EcgCodec.best().maxBeatPrdn(15),
                EcgCodec.paper(),
                ladder,
                EcgCodec.wavelet())
            .map(codec -> Container.open(codec.prdn(15).compress(ECG.excerpt(0, 6)).bytes()))
            .toList();
    Mutations.check(
        "secg",
        bodies,
        body -> {
          SecgFile file = SecgFile.of(Container.seal(2, body));
          Mutations.readSome(file);
          assertThat(file.budget().total()).isEqualTo(8L * file.size());
        });
  }

  private static byte[] withoutFirstBlock(byte[] file) {
    BitReader in = new BitReader(Container.open(file));
    BitWriter out = new BitWriter();
    Header.read(in).write(out);
    for (int part = 0; part < 4; part++) {
      byte[] bytes = in.bytes();
      out.bytes(part < 2 ? new byte[0] : bytes);
    }
    return Container.seal(Container.method(file), out.toBytes());
  }
}
