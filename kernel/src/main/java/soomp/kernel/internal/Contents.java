package soomp.kernel.internal;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import soomp.signal.SoompException;

/** What a value holds now, as a copy that {@code equals} compares entry by entry. */
public final class Contents {
  private Contents() {}

  /** Arrays, collections, matrices and records become lists. Other values stay as they are. */
  public static Object of(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> of(Array.get(value, i)))
          .toList();
    } else if (value instanceof Set<?> set) {
      return Set.copyOf(set.stream().map(Contents::of).toList());
    } else if (value instanceof Collection<?> all) {
      return all.stream().map(Contents::of).toList();
    } else if (value instanceof SimpleMatrix matrix) {
      return of(matrix.toArray2());
    } else if (value instanceof Record) {
      return Stream.of(value.getClass().getRecordComponents())
          .map(component -> of(read(component, value)))
          .toList();
    }
    // To equals, −0 is not 0.
    return value instanceof Double number ? Double.valueOf(number + 0.0) : value;
  }

  private static @Nullable Object read(RecordComponent component, Object record) {
    try {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new SoompException("cannot read " + component, e);
    }
  }
}
