package soomp.datasets;

import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static soomp.signal.SoompException.require;

import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import soomp.datasets.Retries.Passing;
import soomp.signal.SoompException;

/** Fetches files of up to 100 MB over HTTP, through the user's proxy and any redirects. */
final class Download {
  private static final int LARGEST = 100 << 20;
  private static final Duration CONNECTING = Duration.ofSeconds(10);
  private static final Duration SILENCE = Duration.ofSeconds(30);

  /** A busy or failing server, which may answer later. */
  private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);

  /** Some servers will not say whether a file is there. */
  private static final Set<Integer> ABSENT = Set.of(403, 404, 410);

  private final Retries retries;
  private final HttpClient client;

  Download(Map<String, String> environment, Retries retries) {
    this.retries = retries;
    Proxies proxies = new Proxies(environment);
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .connectTimeout(CONNECTING)
            .proxy(proxies);
    proxies.authenticator().ifPresent(builder::authenticator);
    this.client = builder.build();
  }

  byte[] get(String address) {
    return retries.run(() -> once(address, Set.of())).orElseThrow();
  }

  /** Empty if the server has no such file. */
  Optional<byte[]> getIfThere(String address) {
    return retries.run(() -> once(address, ABSENT));
  }

  /** True if a failure came of having no way to the server, which no new try would mend soon. */
  static boolean isUnreachable(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(e -> e instanceof ConnectException || e instanceof HttpConnectTimeoutException);
  }

  private Optional<byte[]> once(String address, Set<Integer> absent) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> pending =
        client.sendAsync(
            request(address),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part -> part.filter(p -> body.size() <= LARGEST).ifPresent(body::writeBytes)));
    try {
      HttpResponse<Void> response = await(pending, body, address);
      int status = response.statusCode();
      String answer = address + " answered with HTTP status " + status;
      if (PASSING.contains(status)) {
        throw new Passing(
            answer,
            response
                .headers()
                .firstValue("Retry-After")
                .map(Download::pause)
                .orElse(Duration.ZERO));
      }
      require(body.size() <= LARGEST, "%s is larger than %s bytes", address, LARGEST);
      require(status == 200 || absent.contains(status), "%s", answer);
      return status == 200 ? Optional.of(body.toByteArray()) : Optional.empty();
    } catch (ExecutionException e) {
      String problem = "cannot get " + address + " (" + e.getCause() + ")";
      throw isUnreachable(e) ? new SoompException(problem, e) : new Passing(problem, Duration.ZERO);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SoompException("interrupted", e);
    } finally {
      pending.cancel(true);
    }
  }

  /** "Retry-After" is a number of seconds or a date. */
  private static Duration pause(String retryAfter) {
    try {
      return retryAfter.matches("\\d{1,15}")
          ? Duration.ofSeconds(Long.parseLong(retryAfter))
          : Duration.between(Instant.now(), RFC_1123_DATE_TIME.parse(retryAfter, Instant::from));
    } catch (DateTimeException e) {
      return Duration.ZERO;
    }
  }

  private static HttpRequest request(String address) {
    try {
      return HttpRequest.newBuilder(URI.create(address)).build();
    } catch (IllegalArgumentException e) {
      throw new SoompException("'" + address + "' is no http or https address", e);
    }
  }

  /** Waits for as long as bytes keep coming: a slow line is fine, a dead one is not. */
  private static HttpResponse<Void> await(
      CompletableFuture<HttpResponse<Void>> pending, ByteArrayOutputStream body, String address)
      throws ExecutionException, InterruptedException {
    long lastNews = System.nanoTime();
    for (int size = 0; ; size = body.size()) {
      try {
        return pending.get(100, MILLISECONDS);
      } catch (TimeoutException e) {
        lastNews = body.size() > size ? System.nanoTime() : lastNews;
        require(body.size() <= LARGEST, "%s is larger than %s bytes", address, LARGEST);
        require(System.nanoTime() - lastNews < SILENCE.toNanos(), "%s stopped answering", address);
      }
    }
  }
}
