package dev.scanwire.cosim.fault;

/** The nodes that are waiting to be evaluated, lowest first, which is the order of the logic. */
final class Agenda {
  static final int EMPTY = -1;

  private final Topology topology;
  private final long[] nodes;

  /** A bit for each word of {@code nodes} that is not zero. */
  private final long[] words;

  private int lowest;

  Agenda(Topology topology) {
    this.topology = topology;
    nodes = new long[(topology.gates.size() >> 6) + 1];
    words = new long[(nodes.length >> 6) + 1];
    lowest = words.length;
  }

  void add(int node) {
    nodes[node >> 6] |= 1L << node;
    words[node >> 12] |= 1L << (node >> 6);
    lowest = Math.min(lowest, node >> 12);
  }

  void addReaders(int node) {
    for (int at = topology.firstReader[node]; at < topology.firstReader[node + 1]; at++) {
      add(topology.owner[topology.readers[at]]);
    }
  }

  int take() {
    for (; lowest < words.length; lowest++) {
      long filled = words[lowest];
      if (filled != 0) {
        int word = lowest << 6 | Long.numberOfTrailingZeros(filled);
        long bits = nodes[word];
        nodes[word] = bits & (bits - 1);
        if (nodes[word] == 0) {
          words[lowest] = filled & (filled - 1);
        }
        return word << 6 | Long.numberOfTrailingZeros(bits);
      }
    }
    return EMPTY;
  }
}
