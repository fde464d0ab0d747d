package soomp.datasets;

import java.io.IOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import soomp.signal.SoompException;

/**
 * The proxy in {@code https_proxy}, {@code http_proxy} and {@code no_proxy}, which Java ignores.
 */
final class Proxies extends ProxySelector {
  private static final String TUNNEL_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

  private final Map<String, String> environment;

  Proxies(Map<String, String> environment) {
    this.environment = environment;
  }

  @Override
  public List<Proxy> select(URI target) {
    Optional<URI> proxy = proxy(target.getScheme());
    if (proxy.isEmpty()) {
      return ProxySelector.getDefault().select(target);
    } else if (isExempt(target.getHost().toLowerCase(Locale.ROOT))) {
      return List.of(Proxy.NO_PROXY);
    }
    int port = proxy.get().getPort() < 0 ? 80 : proxy.get().getPort();
    return List.of(new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.get().getHost(), port)));
  }

  @Override
  public void connectFailed(URI target, SocketAddress proxy, IOException cause) {}

  /** Answers a proxy's challenge, and no other, if the proxy's address holds user:password. */
  Optional<Authenticator> authenticator() {
    if (Stream.of("http", "https").allMatch(scheme -> login(scheme).isEmpty())) {
      return Optional.empty();
    }
    // By default Java sends no password to a proxy for https, though the user has asked for it.
    System.setProperty(TUNNEL_SCHEMES, System.getProperty(TUNNEL_SCHEMES, ""));
    return Optional.of(
        new Authenticator() {
          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY
                ? login(getRequestingURL().getProtocol()).orElse(null)
                : null;
          }
        });
  }

  private Optional<PasswordAuthentication> login(String scheme) {
    return proxy(scheme)
        .map(URI::getUserInfo)
        .map(info -> info.split(":", 2))
        .filter(parts -> parts.length == 2)
        .map(parts -> new PasswordAuthentication(parts[0], parts[1].toCharArray()));
  }

  private Optional<URI> proxy(String scheme) {
    String name = scheme + "_proxy";
    return variable(name).map(value -> address(name, value));
  }

  private static URI address(String name, String value) {
    try {
      return new URI(value.contains("://") ? value : "http://" + value).parseServerAuthority();
    } catch (URISyntaxException e) {
      // Not quoted, since it may hold a password.
      throw new SoompException(name + " is no address: " + e.getReason());
    }
  }

  private boolean isExempt(String host) {
    return Arrays.stream(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[, ]+"))
        .map(name -> name.replaceFirst("^\\*?\\.", ""))
        .anyMatch(name -> name.equals("*") || host.equals(name) || host.endsWith("." + name));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(key -> environment.getOrDefault(key, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }
}
