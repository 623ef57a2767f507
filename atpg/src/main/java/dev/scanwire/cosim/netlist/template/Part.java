package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One thing in a {@link Template}, with the line that it came from. */
public sealed interface Part {
  long line();

  /** The nets that it reads. */
  IntStream reads();

  /** The net that it drives, or {@link Flop#NONE} for an instance. */
  int out();

  /** The same part between other nets. */
  Part renumbered(IntUnaryOperator net, long newLine);

  /** A gate. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Logic(Gate gate, int out, int[] ins, long line) implements Part {
    @Override
    public IntStream reads() {
      return Arrays.stream(ins);
    }

    @Override
    public Logic renumbered(IntUnaryOperator net, long newLine) {
      int[] moved = new int[ins.length];
      Arrays.setAll(moved, i -> net.applyAsInt(ins[i]));
      return new Logic(gate, net.applyAsInt(out), moved, newLine);
    }
  }

  /** Another name for a net. It floats when that net does. */
  record Wire(int out, int in, long line) implements Part {
    @Override
    public IntStream reads() {
      return IntStream.of(in);
    }

    @Override
    public Wire renumbered(IntUnaryOperator net, long newLine) {
      return new Wire(net.applyAsInt(out), net.applyAsInt(in), newLine);
    }
  }

  /** Of the drivers on a net that are on, only the strongest count. */
  enum Strength {
    STRONG,
    /** A tester's drive on a bidirectional pin, which yields to the chip's. */
    TESTER,
    PULL,
    WEAK
  }

  /** Passes {@code in} to a bus while {@code enable} is 1 and {@code in} does not float. */
  record Switch(int out, int in, int enable, Strength strength, long line) implements Part {
    @Override
    public IntStream reads() {
      return IntStream.of(in, enable);
    }

    @Override
    public Switch renumbered(IntUnaryOperator net, long newLine) {
      return new Switch(
          net.applyAsInt(out), net.applyAsInt(in), net.applyAsInt(enable), strength, newLine);
    }
  }

  /** A flip-flop or a latch. */
  record Store(Flop flop, long line) implements Part {
    @Override
    public IntStream reads() {
      return IntStream.concat(IntStream.of(flop.held(), flop.next()), flop.controls());
    }

    @Override
    public int out() {
      return flop.state();
    }

    @Override
    public Store renumbered(IntUnaryOperator net, long newLine) {
      return new Store(flop.renumbered(net), newLine);
    }
  }

  /** What cannot be modelled. That is an error only if an output of its cell depends on it. */
  record Unreadable(int out, InputException problem, long line) implements Part {
    @Override
    public IntStream reads() {
      return IntStream.empty();
    }

    @Override
    public Unreadable renumbered(IntUnaryOperator net, long newLine) {
      return new Unreadable(net.applyAsInt(out), problem, newLine);
    }
  }

  /**
   * An instance.
   *
   * @param pins their names, or none if they are connected in order
   * @param nets for each pin, leftmost first; none for an open one
   * @param parameters by name, or by their place from "0" on
   * @param copy its place from the left in an array of {@code copies} instances, which share out a
   *     wide connection
   */
  record Use(
      String type,
      String name,
      List<String> pins,
      List<int[]> nets,
      Map<String, Constant> parameters,
      int copy,
      int copies,
      long line)
      implements Part {
    @Override
    public IntStream reads() {
      return nets.stream().flatMapToInt(Arrays::stream);
    }

    @Override
    public int out() {
      return Flop.NONE;
    }

    @Override
    public Use renumbered(IntUnaryOperator net, long newLine) {
      List<int[]> moved = nets.stream().map(pin -> Arrays.stream(pin).map(net).toArray()).toList();
      return new Use(type, name, pins, moved, parameters, copy, copies, newLine);
    }

    public Use with(Map<String, Constant> newParameters) {
      return new Use(type, name, pins, nets, newParameters, copy, copies, line);
    }
  }
}
