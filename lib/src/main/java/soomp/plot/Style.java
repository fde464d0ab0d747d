package soomp.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.math.BigDecimal;
import java.math.MathContext;

/** The house style. A figure is a white card, so that it reads the same on any theme. */
final class Style {
  static final Color PAPER = Color.WHITE;
  static final Color INK = new Color(0x222222);
  static final Color FRAME = new Color(0x888888);
  static final Color GRID = new Color(0xE6E6E6);
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final BasicStroke HAIRLINE = solid(1);
  static final BasicStroke DASHED =
      new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

  /** Pixels of a bitmap for each pixel of the layout, so that it is sharp on a dense screen. */
  static final int DENSITY = 2;

  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

  private Style() {}

  static BasicStroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  static Color faint(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  static double width(String text, Font font) {
    return font.getStringBounds(text, MEASURE).getWidth();
  }

  /** Writes text centred on y; {@code align} is the share of it that lies left of x. */
  static void write(Graphics2D g, String text, Font font, double x, double y, double align) {
    if (!text.isEmpty()) {
      g.setFont(font);
      g.drawString(
          text.replaceAll("\\p{Cc}", " "),
          (float) (x - align * width(text, font)),
          (float) (y + 0.36 * font.getSize()));
    }
  }

  /** Writes a label that reads upwards, centred on a point. */
  static void writeUpwards(Graphics2D g, String text, double x, double y) {
    Graphics2D turned = (Graphics2D) g.create();
    turned.rotate(-Math.PI / 2, x, y);
    write(turned, text, LABEL, x, y, 0.5);
    turned.dispose();
  }

  /** The text, cut short with an ellipsis if it is wider than the room. */
  static String fit(String text, Font font, double room) {
    int length = Math.min(text.length(), 300);
    if (length == text.length() && width(text, font) <= room) {
      return text;
    }
    while (length > 1 && width(text.substring(0, length) + "…", font) > room) {
      length--;
    }
    return text.substring(0, length) + "…";
  }

  /** A number with at most so many significant digits, and an exponent only if it is extreme. */
  static String number(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    String text =
        exponent > -5 && exponent < 7
            ? rounded.toPlainString()
            : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    return text.replace('-', '−');
  }
}
