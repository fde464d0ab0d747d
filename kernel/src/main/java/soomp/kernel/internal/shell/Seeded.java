package soomp.kernel.internal.shell;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import soomp.kernel.internal.Attempt;

/** Tries a check on many seeds, without a verdict. The course calls it in a cell. */
public final class Seeded {
  private Seeded() {}

  /**
   * Returns "passed" or else the cause, for each seed from 0 on, one on each line. An answer that
   * takes too long is stopped, and is not tried again.
   */
  public static String run(int seeds, long milliseconds, Callable<?> check) {
    StringBuilder lines = new StringBuilder();
    for (int seed = 0; seed < seeds; seed++) {
      Attempt.seed(seed);
      Instant deadline = Instant.now().plus(Duration.ofMillis(milliseconds));
      var outcome = StopButton.before(deadline, () -> outcome(check));
      lines.append(outcome.orElse("takes too long").replace('\n', ' ')).append('\n');
      if (outcome.isEmpty()) {
        break;
      }
    }
    Attempt.seed(0);
    return lines.toString();
  }

  private static String outcome(Callable<?> check) {
    Attempt attempt = Attempt.begin();
    try {
      check.call();
      attempt.end();
      return "passed";
    } catch (Exception | AssertionError | VirtualMachineError thrown) {
      return (thrown instanceof Attempt.Unmet ? thrown.getMessage() : thrown) + attempt.problem();
    }
  }
}
