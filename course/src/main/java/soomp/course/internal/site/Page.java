package soomp.course.internal.site;

import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * A page of the site, before it gets its {@link Frame}.
 *
 * @param address from the top of the site, as are the links in its body
 * @param body HTML, with the title as its first heading
 */
record Page(String address, Kind kind, String body) {

  /** The kinds, and how much a word on each counts in the search. With 0 it is not searched. */
  enum Kind {
    FRONT("", 0),
    LESSON("Lesson", 1),
    SOLUTIONS("", 0),
    DECK("", 0),
    MANUAL("Manual", 0.6),
    GLOSSARY("", 0),
    PROJECT("Project", 0.5),
    JAVADOC("Javadoc", 0.4),
    SOURCE("", 0);

    final String label;
    final double weight;

    Kind(String label, double weight) {
      this.label = label;
      this.weight = weight;
    }
  }

  /** HTML as a tree, which is written again as it was read. */
  static Element parse(String html) {
    Document document = Jsoup.parseBodyFragment(html);
    document.outputSettings().prettyPrint(false);
    return document.body();
  }
}
