package soomp.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import soomp.signal.Progress;

/** On a clock that only the timed work moves. */
class TimingTest {
  private long nanoseconds;
  private int calls;

  @Test
  void coldRunsAreLeftOutOfTheMedian() {
    assertThat(time(40_000_000, 2_000_000))
        .isEqualTo(
            "2.00 ms a run (median of 7 × 64 runs; 2.00 ms to 2.00 ms); the first run took 40.0 ms");
  }

  @Test
  void slowWorkRunsOnlyTwice() {
    assertThat(time(20_000_000_000L, 0)).startsWith("20.0 s a run (median of 1 × 1 runs");
    assertThat(calls).isEqualTo(2);
  }

  private String time(long cold, long warm) {
    try (Progress progress = Progress.start("", 7)) {
      Timing timing =
          Timing.of(() -> nanoseconds += calls++ < 3 ? cold : warm, () -> nanoseconds, progress);
      return timing.view().toString();
    }
  }
}
