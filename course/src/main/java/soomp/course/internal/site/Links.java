package soomp.course.internal.site;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import soomp.course.internal.Markup;

/** The addresses of the site, and the links to them. */
final class Links {
  private static final Pattern OUTSIDE = Pattern.compile("(?is)#.*|//.*|[a-z][a-z+.-]*:.*");

  /** Where the files of the clone have their pages. The first pattern that fits counts. */
  private static final List<Map.Entry<String, String>> PAGES =
      List.of(
          Map.entry("(?:notebooks|course/lessons)/([\\w-]+)\\.ipynb", "$1.html"),
          Map.entry("README\\.md", "index.html"),
          Map.entry("docs/(notation|glossary|bibliography)\\.md", "$1.html"),
          Map.entry("docs/README\\.md", "manual/index.html"),
          Map.entry("docs/([\\w-]+)\\.md", "manual/$1.html"),
          Map.entry("course/projects/README\\.md", "projects/index.html"),
          Map.entry("course/(projects|exams)/([\\w-]+)\\.md", "$1/$2.html"),
          Map.entry("(?:lib|kernel)/src/main/java/(.+)\\.java", "source/$1.html"),
          Map.entry("lib/src/main/java/([a-z/]+)", "api/$1/package-summary.html"));

  private Links() {}

  static String to(String target, String text) {
    return "<a href=\"" + Markup.escape(target) + "\">" + Markup.escape(text) + "</a>";
  }

  /** The page of a file of the clone; nothing if it has none. */
  static Optional<String> pageOf(String file) {
    return PAGES.stream()
        .filter(it -> file.matches(it.getKey()))
        .map(it -> file.replaceFirst(it.getKey(), it.getValue()))
        .findFirst();
  }

  /** Where a link in a lesson leads on the site. */
  static String ofLesson(String link) {
    String file = withoutAnchor(link);
    // Jupyter's anchors have the capitals of their headings.
    String anchor = link.substring(file.length()).toLowerCase(Locale.ROOT);
    return pageOf(beside("course/lessons/any", file)).map(page -> page + anchor).orElse(link);
  }

  /**
   * Changes the file of each link and picture that lies neither on this page nor on another host.
   */
  static void change(Element html, UnaryOperator<String> change) {
    for (String attribute : List.of("href", "src")) {
      for (Element element : html.select("[" + attribute + "]")) {
        String link = element.attr(attribute);
        if (!OUTSIDE.matcher(link).matches()) {
          String file = withoutAnchor(link);
          element.attr(attribute, change.apply(file) + link.substring(file.length()));
        }
      }
    }
  }

  /** A file's path from the top, by the way to it from another. */
  static String beside(String other, String way) {
    Deque<String> path = new ArrayDeque<>(List.of(other.split("/", -1)));
    path.removeLast();
    for (String step : way.split("/", -1)) {
      if (step.equals("..")) {
        path.pollLast();
      } else if (!step.equals(".")) {
        path.add(step);
      }
    }
    return String.join("/", path);
  }

  /** The way from a page to the top of the site. */
  static String up(String address) {
    return address.replaceAll("[^/]+/", "../").replaceFirst("[^/]+$", "");
  }

  /**
   * The anchor of a heading, as GitHub makes it, so that the manual's links serve in both places.
   */
  static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
  }

  private static String withoutAnchor(String link) {
    return link.replaceFirst("#.*", "");
  }
}
