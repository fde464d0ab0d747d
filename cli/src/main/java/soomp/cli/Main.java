package soomp.cli;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import soomp.internal.Version;
import soomp.internal.Warnings;
import soomp.linalg.Vectors;
import soomp.signal.SoompException;

/** The {@code soomp} command. Results go to standard output, all else to standard error. */
@Command(
    name = "soomp",
    description = "Sparse approximation of music, ECG recordings and pictures.",
    versionProvider = Main.About.class,
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      // In the order in which the help lists them.
      ApproximateCommand.class,
      RestoreCommand.class,
      LabCommand.class,
      NotebooksCommand.class,
      SiteCommand.class,
      RehearseCommand.class,
      AssignmentCommand.class,
      GradeCommand.class,
      CompressCommand.class,
      DecompressCommand.class,
      InfoCommand.class,
      BeatsCommand.class,
      TablesCommand.class,
      TrainCommand.class,
      ConvertCommand.class,
      BenchCommand.class,
      TestCommand.class,
    })
public final class Main {
  static final class About implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String vectors = Vectors.accelerated() ? "on" : "off";
      return new String[] {
        "soomp %s (Java %s, Vector API %s)"
            .formatted(Version.CURRENT, Runtime.version().feature(), vectors)
      };
    }
  }

  private Main() {}

  /** Runs a command and exits with its status: 0 done, 1 failed, 2 bad arguments. */
  public static void main(String[] args) {
    execute(new Main(), args);
  }

  static void execute(Object program, String[] args) {
    System.setProperty("java.awt.headless", "true");
    VectorModule.load();
    StandardOutput out = StandardOutput.install();
    CommandLine command = commandLine(program);
    Warnings.reportTo(warning -> Output.warning(command.getErr(), warning));
    int status = command.execute(args);
    out.failure().ifPresent(why -> printError(command.getErr(), why));
    System.exit(status == 0 && out.failure().isPresent() ? ExitCode.SOFTWARE : status);
  }

  private static CommandLine commandLine(Object program) {
    return new CommandLine(program)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (error, args) -> {
              CommandLine command = error.getCommandLine();
              String help = command.getCommandSpec().qualifiedName() + " --help";
              printError(command.getErr(), error.getMessage() + " (see " + help + ")");
              return ExitCode.USAGE;
            })
        .setExecutionStrategy(Main::run)
        .setExecutionExceptionHandler((error, command, parsed) -> fail(command, error));
  }

  /** picocli hands exceptions to its handler, but not errors. */
  private static int run(ParseResult parsed) {
    try {
      return new RunLast().execute(parsed);
    } catch (OutOfMemoryError e) {
      return fail(parsed.commandSpec().commandLine(), e);
    }
  }

  private static int fail(CommandLine command, Throwable error) {
    printError(command.getErr(), describe(error));
    return ExitCode.SOFTWARE;
  }

  /** One line for any failure. */
  static String describe(Throwable error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory in a heap of %s MB; allow more, as in SOOMP_JAVA_OPTS=-Xmx%sg"
            .formatted(megabytes, megabytes / 512 + 1);
      }
    }
    return error instanceof SoompException ? "" + error.getMessage() : error.toString();
  }

  static void printError(PrintWriter err, String message) {
    err.println("soomp: " + Output.oneLine(message));
    err.flush();
  }
}
