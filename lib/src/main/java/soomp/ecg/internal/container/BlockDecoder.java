package soomp.ecg.internal.container;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import soomp.coding.BitReader;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.signal.LeadInfo;
import soomp.signal.Progress;
import soomp.signal.Span;

/**
 * Decodes the blocks of a file on demand, and keeps the latest, since readers come back to them.
 */
public final class BlockDecoder {
  private static final long KEPT_SAMPLES = Runtime.getRuntime().maxMemory() / 4 / Integer.BYTES;

  /** One block of one lead, still in bytes. Its identity is the key to its samples. */
  private final class Entry {
    final Span span;
    final byte[] rhythm;
    final byte[] section;

    Entry(Span span, byte[] rhythm, byte[] section) {
      this.span = span;
      this.rhythm = rhythm;
      this.section = section;
    }

    Section parse(BitTally tally) {
      Progress.checkInterrupt();
      return Section.read(
          section, span.count(), () -> Rhythm.read(rhythm, span.count()), own, tally);
    }
  }

  private final List<List<Entry>> entriesOfLead = new ArrayList<>();
  private final Map<Entry, int[]> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final OwnContent.@Nullable Decoder own;
  private long rhythmBytes;

  /** The decoder of a user's method is null unless the file names one. */
  public BlockDecoder(List<LeadInfo> leads, BitReader body, OwnContent.@Nullable Decoder own) {
    this.own = own;
    leads.forEach(lead -> entriesOfLead.add(new ArrayList<>()));
    for (Block block : Block.allOf(leads)) {
      byte[] rhythm = body.bytes();
      rhythmBytes += rhythm.length;
      for (int lead : block.leads()) {
        entriesOfLead.get(lead).add(new Entry(block.span(), rhythm, body.bytes()));
      }
    }
  }

  public int[] read(int lead, Span wanted) {
    int[] samples = new int[wanted.count()];
    for (Entry entry : entriesOfLead.get(lead)) {
      int from = Math.max(wanted.from(), entry.span.from());
      int count = Math.min(wanted.to(), entry.span.to()) - from;
      if (count > 0) {
        System.arraycopy(
            samples(entry), from - entry.span.from(), samples, from - wanted.from(), count);
      }
    }
    return samples;
  }

  public int blockCount(int lead) {
    return entriesOfLead.get(lead).size();
  }

  public Section section(int lead, int block) {
    return entriesOfLead.get(lead).get(block).parse(new BitTally());
  }

  public BitTally tally() {
    BitTally tally = new BitTally();
    tally.add(Part.TIMING, rhythmBytes * Byte.SIZE);
    entriesOfLead.forEach(entries -> entries.forEach(entry -> entry.parse(tally)));
    return tally;
  }

  private synchronized int[] samples(Entry entry) {
    int[] samples = kept.get(entry);
    if (samples == null) {
      // A writer goes through all leads in step, so two blocks for each are enough.
      long room = Math.min(2L * entriesOfLead.size(), KEPT_SAMPLES / entry.span.count());
      while (kept.size() >= Math.max(1, room)) {
        kept.remove(kept.keySet().iterator().next());
      }
      samples = entry.parse(new BitTally()).samples();
      kept.put(entry, samples);
    }
    return samples;
  }
}
