package soomp.kernel;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.signal.SoompException;

/** Which type is shown how. A renderer builds its view from values that have one already. */
final class Renderers {
  static final Renderers ALL = new Renderers();
  private static final List<String> PLAIN = List.of("text/plain");
  private static final List<String> RICH = List.of("text/plain", "text/html", "image/png");

  private final Map<Class<?>, Function<Object, View>> byType = new LinkedHashMap<>();

  private Renderers() {
    DataViews.addTo(this);
    ModelViews.addTo(this);
    EcgViews.addTo(this);
    SignalViews.addTo(this);
    PictureViews.addTo(this);
    PursuitViews.addTo(this);
    StepExplorer.addTo(this);
    add(Explore.class, View::live);
  }

  /** Shows a type and its subtypes in this way. Of two that fit a value, the first added wins. */
  <T> void add(Class<T> type, Function<T, View> renderer) {
    byType.put(type, value -> renderer.apply(type.cast(value)));
  }

  View view(@Nullable Object value) {
    for (var renderer : byType.entrySet()) {
      if (renderer.getKey().isInstance(value)) {
        return renderer.getValue().apply(value);
      }
    }
    return View.text(String.valueOf(value));
  }

  void installIn(Host kernel) {
    byType.keySet().forEach(type -> kernel.render(type, RICH, value -> guarded(() -> view(value))));
    // These look as they do without the extension, but for the limit on their length.
    for (Class<?> type : List.of(String.class, Collection.class, Map.class)) {
      kernel.render(type, PLAIN, value -> guarded(() -> view(value).plain()));
    }
  }

  /** A kernel renders on the thread that reads its messages, and an Error would end that thread. */
  private static View guarded(Supplier<View> rendering) {
    try {
      return rendering.get();
    } catch (VirtualMachineError | LinkageError e) {
      throw new SoompException("cannot show this value: " + e, e);
    }
  }
}
