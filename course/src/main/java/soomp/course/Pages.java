package soomp.course;

import static soomp.course.Markup.escape;

import java.util.List;
import java.util.Optional;
import soomp.course.Cell.Role;
import soomp.course.Rehearsal.Ran;

/** The pages of the site. */
final class Pages {
  private Pages() {}

  static String index(List<Lesson> lessons, Optional<String> repository) {
    StringBuilder body = new StringBuilder();
    body.append(Markup.prose(Site.resource("index.md"))).append("<table class=\"contents\">\n");
    for (Lesson lesson : lessons) {
      int exercises = lesson.exercises().size();
      String solutions =
          link(
              "solutions/" + lesson.name() + ".html",
              exercises + (exercises == 1 ? " solution" : " solutions"));
      body.append(
          "<tr><td>%s</td><td>%s</td><td>%s</td></tr>\n"
              .formatted(
                  link(lesson.name() + ".html", lesson.title()),
                  exercises == 0 ? "" : solutions,
                  download(lesson)));
    }
    body.append("</table>\n");
    String setUp =
        repository.orElse("%mavenRepo soomp ADDRESS-OF-THIS-SITE/" + MavenRepository.FOLDER);
    body.append(Markup.prose(Site.resource("running.md")));
    body.append(Markup.code(setUp + "\n" + LessonParser.SET_UP));
    body.append(
        repository.isPresent() ? "" : "<p>The notebooks here lack the first line: add it.</p>");
    body.append("<p>" + link("api/index.html", "The library's Javadoc") + "</p>\n");
    return page("Sparse approximation with soomp", "", "", body);
  }

  /** The student's notebook as it was run, with links to its neighbours in the course. */
  static String lesson(Rehearsal rehearsal, List<Lesson> course) {
    Lesson lesson = rehearsal.lesson();
    StringBuilder body = new StringBuilder();
    for (Ran ran : rehearsal.unsolved()) {
      Cell cell = ran.cell();
      String solution = "solutions/" + lesson.name() + ".html#exercise-" + cell.exercise();
      body.append(
          switch (cell.role()) {
            case TASK, BLANK -> boxed(cell(ran));
            case CHECK -> boxed(folded(cell) + "<p>" + link(solution, "Solution") + "</p>");
            default -> cell(ran);
          });
    }
    int place = course.indexOf(lesson);
    StringBuilder links = new StringBuilder(link("index.html", "Contents"));
    if (place > 0) {
      links.append(link(course.get(place - 1).name() + ".html", "Previous"));
    }
    if (place + 1 < course.size()) {
      links.append(link(course.get(place + 1).name() + ".html", "Next"));
    }
    return page(lesson.title(), "", links + download(lesson), body);
  }

  static String solutions(Rehearsal rehearsal) {
    Lesson lesson = rehearsal.lesson();
    String title = "Solutions to " + lesson.title();
    StringBuilder body = new StringBuilder("<h1>" + escape(title) + "</h1>\n");
    for (String exercise : lesson.exercises()) {
      List<Ran> solution = rehearsal.solution(exercise);
      body.append("<section id=\"exercise-" + exercise + "\">");
      lesson.cells(exercise, Role.TASK).forEach(cell -> body.append(prose(cell)));
      body.append(cell(solution.get(0))).append(folded(solution.get(1).cell()));
      body.append(outputs(solution.get(1)));
      lesson.cells(exercise, Role.EXPLANATION).forEach(cell -> body.append(prose(cell)));
      body.append("</section>\n");
    }
    String links =
        link("../index.html", "Contents") + link("../" + lesson.name() + ".html", "The lesson");
    return page(title, "../", links, body.toString().replaceAll("href=\"(?=\\d\\d-)", "$0../"));
  }

  private static String cell(Ran ran) {
    Cell cell = ran.cell();
    return cell.role().isCode() ? Markup.code(cell.source()) + outputs(ran) : prose(cell);
  }

  private static String prose(Cell cell) {
    return Markup.prose(cell.source());
  }

  private static String outputs(Ran ran) {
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

  private static String folded(Cell check) {
    return "<details><summary>The check</summary>" + Markup.code(check.source()) + "</details>\n";
  }

  private static String boxed(String html) {
    return "<div class=\"exercise\">" + html + "</div>\n";
  }

  private static String download(Lesson lesson) {
    return "<a download href=\"notebooks/" + lesson.name() + ".ipynb\">Notebook</a>";
  }

  private static String link(String target, String text) {
    return "<a href=\"" + target + "\">" + escape(text) + "</a>";
  }

  private static String page(String title, String up, String links, CharSequence body) {
    return Site.resource("page.html").formatted(escape(title), up, links, body);
  }
}
