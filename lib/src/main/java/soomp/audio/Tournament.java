package soomp.audio;

/**
 * The largest of many scores, in a tree where each node holds the larger of its two children. A
 * change costs the logarithm of their number at most. Source: Krstulović and Gribonval (2006).
 */
final class Tournament {
  private final int leaves;

  /** Node n has the children 2n and 2n + 1. The root is node 1, and the scores come last. */
  private final float[] nodes;

  /** All scores start at 0. */
  Tournament(int leaves) {
    this.leaves = leaves;
    nodes = new float[2 * leaves];
  }

  float best() {
    return nodes[1];
  }

  int winner() {
    int node = 1;
    while (node < leaves) {
      node = nodes[2 * node] >= nodes[2 * node + 1] ? 2 * node : 2 * node + 1;
    }
    return node - leaves;
  }

  /** Makes a score at least so large. Most often that ends at its leaf. */
  void raise(int leaf, float score) {
    for (int node = leaves + leaf; node > 0 && nodes[node] < score; node /= 2) {
      nodes[node] = score;
    }
  }

  void set(int leaf, float score) {
    nodes[leaves + leaf] = score;
    for (int node = (leaves + leaf) / 2; node > 0; node /= 2) {
      nodes[node] = Math.max(nodes[2 * node], nodes[2 * node + 1]);
    }
  }
}
