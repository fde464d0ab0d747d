package soomp.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.internal.Sha256;
import soomp.io.Recordings;
import soomp.signal.Audio;
import soomp.signal.Lead;
import soomp.signal.Origin;
import soomp.signal.Recording;
import soomp.signal.SoompException;
import soomp.testing.SharedData;
import soomp.testing.Warned;

/** Downloads come from a server on this computer, which publishes a small record as "100". */
class DatasetsTest {
  private static final Recording PUBLISHED = Synthetic.ecg().seconds(5).make(Origin.named("100"));
  private static final List<String> FILES = List.of("100.atr", "100.dat", "100.hea");

  @TempDir Path site;
  @TempDir Path cache;

  @BeforeEach
  void publish() {
    Recordings.write(PUBLISHED, site.resolve("mitdb/100.hea"));
  }

  private Datasets datasets(String... variables) {
    Map<String, String> environment = new HashMap<>(Map.of("SOOMP_CACHE", cache.toString()));
    for (int i = 0; i < variables.length; i += 2) {
      environment.put(variables[i], variables[i + 1]);
    }
    assertThat(environment.keySet()).containsAnyOf("SOOMP_DATA_URL", "SOOMP_OFFLINE");
    return new Datasets(new Store(environment, Duration.ofMillis(1)));
  }

  private Datasets from(Loopback server) {
    return datasets("SOOMP_DATA_URL", server.address());
  }

  private byte[] published(HttpExchange exchange) throws IOException {
    return Files.readAllBytes(site.resolve(exchange.getRequestURI().getPath().substring(1)));
  }

  private void serve(HttpExchange exchange) throws IOException {
    Path file = site.resolve(exchange.getRequestURI().getPath().substring(1));
    Loopback.send(
        exchange,
        Files.exists(file) ? 200 : 404,
        Files.exists(file) ? published(exchange) : new byte[0]);
  }

  private HttpHandler changing(String extension, UnaryOperator<byte[]> change) {
    return exchange -> {
      if (exchange.getRequestURI().getPath().endsWith(extension)) {
        Loopback.send(exchange, 200, change.apply(published(exchange)));
      } else {
        serve(exchange);
      }
    };
  }

