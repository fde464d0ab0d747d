package soomp.course.internal.site;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.course.internal.Markup;
import soomp.course.internal.site.Page.Kind;

/**
 * The pages that are made from Markdown in the clone: the manual, the projects and the exams.
 *
 * @param site the folder that gets the files to which they link
 */
record Manual(Checkout checkout, Path site) {
  private static final Pattern SOLUTION = Pattern.compile("(?ms)^```markdown solution$(.*?)^```$");

  /** All but the glossary, which has a form of its own. */
  List<Page> pages() {
    return Stream.concat(
            sources("docs")
                .filter(file -> !file.equals(Glossary.FILE))
                .map(file -> page(file, Kind.MANUAL)),
            sources("course/projects").map(file -> page(file, Kind.PROJECT)))
        .toList();
  }

  /** Each exam as a sheet for the class, and again with its solutions. */
  List<Page> exams() {
    List<Page> pages = new ArrayList<>();
    for (String file : sources("course/exams").toList()) {
      String address = Links.pageOf(file).orElseThrow();
      Matcher solutions = SOLUTION.matcher(Disk.read(checkout.file(file)));
      pages.add(new Page(address, Kind.SOLUTIONS, html(file, solutions.replaceAll("")).html()));
      Element solved =
          html(
              file, solutions.replaceAll("<div class=\"exercise\">\n\n**Solution**\n$1\n</div>\n"));
      solved.select("h1").append(": solutions");
      pages.add(
          new Page(address.replace(".html", "-solutions.html"), Kind.SOLUTIONS, solved.html()));
    }
    return pages;
  }

  /** The headings of an index page, and the first link of each row of its tables. */
  String menu(String index) {
    Element page = html(index);
    StringBuilder menu = new StringBuilder();
    for (Element table : page.select("table")) {
      Element before = table.previousElementSibling();
      menu.append(before != null && before.is("h2") ? "<p>" + before.html() + "</p>" : "");
      menu.append(
          table.select("td:first-child a").stream()
              .map(link -> "<li>" + link.outerHtml() + "</li>")
              .collect(joining("", "<ul>", "</ul>")));
    }
    return menu.toString();
  }

  Element html(String file) {
    return html(file, Disk.read(checkout.file(file)));
  }

  private Page page(String file, Kind kind) {
    return new Page(Links.pageOf(file).orElseThrow(), kind, html(file).html());
  }

  private Element html(String file, String markdown) {
    Element html = Page.parse(Markup.prose(markdown));
    Links.change(
        html,
        way -> {
          String target = Links.beside(file, way);
          return Links.pageOf(target).orElseGet(() -> copy(target));
        });
    return html;
  }

  private String copy(String file) {
    Disk.write(site.resolve("files/" + file), Disk.bytes(checkout.file(file)));
    return "files/" + file;
  }

  private Stream<String> sources(String folder) {
    return Disk.list(checkout.file(folder)).stream()
        .map(file -> Disk.within(checkout.root(), file))
        .filter(file -> Links.pageOf(file).isPresent());
  }
}
