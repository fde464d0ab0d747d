package soomp.io.internal.pictures;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import soomp.internal.files.Text;
import soomp.picture.internal.Planes;
import soomp.signal.Progress;

/** Planes as a PNG file, rounded and clipped. */
final class PngWriter {
  private static final String METADATA = "javax_imageio_png_1.0";

  private PngWriter() {}

  static byte[] bytes(Planes planes, boolean synthetic) {
    BufferedImage image = image(planes);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      if (synthetic) {
        metadata.mergeTree(METADATA, comment(Text.SYNTHETIC));
      }
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } catch (IOException e) {
      throw new AssertionError("writing to memory cannot fail", e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private static BufferedImage image(Planes planes) {
    List<float[][]> bands = new ArrayList<>(List.of(planes.colours));
    boolean alpha = planes.alpha != null && bands.add(planes.alpha);
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(
                planes.colours.length == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            alpha,
            false,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            planes.deep ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE);
    int[] levels = new int[planes.colours[0][0].length];
    WritableRaster raster =
        model.createCompatibleWritableRaster(levels.length, planes.colours[0].length);
    for (int band = 0; band < bands.size(); band++) {
      for (int y = 0; y < raster.getHeight(); y++) {
        Progress.checkInterrupt();
        float[] row = bands.get(band)[y];
        Arrays.setAll(levels, x -> (int) Math.round(Planes.clip(row[x]) * (planes.deep ? 257 : 1)));
        raster.setSamples(0, y, levels.length, 1, band, levels);
      }
    }
    return new BufferedImage(model, raster, false, null);
  }

  private static IIOMetadataNode comment(String text) {
    IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
    entry.setAttribute("keyword", "Comment");
    entry.setAttribute("value", text);
    IIOMetadataNode root = new IIOMetadataNode(METADATA);
    root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
    return root;
  }
}
