package soomp.course.internal.site;

import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.jsoup.nodes.Element;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.course.internal.Kernel;
import soomp.course.internal.Markup;
import soomp.course.internal.site.Page.Kind;
import soomp.internal.Version;
import soomp.signal.SoompException;

/** The Javadoc and the source of the library and the kernel, as pages of the site. */
public final class Reference {
  private static final Pattern TYPE = Pattern.compile("\\b[A-Z]\\w+");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import ([\\w.]+\\.(\\w+));");

  private final Checkout checkout;

  /** By their paths within a module, such as "soomp/pursuit/Pursuit". */
  private final Map<String, Path> sources = new TreeMap<>();

  public Reference(Checkout checkout) {
    this.checkout = checkout;
    for (String module : List.of("lib", "kernel")) {
      Path top = checkout.file(module + "/src/main/java");
      for (Path file : Disk.files(top)) {
        String name = Disk.within(top, file);
        if (name.matches("(?!.*jorbis).*\\.java")) {
          sources.put(name.replace(".java", ""), file);
        }
      }
    }
  }

  /** Writes the Javadoc into a folder, as its tool makes it. */
  public Path javadoc(Path into) {
    Checkout.say("making the Javadoc");
    List<String> arguments = new ArrayList<>(List.of("-quiet", "-Xdoclint:none", "-notimestamp"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-windowtitle", "soomp"));
    arguments.addAll(List.of("-doctitle", "soomp " + Version.CURRENT, "-d", into.toString()));
    arguments.addAll(List.of("-classpath", Kernel.classPath(checkout)));
    sources.entrySet().stream()
        // JJava's adapter is no API, and JJava is not on that class path.
        .filter(source -> !source.getKey().matches(".*(internal|/JJava).*"))
        .forEach(source -> arguments.add(source.getValue().toString()));
    int status =
        ToolProvider.findFirst("javadoc")
            .orElseThrow(() -> new SoompException("needs a JDK, but this Java has no javadoc"))
            .run(System.err, System.err, arguments.toArray(String[]::new));
    require(status == 0, "the Javadoc could not be made");
    return into;
  }

  /** The packages that the Javadoc in the site's folder has. */
  static String menu(Path site) {
    return Disk.read(site.resolve("api/element-list"))
        .lines()
        .map(name -> Links.to("api/" + name.replace('.', '/') + "/package-summary.html", name))
        .collect(
            joining(
                "</li><li>",
                "<ul><li>",
                "</li><li>" + Links.to("api/index-all.html", "Index") + "</li></ul>"));
  }

  /** Puts the Javadoc in the site's folder into the frame, and adds the source. */
  void write(Frame frame) {
    for (Path file : Disk.files(frame.site().resolve("api"))) {
      String address = Disk.within(frame.site(), file);
      if (address.matches("api/(help-doc|search|overview-summary)\\.html")) {
        frame.redirect(address, "api/index.html", 0); // They are about the tool's own frame.
      } else if (address.endsWith(".html")) {
        frame.write(javadocPage(address, Disk.read(file)));
      }
    }
    sources.keySet().stream()
        .filter(name -> !name.endsWith("-info"))
        .forEach(name -> frame.write(sourcePage(name, frame.site())));
  }

  private Page javadocPage(String address, String html) {
    Element main = Page.parse(html).expectFirst("main");
    // The tabs need the tool's script. Without them, each list shows all its members.
    main.select(".table-tabs, button, script, .inheritance").remove();
    main.select(".inherited-list:has(h3 .external-link)").remove();
    main.select("[role=tabpanel]").removeAttr("role").removeAttr("aria-labelledby");
    main.select("[href$=help-doc.html], img").remove();
    Links.change(main, way -> Links.beside(address, way));
    String outermost = address.replaceFirst("api/([^.]+).*", "$1");
    if (sources.containsKey(outermost)) {
      main.select("h1").after(offer("source/" + outermost, "Source"));
    }
    return new Page(address, Kind.JAVADOC, main.html());
  }

  private Page sourcePage(String name, Path site) {
    String code = Disk.read(Objects.requireNonNull(sources.get(name)));
    Map<String, String> imported = new HashMap<>();
    IMPORT
        .matcher(code)
        .results()
        .forEach(it -> imported.put(it.group(2), it.group(1).replace('.', '/')));
    // A name means a file that is imported, or else a neighbour.
    Function<String, String> link =
        type -> {
          String file = imported.getOrDefault(type, Links.beside(name, type));
          boolean isAnother = sources.containsKey(file) && !file.equals(name);
          return isAnother ? Links.to("source/" + file + ".html", type) : type;
        };
    String linked = TYPE.matcher(Markup.code(code)).replaceAll(type -> link.apply(type.group()));
    boolean isPublic = Files.exists(site.resolve("api/" + name + ".html"));
    String head = "<h1>" + name + ".java</h1>" + (isPublic ? offer("api/" + name, "Javadoc") : "");
    return new Page("source/" + name + ".html", Kind.SOURCE, head + linked);
  }

  private static String offer(String page, String text) {
    return "<p class=\"offers\">" + Links.to(page + ".html", text) + "</p>";
  }
}
