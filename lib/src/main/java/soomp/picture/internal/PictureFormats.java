package soomp.picture.internal;

import java.nio.file.Path;
import java.util.function.BiFunction;
import soomp.signal.Origin;

/** What a picture asks of its file formats, which live in {@code soomp.io}. */
public interface PictureFormats {
  <T> T read(Path file, BiFunction<Origin, Planes, T> picture);

  byte[] png(Planes planes, boolean synthetic);
}
