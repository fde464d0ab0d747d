package soomp.ecg;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import soomp.ecg.internal.container.Block;
import soomp.ecg.internal.dsp.Moments;
import soomp.ecg.internal.targets.BeatlessStretches;
import soomp.ecg.internal.targets.Spikes;
import soomp.signal.LeadInfo;
import soomp.signal.Progress;
import soomp.signal.SampleSource;
import soomp.signal.Span;

/**
 * What takes a pass over a whole lead to know. Each is worked out once, when it is first needed.
 */
final class FirstPass {
  /** Above this rate, a beat would be too long for the dictionary. */
  private static final double HIGHEST_RATE = 8000;

  final SampleSource source;

  private final Map<Integer, List<Moments>> blockMoments = new HashMap<>();
  private final Map<Integer, Peaks> detected = new HashMap<>();
  private final Map<Integer, List<Span>> beatless = new HashMap<>();

  FirstPass(SampleSource source) {
    this.source = source;
  }

  LeadInfo info(int lead) {
    return source.leadInfos().get(lead);
  }

  int[] read(int lead, Span span) {
    Progress.checkInterrupt();
    return source.read(lead, span.from(), span.count());
  }

  Moments moments(int lead) {
    return blockMoments(lead).stream().reduce(Moments.NONE, Moments::plus);
  }

  /**
   * A block's share of the squared error that a PRDN allows: its share of the variation. So a calm
   * hour is coded as faithfully as a stormy one.
   */
  double budget(int lead, Span span, double prdn) {
    List<Moments> blocks = blockMoments(lead);
    double own = blocks.get(Block.spans(info(lead).length()).indexOf(span)).variation();
    double all = blocks.stream().mapToDouble(Moments::variation).sum();
    return own == 0 ? 0 : moments(lead).budget(prdn) * own / all;
  }

  /** The lead without its brief spikes. */
  Moments betweenSpikes(int lead) {
    return Block.spans(info(lead).length()).stream()
        .map(span -> Spikes.without(read(lead, span), info(lead).rate()))
        .reduce(Moments.NONE, Moments::plus);
  }

  synchronized Peaks detected(int lead) {
    return detected.computeIfAbsent(lead, l -> PanTompkins.detectQuietly(source.select("" + lead)));
  }

  /**
   * The detector's beats in a block, from its start; none at a rate that no dictionary is made for.
   */
  int[] peaks(int lead, Span span) {
    return info(lead).rate() <= HIGHEST_RATE
        ? detected(lead).between(span.from(), span.to())
        : new int[0];
  }

  Peaks annotated(int lead) {
    return Peaks.annotated(source.annotations(), info(lead).rate(), info(lead).length());
  }

  /** The beats that the detector finds, and the annotated ones. */
  List<int[]> allPeaks(int lead) {
    return List.of(detected(lead).samples(), annotated(lead).samples());
  }

  synchronized List<Span> beatless(int lead) {
    return beatless.computeIfAbsent(
        lead, l -> BeatlessStretches.of(allPeaks(l), info(l).rate(), info(l).length()));
  }

  private synchronized List<Moments> blockMoments(int lead) {
    return blockMoments.computeIfAbsent(
        lead,
        l ->
            Block.spans(info(lead).length()).stream()
                .map(span -> Moments.of(read(lead, span), 0, span.count()))
                .toList());
  }
}
