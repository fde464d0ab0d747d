package soomp.ecg.internal.container;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.ecg.internal.block.LeadBlock;
import soomp.signal.LeadInfo;
import soomp.signal.Span;

/**
 * A stretch of time in the leads that have one rate and one length. Each block is coded on its own:
 * that bounds the memory, and lets a time range be decoded without the rest.
 *
 * @param leads the indices of its leads
 * @param span its samples in each of them
 */
public record Block(List<Integer> leads, Span span) {

  private record Clock(double rate, int length) {}

  /** The blocks of a recording, in the order of the file. */
  public static List<Block> allOf(List<LeadInfo> infos) {
    Map<Clock, List<Integer>> groups = new LinkedHashMap<>();
    for (int lead = 0; lead < infos.size(); lead++) {
      Clock clock = new Clock(infos.get(lead).rate(), infos.get(lead).length());
      groups.computeIfAbsent(clock, c -> new ArrayList<>()).add(lead);
    }
    List<Block> blocks = new ArrayList<>();
    groups.forEach(
        (clock, leads) ->
            spans(clock.length()).forEach(span -> blocks.add(new Block(leads, span))));
    return blocks;
  }

  /** Its leads in runs of at most so many, all about equally long. */
  public List<List<Integer>> streams(int most) {
    int count = (leads.size() + most - 1) / most;
    return IntStream.range(0, count)
        .mapToObj(n -> leads.subList(leads.size() * n / count, leads.size() * (n + 1) / count))
        .toList();
  }

  /** As few stretches as will do, all about equally long. */
  public static List<Span> spans(int length) {
    long count = ((long) length + LeadBlock.LONGEST - 1) / LeadBlock.LONGEST;
    List<Span> spans = new ArrayList<>();
    for (long n = 0; n < count; n++) {
      spans.add(new Span((int) (length * n / count), (int) (length * (n + 1) / count)));
    }
    return spans;
  }
}
