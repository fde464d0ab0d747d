package soomp.dictionary;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The dictionaries used last, so that a cell which is run again does not build its own again. */
final class Cache {
  /** No cached kind takes more than 256 bytes an atom, which makes 32 MB. */
  static final int MOST_ATOMS = 1 << 17;

  /** What the tables of even the smallest dictionary may weigh, in atoms. */
  private static final int OVERHEAD = 1024;

  private static final Map<List<Object>, Dictionary> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private Cache() {}

  static synchronized Dictionary get(Supplier<Dictionary> builder, Object... key) {
    Dictionary dictionary = RECENT.computeIfAbsent(List.of(key), unused -> builder.get());
    if (weight(dictionary) > MOST_ATOMS) {
      RECENT.remove(List.of(key));
    }
    long total = RECENT.values().stream().mapToLong(Cache::weight).sum();
    for (Iterator<Dictionary> oldest = RECENT.values().iterator(); total > MOST_ATOMS; ) {
      total -= weight(oldest.next());
      oldest.remove();
    }
    return dictionary;
  }

  static synchronized void clear() {
    RECENT.clear();
  }

  private static long weight(Dictionary dictionary) {
    return (long) dictionary.size() + OVERHEAD;
  }
}
