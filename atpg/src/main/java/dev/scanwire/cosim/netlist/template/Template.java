package dev.scanwire.cosim.netlist.template;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A module or a cell, before flattening. Its nets are numbered from 0. */
public final class Template {
  /** Bounds the nets in a design, and its gates and instances, after flattening. */
  public static final int MOST_PARTS = 1 << 24;

  /** Which way a port goes. */
  public enum Direction {
    INPUT,
    OUTPUT,
    INOUT
  }

  /** A name for a row of nets. The first has the index {@code left}; a scalar has none. */
  public record Signal(String name, int first, int left, int right, boolean vector) {
    public int width() {
      return Math.abs(left - right) + 1;
    }

    public String bitName(int offset) {
      return vector ? name + "[" + (left + (left > right ? -offset : offset)) + "]" : name;
    }

    public IntStream nets() {
      return IntStream.range(first, first + width());
    }
  }

  /** A signal that an instance connects to. */
  public record Port(Signal signal, Direction direction) {}

  public final String name;
  public final String file;
  public final Map<String, Port> ports = new LinkedHashMap<>();

  /** Empty if its pins can only be connected by name. */
  public final List<String> portOrder = new ArrayList<>();

  public final Map<String, Signal> signals = new LinkedHashMap<>();
  public final List<Part> parts = new ArrayList<>();

  /** A cell's own nets have no names, and so no faults. */
  public boolean cell;

  /** Whether it is a user-defined primitive, or has other parts that only a cell's model has. */
  public boolean modelsCell;

  /** The line for the parts that are added. */
  public long line;

  private final Map<Gate, Integer> constants = new EnumMap<>(Gate.class);
  private int nets;

  public Template(String name, String file, boolean cell) {
    this.name = name;
    this.file = file;
    this.cell = cell;
  }

  public int nets() {
    return nets;
  }

  public Signal declare(String signalName, int left, int right, boolean vector) {
    Signal signal = new Signal(signalName, nets, left, right, vector);
    nets += signal.width();
    signals.put(signalName, signal);
    requireRoom();
    return signal;
  }

  /** The signal of that name, which is a new scalar if there is none. */
  public Signal signal(String signalName) {
    Signal known = signals.get(signalName);
    return known != null ? known : declare(signalName, 0, 0, false);
  }

  public int unnamedNet() {
    requireRoom();
    return nets++;
  }

  private void requireRoom() {
    if (Math.max(nets, parts.size()) > MOST_PARTS) {
      new Limits(this::error).require(Math.max(nets, parts.size()), MOST_PARTS, "nets or gates");
    }
  }

  public InputException error(String problem) {
    return InputException.at(file, line, problem);
  }

  public void add(Part part) {
    requireRoom();
    parts.add(part);
  }

  public void drive(int out, Gate gate, int... ins) {
    add(new Part.Logic(gate, out, ins, line));
  }

  /** Adds a gate that drives a new net. */
  public int gate(Gate gate, int... ins) {
    int out = unnamedNet();
    drive(out, gate, ins);
    return out;
  }

  /** The one net that is {@code ZERO}, {@code ONE} or {@code UNKNOWN}. */
  public int constant(Gate level) {
    return constants.computeIfAbsent(level, unused -> gate(level));
  }

  public boolean isConstant(int net) {
    return !constants.isEmpty() && constants.containsValue(net);
  }

  /** Drops the parts that drive none of these nets. */
  void keep(Set<Integer> live) {
    parts.removeIf(part -> !live.contains(part.out()));
    constants.values().retainAll(live);
  }

