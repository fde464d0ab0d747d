package soomp.ecg.internal.targets;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import soomp.ecg.internal.block.Bounds;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.Gaps;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.container.Section;
import soomp.ecg.internal.repairs.Corrections;
import soomp.ecg.internal.repairs.EvenError;
import soomp.ecg.internal.repairs.Patch;
import soomp.ecg.internal.repairs.Repairs;

/**
 * What a block of a lead must keep beside its budget: an even error, and perhaps a bound on every
 * beat and on every sample. Whatever a method leaves undone is repaired.
 *
 * @param beats null without a bound on beats
 * @param bound the largest error of a sample, in steps of the ADC; empty if there is none
 */
public record Constraints(LeadBlock block, @Nullable BeatGuarantee beats, OptionalInt bound) {
  private static final int ROUNDS = 3;

  /**
   * Repairs to beats lower the error of the whole. Later rounds spend what they freed, if that
   * pays.
   */
  public Section encode(Function<LeadBlock, ? extends Content> encoder) {
    Section smallest = repaired(encoder.apply(block));
    double budget = block.budget;
    double spare = beats == null ? 0 : block.budget - block.error(smallest.render());
    for (int round = 1; round < ROUNDS && Math.abs(spare) > 0.002 * block.budget; round++) {
      budget += spare > 0 ? spare : 2 * spare;
      Section other = repaired(encoder.apply(block.withBudget(Math.max(block.budget, budget))));
      spare = block.budget - block.error(other.render());
      if (spare >= 0 && bits(other) < bits(smallest)) {
        smallest = other;
      }
    }
    smallest.repairs().requireFew();
    return smallest;
  }

  private long bits(Section section) {
    return section.content().bits() + section.repairs().bits(block.length(), block.rate);
  }

  /** Each patch lowers the total error, which is a whole number, so the passes come to an end. */
  private Section repaired(Content content) {
    double[] decoded = content.render();
    List<Patch> patches = new ArrayList<>(EvenError.mend(block, decoded));
    while (beats != null && patches.addAll(beats.mend(decoded))) {
      patches.addAll(EvenError.mend(block, decoded));
    }
    Corrections corrections =
        bound.isEmpty() ? Corrections.NONE : Corrections.of(block, decoded, bound.getAsInt());
    Bounds bounds = block.bounds.neededFor(new Repairs(List.of(), corrections).addedTo(decoded));
    return new Section(
        Gaps.of(block.stored),
        content instanceof Content.Separate ? block.bounds : bounds,
        content,
        new Repairs(patches, corrections));
  }
}
