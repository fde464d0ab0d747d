package soomp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;
import soomp.course.Lab;

/** {@code soomp lab}. */
@Command(
    name = "lab",
    description = "Open the course in JupyterLab, after setting up what is missing.",
    footer = {
      "After pip install, it first copies the course to this folder, never over your work.",
      "Other arguments go to Jupyter, such as --port=9000 or --no-browser."
    })
final class LabCommand implements Callable<Integer> {
  @Option(names = "--setup-only", description = "Set up, but do not start JupyterLab.")
  private boolean setupOnly;

  @Option(
      names = "--active-env",
      description = "In a clone: use the Python on the PATH, such as conda's, not a private one.")
  private boolean activeEnvironment;

  @Option(names = "--download", description = "Fetch the music and MIT-BIH now, for use offline.")
  private boolean download;

  @Unmatched private List<String> jupyter = new ArrayList<>();

  @Override
  public Integer call() {
    Lab lab = Lab.setUp(activeEnvironment);
    if (download) {
      Lab.download();
    }
    return setupOnly ? 0 : lab.open(jupyter);
  }
}
