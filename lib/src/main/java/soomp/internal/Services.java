package soomp.internal;

import java.util.ServiceLoader;

/** Lets a lower layer call what a higher one implements, without naming it. */
public final class Services {
  private Services() {}

  /** The implementation that {@code META-INF/services} names. */
  public static <T> T of(Class<T> service) {
    // Not by the thread's loader: in a notebook, that need not be the one that has our jar.
    return ServiceLoader.load(service, service.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException("this jar lacks META-INF/services/" + service.getName()));
  }
}
