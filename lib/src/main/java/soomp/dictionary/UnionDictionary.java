package soomp.dictionary;

/** One dictionary's atoms followed by another's. */
final class UnionDictionary extends Dictionary {
  private final Dictionary first;
  private final Dictionary second;

  UnionDictionary(Dictionary first, Dictionary second) {
    super(first.name() + " ∪ " + second.name(), first.length(), first.size() + second.size());
    this.first = first;
    this.second = second;
  }

  @Override
  public Correlator correlator() {
    Correlator head = first.correlator();
    Correlator tail = second.correlator();
    double[] scratch = new double[second.size()];
    return (vector, out) -> {
      head.correlate(vector, out);
      tail.correlate(vector, scratch);
      System.arraycopy(scratch, 0, out, first.size(), scratch.length);
    };
  }

  @Override
  void write(int index, double[] out) {
    part(index).write(within(index), out);
  }

  @Override
  String labelOf(int index) {
    return part(index).labelOf(within(index));
  }

  @Override
  double normOf(int index) {
    return part(index).normOf(within(index));
  }

  private Dictionary part(int index) {
    return index < first.size() ? first : second;
  }

  private int within(int index) {
    return index < first.size() ? index : index - first.size();
  }
}
