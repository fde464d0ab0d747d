package soomp.testing;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shape of all modules, as docs/developing.md draws it. */
class ArchitectureTest {
  private static final JavaClasses LIBRARY = new ClassFileImporter().importPath("target/classes");

  /** From the bottom up. The mathematics ends below coding: it knows no codec and no format. */
  private static final List<List<String>> LAYERS =
      Stream.of(
              "signal",
              "linalg",
              "dictionary textbook",
              "pursuit picture",
              "solvers convex sensing audio",
              "learning convolutional lowrank regression imaging",
              "restore",
              "coding",
              "ecg",
              "io",
              "plot datasets",
              "kernel course bench",
              "cli")
          .map(row -> List.of(row.split(" ")))
          .toList();

  private static final Pattern NO_CODE = Pattern.compile("(?m)^\\s*(/?\\*|//).*|\"[^\"\\n]*\"");
  private static final Pattern CLASS = Pattern.compile("\\bsoomp\\.([a-z.]+)\\.[A-Z]");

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
        .hasSize(10)
        .flatMap(JavaClass::getDirectDependenciesFromSelf)
        .noneMatch(use -> use.getTargetClass().getName().startsWith("soomp"));
  }

  @Test
  void eachPackageUsesOnlyTheLayersBelowIt() throws IOException {
    for (Source source : sources()) {
      for (String used : source.uses()) {
        if (!top(used).equals(source.top()) && !top(used).equals("internal")) {
          assertThat(layer(top(used)))
              .as("%s uses %s", source, used)
              .isLessThan(layer(source.top()));
        }
      }
    }
  }

  @Test
  void onlyTheLibraryReachesIntoItsCodecsAndFormats() throws IOException {
    for (Source source : sources()) {
      if (layer(source.top()) > layer("plot")) {
        assertThat(source.uses())
            .as("%s", source)
            .noneMatch(used -> used.matches("(ecg|io)\\.internal(?!\\.training).*"));
      }
    }
  }

  @Test
  void theDiagramHasTheseLayers() throws IOException {
    String diagram = Files.readString(Path.of("../docs/architecture.svg"));
    Map<Integer, List<String>> rows = new TreeMap<>(Comparator.reverseOrder());
    Pattern.compile("y=\"(\\d+)\" class=\"name\">(\\w+)<")
        .matcher(diagram)
        .results()
        .forEach(
            name ->
                rows.computeIfAbsent(Integer.valueOf(name.group(1)), y -> new ArrayList<>())
                    .add(name.group(2)));
    assertThat(rows.values()).containsExactlyElementsOf(LAYERS);
  }

  @Test
  void noPackageHasMoreThanThirtyFiles() throws IOException {
    assertThat(sources().stream().collect(groupingBy(it -> it.file().getParent(), counting())))
        .allSatisfy((folder, count) -> assertThat(count).as("%s", folder).isLessThanOrEqualTo(30));
  }

  /** A file, the package below soomp that it belongs to, and the packages that its code names. */
  private record Source(Path file, String top, List<String> uses) {
    @Override
    public String toString() {
      return file.toString();
    }
  }

  /** Of all modules. They are read as text, since the later ones are not compiled yet. */
  private static List<Source> sources() throws IOException {
    List<Source> sources = new ArrayList<>();
    for (String module : List.of("lib", "kernel", "course", "cli", "bench")) {
      Path root = Path.of("..", module, "src/main/java/soomp");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String code = NO_CODE.matcher(Files.readString(file)).replaceAll("");
          List<String> uses = CLASS.matcher(code).results().map(it -> it.group(1)).toList();
          sources.add(new Source(file, root.relativize(file).getName(0).toString(), uses));
        }
      }
    }
    return sources;
  }

  private static String top(String name) {
    return name.replaceFirst("\\..*", "");
  }

  /** What all packages share, in soomp.internal, may use only the lowest layer. */
  private static int layer(String top) {
    return IntStream.range(0, LAYERS.size())
        .filter(n -> LAYERS.get(n).contains(top.equals("internal") ? "linalg" : top))
        .findFirst()
        .orElseThrow(() -> new AssertionError(top + " has no layer"));
  }
}
