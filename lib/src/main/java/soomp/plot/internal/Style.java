package soomp.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The house style. A figure is a white card, so that it reads the same on any theme. */
public final class Style {
  public static final Color PAPER = Color.WHITE;
  public static final Color INK = new Color(0x222222);
  public static final Color FRAME = new Color(0x888888);
  public static final Color GRID = new Color(0xE6E6E6);
  public static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  public static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  public static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  public static final BasicStroke HAIRLINE = solid(1);

  /** Pixels of a bitmap for each pixel of the layout, so that it is sharp on a dense screen. */
  public static final int DENSITY = 2;

  public static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

  private Style() {}

  public static BasicStroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  public static Color faint(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  public static double width(String text, Font font) {
    return font.getStringBounds(text, MEASURE).getWidth();
  }

  /** Writes text centred on y; {@code align} is the share of it that lies left of x. */
  public static void write(Graphics2D g, String text, Font font, double x, double y, double align) {
    if (!text.isEmpty()) {
      g.setFont(font);
      g.drawString(
          text.replaceAll("\\p{Cc}", " "),
          (float) (x - align * width(text, font)),
          (float) (y + 0.36 * font.getSize()));
    }
  }

  /** Writes a label that reads upwards, centred on a point. */
  public static void writeUpwards(Graphics2D g, String text, double x, double y) {
    Graphics2D turned = (Graphics2D) g.create();
    turned.rotate(-Math.PI / 2, x, y);
    write(turned, text, LABEL, x, y, 0.5);
    turned.dispose();
  }

  /** The text, cut short with an ellipsis if it is wider than the room. */
  public static String fit(String text, Font font, double room) {
    int length = Math.min(text.length(), 300);
    if (length == text.length() && width(text, font) <= room) {
      return text;
    }
    while (length > 1 && width(text.substring(0, length) + "…", font) > room) {
      length--;
    }
    return text.substring(0, length) + "…";
  }

  /** The text in one line, or in two if it is wider than the room. */
  public static List<String> wrapped(String text, Font font, double room) {
    String first = fit(text, font, room);
    int space = first.equals(text) ? -1 : first.lastIndexOf(' ');
    return space <= 0
        ? List.of(first)
        : List.of(text.substring(0, space), fit(text.substring(space + 1), font, room));
  }

  /** A number with at most so many significant digits, and an exponent only if it is extreme. */
  public static String number(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    String text =
        exponent > -5 && exponent < 7
            ? rounded.toPlainString()
            : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    return text.replace('-', '−');
  }
}
