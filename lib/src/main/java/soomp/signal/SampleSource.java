package soomp.signal;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Leads that can be read a stretch at a time: a file, a compressed file or a {@link Recording} in
 * memory. Codecs and writers pull from one, so that a recording of any length needs little memory.
 *
 * <p>Throws a {@link SoompException} for a lead or a time that does not exist, and if loading would
 * fill half of the heap.
 */
public interface SampleSource {

  /** Where the samples come from. */
  Origin origin();

  /** The leads, in order. */
  List<LeadInfo> leadInfos();

  /**
   * A new array of {@code count} stored samples of a lead, from index {@code from}, with {@link
   * Lead#GAP} where there is none. Safe to call from several threads.
   */
  int[] read(int lead, int from, int count);

  /** The labels that came with the samples, if any. */
  default Annotations annotations() {
    return Annotations.none();
  }

  /** The index of a lead, given as an index from 0 or as a name. */
  default int leadIndex(String nameOrIndex) {
    List<String> names = leadInfos().stream().map(LeadInfo::name).toList();
    List<String> indices = IntStream.range(0, names.size()).mapToObj(String::valueOf).toList();
    // An index wins over a name that looks like one, so that scripts can rely on it.
    int found = indices.indexOf(nameOrIndex);
    if (found < 0) {
      found = names.indexOf(nameOrIndex);
    }
    for (int i = 0; found < 0 && i < names.size(); i++) {
      found = names.get(i).equalsIgnoreCase(nameOrIndex) ? i : -1;
    }
    require(
        found >= 0,
        "%s has no lead '%s'; its leads are %s, numbered from 0",
        origin().name(),
        nameOrIndex,
        names);
    return found;
  }

  /** A view of these leads alone, each given by name or by index from 0. */
  default SampleSource select(String... namesOrIndices) {
    require(namesOrIndices.length > 0, "name at least one lead");
    return new SelectedLeads(this, List.of(namesOrIndices).stream().map(this::leadIndex).toList());
  }

  /** A view from one time to another, in seconds; an end beyond the last sample is cut to it. */
  default SampleSource during(double from, double to) {
    return new SelectedTime(this, from, to);
  }

  /** Reads everything into memory. */
  default Recording load() {
    List<LeadInfo> infos = leadInfos();
    double samples = infos.stream().mapToDouble(LeadInfo::length).sum();
    Limits.requireMemory(samples * Integer.BYTES, "loading " + origin().name());
    List<int[]> stored = new ArrayList<>();
    for (int i = 0; i < infos.size(); i++) {
      stored.add(read(i, 0, infos.get(i).length()));
    }
    // Asked for last: reading may have added a warning, such as a wrong checksum.
    Origin origin = origin();
    Annotations labels = annotations();
    return Recording.of(
        origin,
        IntStream.range(0, infos.size())
            .mapToObj(i -> new Lead(origin, infos.get(i), stored.get(i), labels))
            .toList(),
        labels);
  }
}
