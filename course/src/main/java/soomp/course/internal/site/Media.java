package soomp.course.internal.site;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import soomp.course.internal.Disk;
import soomp.course.internal.Markup;

/** Takes the pictures and sounds out of a page, so that a browser loads each when it is needed. */
final class Media {
  private static final Pattern EMBEDDED =
      Pattern.compile("data:(?:image|audio)/(png|jpeg|gif|svg|wav)(?:\\+xml)?;base64,");

  private Media() {}

  static void extract(Element page, Path site) {
    // They stand in for what Jupyter hides in a notebook that is not trusted.
    page.select(".soomp-untrusted").remove();
    for (Element element : page.select("img, audio")) {
      String source = element.attr("src");
      Matcher head = EMBEDDED.matcher(source);
      if (head.lookingAt()) {
        byte[] bytes = Base64.getMimeDecoder().decode(source.substring(head.end()));
        String file = "media/" + UUID.nameUUIDFromBytes(bytes) + "." + head.group(1);
        Disk.write(site.resolve(file), bytes);
        element.attr("src", file);
        if (head.group(1).equals("png")) {
          keepRoom(element, ByteBuffer.wrap(bytes));
        }
      }
    }
    page.select("img").attr("loading", "lazy").removeAttr("decoding");
    for (Element picture : page.select("img:not(a img)")) {
      picture.wrap(
          "<a class=\"enlarge\" title=\"Enlarge\" href=\""
              + Markup.escape(picture.attr("src"))
              + "\">");
    }
    for (Element sound : page.select("audio")) {
      String caption = sound.nextSibling() instanceof TextNode text ? text.text() : "";
      sound.attr("preload", "none").attr("aria-label", ("Sound " + caption.strip()).strip());
    }
  }

  /** With its size known, the text does not jump when a picture arrives. */
  private static void keepRoom(Element picture, ByteBuffer png) {
    int width = png.getInt(16);
    int height = png.getInt(20);
    int shown =
        picture.attr("width").matches("\\d{1,5}") ? Integer.parseInt(picture.attr("width")) : width;
    picture
        .attr("width", "" + shown)
        .attr("height", "" + Math.round((double) height * shown / width));
  }
}
