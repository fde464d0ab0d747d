package soomp.course.internal.site;

import static soomp.course.internal.Markup.escape;

import org.jsoup.nodes.Element;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Markup;
import soomp.course.internal.Output;
import soomp.course.internal.Rehearsal.Ran;

/** The cells of a lesson and their outputs, as HTML. */
final class Cells {
  private Cells() {}

  static String cell(Ran ran) {
    Cell cell = ran.cell();
    return cell.role().isCode() ? code(cell) + outputs(ran) : prose(cell);
  }

  static String prose(Cell cell) {
    return prose(cell.source());
  }

  static String prose(String markdown) {
    Element html = Page.parse(Markup.prose(markdown));
    html.select("a[href]").forEach(link -> link.attr("href", Links.ofLesson(link.attr("href"))));
    return html.html();
  }

  static String outputs(Ran ran) {
    StringBuilder html = new StringBuilder();
    for (Output output : ran.outputs()) {
      html.append(output(output));
    }
    // Printing comes in pieces that need not end with a line.
    String joined = html.toString().replace("</pre><pre class=\"printed\">", "");
    return joined.isEmpty() ? "" : "<div class=\"output\">" + joined + "</div>\n";
  }

  private static String output(Output output) {
    if (!output.data("text/html").isEmpty()) {
      return output.data("text/html");
    }
    if (!output.data("image/png").isEmpty()) {
      return "<img alt=\"%s\" width=\"%s\" src=\"data:image/png;base64,%s\">"
          .formatted(escape(output.text()), output.width(), output.data("image/png").strip());
    }
    if (!output.data("text/markdown").isEmpty()) {
      return Markup.prose(output.data("text/markdown"));
    }
    String kind = output.isFault() ? "fault" : output.isPrinted() ? "printed" : "value";
    String text = output.text();
    return text.isEmpty() ? "" : "<pre class=\"" + kind + "\">" + escape(text) + "</pre>";
  }

  static String code(Cell cell) {
    String code = Markup.code(cell.source());
    if (!cell.role().isFolded()) {
      return code;
    }
    String comment = cell.source().lines().findFirst().orElse("").substring("// ".length());
    String summary = cell.role() == Role.CHECK ? "The check" : "Code: " + comment;
    return "<details><summary>" + escape(summary) + "</summary>" + code + "</details>\n";
  }
}
