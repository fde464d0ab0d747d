package soomp.ecg.internal.container;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.best.LayeredContent;
import soomp.ecg.internal.best.Mix;
import soomp.ecg.internal.best.SharedLayer;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.block.Bounds;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.Gaps;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.Numbers;
import soomp.ecg.internal.levels.StepCoder;
import soomp.ecg.internal.levels.TrainedCoder;
import soomp.ecg.internal.predictive.PredictedContent;
import soomp.ecg.internal.repairs.Repairs;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.signal.Progress;

/**
 * The stream of a {@link JointLeads}. As in {@link ArithmeticCoder}, writing and reading are one
 * call.
 */
final class JointCoder {
  private final ArithmeticCoder coder;
  private final int mostBytes;
  private final int length;
  private final double rate;
  private final BitTally tally;
  private final StepCoder steps;
  private final Numbers means;
  private final Numbers ends;
  private final List<SharedLayer> layers = new ArrayList<>();
  private final List<PredictedContent> predicted = new ArrayList<>();
  private long lastMean;

  JointCoder(ArithmeticCoder coder, int mostBytes, int length, double rate, BitTally tally) {
    this.coder = coder;
    this.mostBytes = mostBytes;
    this.length = length;
    this.rate = rate;
    this.tally = tally;
    steps = new StepCoder(coder);
    means = new Numbers(coder, 15);
    ends = new Numbers(coder, 500);
  }

  /** A reader passes a joint stream without sections. */
  JointLeads code(JointLeads together, int leads) {
    List<Section> known = together.sections();
    boolean bySample =
        Numbers.flag(coder, known.stream().anyMatch(s -> s.content() instanceof PredictedContent));
    TrainedCoder entropy = new TrainedCoder(coder, Numbers.flag(coder, together.trellis()), tally);
    Windows windows = tally.count(Part.TIMING, coder::position, () -> windows(together.windows()));
    JointLeads coded =
        new JointLeads(entropy.trellis, windows, order(together.order(), leads), new ArrayList<>());
    for (int n = 0; n < leads; n++) {
      Progress.checkInterrupt();
      require(coder.position() / Byte.SIZE <= mostBytes, "damaged data: a block ends too early");
      Section section = n < known.size() ? known.get(n) : blank(bySample);
      coded.sections().add(section(section, entropy, windows));
      entropy.nextLead();
    }
    return coded;
  }

  private Section blank(boolean bySample) {
    Content none =
        bySample ? PredictedContent.blank() : LayeredContent.blank(Mix.NONE, length, rate);
    return new Section(Gaps.NONE, Bounds.OPEN, none, Repairs.NONE);
  }

  private Windows windows(Windows windows) {
    if (!Numbers.flag(coder, !windows.rhythm().isEmpty())) {
      return Windows.NONE;
    }
    Rhythm rhythm = windows.rhythm().code(coder, length);
    Numbers sizes = new Numbers(coder, 255);
    int width = (int) sizes.code(windows.width(), Atoms.LONGEST, "the width of a window");
    Windows coded =
        new Windows(
            rhythm, (int) sizes.code(windows.before(), width, "the place of a peak"), width);
    require(coded.fit(length), "damaged data: the beats do not fit the block");
    return coded;
  }

  private List<Integer> order(List<Integer> order, int leads) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, leads).boxed().toList());
    List<Integer> coded = new ArrayList<>();
    while (!left.isEmpty()) {
      int place = order.isEmpty() ? 0 : left.indexOf(order.get(coded.size()));
      coded.add(left.remove(Numbers.choice(coder, place, left.size())));
    }
    return coded;
  }

  private Section section(Section section, EntropyCoder entropy, Windows windows) {
    Gaps gaps = section.gaps().code(coder, length);
    Bounds bounds = bounds(section.bounds());
    if (section.content() instanceof PredictedContent samples) {
      Supplier<PredictedContent> coding =
          () -> samples.code(coder, mostBytes, length, gaps, windows, predicted);
      PredictedContent coded = tally.count(Part.COEFFICIENTS, coder::position, coding);
      // A writer's later leads name the content that it was given.
      predicted.add(coder instanceof ArithmeticCoder.Writer ? samples : coded);
      return new Section(gaps, bounds, coded, Repairs.NONE);
    }
    LayeredContent content =
        ((LayeredContent) section.content()).code(entropy, steps, windows, layers);
    Repairs repairs = section.repairs().code(entropy, steps.branch(), length, rate, windows);
    layers.addAll(SharedLayer.of(content, repairs));
    return new Section(gaps, bounds, content, repairs);
  }

  private Bounds bounds(Bounds bounds) {
    lastMean += means.signed(bounds.mean() - lastMean);
    long least = lastMean - end(lastMean - bounds.least(), lastMean - Bounds.OPEN.least());
    long greatest = lastMean + end(bounds.greatest() - lastMean, Bounds.OPEN.greatest() - lastMean);
    require(lastMean == (int) lastMean, "damaged data: a mean lies outside its bounds");
    return new Bounds((int) least, (int) lastMean, (int) greatest);
  }

  /** The distance from the mean to an end, which is mostly open. */
  private long end(long distance, long open) {
    return Numbers.flag(coder, distance == open) ? open : ends.code(distance, open, "a bound");
  }
}
