package soomp.course.internal.site;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.course.internal.Python;

/** The style sheets, the scripts and the index of the search. */
final class Assets {
  private static final String KATEX = "/META-INF/resources/webjars/katex/0.18.11/";
  private static final List<String> OURS =
      List.of(
          "site.css", "text.css", "javadoc.css", "slides.css", "site.js", "search.js", "slides.js");

  /** What the search leaves out: TeX, answers and hints, outputs, and what is repeated. */
  private static final String UNSEARCHED =
      ".math, details, .output, .offers, section.summary, main > pre.code:first-of-type";

  private Assets() {}

  static void write(Path site) {
    OURS.forEach(
        file -> Disk.write(site.resolve("assets/" + file), Disk.resourceBytes("site/" + file)));
    List<String> files = new ArrayList<>(List.of("katex.min.css", "katex.min.js"));
    Pattern.compile("fonts/[\\w-]+\\.woff2")
        .matcher(Disk.resource(KATEX + "dist/katex.min.css"))
        .results()
        .forEach(font -> files.add(font.group()));
    Path katex = site.resolve("assets/katex");
    files.forEach(it -> Disk.write(katex.resolve(it), Disk.resourceBytes(KATEX + "dist/" + it)));
    Disk.write(katex.resolve("LICENSE"), Disk.resourceBytes(KATEX + "LICENSE"));
  }

  /** Indexes the pages that have been written. */
  static void index(Path site, Python python) {
    Checkout.say("making the search");
    python
        .module(site, "pagefind", "--site", site, "--keep-index-url")
        .with(List.of("--exclude-selectors", UNSEARCHED))
        .quietly("the search could not be made");
  }
}
