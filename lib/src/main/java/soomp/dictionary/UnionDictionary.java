package soomp.dictionary;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.dictionary.internal.Algebra;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Stack;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;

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

  /** [A B] is the transpose of Aᵀ above Bᵀ. */
  @Override
  Operator operator() {
    Shape shape = super.operator().out;
    Operator head = Algebra.taking(first.operator().transpose(), shape);
    return new Stack(head, Algebra.taking(second.operator().transpose(), shape)).transpose();
  }

  @Override
  boolean hidesNorms() {
    return first.hidesNorms() || second.hidesNorms();
  }

  @Override
  void write(int index, double[] out) {
    part(index).write(within(index), out);
  }

  @Override
  double[] sum(int[] indices, double[] coefficients) {
    double[] sum = new double[length()];
    for (boolean head : new boolean[] {true, false}) {
      int[] places =
          IntStream.range(0, indices.length)
              .filter(i -> (indices[i] < first.size()) == head)
              .toArray();
      int[] atoms = Arrays.stream(places).map(i -> within(indices[i])).toArray();
      double[] theirs = Arrays.stream(places).mapToDouble(i -> coefficients[i]).toArray();
      Vectors.addScaled(sum, 1, (head ? first : second).sum(atoms, theirs));
    }
    return sum;
  }

  @Override
  public int patchWidth() {
    return first.patchWidth() == second.patchWidth() ? first.patchWidth() : 0;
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