  private List<String> cached() throws IOException {
    try (Stream<Path> files = Files.walk(cache)) {
      return files
          .filter(file -> cache.relativize(file).getNameCount() > 1)
          .map(file -> file.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  private static void assertPublished(Recording record) {
    assertThat(record.lead(1).stored()).isEqualTo(PUBLISHED.lead(1).stored());
    assertThat(record.annotations().all()).hasSameSizeAs(PUBLISHED.annotations().all());
    assertThat(record.origin().synthetic()).isFalse();
  }

  private void assertFailsCleanly(HttpHandler handler, String cause) throws IOException {
    try (Loopback server = new Loopback(handler)) {
      assertThatThrownBy(() -> from(server).record("100"))
          .isInstanceOf(SoompException.class)
          .hasMessageContainingAll("record 100", "download failed", cause);
    }
    assertThat(cached()).isEmpty();
  }

  @Test
  void theDataFolderComesFirstAndTheCacheSecond() throws IOException {
    try (Loopback server = new Loopback(this::serve)) {
      assertPublished(
          datasets("SOOMP_DATA", "" + site, "SOOMP_DATA_URL", server.address()).record("100"));
      assertThat(server.requests).isEmpty();
      assertPublished(from(server).record("100"));
      assertPublished(from(server).record("100"));
      assertThat(server.requests).hasSize(4);
    }
    assertThat(cached()).isEqualTo(FILES);
    assertPublished(datasets("SOOMP_OFFLINE", "1").record("100"));
  }

  @Test
  void offlineNothingIsAskedAndAStandInSaysWhatItIs() throws IOException {
    try (Loopback server = new Loopback(this::serve)) {
      Datasets offline = datasets("SOOMP_OFFLINE", "1", "SOOMP_DATA_URL", server.address());
      assertThatThrownBy(() -> offline.record("100")).hasMessageContaining("SOOMP_OFFLINE");
      assertThatThrownBy(() -> offline.clip("brahms")).hasMessageContaining("SOOMP_OFFLINE");
      for (Origin origin :
          List.of(
              offline.recordOrSynthetic("100").lead(0).excerpt(1, 2).origin(),
              offline.stripOrSynthetic(60).lead(11).origin(),
              offline.photoOrSynthetic("text").crop(1, 2, 3, 4).origin(),
              offline.sliceOrSynthetic().origin(),
              offline.clipOrSynthetic("brahms").excerpt(1, 2).origin())) {
        assertThat(origin.synthetic()).isTrue();
        assertThat(origin.title()).contains("synthetic");
        assertThat(origin.warnings()).singleElement().asString().contains("not a recording");
      }
      assertThat(server.requests).isEmpty();
    }
  }

  @Test
  void anUnknownNameIsAnErrorEvenWithStandIns() {
    Datasets offline = datasets("SOOMP_OFFLINE", "1");
    assertThatThrownBy(() -> offline.recordOrSynthetic("../110")).hasMessageContaining("no record");
    assertThatThrownBy(() -> offline.clipOrSynthetic("bach")).hasMessageContaining("nutcracker");
  }

  @Test
  void aStripOfTwelveLeadsIsFetchedWhole() throws IOException {
    Lead[] twelve = Stream.generate(() -> PUBLISHED.lead(0)).limit(12).toArray(Lead[]::new);
    Recordings.write(Recording.of("7", twelve), site.resolve("ludb/7.hea"));
    Recordings.write(PUBLISHED, site.resolve("ludb/8.hea"));
    try (Loopback server = new Loopback(this::serve)) {
      assertThat(from(server).strip(7).lead(11).stored()).isEqualTo(PUBLISHED.lead(0).stored());
      assertThatThrownBy(() -> from(server).strip(8)).hasMessageContaining("incomplete");
      assertThatThrownBy(() -> from(server).strip(201)).hasMessageContaining("1 to 200");
    }
    assertThat(cached()).containsExactly("7.dat", "7.hea");
  }

  @Test
  void anErrorStatusLeavesNothing() throws IOException {
    assertFailsCleanly(exchange -> Loopback.send(exchange, 404, new byte[0]), "404");
  }

  @Test
  void aConnectionThatBreaksLeavesNothing() throws IOException {
    assertFailsCleanly(
        exchange -> {
          exchange.sendResponseHeaders(200, 100_000);
          exchange.getResponseBody().write(new byte[10]);
          throw new IOException("the line is cut");
        },
        "cannot get");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dat", "atr", "hea"})
  void aShortFileOrALoginPageLeavesNothing(String extension) throws IOException {
    assertFailsCleanly(changing(extension, bytes -> Arrays.copyOf(bytes, bytes.length - 3)), "");
    assertFailsCleanly(changing(extension, bytes -> "<html>Log in</html>".getBytes(UTF_8)), "");
  }

  @Test
  void oneWrongByteLeavesNothing() throws IOException {
    assertFailsCleanly(
        changing(
            "dat",
            bytes -> {
              bytes[500] ^= 1;
              return bytes;
            }),
        "checksum");
  }

  @Test
  void aDamagedCacheEntryIsFetchedAgain() throws IOException {
    try (Loopback server = new Loopback(this::serve)) {
      from(server).record("100");
      Files.write(cache.resolve("mitdb/100.dat"), new byte[7200]);
      assertPublished(from(server).recordOrSynthetic("100"));
    }
  }

  private void publishChecksums() throws IOException {
    StringBuilder list = new StringBuilder();
    for (String file : FILES) {
      list.append(Sha256.of(site.resolve("mitdb/" + file))).append(' ').append(file).append('\n');
    }
    Files.writeString(site.resolve("mitdb/SHA256SUMS.txt"), list);
  }

  private byte[] otherLabels() throws IOException {
    Recordings.write(Synthetic.ecg().seed(9).seconds(5).make(), site.resolve("119.hea"));
    return Files.readAllBytes(site.resolve("119.atr"));
  }

  @Test
  void theLabelsOfAnotherRecordAreRefusedByThePublishedList() throws IOException {
    byte[] other = otherLabels();
    try (Loopback unlisted = new Loopback(this::serve)) {
      assertThat(Warned.by(() -> from(unlisted).record("100"))).contains("no SHA256SUMS.txt");
    }
    for (String file : FILES) {
      Files.delete(cache.resolve("mitdb/" + file));
    }
    publishChecksums();
    assertFailsCleanly(changing("atr", bytes -> other), "100.atr does not have the SHA-256");
  }

  @Test
  void theListAlsoGuardsTheCacheAndForgivesLineEnds() throws IOException {
    publishChecksums();
    UnaryOperator<byte[]> windows =
        bytes -> new String(bytes, UTF_8).replace("\n", "\r\n").getBytes(UTF_8);
    try (Loopback server = new Loopback(changing("hea", windows))) {
      assertThat(Warned.by(() -> from(server).record("100"))).isEmpty();
      Files.write(cache.resolve("mitdb/100.atr"), otherLabels());
      from(server).record("100");
    }
    assertThat(cache.resolve("mitdb/100.atr"))
        .hasSameBinaryContentAs(site.resolve("mitdb/100.atr"));
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 503, 200})
  void aBusyServerOrACutReplyIsTriedAgain(int status) throws IOException {
    publishChecksums();
    AtomicInteger requests = new AtomicInteger();
    try (Loopback server =
        new Loopback(
            exchange -> {
              if (requests.incrementAndGet() % 3 == 0) {
                serve(exchange);
              } else {
                exchange.sendResponseHeaders(status, status == 200 ? 1000 : -1);
              }
            })) {
      assertPublished(from(server).recordOrSynthetic("100"));
    }
  }

  @Test
  void aPauseThatTheServerAsksForIsKeptUnlessItIsTooLong() throws IOException {
    long opensAt = System.nanoTime() + 900_000_000;
    Function<String, HttpHandler> busy =
        pause ->
            exchange -> {
              if (pause.equals("1") && System.nanoTime() > opensAt) {
                serve(exchange);
              } else {
                exchange.getResponseHeaders().add("Retry-After", pause);
                Loopback.send(exchange, 429, new byte[0]);
              }
            };
    assertFailsCleanly(busy.apply("3600"), "asks to wait 3600 s");
    assertFailsCleanly(busy.apply("Fri, 31 Dec 2100 23:59:59 GMT"), "asks to wait");
    assertFailsCleanly(busy.apply("soon"), "429, in each of 5 tries");
    try (Loopback server = new Loopback(busy.apply("1"))) {
      assertPublished(from(server).record("100"));
    }
  }

  @Test
  void oneMissingRecordCostsNoOther() throws IOException {
    try (Loopback server = new Loopback(this::serve)) {
      Datasets datasets = from(server);
      assertThat(datasets.clipOrSynthetic("brahms").origin().synthetic()).isTrue();
      assertPublished(datasets.recordOrSynthetic("100"));
    }
  }

  @Test
  void aPictureIsFetchedOnceAndOnlyIfItsHashIsRight() throws IOException {
    Path file = Synthetic.picture(20, 20, 1).save(site.resolve("images/text.png"));
    try (Loopback server = new Loopback(this::serve)) {
      assertThatThrownBy(() -> from(server).photo("text")).hasMessageContaining("SHA-256");
      Files.write(file, Files.readAllBytes(SharedData.data("images/text.png")));
      assertThat(from(server).photo("text").origin().comments())
          .singleElement()
          .asString()
          .contains("scikit-image");
    }
    assertThat(datasets("SOOMP_OFFLINE", "1").photo("text")).hasToString("text: 448 × 172, grey");
  }

  @Test
  void soIsTheSliceOfTheBrain() throws IOException {
    Path file = Files.createDirectories(site.resolve("mri")).resolve("t1_coronal_slice.npy");
    Phantom.sheppLogan(8).grid().save(file);
    try (Loopback server = new Loopback(this::serve)) {
      assertThatThrownBy(() -> from(server).slice()).hasMessageContaining("SHA-256");
      Files.write(file, Files.readAllBytes(SharedData.data("mri/t1_coronal_slice.npy")));
      assertThat(from(server).slice().origin().comments())
          .singleElement()
          .asString()
          .contains("DIPY");
    }
  }

  @Test
  void redirectsAreFollowed() throws IOException {
    try (Loopback real = new Loopback(this::serve);
        Loopback moved =
            new Loopback(
                exchange -> {
                  exchange
                      .getResponseHeaders()
                      .add("Location", real.address() + exchange.getRequestURI());
                  Loopback.send(exchange, 302, new byte[0]);
                })) {
      assertPublished(from(moved).record("100"));
    }
  }

  @Test
  void aProxyIsUsedWithItsPasswordUnlessTheHostIsExempt() throws IOException {
    String login = "Basic " + Base64.getEncoder().encodeToString("user:pass".getBytes(UTF_8));
    HttpHandler guarded =
        exchange -> {
          if (login.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
            serve(exchange);
          } else {
            exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"test\"");
            Loopback.send(exchange, 407, new byte[0]);
          }
        };
    try (Loopback proxy = new Loopback(guarded);
        Loopback origin = new Loopback(this::serve)) {
      String address = proxy.address().replace("//", "//user:pass@");
      assertPublished(
          datasets("SOOMP_DATA_URL", origin.address(), "http_proxy", address).record("100"));
      assertThat(proxy.requests).contains(origin.address() + "/mitdb/100.dat");
      assertThat(origin.requests).isEmpty();

      Files.delete(cache.resolve("mitdb/100.hea"));
      datasets(
              "SOOMP_DATA_URL",
              origin.address(),
              "HTTP_PROXY",
              address,
              "NO_PROXY",
              "a.b,localhost")
          .record("100");
      assertThat(origin.requests).hasSize(4);
    }
  }

  @Test
  void twoMayFetchAtOnce() throws Exception {
    // Each request waits for its twin, so that the two downloads run side by side to the end.
    Phaser both = new Phaser(2);
    try (Loopback server =
        new Loopback(
            exchange -> {
              both.arriveAndAwaitAdvance();
              serve(exchange);
            })) {
      CompletableFuture<Recording> other =
          CompletableFuture.supplyAsync(() -> from(server).record("100"));
      assertPublished(from(server).record("100"));
      assertPublished(other.get(60, SECONDS));
    }
    assertThat(cached()).isEqualTo(FILES);
  }

  @Test
  void anInterruptEndsADownloadAndGivesNoStandIn() throws IOException {
    Thread caller = Thread.currentThread();
    try (Loopback server =
        new Loopback(
            exchange -> {
              caller.interrupt();
              serve(exchange);
            })) {
      assertThatThrownBy(() -> from(server).recordOrSynthetic("100")).hasMessage("interrupted");
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(cached()).isEmpty();
  }

  @Test
  void theRealFilesPassTheChecksAndAnAlteredClipDoesNot() throws IOException {
    site = SharedData.data("audio").getParent();
    try (Loopback bad = new Loopback(changing("ogg", bytes -> Arrays.copyOf(bytes, 60_000)));
        Loopback good = new Loopback(this::serve)) {
      assertThatThrownBy(() -> from(bad).clip("trumpet")).hasMessageContaining("SHA-256");
      assertThat(cached()).isEmpty();
      Audio trumpet = from(good).clip("trumpet");
      assertThat(trumpet.length()).isEqualTo(235_201);
      assertThat(trumpet.origin().comments())
          .singleElement()
          .asString()
          .endsWith("CC BY 3.0, https://creativecommons.org/licenses/by/3.0/");
      assertThat(trumpet.origin().files()).singleElement().asString().endsWith(".ogg");
      assertThat(from(good).record("207").lead(0).length()).isEqualTo(650_000);
    }
    for (Clip clip : Clip.values()) {
      Entry.music(clip).check().verify(Entry.music(clip).in(site));
    }
  }
}
