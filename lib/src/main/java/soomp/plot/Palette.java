package soomp.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Gives the series of one panel their looks, in the order in which they were added. So no series
 * changes the colour of one before it. Those of one name look the same.
 */
final class Palette {
  /** More lines than there are bright colours need dashes and markers too. */
  private static final int BRIGHT = 6;

  private static final int[] GREYS = {0x222222, 0xAAAAAA, 0x666666, 0xD5D5D5, 0x444444, 0x888888};

  private static final List<Colour> COLOURS = List.of(Colour.values());
  private static final List<Dash> DASHES = List.of(Dash.values());

  private final boolean grey;
  private final boolean patterned;
  private final Map<Object, Colour> colours = new HashMap<>();
  private final List<Object> patterns = new ArrayList<>();
  private final List<Colour> free = new ArrayList<>();

  Palette(List<Panel.Entry> entries, boolean grey) {
    this.grey = grey;
    long named =
        entries.stream()
            .filter(Palette::isSeries)
            .map(Panel.Entry::name)
            .filter(name -> !name.isEmpty())
            .distinct()
            .count();
    patterned = grey || named > BRIGHT;
  }

  Color colour(Panel.Entry entry) {
    if (free.isEmpty()) {
      free.addAll(COLOURS);
    }
    Colour colour =
        entry.colour() != null ? entry.colour() : colours.getOrDefault(key(entry), free.get(0));
    colours.putIfAbsent(key(entry), colour);
    free.remove(colour);
    if (!grey || entry.colour() == Colour.GREY) {
      return colour.awt();
    }
    return new Color(GREYS[isSeries(entry) ? 0 : COLOURS.indexOf(colour) % GREYS.length]);
  }

  /** With the next marker and dash, as far as it needs them and has none of its own. */
  Series styled(Panel.Entry entry, Series series) {
    boolean line = series.kind() == Series.Kind.LINE && patterned && !entry.name().isEmpty();
    if (!line && series.kind() != Series.Kind.CURVE && series.kind() != Series.Kind.POINTS) {
      return series;
    }
    if (!patterns.contains(key(entry))) {
      patterns.add(key(entry));
    }
    int n = patterns.indexOf(key(entry));
    return series
        .marked(
            Objects.requireNonNullElse(
                series.marker(), Marker.IN_ORDER.get(n % Marker.IN_ORDER.size())))
        .dashed(
            Objects.requireNonNullElse(
                series.dash(), DASHES.get(patterned ? n % DASHES.size() : 0)));
  }

  private static boolean isSeries(Panel.Entry entry) {
    return entry.layers().stream().anyMatch(Series.class::isInstance);
  }

  private static Object key(Panel.Entry entry) {
    return entry.name().isEmpty() ? entry : entry.name();
  }
}
