package dev.scanwire.cosim.model;

import dev.scanwire.hdl.gates.GateNetwork;
import dev.scanwire.hdl.gates.GateNetwork.Function;
import dev.scanwire.runtime.cube.Cube;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Evaluates a gate block, and only when it is read with inputs that have changed. */
final class GateModel {
  private final GateNetwork network;
  private final List<Ring> rings;
  private final int[][] inputOfCell;
  private final int[] taps;

  /**
   * For each gate in turn: how many sources it has, a mask, a target, whether it inverts, and the
   * sources. Before inversion it gives 1 if its count of 1s, masked, equals the target.
   */
  private final int[] program;

  private final byte[] levels;
  private final Cube inputs;
  private boolean current;
  private boolean hasLoaded;
  private int result;

  GateModel(GateNetwork network, List<Ring> rings) {
    this.network = network;
    this.rings = rings;
    inputOfCell = new int[rings.size()][];
    for (int i = 0; i < inputOfCell.length; i++) {
      int register = i;
      inputOfCell[i] = new int[rings.get(i).length()];
      Arrays.setAll(inputOfCell[i], cell -> network.input(register, cell));
    }
    taps = network.taps();
    levels = new byte[network.size()];
    inputs = new Cube(network.inputs());
    IntStream.Builder code = IntStream.builder();
    for (int node = network.inputs(); node < levels.length; node++) {
      int[] sources = network.sources(node);
      Function function = sources.length == 0 ? Function.OR : network.function(node);
      // AND is "all are 1"; OR and XOR are "the count, or its lowest bit, is not 0".
      boolean and = function == Function.AND;
      code.add(sources.length).add(function == Function.XOR ? 1 : -1).add(and ? sources.length : 0);
      code.add(network.inverts(node) == and ? 1 : 0);
      for (int source : sources) {
        code.add(source);
      }
    }
    program = code.build().toArray();
  }

  /** Called by generated code. */
  long result() {
    for (int register = 0; register < inputOfCell.length; register++) {
      Ring ring = rings.get(register);
      for (int cell = 0; cell < ring.length(); cell++) {
        int input = inputOfCell[register][cell];
        boolean one = ring.get(cell);
        current &= (levels[input] != 0) == one;
        levels[input] = (byte) (one ? 1 : 0);
        inputs.set(input, one);
      }
    }
    if (!current) {
      evaluate();
      current = true;
    }
    return Integer.toUnsignedLong(result);
  }

  private void evaluate() {
    for (int node = inputs.width(), at = 0; at < program.length; node++) {
      int end = at + 4 + program[at];
      int ones = 0;
      for (int pin = at + 4; pin < end; pin++) {
        ones += levels[program[pin]];
      }
      int difference = (ones & program[at + 1]) ^ program[at + 2];
      levels[node] = (byte) (((difference - 1) >>> 31) ^ program[at + 3]);
      at = end;
    }
    result = 0;
    for (int tap = 0; tap < taps.length; tap++) {
      result ^= -levels[taps[tap]] & network.weight(tap);
    }
  }

  /** Gives every cell its next value. Called by generated code. */
  void load() {
    result();
    hasLoaded = true;
    for (int register = 0; register < inputOfCell.length; register++) {
      Ring ring = rings.get(register);
      for (int cell = 0; cell < ring.length(); cell++) {
        ring.set(cell, levels[network.next(inputOfCell[register][cell])] != 0);
      }
    }
  }

  Optional<Cube> overwritten() {
    return hasLoaded ? Optional.of(inputs) : Optional.empty();
  }
}
