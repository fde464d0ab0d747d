package soomp.plot;

import de.erichseifert.vectorgraphics2d.Processor;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.pdf.PDFProcessor;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import soomp.internal.files.Text;
import soomp.plot.internal.Style;
import soomp.signal.Limits;
import soomp.signal.SoompException;

/** Turns a sheet into PNG, SVG or PDF. */
final class Export {
  static final double PIXELS_PER_CM = 96 / 2.54;

  private Export() {}

  static byte[] png(Sheet sheet, double zoom) {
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
    sheet.paint(g, zoom);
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

  static String svg(Sheet sheet, double zoom, String altText) {
    requireFonts();
    VectorGraphics2D g = new VectorGraphics2D();
    sheet.paint(g, zoom);
    String title =
        Text.oneLine(altText).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    // The reader's machine may lack the font that this one has.
    return new String(
            document(new SVGProcessor(), g, new PageSize(sheet.width(), sheet.height())),
            StandardCharsets.UTF_8)
        .replace(";font-size:", ",Verdana,sans-serif;font-size:")
        .replaceFirst(
            "<svg[^>]*>", "$0" + Matcher.quoteReplacement("<title>" + title + "</title>"));
  }

  /** Letters become outlines, so that every sign shows and no font needs to be embedded. */
  private static final class Outlines extends VectorGraphics2D {
    /** Kept from the document, which would search all fonts for it at each change of colour. */
    private Font font = Style.LABEL;

    @Override
    public Font getFont() {
      return font;
    }

    @Override
    public void setFont(Font next) {
      font = next;
    }

    @Override
    public void drawString(String text, float x, float y) {
      fill(font.createGlyphVector(Style.MEASURE, text).getOutline(x, y));
    }
  }

  static byte[] pdf(Sheet sheet, double zoom) {
    requireFonts();
    VectorGraphics2D g = new Outlines();
    double millimetres = 10 / PIXELS_PER_CM;
    g.scale(millimetres, millimetres);
    sheet.paint(g, zoom);
    return document(
        new PDFProcessor(true),
        g,
        new PageSize(millimetres * sheet.width(), millimetres * sheet.height()));
  }

  private static byte[] document(Processor format, VectorGraphics2D g, PageSize page) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      format.getDocument(g.getCommands(), page).writeTo(bytes);
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    return bytes.toByteArray();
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
