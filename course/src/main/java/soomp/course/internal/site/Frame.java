package soomp.course.internal.site;

import static soomp.course.internal.Markup.escape;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.course.internal.Markup;
import soomp.course.internal.site.Page.Kind;

/**
 * What all pages have: the navigation, the search box, their contents, and anchors.
 *
 * @param site the folder to write to
 * @param menus the list of its neighbours that stands beside a kind of page
 * @param lessons those that the site has
 */
record Frame(Path site, Map<Kind, String> menus, List<Lesson> lessons) {
  private static final String TEMPLATE = Disk.resource("site/page.html");
  private static final String LONG_LISTS =
      "api/(index-all|all\\w+-index|.*-tree|deprecated-list)\\.html";

  void write(Page page) {
    Element main = Page.parse(page.body());
    String title = main.select("h1").text();
    Media.extract(main, site);
    main.select("table").wrap("<div class=\"wide\">");
    main.select("pre > code.language-java").forEach(Frame::highlight);
    String contents = contents(main, page.kind());
    Element menu = Page.parse(menus.getOrDefault(page.kind(), ""));
    menu.getElementsByAttributeValue("href", page.address()).attr("aria-current", "page");
    String up = Links.up(page.address());
    for (Element part : List.of(main, menu)) {
      part.select("a[href]").stream().filter(this::leadsToNoLesson).forEach(Element::unwrap);
      Links.change(part, file -> up + file);
    }
    Disk.write(
        site.resolve(page.address()),
        TEMPLATE.formatted(
            escape(title),
            up,
            page.kind().name().toLowerCase(Locale.ROOT),
            folded("menu", "In this section", menu.html())
                + folded("contents", "On this page", contents),
            searched(page),
            main.html()));
  }

  /** A page that leads on to another, in the same place of a lesson with this number. */
  void redirect(String from, String to, int lesson) {
    Disk.write(
        site.resolve(from),
        Disk.resource("site/moved.html").formatted(Links.up(from) + to, lesson));
  }

  /** Gives each heading an anchor, and returns the links to them. */
  private static String contents(Element main, Kind kind) {
    Set<String> taken = new HashSet<>(main.select("[id]").eachAttr("id"));
    StringBuilder links = new StringBuilder();
    for (Element heading : main.select("h1, h2, h3, h4")) {
      String id =
          heading.id().isEmpty() ? unused(Links.anchor(heading.text()), taken) : heading.id();
      if (heading.is("h2, h3") && kind != Kind.DECK && kind != Kind.FRONT) {
        Element words = heading.clone();
        words.select("a").unwrap();
        links.append(
            "<li class=\"%s\"><a href=\"#%s\">%s</a></li>"
                .formatted(heading.tagName(), escape(id), words.html()));
      }
      heading
          .id(id)
          .appendElement("a")
          .addClass("anchor")
          .attr("href", "#" + id)
          .attr("aria-label", "Link to this heading");
    }
    return links.isEmpty() ? "" : "<ul>" + links + "</ul>";
  }

  private static String unused(String anchor, Set<String> taken) {
    String id = anchor;
    for (int n = 1; !taken.add(id); n++) {
      id = anchor + "-" + n;
    }
    return id;
  }

  private static void highlight(Element code) {
    code.html(Page.parse(Markup.code(code.wholeText())).child(0).html());
  }

  /** A site may have only some of the lessons. */
  private boolean leadsToNoLesson(Element link) {
    String target = link.attr("href");
    return target.matches("\\d\\d-[\\w-]+\\.html.*")
        && lessons.stream().noneMatch(lesson -> target.startsWith(lesson.name() + ".html"));
  }

  private static String folded(String name, String label, String links) {
    return links.isEmpty()
        ? ""
        : "<nav class=\"%s\" aria-label=\"%2$s\"><details><summary>%2$s</summary>%3$s</details></nav>\n"
            .formatted(name, label, links);
  }

  /** The attributes that put a page into Pagefind's index. */
  private static String searched(Page page) {
    return page.kind().weight == 0 || page.address().matches(LONG_LISTS)
        ? ""
        : " data-pagefind-body data-pagefind-weight=\"%s\" data-pagefind-meta=\"kind:%s\" data-pagefind-filter=\"page:%s\""
            .formatted(page.kind().weight, page.kind().label, page.address());
  }
}
