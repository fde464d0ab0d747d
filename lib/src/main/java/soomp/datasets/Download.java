package soomp.datasets;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static soomp.signal.SoompException.require;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import soomp.signal.SoompException;

/** Fetches small files over HTTP, through the user's proxy and any redirects. */
final class Download {
  private static final int LARGEST = 32 << 20;
  private static final Duration CONNECTING = Duration.ofSeconds(10);
  private static final Duration SILENCE = Duration.ofSeconds(30);

  private final HttpClient client;

  Download(Map<String, String> environment) {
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
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> pending =
        client.sendAsync(
            request(address),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part -> part.filter(p -> body.size() <= LARGEST).ifPresent(body::writeBytes)));
    try {
      int status = await(pending, body, address).statusCode();
      require(status == 200, "%s answered with HTTP status %s", address, status);
      return body.toByteArray();
    } catch (ExecutionException e) {
      throw new SoompException("cannot get " + address + " (" + e.getCause() + ")", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SoompException("interrupted", e);
    } finally {
      pending.cancel(true);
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
