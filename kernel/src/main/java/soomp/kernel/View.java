package soomp.kernel;

import static soomp.signal.SoompException.require;

import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import soomp.pursuit.Approximation;
import soomp.signal.Audio;

/**
 * What a cell shows. A value at the end of a cell gets its view by itself; make one to show several
 * values together, or one in another way.
 *
 * <pre>{@code
 * View.of("Can you hear the difference?", View.player("original", clip), View.player("25 dB", copy))
 * }</pre>
 */
public final class View {
  static final View NOTHING = new View("", "", null);

  private final String html;
  private final String text;
  private final @Nullable Picture picture;

  /** A lone picture goes to Jupyter as such, so that any viewer of notebooks shows it. */
  private record Picture(String base64, int width) {}

  private View(String html, String text, @Nullable Picture picture) {
    this.html = html;
    this.text = text;
    this.picture = picture;
  }

  /** Anything that a cell can show, one below the other. A string is a paragraph of plain text. */
  public static View of(Object... parts) {
    StringBuilder html = new StringBuilder();
    StringJoiner text = new StringJoiner("\n");
    for (Object part : parts) {
      View view = Renderers.ALL.view(part);
      if (parts.length == 1) {
        return view;
      }
      require(
          html.length() + view.html.length() <= Inline.VIEW_CHARACTERS,
          "a cell shows at most %s MB at once; show less, or save it to a file",
          Inline.VIEW_CHARACTERS >> 20);
      if (!view.html.isEmpty()) {
        html.append("<div style=\"margin:4px 0\">").append(view.html).append("</div>");
        text.add(view.text);
      }
    }
    return html(html.toString(), text.toString());
  }

  /** A player without a plot. It holds up to 3 minutes of stereo at 44.1 kHz. */
  public static View player(String label, Audio sound) {
    return SignalViews.player(label, sound, Inline.PLAYER_SAMPLES);
  }

  /** The step explorer for one of the signals of a result, numbered from 0. */
  public static View steps(Approximation result, int signal) {
    return new StepExplorer(result, signal).view();
  }

  /** The view as plain text. */
  @Override
  public String toString() {
    return text;
  }

  /** Markup as it is: whatever came from a user must have been escaped. */
  static View html(String html, String text) {
    return new View(html, text, null);
  }

  static View text(String text) {
    String shown = Html.cut(text, Inline.TEXT_CHARACTERS);
    return shown.isEmpty()
        ? NOTHING
        : html("<div style=\"white-space:pre-wrap\">" + Html.escape(shown) + "</div>", shown);
  }

  /** Text with a coloured bar at its left, which is legible on any theme. */
  static View note(String colour, String text) {
    View inner = text(text);
    String style =
        "border-left:4px solid %1$s;background:%1$s22;padding:5px 10px".formatted(colour);
    return html("<div style=\"" + style + "\">" + inner.html + "</div>", inner.text);
  }

  static View picture(byte[] png, int width, String description) {
    Picture picture = new Picture(Html.base64(png), width);
    String text = Html.cut(description, Inline.CELL_CHARACTERS);
    String html =
        "<img alt=\"%s\" width=\"%s\" style=\"max-width:100%%\" src=\"data:image/png;base64,%s\">"
            .formatted(Html.escape(text), width, picture.base64());
    return new View(html, text, picture);
  }

  /** This view, behind a line that opens it. */
  View folded(String summary) {
    return html(
        "<details><summary style=\"cursor:pointer\">%s</summary>%s</details>"
            .formatted(Html.escape(summary), html),
        text);
  }

  /** This view without its markup. */
  View plain() {
    return html("", text);
  }

  /** Hands over the data and the metadata of a Jupyter output, by media type. */
  void copyTo(BiConsumer<String, Object> data, BiConsumer<String, Object> metadata) {
    data.accept("text/plain", text);
    if (picture != null) {
      data.accept("image/png", picture.base64());
      metadata.accept("image/png", Map.of("width", picture.width()));
    } else if (!html.isEmpty()) {
      // These classes keep MathJax from reading a formula between two dollar signs in a name.
      data.accept("text/html", "<div class=\"tex2jax_ignore mathjax_ignore\">" + html + "</div>");
    }
  }
}
