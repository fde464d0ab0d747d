package soomp.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import soomp.signal.Lead;
import soomp.signal.Recording;
import soomp.signal.SoompException;

class FigureTest {
  private static final Figure AXES = Figure.of("", "", "").size(400, 160);
  private static final double[] X = {1, 2, 3};
  private static final double[] Y = {3, 1, 2};

  static Stream<UnaryOperator<Figure>> layers() {
    return Stream.of(
        f -> f.line("a", X, Y),
        f -> f.signal("a", Y, 360),
        f -> f.dashed("a", X, Y),
        f -> f.curve("a", X, Y).logX().logY(),
        f -> f.points("a", X, Y),
        f -> f.stems("a", Y),
        f -> f.bars("a", Y).xCategories("p", "q", "r"),
        f -> f.bars("a", Y).bars("b", X).stacked().yCategories("p", "q", "r"),
        f -> f.arrow("a", 0, 0, 1, 1).equalAxes());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLongFirstSegmentOfADenseLineIsStraight(boolean dashed) throws Exception {
    double[] x = IntStream.range(0, 5000).mapToDouble(i -> i == 0 ? 0 : 5000 + i).toArray();
    Figure line = dashed ? AXES.dashed("", x, x) : AXES.line("", x, x);
    BufferedImage image = image(line.size(1200, 400).colour(Colour.GREEN));
    int[] rows =
        IntStream.of(200, 350, 500)
            .map(at -> rowsWith(image, Colour.GREEN, at, at + 12).get(0))
            .toArray();
    assertThat(rows[0] - rows[1]).isCloseTo(rows[1] - rows[2], within(3));
  }

  @ParameterizedTest
  @MethodSource("layers")
  void eachKindOfSeriesIsDrawnInItsColourInBothFormats(UnaryOperator<Figure> layer)
      throws Exception {
    Figure figure = layer.apply(AXES).colour(Colour.GREEN);
    BufferedImage image = image(figure);
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(800, 320);
    // Below the legend, which has the colour too.
    assertThat(rowsWith(image, Colour.GREEN, 0, 800)).anyMatch(row -> row > 80);
    assertThat(figure.svg()).contains("rgb(0,158,115)");
    assertThat(xml(figure).getDocumentElement().getTagName()).isEqualTo("svg");
  }

  @Test
  void wholeRecordKeepsPeaksOfOneSample() throws IOException {
    double[] samples = new Random(1).doubles(650_000, -0.05, 0.05).toArray();
    samples[162_501] = 0.8;
    samples[487_503] = -0.8;
    Figure figure = Figure.of("", "", "").line("", samples).yRange(-1, 1);
    BufferedImage image = image(figure);
    List<Integer> left = rowsWith(image, Colour.BLUE, 0, 860);
    List<Integer> right = rowsWith(image, Colour.BLUE, 860, 1720);
    // The frame is about 480 dots high, so 0.85 of its half is about 204.
    assertThat(left.size()).isCloseTo(204, within(12));
    assertThat(right.size()).isCloseTo(204, within(12));
    assertThat(right.get(0) - left.get(0)).isCloseTo(180, within(12));
    assertThat(figure.svg()).hasSizeLessThan(1_000_000);
  }

  @Test
  void heatMapKeepsAnIsolatedValue() throws IOException {
    double[][] rows = new double[1500][1500];
    rows[700][701] = 1;
    BufferedImage image = image(AXES.heatMap("", rows));
    int[] dots = image.getRGB(0, 0, 600, 320, null, 0, 600); // Left of the colour bar.
    assertThat(IntStream.of(dots).filter(rgb -> rgb == 0xFFFDE725).count()).isBetween(1L, 4L);
  }

  @Test
  void oddDataStillMakePictures() throws IOException {
    double[][] odd = {
      {},
      {0},
      {5, 5, 5},
      {Double.NaN, Double.NaN},
      {1, Double.POSITIVE_INFINITY, 2},
      {1e-300, 2e-300},
      {-1e300, 1e300},
      {1e15, 1e15 + 1}
    };
    for (double[] y : odd) {
      Figure all = AXES.line("", y).stems("", y).bars("", y).histogram("", y, 4);
      Figure map = AXES.heatMap("", new double[][] {y});
      assertThat(image(Figure.row(all, all.logY(), map)).getWidth()).isEqualTo(1720);
    }
  }

  @Test
  void figureIsImmutableAndKeepsItsOwnData() {
    double[] y = Y.clone();
    Figure figure = AXES.line("a", y);
    byte[] before = figure.png();
    y[0] = 100;
    assertThat(figure.level("more", 7).png()).isNotEqualTo(before);
    assertThat(figure.png()).isEqualTo(before);
  }

  @Test
  void namesStayTextInSvg() throws Exception {
    String name = "<script>&\"\u0001";
    Document svg = xml(Plots.of(Recording.of(name, Lead.of(name, 1, name, Y))));
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains("<script>&\"");
  }

  @Test
  void savesByTheEndingOfTheName(@TempDir Path folder) {
    Figure figure = AXES.line("", Y);
    assertThat(figure.save(folder.resolve("a.PNG"))).hasBinaryContent(figure.png());
    assertThat(figure.save(folder.resolve("a.svg"))).content().contains("<svg");
    assertThatThrownBy(() -> figure.save(folder.resolve("a.jpg")))
        .hasMessageContaining(".png, .svg or .pdf");
  }

  @Test
  void slipsAreNamed() {
    assertThatThrownBy(() -> AXES.line("", X, new double[2]))
        .isInstanceOf(SoompException.class)
        .hasMessage("x has 3 values, but y has 2");
    assertThatThrownBy(() -> AXES.seconds(5, 1)).hasMessageContaining("from 5.0 to 1.0");
    assertThatThrownBy(() -> AXES.size(100_000, 100)).hasMessageContaining("80 to 4000");
  }

  private static BufferedImage image(Figure figure) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(figure.png()));
  }

  private static Document xml(Figure figure) throws Exception {
    var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    parser.setEntityResolver((id, address) -> new InputSource(new StringReader("")));
    return parser.parse(new InputSource(new StringReader(figure.svg())));
  }

  /** The rows that have a dot near this colour, between two columns. */
  private static List<Integer> rowsWith(BufferedImage image, Colour colour, int from, int to) {
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < image.getHeight(); row++) {
      int[] dots = image.getRGB(from, row, to - from, 1, null, 0, to - from);
      if (IntStream.of(dots).anyMatch(dot -> distance(dot, colour.awt().getRGB()) < 80)) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static int distance(int rgb, int other) {
    return IntStream.of(0, 8, 16).map(s -> Math.abs((rgb >> s & 255) - (other >> s & 255))).sum();
  }
}
