package soomp.course.internal.site;

import static java.util.stream.Collectors.joining;
import static soomp.course.internal.Markup.escape;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.course.internal.Markup;
import soomp.course.internal.Rehearsal;
import soomp.course.internal.Rehearsal.Ran;
import soomp.course.internal.Slide;
import soomp.course.internal.Slide.Part;
import soomp.course.internal.Slide.Shown;
import soomp.course.internal.Slide.Words;
import soomp.course.internal.site.Page.Kind;

/** The slides of a lesson, filled with its words and with what its cells showed. */
record Deck(Rehearsal run) {

  Page page() {
    Lesson lesson = run.lesson();
    StringBuilder body =
        new StringBuilder(
            Disk.resource("site/deck.html")
                .formatted(escape(lesson.title()), escape(lesson.part()), lesson.name()));
    for (Slide slide : lesson.slides()) {
      body.append(
          "<section class=\"slide%s\"><h2>%s</h2>%s</section>\n"
              .formatted(
                  slide.isQuestion() ? " question" : "",
                  title(slide.title()),
                  slide.parts().stream().map(this::html).collect(joining())));
    }
    return new Page("slides/" + lesson.name() + ".html", Kind.DECK, body.toString());
  }

  /** What the front page shows of the lesson: the outputs of some slides. */
  String gallery() {
    Lesson lesson = run.lesson();
    String link = Links.to(lesson.name() + ".html", "Lesson " + lesson.title());
    return lesson.slides().stream()
        .filter(slide -> !slide.caption().isEmpty())
        .map(
            slide ->
                "<section><h3>%s</h3>%s<p>%s</p></section>"
                    .formatted(title(slide.caption()), outputs(slide).collect(joining()), link))
        .collect(joining());
  }

  /** The marks that name an output which their cell did not give. */
  List<String> problems() {
    return run.lesson().slides().stream()
        .filter(slide -> outputs(slide).anyMatch(String::isEmpty))
        .map(
            slide ->
                "the slide '" + slide.title() + "' asks for an output that its cell does not have")
        .toList();
  }

  private Stream<String> outputs(Slide slide) {
    return slide.parts().stream().filter(Shown.class::isInstance).map(this::html);
  }

  private static String title(String markdown) {
    return Page.parse(Markup.prose("## " + markdown)).child(0).html();
  }

  private String html(Part part) {
    if (part instanceof Words words) {
      String kind = words.text().startsWith("$$") ? "point formula" : "point";
      return "<div class=\"" + kind + "\">" + Cells.prose(words.text()) + "</div>";
    }
    return html((Shown) part);
  }

  private String html(Shown shown) {
    if (shown.what().equals("code")) {
      return Markup.code(shown.cell().source());
    }
    String all = Cells.outputs(ran(shown.cell()));
    if (shown.what().isEmpty()) {
      return all;
    }
    Element outputs = Page.parse(all);
    outputs.select(".soomp-untrusted").remove();
    return outputs.select(shown.what().equals("figure") ? "img" : "table").stream()
        .skip(shown.number() - 1L)
        .findFirst()
        .map(it -> "<div class=\"output\">" + withCaption(it) + "</div>")
        .orElse("");
  }

  /** The kernel puts a table's title before its box, and a picture's caption after its box. */
  private static String withCaption(Element shown) {
    Element box = shown.parents().get(0);
    if (box.hasClass("soomp-picture")) {
      return box.outerHtml() + Objects.toString(box.nextElementSibling(), "");
    }
    boolean isBoxed = shown.is("table") && box.attr("style").contains("overflow");
    return (isBoxed ? Objects.toString(box.previousElementSibling(), "") : "") + shown.outerHtml();
  }

  private Ran ran(Cell cell) {
    return cell.role() == Role.REWARD
        ? run.reward(cell.exercise())
        : run.unsolved().stream().filter(ran -> ran.cell().equals(cell)).findFirst().orElseThrow();
  }
}
