package soomp.cli;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;
import soomp.course.TestSuite;

/** {@code soomp test}. */
@Command(
    name = "test",
    description = "Run the tests.",
    footer = "Other arguments go to pytest, and leave Maven's tests out.")
final class TestCommand implements Runnable {
  @Option(names = "--lint", description = "Also check formatting, warnings and types.")
  private boolean lint;

  @Option(names = "--quick", description = "Only the fast Java tests, without real recordings.")
  private boolean quick;

  @Option(
      names = "--release",
      description = "Also the long tests: other kernels, old notebooks, whole tables, training.")
  private boolean release;

  @Unmatched private List<String> pytest = new ArrayList<>();

  @Override
  public void run() {
    if (quick) {
      require(!lint && !release && pytest.isEmpty(), "--quick takes no other option");
      TestSuite.quick();
    } else {
      TestSuite.run(lint, release, pytest);
    }
  }
}
