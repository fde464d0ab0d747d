package soomp.kernel;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import soomp.signal.SoompException;

/** Reaches those parts of the kernels that are in no artifact that we could compile against. */
final class Reflection {
  private Reflection() {}

  /** Calls a public method whose arguments are strings; a static one if the target is a class. */
  static Object call(Object target, String method, String... arguments) {
    Class<?>[] types = Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new);
    Class<?> owner = target instanceof Class<?> type ? type : target.getClass();
    try {
      var found = owner.getMethod(method, types);
      found.setAccessible(true);
      return found.invoke(target, (Object[]) arguments);
    } catch (InvocationTargetException e) {
      throw new SoompException("the kernel refused: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new SoompException("soomp does not know this version of the kernel: " + e, e);
    }
  }
}
