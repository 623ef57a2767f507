package dev.scanwire.cosim.netlist;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.logic.Gates;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A flat gate netlist, with the pins that the user holds. */
public final class Netlist {
  /**
   * Where it came from.
   *
   * @param scanInOwnModules whether a module of its own file, and not a cell, is a scan flip-flop
   */
  record Origin(String file, List<Path> files, List<Warning> warnings, boolean scanInOwnModules) {}

  private final Origin origin;
  private final FlatDesign flat;
  private final Map<Integer, Character> constraints;

  Netlist(Origin origin, FlatDesign flat, Map<Integer, Character> constraints) {
    this.origin = origin;
    this.flat = flat;
    this.constraints = constraints;
  }

  /**
   * Reads a netlist that needs no library and has one top module.
   *
   * @param path a {@code .bench} or Verilog file
   * @return the design, flattened
   * @throws InputException with the line and the cause
   */
  public static Netlist read(Path path) {
    return read(path, NetlistOptions.NONE);
  }

  /**
   * Reads a netlist with its libraries.
   *
   * @param path a {@code .bench} or Verilog file
   * @param libraries Liberty or Verilog files; of two cells with one name, the later counts
   * @param top the top module, or empty if there is no doubt
   * @return the design, flattened
   * @throws InputException with the line and the cause
   */
  public static Netlist read(Path path, List<Path> libraries, String top) {
    NetlistOptions options = NetlistOptions.NONE.withTop(top);
    for (Path library : libraries) {
      options = options.withLibrary(library);
    }
    return read(path, options);
  }

  /**
   * Reads a netlist.
   *
   * @param path a {@code .bench} or Verilog file, which is told by its content
   * @param options its libraries, macros, black boxes and held pins
   * @return the design, flattened
   * @throws InputException with the line and the cause
   */
  public static Netlist read(Path path, NetlistOptions options) {
    try (InputFile input = InputFile.open(path)) {
      return NetlistReader.read(input, options);
    }
  }

  /** {@return the file, as messages name it} */
  public String file() {
    return origin.file;
  }

  /** {@return every file that was read: the netlist, its libraries and what they include} */
  public List<Path> files() {
    return origin.files;
  }

  /** {@return the messages of {@link #typedWarnings}} */
  public List<String> warnings() {
    return typedWarnings().stream().map(Warning::message).toList();
  }

  /** {@return what a user should hear about it} */
  public List<Warning> typedWarnings() {
    return origin.warnings;
  }

  boolean hasScanInOwnModules() {
    return origin.scanInOwnModules;
  }

  FlatDesign flat() {
    return flat;
  }

  /** By input pin, the level at which the user holds it. */
  Map<Integer, Character> constraints() {
    return constraints;
  }

  /** The same with further pins held. */
  Netlist holding(Map<Integer, Character> pins) {
    Map<Integer, Character> all = new LinkedHashMap<>(pins);
    all.putAll(constraints);
    return new Netlist(origin, flat, all);
  }

  /** The same with its scan multiplexers taken as plain logic. */
  Netlist withoutScan() {
    return new Netlist(
        new Origin(origin.file, origin.files, origin.warnings, false),
        flat.withoutScan(),
        constraints);
  }

  /** The same with faults, by the names that {@link FaultSites} knows. */
  Netlist withStuck(Map<String, Boolean> sites) {
    if (sites.isEmpty()) {
      return this;
    }
    FaultSites all = new FaultSites(this);
    Map<Integer, Boolean> pins = new HashMap<>();
    sites.forEach((name, one) -> all.pins(name).forEach(pin -> pins.put(pin, one)));
    return new Netlist(origin, flat.withStuck(pins), constraints);
  }

  Gates gates() {
    return flat.gates();
  }

  List<String> inputs() {
    return flat.inputs();
  }

  Map<String, Integer> outputs() {
    return flat.outputs();
  }

  List<Flop> flops() {
    return flat.flops();
  }

  /** The flip-flop or latch whose state a node is, if any. */
  @Nullable Flop flopAt(int node) {
    return node >= inputs().size() && node < gates().inputs()
        ? flops().get(node - inputs().size())
        : null;
  }

  /** The node of a net, by any of its names. */
  OptionalInt net(String name) {
    Integer node = flat.nets().get(name);
    return node == null ? OptionalInt.empty() : OptionalInt.of(node);
  }

  /** The name of an input pin or of a flip-flop. */
  String sourceName(int node) {
    Flop flop = flopAt(node);
    return flop == null ? inputs().get(node) : flop.name();
  }

  /** For a message: why an {@code UNKNOWN} node, a state or an input pin can be X. */
  String unknownCause(int node) {
    if (node < gates().inputs()) {
      return "no pattern %s \"%s\""
          .formatted(flopAt(node) == null ? "drives" : "loads", sourceName(node));
    }
    return flat.unknowns().getOrDefault(node, "the netlist or a cell's model gives x");
  }

  /**
   * Some nodes, and all that they read through gates and through latches.
   *
   * @param enters whether to go on behind a node
   */
  BitSet cone(IntStream roots, IntPredicate enters) {
    BitSet cone = new BitSet();
    Deque<Integer> pending = roots.boxed().collect(Collectors.toCollection(ArrayDeque::new));
    while (!pending.isEmpty()) {
      int node = pending.pop();
      if (!cone.get(node) && enters.test(node)) {
        cone.set(node);
        Arrays.stream(gates().sources(node)).forEach(pending::push);
        Flop flop = flopAt(node);
        if (flop != null && flop.latch()) {
          pending.push(flop.next());
        }
      }
    }
    return cone;
  }
}
