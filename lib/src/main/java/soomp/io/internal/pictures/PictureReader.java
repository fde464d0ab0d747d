package soomp.io.internal.pictures;

import static soomp.signal.SoompException.require;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.FileImageInputStream;
import soomp.internal.files.Disk;
import soomp.internal.files.Text;
import soomp.picture.internal.Planes;
import soomp.signal.Origin;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** PNG and JPEG files, through ImageIO. */
final class PictureReader {
  private PictureReader() {}

  static <T> T read(Path file, BiFunction<Origin, Planes, T> picture) {
    PictureTags tags = new PictureTags(file);
    List<String> warnings = new ArrayList<>();
    BufferedImage image = decode(file, tags.format, warnings);
    List<String> comments = tags.synthetic ? List.of(Text.SYNTHETIC) : List.of();
    return picture.apply(
        Text.origin(Disk.stem(file), comments, warnings), planes(image, tags.orientation));
  }

  private static BufferedImage decode(Path file, String format, List<String> warnings) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    try (FileImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in, true, true);
      reader.addIIOReadWarningListener(
          (source, warning) -> warnings.add(Disk.name(file) + ": " + warning));
      ImageTypeSpecifier type = reader.getRawImageType(0);
      require(
          type != null && type.getColorModel().getNumColorComponents() <= 3,
          "%s is neither grey nor RGB; convert it from CMYK first",
          file);
      // The decoded image takes up to two bytes a value, and our copy four.
      Planes.requireRoom(
          reader.getWidth(0),
          reader.getHeight(0),
          6 * type.getColorModel().getNumComponents(),
          file.toString());
      BufferedImage image = reader.read(0);
      // The JPEG decoder would paint the missing part grey, and only warn.
      require(
          warnings.stream().noneMatch(it -> it.contains("Truncated") || it.contains("remature")),
          "%s is cut short or damaged: %s",
          file,
          warnings);
      return image;
    } catch (SoompException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      Progress.checkInterrupt();
      throw new SoompException(file + " is cut short or damaged: " + e.getMessage(), e);
    } finally {
      reader.dispose();
    }
  }

  /**
   * Takes the stored numbers, since getRGB would bend grey by a gamma curve, and drop 8 of 16 bits.
   * An Exif orientation from 5 on exchanges rows and columns.
   */
  private static Planes planes(BufferedImage image, int orientation) {
    ColorModel model = image.getColorModel();
    boolean palette = model instanceof IndexColorModel;
    boolean transposed = orientation >= 5;
    int width = transposed ? image.getHeight() : image.getWidth();
    int height = transposed ? image.getWidth() : image.getHeight();
    boolean mirrored = Set.of(2, 3, 6, 7).contains(orientation);
    boolean upsideDown = Set.of(3, 4, 7, 8).contains(orientation);
    float[][][] bands = new float[model.getNumComponents()][height][width];
    int[] values = new int[bands.length];
    double top = (1 << model.getComponentSize(0)) - 1;
    for (int row = 0; row < image.getHeight(); row++) {
      Progress.checkInterrupt();
      for (int column = 0; column < image.getWidth(); column++) {
        image.getRaster().getPixel(column, row, values);
        if (palette) {
          model.getComponents(values[0], values, 0);
        }
        int x = transposed ? row : column;
        int y = transposed ? column : row;
        for (int band = 0; band < bands.length; band++) {
          bands[band][upsideDown ? height - 1 - y : y][mirrored ? width - 1 - x : x] =
              (float) (255 * values[band] / top);
        }
      }
    }
    // ImageIO gives grey of fewer than 8 bits a palette too.
    boolean grey =
        palette && Arrays.deepEquals(bands[0], bands[1]) && Arrays.deepEquals(bands[0], bands[2]);
    return new Planes(
        Arrays.copyOf(bands, grey ? 1 : model.getNumColorComponents()),
        model.hasAlpha() ? bands[bands.length - 1] : null,
        top > 255);
  }
}
