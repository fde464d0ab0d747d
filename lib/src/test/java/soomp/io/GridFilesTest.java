package soomp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;

/** test_inverse.py has the files that NumPy writes and reads. */
class GridFilesTest {
  @TempDir Path folder;

  @Test
  void everyShapeComesBackExactly() {
    for (Shape shape :
        List.of(
            Shape.of(1, 1),
            Shape.of(5, 1),
            Shape.of(1, 5),
            new Shape(4, 3, 2, true),
            new Shape(4, 1, 3, false))) {
      Grid grid = Grid.of(shape, new Random(1).doubles(shape.size()).toArray());
      Grid read = Grid.read(grid.save(folder.resolve("grid.npy")));
      assertThat(read.shape()).isEqualTo(shape);
      assertThat(read.values()).containsExactly(grid.values());
    }
  }

  @Test
  void aTableMayComeFromAnyProgram() throws IOException {
    for (String text :
        List.of(
            "0.5,1\n2,3e0\n",
            "\ufeff0,5;1\r\n2;3\r\n",
            "# blur\n 0.5  1\n 2  3",
            "0.5\t1\n\n2\t3\n")) {
      assertThat(Grid.read(Files.writeString(folder.resolve("k.csv"), text)).rows())
          .isDeepEqualTo(new double[][] {{0.5, 1}, {2, 3}});
    }
  }

  @Test
  void theFileThatAGridCameFromIsNotLost() throws IOException {
    Path file = Grid.of(new double[] {1, 2}).save(folder.resolve("scan.npy"));
    Grid.read(file).map(value -> 0).save(file);
    try (var files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile).map(it -> Grid.read(it).values()[1]))
          .containsExactlyInAnyOrder(0.0, 2.0);
    }
  }

  @Test
  void badFilesAreNamed() throws IOException {
    Path table = folder.resolve("k.csv");
    Files.writeString(table, "1,2\n3\n");
    assertThatThrownBy(() -> Grid.read(table)).hasMessageContainingAll("k.csv", "equally long");
    Files.writeString(table, "1,2\n3,nan\n");
    assertThatThrownBy(() -> Grid.read(table)).hasMessageContainingAll("line 2", "nan");
    Path array = Grid.of(new double[] {1, 2}).save(folder.resolve("a.npy"));
    Files.write(array, Arrays.copyOf(Files.readAllBytes(array), 130));
    assertThatThrownBy(() -> Grid.read(array)).hasMessageContainingAll("a.npy", "cut short");
    assertThatThrownBy(() -> Grid.of(new double[] {1}).save(table)).hasMessageContaining(".npy");
    assertThatThrownBy(() -> Grid.of(new double[][] {{1, 2}, {3, Double.NaN}}))
        .hasMessage("the value at (1, 1) is NaN");
  }
}
