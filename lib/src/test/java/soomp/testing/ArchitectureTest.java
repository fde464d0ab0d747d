package soomp.testing;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shape of the library, as docs/developing.md draws it. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesDependOneWayOnly() {
    slices().matching("soomp.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void soDoTheFilesOfThePursuits() {
    SliceAssignment byFile =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith("soomp.pursuit")
                ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "the files of soomp.pursuit";
          }
        };
    slices().assignedFrom(byFile).should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void aTextbookTwinUsesNoOtherFile() {
    List<JavaClass> twins =
        LIBRARY.stream().filter(type -> type.getSimpleName().startsWith("Textbook")).toList();
    assertThat(twins)
        .hasSize(4)
        .flatMap(JavaClass::getDirectDependenciesFromSelf)
        .noneMatch(use -> use.getTargetClass().getName().startsWith("soomp"));
  }

  @Test
  void noPackageHasMoreThanThirtyFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      Map<Path, Long> counts =
          files
              .filter(Files::isRegularFile)
              .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
      assertThat(counts)
          .isNotEmpty()
          .allSatisfy(
              (folder, count) -> assertThat(count).as("%s", folder).isLessThanOrEqualTo(30));
    }
  }
}
