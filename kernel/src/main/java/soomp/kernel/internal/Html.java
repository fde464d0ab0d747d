package soomp.kernel.internal;

import java.util.Base64;
import java.util.UUID;

/** Makes text safe to stand in HTML, in an element or in a quoted attribute. */
public final class Html {
  private static final String SLIDE =
      "this.parentNode.querySelectorAll(':scope > .soomp-step, :scope > svg > .soomp-step')"
          + ".forEach((g, i) => g.style.display = i == this.value ? '' : 'none');"
          + "this.parentNode.querySelectorAll('audio').forEach(sound => sound.pause());"
          + "if (this.closest('.jp-OutputArea')) localStorage[this.name] = this.value";
  private static final String RECALL =
      "const s = this.previousSibling;"
          + "if (s.name in localStorage) { s.value = localStorage[s.name]; s.oninput() }";

  private Html() {}

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Markup in which MathJax finds no formula, as it would between two dollar signs in a name. */
  public static String withoutFormulas(String tag, String html) {
    return "<%1$s class=\"tex2jax_ignore mathjax_ignore\">%2$s</%1$s>".formatted(tag, html);
  }

  /**
   * Markup that needs scripts, and what stands in its place in a notebook that is not trusted.
   * Jupyter takes the style sheet out of such a notebook, along with the scripts.
   */
  public static String ifTrusted(String html, String otherwise) {
    return """
        <style>style+.soomp-trusted{display:block!important}\
        style+*+.soomp-untrusted{display:none}</style>\
        <div class="soomp-trusted" style="display:none">%s</div>\
        <div class="soomp-untrusted">%s</div>"""
        .formatted(html, otherwise);
  }

  /** The text, cut short with a note of its length if it is longer than so many characters. */
  public static String cut(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    int end = Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest;
    return text.substring(0, end) + "… (" + text.length() + " characters in all)";
  }

  /**
   * A slider that needs no kernel: it shows one of the elements of the class soomp-step that follow
   * it. Unless its shortcuts are suppressed, JupyterLab takes the arrow keys for itself. A notebook
   * cannot save its position, so the browser keeps that.
   */
  public static String slider(String caption, String name, int count, int first) {
    return """
        <span style="margin:0 12px;font:12px sans-serif">%s</span>\
        <input type="range" name="soomp-%s" \
        aria-label="%s" min="0" max="%s" value="%s" autocomplete="off" \
        data-lm-suppress-shortcuts="true" \
        style="width:50%%;vertical-align:middle;accent-color:#0072B2" oninput="%s">\
        <style onload="%s"></style>"""
        .formatted(
            caption, UUID.randomUUID(), name, count - 1, first, escape(SLIDE), escape(RECALL));
  }

  /** A picture, at a width in pixels or, if that is empty, at its own. */
  public static String image(String mediaType, String base64, String width, String description) {
    return "<img alt=\"%s\" width=\"%s\" style=\"max-width:100%%\" decoding=\"sync\" src=\"data:%s;base64,%s\">"
        .formatted(escape(description), escape(width), mediaType, escape(base64));
  }

  public static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
