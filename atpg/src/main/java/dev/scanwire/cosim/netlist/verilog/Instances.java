package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads instances of modules, and of the language's own gates and switches. */
final class Instances {
  private static final Set<String> GATES =
      Set.of("and", "nand", "or", "nor", "xor", "xnor", "buf", "not");

  /** The other primitives, with the number of their terminals. */
  private static final Map<String, Integer> SWITCHES =
      Map.ofEntries(
          Map.entry("bufif0", 3),
          Map.entry("bufif1", 3),
          Map.entry("notif0", 3),
          Map.entry("notif1", 3),
          Map.entry("nmos", 3),
          Map.entry("pmos", 3),
          Map.entry("rnmos", 3),
          Map.entry("rpmos", 3),
          Map.entry("cmos", 4),
          Map.entry("rcmos", 4),
          Map.entry("pullup", 1),
          Map.entry("pulldown", 1));

  private final Body body;
  private final Cursor in;
  private final Template module;

  /** By instance, what {@code defparam} gives it. */
  private final Map<String, Map<String, Constant>> later = new LinkedHashMap<>();

  /** Most instances have the pins of an earlier one. */
  private final Map<List<String>, List<String>> pinLists = new HashMap<>();

  Instances(Body body) {
    this.body = body;
    in = body.in;
    module = body.module;
  }

  void read() {
    boolean primitive = GATES.contains(in.peek()) || SWITCHES.containsKey(in.peek());
    String type = in.name();
    boolean weak = primitive && (type.startsWith("pull") || type.startsWith("r"));
    Strengths strengths = Strengths.read(in, weak ? Strengths.PULL : Strengths.STRONG);
    if (!primitive && !strengths.equals(Strengths.STRONG)) {
      throw in.error("the strengths of \"" + type + "\" are not modelled");
    }
    Map<String, Constant> parameters =
        primitive || !in.at("#") || !in.peek(1).equals("(") ? Map.of() : parameters();
    in.skipDelay();
    do {
      String name = in.at("(") ? "" : body.scope.qualified(in.name());
      Optional<Body.Range> array = body.range();
      List<String> pins = new ArrayList<>();
      in.expect("(");
      // A primitive's instance need have no name, and is then known by its output.
      String known = name.isEmpty() ? body.scope.qualified(Lexer.plain(in.peek())) : name;
      List<int[]> nets = in.accept(")") ? List.of() : connections(pins);
      int copies = array.map(Body.Range::width).orElse(1);
      body.values.expand(copies);
      for (int copy = 0; copy < copies; copy++) {
        if (primitive) {
          primitive(type, strengths, terminals(type, pins, nets, copy, copies));
        } else {
          String each =
              array.isEmpty()
                  ? known
                  : new Template.Signal(known, 0, array.get().left(), array.get().right(), true)
                      .bitName(copy);
          module.add(
              new Part.Use(
                  type,
                  each,
                  pinLists.computeIfAbsent(pins, List::copyOf),
                  nets,
                  parameters,
                  copy,
                  copies,
                  module.line));
        }
      }
    } while (in.accept(","));
    in.expect(";");
  }

  private Map<String, Constant> parameters() {
    in.expect("#");
    in.expect("(");
    Map<String, Constant> given = new HashMap<>();
    for (int place = 0; !in.accept(")"); place++) {
      if (place > 0) {
        in.expect(",");
      }
      if (!in.accept(".")) {
        given.put(String.valueOf(place), Declarations.constant(body, 0));
        continue;
      }
      String name = in.name();
      in.expect("(");
      if (!in.at(")")) {
        given.put(name, Declarations.constant(body, 0));
      }
      in.expect(")");
    }
    return given;
  }

  void defparams() {
    do {
      String instance = body.scope.qualified(in.name());
      in.expect(".");
      String name = in.name();
      if (!in.accept("=")) {
        throw in.error("defparam is read only for the module's own instances");
      }
      later
          .computeIfAbsent(instance, unused -> new HashMap<>())
          .put(name, Declarations.constant(body, 0));
    } while (in.accept(","));
    in.expect(";");
  }

  /** Ends the module. */
  void finish() {
    if (later.isEmpty()) {
      return;
    }
    module.parts.replaceAll(
        part -> {
          if (!(part instanceof Part.Use use) || !later.containsKey(use.name())) {
            return part;
          }
          Map<String, Constant> all = new HashMap<>(use.parameters());
          all.putAll(later.remove(use.name()));
          return use.with(all);
        });
    if (!later.isEmpty()) {
      throw module.error(
          "defparam names \"" + later.keySet().iterator().next() + "\", which is not an instance");
    }
  }

  private List<int[]> connections(List<String> pins) {
    List<int[]> nets = new ArrayList<>();
    boolean named = in.at(".");
    do {
      if (named) {
        in.expect(".");
        pins.add(in.name());
        in.expect("(");
      }
      int[] bits =
          in.at(")") || in.at(",") ? new int[0] : body.values.value(body.parser.expression());
      for (int bit = 0; bit < bits.length; bit++) {
        bits[bit] = body.bits.net(bits[bit]);
      }
      if (isLiteral(bits)) {
        // It is widened with this if its port is wider.
        module.constant(Gate.ZERO);
      }
      nets.add(bits);
      if (named) {
        in.expect(")");
      }
    } while (in.accept(",") && !(named && in.at(")")));
    in.expect(")");
    return List.copyOf(nets);
  }

  private int[] terminals(String type, List<String> pins, List<int[]> nets, int copy, int copies) {
    int wanted = SWITCHES.getOrDefault(type, Math.max(2, nets.size()));
    if (!pins.isEmpty()
        || nets.size() != wanted
        || !nets.stream()
            .allMatch(net -> net.length == 1 || net.length == copies || isLiteral(net))) {
      throw module.error(
          "\"" + type + "\" takes its output and then its inputs, in order and of one bit each");
    }
    return nets.stream()
        .mapToInt(net -> net[net.length == copies ? copy : net.length - 1])
        .toArray();
  }

  private boolean isLiteral(int[] nets) {
    return nets.length > 0
        && module.isConstant(nets[0])
        && Arrays.stream(nets).allMatch(module::isConstant);
  }

  private void primitive(String type, Strengths strengths, int[] all) {
    if (GATES.contains(type)) {
      Gate gate = Gate.valueOf(type.toUpperCase(Locale.ROOT));
      int outputs = gate == Gate.BUF || gate == Gate.NOT ? all.length - 1 : 1;
      int[] ins = Arrays.copyOfRange(all, outputs, all.length);
      for (int out = 0; out < outputs; out++) {
        if (strengths.equals(Strengths.STRONG)) {
          module.drive(all[out], gate, ins);
        } else {
          strengths.drive(module, all[out], module.gate(gate, ins));
        }
      }
    } else if (type.startsWith("pull")) {
      strengths.drive(
          module, all[0], module.constant(type.equals("pullup") ? Gate.ONE : Gate.ZERO));
    } else {
      int enable =
          type.endsWith("cmos")
              ? module.gate(Gate.OR, all[2], module.gate(Gate.NOT, all[3]))
              : module.gate(
                  type.endsWith("0") || type.endsWith("pmos") ? Gate.NOT : Gate.BUF, all[2]);
      int value =
          type.endsWith("mos")
              ? all[1]
              : module.gate(type.startsWith("not") ? Gate.NOT : Gate.BUF, all[1]);
      strengths.driveWhile(module, all[0], value, enable);
    }
  }
}
