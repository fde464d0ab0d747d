package soomp.plot;

import static soomp.signal.SoompException.require;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import soomp.plot.internal.Axis;

/** One pair of axes and what is drawn between them. The third axis, z, is that of the colours. */
record Panel(
    Axis x, Axis y, Axis z, boolean equalAxes, boolean stacked, boolean grey, List<Entry> entries) {
  static final Panel EMPTY =
      new Panel(Axis.PLAIN, Axis.PLAIN, Axis.PLAIN, false, false, false, List.of());

  /** Layers with their name in the legend, and their colour unless it is left to the palette. */
  record Entry(String name, @Nullable Colour colour, List<Layer> layers) {}

  Panel withX(Axis axis) {
    return new Panel(axis, y, z, equalAxes, stacked, grey, entries);
  }

  Panel withY(Axis axis) {
    return new Panel(x, axis, z, equalAxes, stacked, grey, entries);
  }

  Panel withZ(Axis axis) {
    return new Panel(x, y, axis, equalAxes, stacked, grey, entries);
  }

  Panel withEqualAxes() {
    return new Panel(x, y, z, true, stacked, grey, entries);
  }

  Panel withBarsStacked() {
    return new Panel(x, y, z, equalAxes, true, grey, entries);
  }

  Panel plus(Entry entry) {
    List<Entry> more = new ArrayList<>(entries);
    more.add(entry);
    return new Panel(x, y, z, equalAxes, stacked, grey, more);
  }

  Panel inGrey() {
    return new Panel(x, y, z, equalAxes, stacked, true, entries);
  }

  Panel withLastIn(Colour colour) {
    require(!entries.isEmpty(), "add a series first, then give it a colour");
    return withLast(new Entry(last().name(), colour, last().layers()));
  }

  /** Replaces the series that was added last, which is to get something, by some layers. */
  Panel withLastSeries(String what, Function<Series, List<Layer>> change) {
    require(
        !entries.isEmpty()
            && last().layers().stream().filter(Series.class::isInstance).count() == 1,
        "add a line, a curve or points first, then give it %s",
        what);
    List<Layer> layers =
        last().layers().stream()
            .flatMap(
                it -> it instanceof Series series ? change.apply(series).stream() : Stream.of(it))
            .toList();
    return withLast(new Entry(last().name(), last().colour(), layers));
  }

  /** What it shows, for one who cannot see it. */
  String altText() {
    String axes =
        Stream.of(z, y, x)
            .map(it -> it.label().isEmpty() ? String.join(", ", it.names()) : it.label())
            .filter(it -> !it.isEmpty())
            .collect(Collectors.joining(" against "));
    String names =
        entries.stream()
            .map(Entry::name)
            .filter(it -> !it.isEmpty())
            .distinct()
            .collect(Collectors.joining(", "));
    return axes + (axes.isEmpty() || names.isEmpty() ? "" : ", for ") + names;
  }

  /** A layer that is ready to be drawn. */
  record Placed(String name, Color colour, Layer layer) {}

  /** The layers with their looks, and with bars moved out of each other's way. */
  List<Placed> placed() {
    List<Bars> allBars = layers(Bars.class);
    Palette palette = new Palette(entries, grey);
    List<Placed> placed = new ArrayList<>();
    int bars = 0;
    for (Entry entry : entries) {
      Color colour = palette.colour(entry);
      for (Layer layer : entry.layers()) {
        Layer moved = layer instanceof Bars ? arrange(allBars, bars++) : layer;
        placed.add(
            new Placed(
                entry.name(),
                colour,
                moved instanceof Series series ? palette.styled(entry, series) : moved));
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

  private Entry last() {
    return entries.get(entries.size() - 1);
  }

  private Panel withLast(Entry entry) {
    return new Panel(x, y, z, equalAxes, stacked, grey, entries.subList(0, entries.size() - 1))
        .plus(entry);
  }

  private Bars arrange(List<Bars> all, int index) {
    return stacked
        ? all.get(index).above(all.subList(0, index), index == all.size() - 1)
        : all.get(index).beside(index, all.size());
  }
}
