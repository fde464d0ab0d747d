package soomp.ecg;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import soomp.coding.BitReader;
import soomp.ecg.BitBudget.Part;
import soomp.signal.LeadInfo;
import soomp.signal.Progress;
import soomp.signal.Span;

/**
 * Decodes the blocks of a file on demand, and keeps the latest, since readers come back to them.
 */
final class BlockDecoder {
  private static final long KEPT_SAMPLES = Runtime.getRuntime().maxMemory() / 4 / Integer.BYTES;

  /** One block of one lead, still in bytes. Its identity is the key to its samples. */
  private static final class Entry {
    final Span span;
    final byte[] rhythm;
    final byte[] section;

    Entry(Span span, byte[] rhythm, byte[] section) {
      this.span = span;
      this.rhythm = rhythm;
      this.section = section;
    }

    Section parse(BitBudget.Tally tally) {
      Progress.checkInterrupt();
      return Section.read(section, span.count(), () -> Rhythm.read(rhythm, span.count()), tally);
    }
  }

  private final List<List<Entry>> entriesOfLead = new ArrayList<>();
  private final Map<Entry, int[]> kept = new LinkedHashMap<>(16, 0.75f, true);
  private long rhythmBytes;

  BlockDecoder(List<LeadInfo> leads, BitReader body) {
    leads.forEach(lead -> entriesOfLead.add(new ArrayList<>()));
    for (Block block : Block.allOf(leads)) {
      byte[] rhythm = body.bytes();
      rhythmBytes += rhythm.length;
      for (int lead : block.leads()) {
        entriesOfLead.get(lead).add(new Entry(block.span(), rhythm, body.bytes()));
      }
    }
  }

  int[] read(int lead, Span wanted) {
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

  BitBudget.Tally tally() {
    BitBudget.Tally tally = new BitBudget.Tally();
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
      samples = entry.parse(new BitBudget.Tally()).samples();
      kept.put(entry, samples);
    }
    return samples;
  }
}
