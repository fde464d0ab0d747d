package soomp.course.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Slide.Part;
import soomp.course.internal.Slide.Shown;
import soomp.course.internal.Slide.Words;

/** Takes the marks for slides out of a lesson's text. See docs/lessons.md. */
final class SlideMarks {
  private static final Pattern START = Pattern.compile("<!-- slide: (.+) -->");
  private static final Pattern GALLERY = Pattern.compile("<!-- gallery: (.+) -->");
  private static final Pattern PREDICT = Pattern.compile("###\\s+(Predict.*)");
  private static final Pattern SHOW =
      Pattern.compile("<!-- show(?: (code)| (figure|table) ([1-9]))? -->");
  private static final Pattern ANY = Pattern.compile("\\s*<!--\\s*(slide|show|gallery)\\b.*");
  private static final Pattern CLOSE = Pattern.compile("]](?!])");

  /** In a lesson without slides, nothing is a mark. */
  private final boolean hasSlides;

  private final BiConsumer<Boolean, String> expect;
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Consumer<Cell>> waitingForCode = new ArrayList<>();

  /** What stands after a {@code [[} that is not closed yet. */
  private @Nullable StringBuilder quotation;

  private static final class Draft {
    final String title;
    final boolean isQuestion;
    final List<Part> parts = new ArrayList<>();
    boolean givesAnswer;
    String caption = "";

    Draft(String title, boolean isQuestion) {
      this.title = title;
      this.isQuestion = isQuestion;
    }

    void add(Part part, boolean isAnswer) {
      parts.add(part);
      givesAnswer |= isAnswer;
    }
  }

  SlideMarks(List<String> lines, BiConsumer<Boolean, String> expect) {
    hasSlides = lines.stream().anyMatch(START.asMatchPredicate());
    this.expect = expect;
  }

  /** A line of text without its marks; nothing if it is a mark itself. */
  Optional<String> read(String line, boolean isAnswer) {
    if (!hasSlides) {
      return Optional.of(line);
    }
    if (ANY.matcher(line).matches()) {
      mark(line);
      return Optional.empty();
    }
    expect.accept(waitingForCode.isEmpty(), "'show' must stand right above a block of Java");
    Matcher predict = PREDICT.matcher(line);
    if (predict.matches()) {
      drafts.add(new Draft(predict.group(1), true));
    }
    return Optional.of(unquoted(line, isAnswer));
  }

  /** Tells of a block that follows the text so far. */
  void read(Cell cell) {
    expectClosed();
    boolean isSeen = cell.role().isGiven() || cell.role() == Role.REWARD;
    expect.accept(isSeen || waitingForCode.isEmpty(), "a slide shows only given code or a reward");
    waitingForCode.forEach(it -> it.accept(cell));
    waitingForCode.clear();
  }

  List<Slide> slides() {
    expectClosed();
    drafts.forEach(
        it -> expect.accept(!it.parts.isEmpty(), "nothing is marked for the slide " + it.title));
    return drafts.stream()
        .map(
            it ->
                new Slide(
                    it.title, List.copyOf(it.parts), it.isQuestion, it.givesAnswer, it.caption))
        .toList();
  }

  private void mark(String line) {
    expectClosed();
    Matcher start = START.matcher(line);
    Matcher show = SHOW.matcher(line);
    if (start.matches()) {
      drafts.add(new Draft(start.group(1), false));
    } else if (show.matches()) {
      Draft slide = current();
      String what = Objects.toString(show.group(1), Objects.toString(show.group(2), ""));
      int number = Integer.parseInt(Objects.toString(show.group(3), "0"));
      waitingForCode.add(
          cell -> slide.add(new Shown(cell, what, number), cell.role() == Role.REWARD));
    } else {
      Matcher gallery = GALLERY.matcher(line);
      expect.accept(
          gallery.matches(),
          "a mark is slide: TITLE, show, show code, show figure N, show table N or gallery: CAPTION, but here is: "
              + line);
      current().caption = gallery.group(1);
    }
  }

  private String unquoted(String line, boolean isAnswer) {
    if (quotation == null) {
      int open = line.indexOf("[[");
      if (open < 0) {
        return line;
      }
      quotation = new StringBuilder();
      return line.substring(0, open) + unquoted(line.substring(open + 2), isAnswer);
    }
    Matcher close = CLOSE.matcher(line);
    if (!close.find()) {
      quotation.append(line).append('\n');
      return line;
    }
    String last = line.substring(0, close.start());
    String text = quotation.append(last).toString();
    // Opened within a block quotation, it has the signs of that on its further lines only.
    current()
        .add(new Words(text.startsWith(">") ? text : text.replaceAll("\n> ?", "\n")), isAnswer);
    quotation = null;
    return last + unquoted(line.substring(close.end()), isAnswer);
  }

  private Draft current() {
    expect.accept(!drafts.isEmpty(), "this mark stands before the first slide");
    return drafts.get(drafts.size() - 1);
  }

  private void expectClosed() {
    expect.accept(quotation == null, "a [[ above here is not closed by ]]");
  }
}
