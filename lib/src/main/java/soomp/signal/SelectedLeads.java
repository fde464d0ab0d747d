package soomp.signal;

import java.util.List;

/** Some leads of another source. */
record SelectedLeads(SampleSource all, List<Integer> indices) implements SampleSource {

  @Override
  public Origin origin() {
    return all.origin();
  }

  @Override
  public List<LeadInfo> leadInfos() {
    return indices.stream().map(all.leadInfos()::get).toList();
  }

  @Override
  public int[] read(int lead, int from, int count) {
    return all.read(indices.get(lead), from, count);
  }

  @Override
  public Annotations annotations() {
    return all.annotations();
  }
}
