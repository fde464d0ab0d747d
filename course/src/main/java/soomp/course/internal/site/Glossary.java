package soomp.course.internal.site;

import static java.util.stream.Collectors.joining;
import static soomp.course.internal.Markup.escape;

import java.util.List;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.course.internal.site.Page.Kind;

/** The terms. Each leads to its lesson, its class and its source. */
final class Glossary {
  static final String FILE = "docs/glossary.md";

  private final Element page;

  /** Turns each table of words, meanings, lessons and classes into a list of definitions. */
  Glossary(Element page, List<Lesson> lessons) {
    this.page = page;
    for (Element table : page.select("table")) {
      String terms =
          table.select("tbody tr").stream().map(row -> term(row, lessons)).collect(joining());
      table.after("<dl class=\"definitions\">" + terms + "</dl>").remove();
    }
  }

  Page page() {
    return new Page("glossary.html", Kind.GLOSSARY, page.html());
  }

  /** The page of the search. It holds all definitions, and shows those that were asked for. */
  Page search() {
    Elements terms = page.select("dl > div").clone().attr("hidden", "").removeAttr("id");
    return new Page(
        "search.html", Kind.FRONT, Disk.resource("site/search.html").formatted(terms.outerHtml()));
  }

  /** Links to the terms that a lesson teaches. */
  List<String> taughtIn(Lesson lesson) {
    return page.select("dl > div:has(a[href^=" + lesson.name() + ".html])").stream()
        .map(term -> Links.to("glossary.html#" + term.id(), term.child(0).text()))
        .toList();
  }

  private static String term(Element row, List<Lesson> lessons) {
    StringBuilder links = new StringBuilder();
    for (String target : row.child(2).select("a").eachAttr("href")) {
      lessons.stream()
          .filter(lesson -> target.startsWith(lesson.name() + ".html"))
          .forEach(lesson -> links.append(Links.to(target, "Lesson " + lesson.title())));
    }
    for (Element type : row.child(3).select("a")) {
      String source = type.attr("href");
      links.append(" " + Links.to(source.replaceFirst("source/", "api/"), "Class " + type.text()));
      links.append(" " + Links.to(source, type.text() + ".java"));
    }
    String name = row.child(0).text();
    return "<div id=\"term-%s\"><dt>%s</dt><dd>%s<p class=\"offers\">%s</p></dd></div>\n"
        .formatted(Links.anchor(name), escape(name), row.child(1).html(), links);
  }
}
