package soomp.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.cli.internal.training.LevelTraining;
import soomp.cli.internal.training.ShapeTraining;
import soomp.cli.internal.training.TrainingSet;
import soomp.signal.AtomicOutput;
import soomp.signal.Parallel;
import soomp.signal.Recording;

/** Writes a table of the priors of the method best. */
@Command(
    name = "train",
    description = "For developers: train a table of the codec's priors on public ECGs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrainCommand implements Runnable {
  private enum Table {
    SHAPES,
    LEVELS
  }

  @Parameters(
      paramLabel = "TABLE",
      description = "shapes, or levels, which builds on the shapes that the library has.")
  private Table table;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The table to write.")
  private Path target;

  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Override
  public void run() {
    output.showProgress();
    AtomicOutput.check(target, List.of());
    List<Recording> records = TrainingSet.load();
    String text =
        table == Table.SHAPES
            ? TrainingSet.text(
                "The principal axes of mean beats, one a row.", ShapeTraining.train(records))
            : TrainingSet.text(
                "The weights of the networks that give the odds of levels.",
                LevelTraining.train(records, Workers.within(Parallel.defaultThreads())));
    AtomicOutput.write(target, List.of(), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    output.result(Map.of("output", target.toString()), "Wrote " + target);
  }
}
