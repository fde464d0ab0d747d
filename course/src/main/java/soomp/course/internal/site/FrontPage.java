package soomp.course.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static soomp.course.internal.Markup.escape;

import java.net.URLEncoder;
import java.util.List;
import java.util.function.Function;
import org.jsoup.nodes.Element;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.course.internal.LessonParser;
import soomp.course.internal.Wheel;
import soomp.course.internal.site.Page.Kind;
import soomp.internal.Version;

/** What the course is, how to start, and the list of its lessons. */
record FrontPage(List<Lesson> lessons, Edition edition) {
  /** It stands in the front page of a site that has never had solutions. */
  static final String WITHOUT_SOLUTIONS = "<!-- without solutions -->";

  private static final String GITHUB = "https://github.com/";
  private static final String TOUR = "?urlpath=lab/tree/notebooks/01-tour.ipynb";

  Page page(String gallery, List<Page> exams) {
    String site = edition.address().orElse("ADDRESS-OF-THIS-SITE/");
    Element body =
        Page.parse(
            Cells.prose(
                Disk.resource("site/index.md")
                    .formatted(
                        Version.CURRENT,
                        Wheel.FILE,
                        site,
                        Edition.ZIP,
                        LessonParser.SET_UP,
                        online(),
                        edition.address().isPresent()
                            ? ""
                            : " The notebooks here lack its first line: add it.")));
    body.select(".gallery").html(gallery);
    if (gallery.isEmpty()) {
      body.select(".gallery, h2:has(+ .gallery)").remove();
    }
    body.select(".lessons").html(list("<h3>%s</h3>", this::entry));
    for (Page exam : exams) {
      String title = Page.parse(exam.body()).select("h1").text();
      body.select("h2:contains(teaching) ~ ul")
          .append("<li>" + Links.to(exam.address(), title) + "</li>");
    }
    return new Page(
        "index.html", Kind.FRONT, body.html() + (edition.solutions() ? "" : WITHOUT_SOLUTIONS));
  }

  /** The lessons, as they stand beside each of them. */
  String menu() {
    return list("<p>%s</p>", lesson -> Links.to(lesson.name() + ".html", lesson.title()));
  }

  private String list(String heading, Function<Lesson, String> item) {
    return Lesson.byPart(lessons).entrySet().stream()
        .map(
            part ->
                heading.formatted(escape(part.getKey()))
                    + part.getValue().stream()
                        .map(item)
                        .collect(joining("</li>\n<li>", "<ul><li>", "</li></ul>\n")))
        .collect(joining());
  }

  private String entry(Lesson lesson) {
    String needs =
        lesson
            .fact("Needs")
            .map(it -> " Needs " + it.replaceFirst("^notebooks? ", "") + ".")
            .orElse("");
    return "<b>%s%s</b>%s<p class=\"offers\">%s</p>"
        .formatted(
            Links.to(lesson.name() + ".html", lesson.title()),
            lesson.fact("Track").isPresent()
                ? " <span role=\"img\" aria-label=\"on the paper's track\">★</span>"
                : "",
            Cells.prose(lesson.fact("Time").map(it -> it + ".").orElse("") + needs),
            LessonPages.offers(lesson, edition));
  }

  /** The ways to start that need the repository, as Markdown. */
  private String online() {
    String address = edition.repository().orElse("");
    if (address.isEmpty()) {
      return "";
    }
    String name = address.replace(GITHUB, "");
    boolean isGitHub = address.startsWith(GITHUB);
    return "Or install nothing: open [the repository](%s) on [Binder](https://mybinder.org/v2/%s/HEAD%s)%s."
        .formatted(
            address,
            isGitHub ? "gh/" + name : "git/" + URLEncoder.encode(address, UTF_8),
            TOUR,
            isGitHub ? " or in [Codespaces](https://codespaces.new/" + name + ")" : "");
  }
}
