package soomp.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import soomp.datasets.Synthetic;
import soomp.io.internal.wfdb.WfdbAnnotations;
import soomp.signal.Recording;
import soomp.testing.Mutations;
import soomp.testing.SharedData;

/** Whatever is done to a file, reading it ends in a result or in our own exception. */
class DamagedFilesTest extends Scratch {
  /** Under another name, each file with a spoilt signature would start that program. */
  private static final String NOT_FOR_FFMPEG = "r.bin";

  private static final Recording ECG = Synthetic.ecg().rate(50).seconds(2).make();

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }

  private byte[] written(String name) throws IOException {
    Recordings.write(ECG, folder.resolve(name));
    return Files.readAllBytes(folder.resolve(name));
  }

  private Mutations.Parser opening(String name) {
    return bytes -> Mutations.readSome(Recordings.open(file(name, bytes)));
  }

  @Test
  void wfdbHeaders() {
    byte[] noise = new byte[600];
    new Random(1).nextBytes(noise);
    Stream.of("a.dat", "b.dat", "c.dat").forEach(name -> file(name, noise));
    file("l.hea", "l 2 100 0\n~ 0 100/mV 12 0 0 0 0 II\n~ 0 100/mV 12 0 0 0 0 V");
    file("s.hea", "s 2 100 20\na.dat 16 100/mV 12 0 0 4 0 V\na.dat 16 50(3)/mV 12 0 0 6 0 II");
    Mutations.check(
        "wfdb",
        texts(
            "r 2 360 100\na.dat 212 200 11 1024 995 -22 0 MLII\na.dat 212 200 11 1024 10 2 0 V5\n# x",
            "r 3 125/1000(0) 9 8:26:04\na.dat 16x4:3+24 1.05e+04(-5)/uV 16 0 0 0 0 I\nb.dat 8\nc.dat 310",
            "r 3\na.dat 24\nb.dat 311x2\nc.dat 80:1",
            "r/4 2 100 45\nl 0\ns 20\n~ 5\ns 20"),
        opening("r.hea"));
  }

  @Test
  void annotations() throws IOException {
    written("r.hea");
    byte[] rich = shorts(28 << 10, 63 << 10 | 2, 0x4e28, 59 << 10, 1, 0, 1 << 10, 61 << 10 | 1, 0);
    Mutations.check(
        "annotations",
        List.of(Files.readAllBytes(folder.resolve("r.atr")), rich),
        bytes -> WfdbAnnotations.read(file("r.atr", bytes), 360));
  }

  @Test
  void edf() throws IOException {
    Mutations.check("edf", List.of(written("r.edf"), EdfFixture.paused("+3||$")), opening("r.edf"));
  }

  @Test
  void csv() throws IOException {
    List<byte[]> originals =
        new ArrayList<>(
            texts(
                "Name,X\nSample Rate,512,5 hertz\nUnit,µV\n\n-0,673\n159,681\n12,5\n3\n",
                "Zeit;I;II\nms;mV;mV\n0;1,5;1.200\n4;;2\n8;NaN;3\n12;1;4\n24;2;5\n28;2;6\n",
                "'Elapsed time','II'\n'hh:mm:ss.mmm','mV'\n'0:00.000',1\n'0:00.004',-\n'0:00.008',2\n",
                "# Interval= 2 ms\nn  a  b\n0  1e-3  7\n1  2e-3  8\n2  3e-3  6\n3  1e-3  5\n",
                "when,ecg,note\n2024-05-01T07:30:00.00Z,1,a\n2024-05-01T07:30:00.01Z,2,\"b\"\n",
                "# {\"column\": [\"n\", \"A1\"], \"resolution\": [4, 10]}\n# fs=100\n1\t5\n!\n0\t7\n3\t6\n",
                "date,frequency,signal\n2024-01-02,300,\"[" + "-3,4,".repeat(40) + "5]\"\n"));
    originals.add(written("r.csv"));
    originals.add("t\tx\r\n0\t1\r\n0.01\t2\r\n0.02\t3\r\n".getBytes(UTF_16));
    Mutations.check("csv", originals, opening("r.csv"));
  }

  @Test
  void flac() throws IOException {
    byte[] stream = Files.readAllBytes(SharedData.beside("formats/wfdb/flacformats.d1"));
    Mutations.check("flac", List.of(stream), opening(NOT_FOR_FFMPEG));
  }

  @Test
  void flacThatBeginsWithAnEnormousTag() throws IOException {
    Path tag = file("r.flac", HexFormat.of().parseHex("664c614384000028ffffff7f"));
    assertThatThrownBy(() -> Recordings.open(tag)).hasMessageContaining("stream info");
  }

  @Test
  void wavAndAiff() throws IOException {
    Mutations.check(
        "pcm",
        List.of(written("r.wav"), PcmTest.extensible(3, 2, 64, new byte[64]), PcmTest.aiff()),
        bytes -> {
          Path file = file(NOT_FOR_FFMPEG, bytes);
          Mutations.readSome(Recordings.open(file));
          Recordings.readAudio(file);
        });
  }
}
