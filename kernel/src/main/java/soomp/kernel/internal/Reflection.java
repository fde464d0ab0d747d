package soomp.kernel.internal;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import soomp.signal.SoompException;

/** Reaches those parts of the kernels that are in no artifact that we could compile against. */
public final class Reflection {
  private Reflection() {}

  /** Calls a method; a static one if the target is a class. */
  public static Object call(Object target, String name, @Nullable Object... arguments) {
    return caller(target, name, arguments).get();
  }

  /** The same call, looked up once, to be made often. */
  public static Supplier<Object> caller(Object target, String name, @Nullable Object... arguments) {
    Method found =
        attempt(
            () ->
                find(
                    target,
                    name,
                    Class::getDeclaredMethods,
                    method -> method.getName().equals(name) && takes(method, arguments)));
    return () -> attempt(() -> found.invoke(target, arguments));
  }

  public static Object make(Class<?> type, @Nullable Object... arguments) {
    return attempt(
        () ->
            find(type, "<init>", Class::getDeclaredConstructors, made -> takes(made, arguments))
                .newInstance(arguments));
  }

  /** Reads a field, then a field of its value, and so on. */
  public static Object get(Object target, String... path) {
    Object value = target;
    for (String name : path) {
      value = reader(value, name).get();
    }
    return value;
  }

  /** A field, looked up once, to be read often. */
  public static Supplier<Object> reader(Object target, String name) {
    Field found = attempt(() -> field(target, name));
    return () -> attempt(() -> found.get(target));
  }

  public static void set(Object target, String name, Object value) {
    attempt(
        () -> {
          field(target, name).set(target, value);
          return value;
        });
  }

  public static Class<?> type(String name) {
    return attempt(() -> Class.forName(name));
  }

  private static Field field(Object target, String name) throws ReflectiveOperationException {
    return find(target, name, Class::getDeclaredFields, field -> field.getName().equals(name));
  }

  private static <M extends AccessibleObject> M find(
      Object target, String name, Function<Class<?>, M[]> members, Predicate<M> wanted)
      throws ReflectiveOperationException {
    Class<?> owner = target instanceof Class<?> type ? type : target.getClass();
    return Stream.<Class<?>>iterate(owner, type -> type != null, Class::getSuperclass)
        .flatMap(type -> Stream.of(members.apply(type)))
        .filter(wanted.and(AccessibleObject::trySetAccessible))
        .findFirst()
        .orElseThrow(() -> new ReflectiveOperationException(owner.getName() + " has no " + name));
  }

  private static boolean takes(Executable method, @Nullable Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length)
            .allMatch(
                i ->
                    types[i].isPrimitive()
                        ? arguments[i] instanceof Number || arguments[i] instanceof Boolean
                        : arguments[i] == null || types[i].isInstance(arguments[i]));
  }

  private interface Access<T> {
    T run() throws ReflectiveOperationException;
  }

  private static <T> T attempt(Access<T> access) {
    try {
      return access.run();
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new SoompException("the kernel refused: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new SoompException("soomp does not know this version of the kernel: " + e, e);
    }
  }
}
