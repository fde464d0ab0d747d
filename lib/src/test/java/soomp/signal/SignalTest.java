package soomp.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalTest {
  @Test
  void decimalsStayExactAndNanIsAGap() {
    Lead lead = Lead.of("II", 250, "mV", new double[] {0.145, -1.2, Double.NaN});
    assertThat(lead.stored()).containsExactly(145, -1200, Lead.GAP);
    assertThat(lead.values()).containsExactly(0.145, -1.2, Double.NaN);
    assertThat(lead.calibration()).isEqualTo(new Calibration(1000, 0, "mV", 11, false));
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 0", "1, 0", "1e15, 0", "1, 1e7"})
  void arbitraryValuesKeepTheirPrecision(double scale, double offset) {
    double[] values = new Random(1).doubles(100).map(v -> offset + scale * v).toArray();
    assertThat(Lead.of("x", 1, "", values).values()).containsExactly(values, within(scale * 1e-8));
  }

  @Test
  void leadsAreFoundByNameOrIndex() {
    double[] one = {1};
    Recording both = Recording.of("r", Lead.of("I", 1, "", one), Lead.of("V5", 1, "", one));
    assertThat(both.select("v5", "0").leadInfos()).map(LeadInfo::name).containsExactly("V5", "I");
    assertThatThrownBy(() -> both.lead(2)).hasMessageContaining("[I, V5]");
  }

  @Test
  void qualityFollowsItsFormulas() {
    assertThat(Quality.prdn(new double[] {1, 3, Double.NaN}, new double[] {2, 4, 9}))
        .isEqualTo(100);
    assertThat(Quality.prdn(new double[] {5, 5}, new double[] {5, 5})).isZero();
    assertThat(Quality.snr(new double[] {10, 0}, new double[] {9, 0})).isEqualTo(20);
  }

  @Test
  void parallelKeepsOrderAndReportsOnlyTheOutermostWork() {
    List<String> labels = new ArrayList<>();
    Progress.reportTo(progress -> labels.add(progress.label()));
    try {
      assertThat(Parallel.map("outer", 4, 2, i -> Parallel.map("inner", 2, 2, j -> i + j).get(1)))
          .containsExactly(1, 2, 3, 4);
    } finally {
      Progress.reportTo(progress -> {});
    }
    assertThat(labels).containsOnly("outer");
  }

  @Test
  void parallelPassesOnTheFirstError() {
    assertThatThrownBy(() -> Parallel.map("jobs", 9, 2, i -> Span.ofSamples(0, i, 7)))
        .isInstanceOf(SoompException.class)
        .hasMessageContaining("8 samples");
  }
}
