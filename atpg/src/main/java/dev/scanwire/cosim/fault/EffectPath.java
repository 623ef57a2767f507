package dev.scanwire.cosim.fault;

import java.util.Arrays;

/** Finds a path along which a fault's effect reaches a response, or still may. */
final class EffectPath {
  private final Topology topology;
  private final int[] visited;
  private final int[] nodes;
  private final int[] nextReader;
  private int visit;
  private int length;

  EffectPath(Topology topology) {
    this.topology = topology;
    visited = new int[topology.gates.size()];
    nodes = new int[visited.length];
    nextReader = new int[visited.length];
  }

  /**
   * Searches from a node, trying the best seen reader first.
   *
   * @param sure whether the circuits must be known to differ all the way
   */
  boolean find(Implication values, int start, boolean sure) {
    if (++visit == Integer.MAX_VALUE) {
      Arrays.fill(visited, 0);
      visit = 1;
    }
    length = 0;
    enter(values, start, sure);
    while (length > 0 && end() < topology.firstObserved) {
      if (nextReader[length - 1] == topology.firstReader[end() + 1]) {
        length--;
      } else {
        enter(values, topology.owner[topology.readers[nextReader[length - 1]++]], sure);
      }
    }
    return length > 0;
  }

  private void enter(Implication values, int node, boolean sure) {
    if (visited[node] != visit && (sure ? values.differs(node) : !values.agrees(node))) {
      visited[node] = visit;
      nodes[length] = node;
      nextReader[length++] = topology.firstReader[node];
    }
  }

  /** The response that the path reaches. */
  int end() {
    return nodes[length - 1];
  }

  /** The first node on the path that the effect has not reached yet. */
  int frontier(Implication values) {
    int at = 0;
    while (values.differs(nodes[at])) {
      at++;
    }
    return nodes[at];
  }
}
