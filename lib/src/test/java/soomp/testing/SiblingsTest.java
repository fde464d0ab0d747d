package soomp.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** What one method takes, its siblings take too. */
class SiblingsTest {
  /** These serve the authors of formats, or are arithmetic on arrays. */
  private static final String TOOLS =
      ".*(internal|textbook).*|.*\\.(AtomicOutput|SoompException|RecordingFormat|Formats.*|Matrices|Vectors)";

  private static final List<Class<?>> API =
      new ClassFileImporter()
          .importPath("target/classes").stream()
              .filter(it -> it.getName().startsWith("soomp") && !it.getName().matches(TOOLS))
              .<Class<?>>map(JavaClass::reflect)
              .filter(it -> Modifier.isPublic(it.getModifiers()))
              .toList();

  @Test
  void aPathMayAlsoBeText() {
    assertThat(API.stream().flatMap(type -> lacking(type, Path.class, String.class))).isEmpty();
  }

  @Test
  void rowsMayAlsoBeEitherMatrixOfEjml() {
    List<Class<?>> takers =
        API.stream()
            .filter(
                type ->
                    methods(type)
                        .anyMatch(
                            it -> List.of(it.getParameterTypes()).contains(SimpleMatrix.class)))
            .toList();
    assertThat(takers).hasSizeGreaterThan(8);
    for (Class<?> matrix : List.of(SimpleMatrix.class, DMatrixRMaj.class)) {
      assertThat(takers.stream().flatMap(type -> lacking(type, double[][].class, matrix)))
          .isEmpty();
    }
  }

  private static Stream<Method> methods(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(
            it ->
                Modifier.isPublic(it.getModifiers())
                    && !(it.isVarArgs() && it.getParameterCount() == 1));
  }

  private static Stream<Method> lacking(Class<?> type, Class<?> given, Class<?> other) {
    return methods(type)
        .filter(
            method -> {
              List<Class<?>> wanted =
                  Arrays.stream(method.getParameterTypes())
                      .<Class<?>>map(it -> it == given ? other : it)
                      .toList();
              return methods(type)
                  .noneMatch(
                      it ->
                          it.getName().equals(method.getName())
                              && List.of(it.getParameterTypes()).equals(wanted));
            });
  }
}
