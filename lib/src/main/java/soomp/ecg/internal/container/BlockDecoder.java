package soomp.ecg.internal.container;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import soomp.coding.BitReader;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.signal.LeadInfo;
import soomp.signal.Progress;
import soomp.signal.Span;

/**
 * Decodes the blocks of a file on demand, and keeps the latest, since readers come back to them.
 */
public final class BlockDecoder {
  private static final long KEPT_SAMPLES = Runtime.getRuntime().maxMemory() / 4 / Integer.BYTES;

  /** One block of the leads that are coded together, still in bytes. */
  private record Entry(Span span, List<Integer> leads, Function<BitTally, List<Section>> parser) {
    List<Section> parse(BitTally tally) {
      Progress.checkInterrupt();
      return parser.apply(tally);
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final List<List<Entry>> entriesOfLead = new ArrayList<>();
  private final Map<Entry, int[][]> kept = new LinkedHashMap<>(16, 0.75f, true);
  private long rhythmBytes;

  /** The decoder of a user's method is null unless the file names one. */
  public BlockDecoder(
      List<LeadInfo> leads,
      BitReader body,
      int version,
      boolean joint,
      OwnContent.@Nullable Decoder own) {
    leads.forEach(lead -> entriesOfLead.add(new ArrayList<>()));
    for (Block block : Block.allOf(leads)) {
      int length = block.span().count();
      double rate = leads.get(block.leads().get(0)).rate();
      byte[] rhythm = version == 1 ? body.bytes() : null;
      rhythmBytes += rhythm == null ? 0 : rhythm.length;
      Section.Setting setting = new Section.Setting(length, rate, rhythm, own);
      for (List<Integer> together : block.streams(joint ? JointLeads.MOST_LEADS : 1)) {
        byte[] bytes = body.bytes();
        Entry entry =
            new Entry(
                block.span(),
                together,
                tally ->
                    joint
                        ? JointLeads.read(bytes, together.size(), length, rate, tally)
                        : List.of(Section.read(bytes, setting, tally)));
        entries.add(entry);
        together.forEach(lead -> entriesOfLead.get(lead).add(entry));
      }
    }
  }

  public int[] read(int lead, Span wanted) {
    int[] samples = new int[wanted.count()];
    for (Entry entry : entriesOfLead.get(lead)) {
      int from = Math.max(wanted.from(), entry.span.from());
      int count = Math.min(wanted.to(), entry.span.to()) - from;
      if (count > 0) {
        int[] all = samples(entry)[entry.leads.indexOf(lead)];
        System.arraycopy(all, from - entry.span.from(), samples, from - wanted.from(), count);
      }
    }
    return samples;
  }

  public int blockCount(int lead) {
    return entriesOfLead.get(lead).size();
  }

  public Section section(int lead, int block) {
    Entry entry = entriesOfLead.get(lead).get(block);
    return entry.parse(new BitTally()).get(entry.leads.indexOf(lead));
  }

  /** Reads every block, without decoding its samples. */
  public BitTally tally(BitTally tally) {
    tally.add(Part.TIMING, rhythmBytes * Byte.SIZE);
    entries.forEach(entry -> entry.parse(tally));
    return tally;
  }

  private synchronized int[][] samples(Entry entry) {
    int[][] samples = kept.get(entry);
    if (samples == null) {
      // A reader goes through all leads in step, so two blocks for each are enough.
      long room =
          Math.min(2L * entriesOfLead.size(), KEPT_SAMPLES / entry.span.count())
              / entry.leads.size();
      while (kept.size() >= Math.max(1, room)) {
        kept.remove(kept.keySet().iterator().next());
      }
      samples = entry.parse(new BitTally()).stream().map(Section::samples).toArray(int[][]::new);
      kept.put(entry, samples);
    }
    return samples;
  }
}
