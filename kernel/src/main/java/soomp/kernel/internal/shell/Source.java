package soomp.kernel.internal.shell;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Code for JShell. However it was cut and added to, each character knows its place in its cell. */
final class Source {
  private final int number;
  private final String cell;
  private final String text;

  /** For each character and for the end, its index in the cell. */
  private final int[] places;

  private Source(int number, String cell, String text, int[] places) {
    this.number = number;
    this.cell = cell;
    this.text = text;
    this.places = places;
  }

  /** The code of the cell that Jupyter shows with this number. */
  static Source ofCell(int number, String code) {
    return new Source(number, code, code, IntStream.rangeClosed(0, code.length()).toArray());
  }

  String text() {
    return text;
  }

  Source part(int from, int to) {
    return new Source(
        number, cell, text.substring(from, to), Arrays.copyOfRange(places, from, to + 1));
  }

  Source from(int index) {
    return part(index, text.length());
  }

  Source insert(int index, String added) {
    int[] longer = new int[places.length + added.length()];
    Arrays.setAll(longer, i -> places[i < index ? i : Math.max(index, i - added.length())]);
    return new Source(number, cell, new StringBuilder(text).insert(index, added) + "", longer);
  }

  Source between(String before, String after) {
    return insert(text.length(), after).insert(0, before);
  }

  Source then(Source next) {
    IntStream joined =
        IntStream.concat(Arrays.stream(places, 0, text.length()), Arrays.stream(next.places));
    return new Source(number, cell, text + next.text, joined.toArray());
  }

  /** The index at which a line starts. Lines count from 1. */
  int startOfLine(int line) {
    int start = 0;
    for (int n = 1; n < line && text.indexOf('\n', start) >= 0; n++) {
      start = text.indexOf('\n', start) + 1;
    }
    return start;
  }

  /** The index at which a name first stands outside a comment; 0 if it does not. */
  int indexOfName(String name) {
    Matcher found = Pattern.compile("//.*|\\b" + Pattern.quote(name) + "\\b").matcher(text);
    return found
        .results()
        .filter(it -> it.group().equals(name))
        .mapToInt(it -> it.start())
        .findFirst()
        .orElse(0);
  }

  /** Where a character stands, and below that its line as the user wrote it. */
  String quote(int index) {
    int place = place(index);
    long line = 1 + cell.substring(0, place).chars().filter(c -> c == '\n').count();
    return "  cell [%s], line %s:\n    %s".formatted(number, line, lineAround(place).strip());
  }

  /** The same, with a mark under the characters from one index to another. */
  String quote(int from, int to) {
    int place = place(from);
    String line = lineAround(place);
    int column = place - lineStart(place);
    int indent = line.length() - line.stripLeading().length();
    int length = Math.min(place(to) - place, line.length() - column);
    return quote(from)
        + "\n    "
        + " ".repeat(Math.max(0, column - indent))
        + "^".repeat(Math.max(1, length));
  }

  private int place(int index) {
    return places[Math.max(0, Math.min(index, text.length()))];
  }

  private int lineStart(int place) {
    return cell.lastIndexOf('\n', place - 1) + 1;
  }

  private String lineAround(int place) {
    int end = cell.indexOf('\n', place);
    return cell.substring(lineStart(place), end < 0 ? cell.length() : end);
  }
}
