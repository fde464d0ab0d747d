package soomp.kernel.internal.jupyter;

import static soomp.kernel.internal.Reflection.get;

import java.util.Map;

/** One output, as Jupyter has it: its forms and their metadata, by media type. */
public record Bundle(Map<?, ?> data, Map<?, ?> metadata) {
  static Bundle of(Object displayData) {
    Map<?, ?> metadata = (Map<?, ?>) get(displayData, "metadata");
    return new Bundle((Map<?, ?>) get(displayData, "data"), metadata == null ? Map.of() : metadata);
  }

  static Bundle ofText(String text) {
    return new Bundle(Map.of("text/plain", text), Map.of());
  }
}
