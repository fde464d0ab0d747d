package soomp.plot;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One pair of axes and what is drawn between them. The third axis, z, is that of the colours. */
record Panel(Axis x, Axis y, Axis z, boolean equalAxes, boolean stacked, List<Entry> entries) {
  static final Panel EMPTY = new Panel(Axis.PLAIN, Axis.PLAIN, Axis.PLAIN, false, false, List.of());

  /** Layers with their name in the legend, and their colour unless it is left to the palette. */
  record Entry(String name, @Nullable Colour colour, List<Layer> layers) {}

  Panel withX(Axis axis) {
    return new Panel(axis, y, z, equalAxes, stacked, entries);
  }

  Panel withY(Axis axis) {
    return new Panel(x, axis, z, equalAxes, stacked, entries);
  }

  Panel withZ(Axis axis) {
    return new Panel(x, y, axis, equalAxes, stacked, entries);
  }

  Panel withEqualAxes() {
    return new Panel(x, y, z, true, stacked, entries);
  }

  Panel withBarsStacked() {
    return new Panel(x, y, z, equalAxes, true, entries);
  }

  Panel plus(Entry entry) {
    List<Entry> more = new ArrayList<>(entries);
    more.add(entry);
    return new Panel(x, y, z, equalAxes, stacked, more);
  }

  Panel withLastIn(Colour colour) {
    require(!entries.isEmpty(), "add a series first, then give it a colour");
    Entry last = entries.get(entries.size() - 1);
    return new Panel(x, y, z, equalAxes, stacked, entries.subList(0, entries.size() - 1))
        .plus(new Entry(last.name(), colour, last.layers()));
  }

  /** A layer that is ready to be drawn. */
  record Placed(String name, Colour colour, Layer layer) {}

  /**
   * The layers with their colours, one for each name, and with bars moved out of each other's way.
   */
  List<Placed> placed() {
    List<Bars> allBars = layers(Bars.class);
    Map<String, Colour> named = new HashMap<>();
    List<Colour> free = new ArrayList<>(List.of(Colour.values()));
    entries.forEach(entry -> free.remove(entry.colour()));
    List<Placed> placed = new ArrayList<>();
    int colours = 0;
    int bars = 0;
    for (Entry entry : entries) {
      Colour colour = entry.colour() != null ? entry.colour() : named.get(entry.name());
      if (colour == null) {
        colour = free.isEmpty() ? Colour.GREY : free.get(colours++ % free.size());
      }
      if (!entry.name().isEmpty()) {
        named.putIfAbsent(entry.name(), colour);
      }
      for (Layer layer : entry.layers()) {
        Layer moved = layer instanceof Bars ? arrange(allBars, bars++) : layer;
        placed.add(new Placed(entry.name(), colour, moved));
      }
    }
    return placed;
  }

  <T> List<T> layers(Class<T> type) {
    return entries.stream()
        .flatMap(entry -> entry.layers().stream())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  private Bars arrange(List<Bars> all, int index) {
    return stacked
        ? all.get(index).above(all.subList(0, index), index == all.size() - 1)
        : all.get(index).beside(index, all.size());
  }
}
