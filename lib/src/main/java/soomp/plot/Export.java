package soomp.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import soomp.signal.Limits;
import soomp.signal.SoompException;

/** Turns a sheet into PNG or SVG. */
final class Export {
  private Export() {}

  static byte[] png(Sheet sheet) {
    requireFonts();
    int width = Style.DENSITY * sheet.width();
    int height = Style.DENSITY * sheet.height();
    Limits.requireMemory(20.0 * width * height, "a picture of " + width + " by " + height);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.scale(Style.DENSITY, Style.DENSITY);
    sheet.paint(g);
    g.dispose();
    return encode(image);
  }

  private static byte[] encode(BufferedImage image) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    // Deflate's level 3 takes half the time of the usual 4, for a tenth more bytes.
    settings.setCompressionQuality(0.7f);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  static String svg(Sheet sheet) {
    requireFonts();
    VectorGraphics2D g = new VectorGraphics2D();
    sheet.paint(g);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      PageSize page = new PageSize(sheet.width(), sheet.height());
      new SVGProcessor().getDocument(g.getCommands(), page).writeTo(bytes);
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    // The reader's machine may lack the font that this one has.
    return bytes
        .toString(StandardCharsets.UTF_8)
        .replace(";font-size:", ",Verdana,sans-serif;font-size:");
  }

  private static void requireFonts() {
    try {
      Style.width("x", Style.LABEL);
    } catch (InternalError | LinkageError | RuntimeException noFonts) {
      throw new SoompException(
          "cannot draw, because Java finds no fonts; install some (on Debian or Ubuntu: apt install"
              + " fontconfig fonts-dejavu-core libharfbuzz0b) and start again",
          noFonts);
    }
  }
}