  /** Numbers the nets of a finished cell anew, so that its instances get none that is unused. */
  void dropSpareNets() {
    BitSet used = new BitSet();
    ports.values().forEach(port -> port.signal().nets().forEach(used::set));
    parts.forEach(
        part -> IntStream.concat(IntStream.of(part.out()), part.reads()).forEach(used::set));
    int[] moved = new int[nets];
    nets = 0;
    used.stream().forEach(net -> moved[net] = nets++);
    parts.replaceAll(part -> part.renumbered(net -> moved[net], part.line()));
    constants.clear();
    signals.values().removeIf(signal -> !signal.nets().allMatch(used::get));
    UnaryOperator<Signal> move =
        signal ->
            new Signal(signal.name, moved[signal.first], signal.left, signal.right, signal.vector);
    signals.replaceAll((unused, signal) -> move.apply(signal));
    ports.replaceAll((unused, port) -> new Port(move.apply(port.signal), port.direction));
  }

  public void wire(int out, int in) {
    add(new Part.Wire(out, in, line));
  }

  /** Adds a three-state driver. A floating {@code in} is driven as X. */
  public void driveWhile(int out, int in, int enable, Part.Strength strength) {
    add(new Part.Switch(out, gate(Gate.BUF, in), enable, strength, line));
  }

  public int mux(int select, int whenZero, int whenOne) {
    int once = gate(Gate.BUF, select);
    return gate(
        Gate.OR, gate(Gate.AND, whenZero, gate(Gate.NOT, once)), gate(Gate.AND, whenOne, once));
  }

  public void store(Flop flop) {
    add(new Part.Store(flop, line));
  }

  /**
   * A value as a clear and a preset leave it. Either may be {@link Flop#NONE}.
   *
   * @param both the level when the two are on together
   */
  public int forced(int value, int clear, int preset, Gate both) {
    int set = preset == Flop.NONE ? value : gate(Gate.OR, value, preset);
    if (clear == Flop.NONE) {
      return set;
    }
    int cleared = gate(Gate.AND, set, gate(Gate.NOT, clear));
    return preset == Flop.NONE || both == Gate.ZERO
        ? cleared
        : gate(Gate.OR, cleared, gate(Gate.AND, clear, preset, constant(both)));
  }

  /** Its parts of one kind. */
  public <T extends Part> Stream<T> parts(Class<T> kind) {
    return parts.stream().filter(kind::isInstance).map(kind::cast);
  }

  /**
   * Returns this.
   *
   * @throws InputException if it has a part that cannot be modelled
   */
  public Template requireReadable() {
    for (Part part : parts) {
      if (part instanceof Part.Unreadable unreadable) {
        throw unreadable.problem();
      }
    }
    return this;
  }

  /** Whether it has outputs, and says nothing of what they give. */
  public boolean isStub() {
    int[] outputs =
        ports.values().stream()
            .filter(
                port ->
                    port.direction() != Direction.INPUT && !Supplies.isSupply(port.signal().name()))
            .flatMapToInt(port -> port.signal().nets())
            .sorted()
            .toArray();
    return outputs.length > 0
        && parts.stream()
            .allMatch(
                part ->
                    part instanceof Part.Logic logic
                        && logic.ins().length == 0
                        && Arrays.binarySearch(outputs, part.out()) < 0);
  }

  /**
   * Gives a buffer to each input that is read more than once, so that its pin is one fault site.
   */
  void bufferInputs() {
    int[] reads = new int[nets];
    // What a wire leads to is not known here, so it counts as two readers.
    parts.forEach(
        part -> part.reads().forEach(net -> reads[net] += part instanceof Part.Logic ? 1 : 2));
    parts.stream()
        .mapToInt(Part::out)
        .filter(net -> net != Flop.NONE)
        .forEach(net -> reads[net] = 0);
    Map<Integer, Integer> buffered = new LinkedHashMap<>();
    ports.values().stream()
        .filter(port -> port.direction() == Direction.INPUT)
        .flatMapToInt(port -> port.signal().nets())
        .filter(pin -> reads[pin] > 1)
        .forEach(pin -> buffered.computeIfAbsent(pin, unused -> unnamedNet()));
    parts.replaceAll(part -> part.renumbered(net -> buffered.getOrDefault(net, net), part.line()));
    buffered.forEach((pin, once) -> drive(once, Gate.BUF, pin));
  }
}
