package soomp.course.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Markdown with formulas, and Java, as HTML. */
public final class Markup {
  private static final List<Extension> TABLES = List.of(TablesExtension.create());
  private static final Parser PARSER = Parser.builder().extensions(TABLES).build();
  private static final HtmlRenderer RENDERER = HtmlRenderer.builder().extensions(TABLES).build();

  // Code and escaped dollars match first, so that no formula is seen in them.
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(`+).+?\\1|\\\\\\$|\\$\\$(?<shown>.+?)\\$\\$|\\$(?<inline>[^$]+?)\\$");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>//.*|(?s:/\\*.*?(?:\\*/|\\z))|^%+[a-z].*)|(?<string>'\\\\?.'|\"(?:[^\"\\\\\n]++|\\\\.)*+\")"
              + "|\\b(?<number>\\d[\\d_]*(?:\\.\\d+)?(?:e-?\\d+)?)"
              + "|\\b(?<keyword>boolean|break|catch|class|continue|do|double|else|false|for|if|import"
              + "|case|enum|extends|final|implements|interface|package|private|public|switch|this"
              + "|int|long|new|null|record|return|static|throw|true|try|var|void|while)\\b",
          Pattern.MULTILINE);

  private Markup() {}

  /** Formulas are taken out first, since Markdown would read their underscores and backslashes. */
  public static String prose(String markdown) {
    List<String> formulas = new ArrayList<>();
    String marked =
        FORMULA
            .matcher(markdown)
            .replaceAll(
                found -> {
                  String shown = found.group(2);
                  String tex = shown != null ? shown : found.group(3);
                  if (tex == null) {
                    return Matcher.quoteReplacement(found.group());
                  }
                  String kind = shown != null ? "math shown" : "math";
                  formulas.add("<span class=\"" + kind + "\">" + escape(tex) + "</span>");
                  return "SOOMPFORMULA" + (formulas.size() - 1) + "X";
                });
    String html = RENDERER.render(PARSER.parse(marked));
    return Pattern.compile("SOOMPFORMULA(\\d+)X")
        .matcher(html)
        .replaceAll(
            mark -> Matcher.quoteReplacement(formulas.get(Integer.parseInt(mark.group(1)))));
  }

  public static String code(String java) {
    StringBuilder html = new StringBuilder("<pre class=\"code\">");
    Matcher token = TOKEN.matcher(java);
    int done = 0;
    for (; token.find(); done = token.end()) {
      html.append(escape(java.substring(done, token.start())));
      for (String kind : List.of("comment", "string", "number", "keyword")) {
        if (token.group(kind) != null) {
          html.append("<span class=\"" + kind + "\">" + escape(token.group()) + "</span>");
        }
      }
    }
    return html.append(escape(java.substring(done))).append("</pre>\n").toString();
  }

  public static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
