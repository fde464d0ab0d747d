package soomp.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import soomp.learning.Learner;
import soomp.learning.Senses;
import soomp.learning.WordVectors;
import soomp.pursuit.Pursuit;
import soomp.regression.Regression;
import soomp.signal.Origin;
import soomp.testing.SharedData;
import soomp.testing.Warned;
import tech.tablesaw.api.Table;

class WordsAndTablesTest {
  private static final Origin MADE_UP = Origin.madeUp("words").warn("it is made up");

  @Test
  void theStandInHasTwoSensesOfPitch() {
    WordVectors words = Words.madeUp(MADE_UP);
    Senses senses =
        words.senses(
            Learner.ksvd().coder(Pursuit.oomp().untilAtoms(3)).rounds(30).learn(words.rows()), 3);
    List<Senses.Sense> pitch = senses.atomsOf("Pitch").subList(0, 2);
    assertThat(pitch)
        .anyMatch(it -> it.words().contains("innings"))
        .anyMatch(it -> it.words().contains("melody"));
    assertThat(senses.wordsOf(pitch.get(0).atom()))
        .contains(new Senses.Use("pitch", pitch.get(0).coefficient()));
    assertThat(words.toString()).contains("synthetic");
    assertThatThrownBy(() -> senses.atomsOf("ptich")).hasMessageContaining("'ptich' is not among");
  }

  @Test
  void aModelThatIsNotTheKnownOneNeverEntersTheCache(@TempDir Path cache) throws IOException {
    try (Loopback server = new Loopback(exchange -> Loopback.send(exchange, 200, new byte[9]))) {
      Store store =
          new Store(
              Map.of("SOOMP_CACHE", cache.toString(), "SOOMP_DATA_URL", server.address()),
              Duration.ZERO);
      assertThatThrownBy(() -> store.fetch(Entry.words())).hasMessageContaining("expected SHA-256");
      assertThat(store.has(Entry.words())).isFalse();
    }
  }

  @Test
  void theDiabetesTableComesFromAMirrorWithTheColumnsOfItsStandIn(@TempDir Path cache)
      throws IOException {
    Path data = SharedData.data("tables").resolve("..");
    try (Loopback server =
        new Loopback(
            exchange ->
                Loopback.send(
                    exchange,
                    200,
                    Files.readAllBytes(
                        data.resolve(exchange.getRequestURI().getPath().substring(1)))))) {
      Store store =
          new Store(
              Map.of("SOOMP_CACHE", cache.toString(), "SOOMP_DATA_URL", server.address()),
              Duration.ZERO);
      Table real = Diabetes.read(store.fetch(Entry.diabetes()));
      // The order of Efron and others (2004), figure 1.
      assertThat(Regression.lasso().path(real, "progression").entries())
          .containsExactly("bmi", "s5", "bp", "s3", "sex", "s6", "s1", "s4", "s2", "age");
      assertThat(
              Warned.by(
                  () ->
                      assertThat(Diabetes.madeUp(MADE_UP).columnNames())
                          .isEqualTo(real.columnNames())))
          .contains("made up");
    }
  }
}
