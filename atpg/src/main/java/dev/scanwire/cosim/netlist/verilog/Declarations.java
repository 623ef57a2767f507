package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a module's ports, nets, variables and parameters. */
final class Declarations {
  static final Map<String, Template.Direction> DIRECTIONS =
      Map.of(
          "input",
          Template.Direction.INPUT,
          "output",
          Template.Direction.OUTPUT,
          "inout",
          Template.Direction.INOUT);

  private static final Set<String> VARIABLES = Set.of("reg", "logic", "integer");
  private static final Set<String> TYPES =
      Set.of(
          "wire", "uwire", "reg", "logic", "integer", "tri", "tri0", "tri1", "trireg", "supply0",
          "supply1");

  private record Kind(
      Template.@Nullable Direction direction,
      String type,
      boolean signed,
      Optional<Body.Range> range) {}

  private final Body body;
  private final Cursor in;
  private final Template module;
  private final Map<String, Constant> overrides;
  private int parameters;
  private boolean parametersInHeader;

  /** The ports that the header gives as {@code .name(nets)}, with the place of those nets. */
  private final Map<String, Integer> renamed = new LinkedHashMap<>();

  /** By net, the level that a variable starts with. */
  private final Map<Integer, Integer> starts = new LinkedHashMap<>();

  private final List<Template.Signal> capacitors = new ArrayList<>();
  private final Map<String, List<Template.Signal>> variables = new HashMap<>();

  Declarations(Body body, Map<String, Constant> overrides) {
    this.body = body;
    this.overrides = new HashMap<>(overrides);
    in = body.in;
    module = body.module;
  }

  boolean atSignals() {
    return DIRECTIONS.containsKey(in.peek()) || TYPES.contains(in.peek());
  }

  /** The nets of each variable that has this name. */
  IntStream variable(String name) {
    return variables.getOrDefault(name, List.of()).stream().flatMapToInt(Template.Signal::nets);
  }

  void header() {
    if (in.accept("#")) {
      in.expect("(");
      if (!in.at(")")) {
        parameters();
      }
      in.expect(")");
      parametersInHeader = true;
    }
    if (in.accept("(") && !in.accept(")")) {
      Kind kind = null;
      do {
        kind = DIRECTIONS.containsKey(in.peek()) ? kind() : kind;
        boolean renames = kind == null && in.accept(".");
        String name = in.name();
        module.portOrder.add(name);
        if (renames) {
          renamed.put(name, in.position());
          in.skipBracket();
        } else if (kind != null) {
          declare(name, kind, Strengths.STRONG);
        }
      } while (in.accept(",") && !in.at(")"));
      in.expect(")");
    }
    in.expect(";");
  }

  /** Reads a list of parameters, from its keyword up to what ends it. */
  void parameters() {
    boolean local = false;
    boolean signed = false;
    Optional<Body.Range> range = Optional.empty();
    do {
      if (in.at("parameter") || in.at("localparam") || in.at("specparam")) {
        local = !in.next().equals("parameter") || parametersInHeader || !body.scope.isOutermost();
        boolean integer = in.accept("integer") || in.accept("int");
        Stream.of("real", "realtime", "time", "logic", "bit").forEach(in::accept);
        signed = in.accept("signed") || integer;
        range = integer ? Optional.of(new Body.Range(Integer.SIZE - 1, 0)) : body.range();
      }
      String name = in.name();
      in.expect("=");
      Constant byPlace = local ? null : overrides.remove(String.valueOf(parameters++));
      // Only defparam gives a name beside places, and it counts for more.
      Constant byName = local ? null : overrides.remove(name);
      Constant given = byName != null ? byName : byPlace;
      Constant value =
          given != null ? given : constant(body, range.map(Body.Range::width).orElse(0));
      in.skipItem();
      body.scope.define(name, parameter(value, signed, range));
    } while (in.accept(","));
  }

  private Scope.Parameter parameter(Constant value, boolean signed, Optional<Body.Range> range) {
    if (range.isEmpty() || value.equals(Constant.REAL)) {
      return new Scope.Parameter(new Constant(value.bits(), signed || value.signed()));
    }
    int[] bits = body.values.fitted(new Expression.Literal(value, true), range.get().width());
    return new Scope.Parameter(
        Bits.constant(bits, signed).orElseThrow(), range.get().left(), range.get().right());
  }

  /**
   * Reads a parameter's value, at that width unless it is 0. A delay, which may be a real number or
   * three of them, has no value that logic can use.
   */
  static Constant constant(Body body, int width) {
    Cursor in = body.in;
    int start = in.position();
    in.skipItem();
    int end = in.position();
    in.seek(start);
    boolean choice = false;
    for (int ahead = 0, ranges = 0; start + ahead < end; ahead++) {
      String token = in.peek(ahead);
      Scope.Parameter named = body.scope.parameter(token);
      choice |= token.equals("?");
      ranges += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
      if (token.matches("\\d[\\d_]*[^\\d_].*")
          || (named != null && named.value().equals(Constant.REAL))
          || (token.equals(":") && !choice && ranges == 0)) {
        in.seek(end);
        return Constant.REAL;
      }
    }
    Expression value = body.parser.expression();
    if (in.position() != end) {
      throw in.expected("the end of the parameter");
    }
    Constant own = body.values.constant(value);
    return width == 0
        ? own
        : Bits.constant(body.values.fitted(value, width), own.signed()).orElseThrow();
  }

