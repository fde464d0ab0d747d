package soomp.cli;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;
import soomp.linalg.Vectors;
import soomp.signal.SoompException;

/** The {@code soomp} command. Results go to standard output, all else to standard error. */
@Command(
    name = "soomp",
    description = "Sparse approximation of music and ECG recordings.",
    versionProvider = Main.Version.class,
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      // In the order in which the help lists them.
      ApproximateCommand.class,
      LabCommand.class,
      NotebooksCommand.class,
      SiteCommand.class,
      CompressCommand.class,
      DecompressCommand.class,
      InfoCommand.class,
      BeatsCommand.class,
      TablesCommand.class,
      ConvertCommand.class,
      BenchCommand.class,
      TestCommand.class,
    })
public final class Main {
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String vectors = Vectors.accelerated() ? "on" : "off";
      return new String[] {
        "soomp 0.1.0 (Java " + Runtime.version().feature() + ", Vector API " + vectors + ")"
      };
    }
  }

  private Main() {}

  /** Runs a command and exits with its status: 0 done, 1 failed, 2 bad arguments. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    VectorModule.load();
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (error, args) -> {
              CommandLine command = error.getCommandLine();
              String help = command.getCommandSpec().qualifiedName() + " --help";
              printError(command.getErr(), error.getMessage() + " (see " + help + ")");
              return CommandLine.ExitCode.USAGE;
            })
        .setExecutionExceptionHandler(
            (error, command, parsed) -> {
              printError(
                  command.getErr(),
                  error instanceof SoompException ? "" + error.getMessage() : error.toString());
              return CommandLine.ExitCode.SOFTWARE;
            });
  }

  static void printError(PrintWriter err, String message) {
    err.println("soomp: " + Output.oneLine(message));
    err.flush();
  }
}