  private Kind kind() {
    Template.Direction direction = DIRECTIONS.get(in.peek());
    if (direction != null) {
      in.next();
    }
    String type = TYPES.contains(in.peek()) ? in.next() : "wire";
    if (type.equals("integer")) {
      return new Kind(direction, type, true, Optional.of(new Body.Range(Integer.SIZE - 1, 0)));
    }
    if (type.equals("trireg") && in.at("(")) {
      in.skipBracket();
    }
    Stream.of("logic", "scalared", "vectored").forEach(in::accept);
    boolean signed = in.accept("signed");
    Optional<Body.Range> range = body.range();
    in.skipDelay();
    return new Kind(direction, type, signed, range);
  }

  void signals() {
    Kind kind = kind();
    Strengths strengths = Strengths.read(in, Strengths.STRONG);
    in.skipDelay();
    do {
      declare(in.name(), kind, strengths);
    } while (in.accept(","));
    in.expect(";");
  }

  private void declare(String name, Kind kind, Strengths strengths) {
    if (in.at("[")) {
      throw in.error("\"" + name + "\" is a memory, which is not modelled");
    }
    Body.Range range = kind.range.orElse(new Body.Range(0, 0));
    Template.Signal signal = module.signals.get(body.scope.qualified(name));
    if (signal == null) {
      signal =
          module.declare(
              body.scope.qualified(name), range.left(), range.right(), kind.range.isPresent());
    } else if (signal.left() != range.left() || signal.right() != range.right()) {
      throw in.error("\"" + name + "\" is used or declared above with another width");
    }
    if (kind.signed) {
      body.scope.declareSigned(signal);
    }
    if (kind.direction != null) {
      module.ports.put(name, new Template.Port(signal, kind.direction));
    }
    if (VARIABLES.contains(kind.type)) {
      variables.computeIfAbsent(name, unused -> new ArrayList<>()).add(signal);
    }
    drivers(signal, kind.type);
    if (in.at("=") && !VARIABLES.contains(kind.type)) {
      body.assign(signal.nets().toArray(), strengths);
    } else if (in.accept("=")) {
      int[] start = body.values.fitted(body.parser.expression(), signal.width());
      for (int bit = 0; bit < start.length; bit++) {
        starts.put(signal.first() + bit, start[bit]);
      }
    }
  }

  /** Adds what a type of net brings with it. */
  private void drivers(Template.Signal signal, String type) {
    if (type.endsWith("0") || type.endsWith("1")) {
      Gate level = type.endsWith("1") ? Gate.ONE : Gate.ZERO;
      body.values.expand(signal.width());
      for (int net : signal.nets().toArray()) {
        if (type.startsWith("supply")) {
          module.drive(net, level);
        } else {
          Strengths.PULL.drive(module, net, module.constant(level));
        }
      }
    } else if (type.equals("trireg")) {
      capacitors.add(signal);
    }
  }

  /**
   * Ends the module.
   *
   * @param defaults by net, what it repeats if nothing drives it
   */
  void finish(Map<Integer, Integer> defaults) {
    if (!overrides.isEmpty() && parameters > 0) {
      throw module.error(
          "module \"%s\" has no parameter \"%s\""
              .formatted(module.name, Collections.min(overrides.keySet())));
    }
    Map<Integer, Integer> spare = new LinkedHashMap<>(defaults);
    // Silicon has no initial values, so one counts only where nothing else is ever assigned.
    spare.putAll(starts);
    if (!spare.isEmpty()) {
      module.parts.forEach(part -> spare.remove(part.out()));
      spare.forEach((net, bit) -> module.wire(net, body.bits.net(bit)));
    }
    capacitors.forEach(signal -> signal.nets().forEach(net -> keepCharge(signal, net)));
    rename();
    for (String port : module.portOrder) {
      if (!module.ports.containsKey(port)) {
        throw module.error("port \"" + port + "\" has no direction");
      }
    }
  }

  /** A {@code trireg} behind one switch is a dynamic latch. Any other is X while it floats. */
  private void keepCharge(Template.Signal signal, int net) {
    List<Part> drivers = module.parts.stream().filter(part -> part.out() == net).toList();
    if (drivers.size() == 1 && drivers.get(0) instanceof Part.Switch gate) {
      module.parts.remove(gate);
      module.store(
          new Flop(
              signal.bitName(net - signal.first()),
              net,
              net,
              gate.in(),
              gate.enable(),
              Flop.NONE,
              List.of(),
              true));
      module.modelsCell = true;
    }
  }

  private void rename() {
    if (renamed.isEmpty()) {
      return;
    }
    Map<Integer, Template.Direction> directions = new HashMap<>();
    module
        .ports
        .values()
        .forEach(
            port -> port.signal().nets().forEach(net -> directions.put(net, port.direction())));
    Map<String, int[]> inner = new LinkedHashMap<>();
    renamed.forEach(
        (name, place) -> {
          in.seek(place);
          inner.put(name, body.values.targets(body.bracketed()));
        });
    module.ports.keySet().retainAll(Set.copyOf(module.portOrder));
    inner.forEach(
        (name, nets) -> {
          Template.Direction direction = directions.get(nets[0]);
          if (direction == null || direction == Template.Direction.INOUT) {
            throw module.error(
                "the nets of port \"" + name + "\" must be declared as inputs or as outputs");
          }
          Template.Signal same = module.signals.get(name);
          if (same != null && Arrays.equals(same.nets().toArray(), nets)) {
            return;
          }
          Template.Signal port = module.declare(name, nets.length - 1, 0, nets.length > 1);
          module.ports.put(name, new Template.Port(port, direction));
          for (int bit = 0; bit < nets.length; bit++) {
            boolean input = direction == Template.Direction.INPUT;
            module.wire(
                input ? nets[bit] : port.first() + bit, input ? port.first() + bit : nets[bit]);
          }
        });
  }
}
