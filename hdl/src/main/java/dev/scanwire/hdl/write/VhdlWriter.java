package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Driver;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.GateBlock;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import dev.scanwire.hdl.rtl.Storage;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** One module as a VHDL entity and its architecture. */
final class VhdlWriter extends ModuleWriter {
  /** The package of the few functions that {@link VhdlExpr} calls. */
  static final String PACKAGE = "scanwire_support";

  private final VhdlExpr expr = new VhdlExpr(this::inner);

  /** What ends an assignment to a register or a latch. */
  private final String delay;

  /** {@code delays} is for a design with {@link DerivedClocks}. */
  VhdlWriter(RtlModule module, boolean delays) {
    super(module);
    delay = delays ? " after 1 ps;" : ";";
  }

  static String mode(Port port) {
    return port.isInput() ? "in" : port.isInout() ? "inout" : "out";
  }

  @Override
  String name(Storage item) {
    return Names.vhdl(item);
  }

  /** VHDL-93 cannot read an output, so each has a twin inside. */
  private String inner(Storage item) {
    return isOutput(item) ? item.name() + "_i" : name(item);
  }

  @Override
  String write() {
    header("--");
    out.line("library ieee;");
    out.line("use ieee.std_logic_1164.all;");
    out.line("use ieee.numeric_std.all;");
    out.line("use work." + PACKAGE + ".all;");
    out.gap();
    List<String> ports =
        module.ports().stream()
            .map(p -> name(p.signal()) + " : " + mode(p) + " " + VhdlExpr.type(p.signal().width()))
            .toList();
    out.block(
        "entity " + module.name() + " is",
        () -> out.block("port (", () -> out.list(ports, ";"), ");"),
        "end entity;");
    out.gap();
    out.line("architecture rtl of " + module.name() + " is");
    if (module.cell().isPresent()) {
      Language.VHDL.resource(module.cell().get()).lines().forEach(out::line);
    } else {
      out.indented(this::declarations);
      out.line("begin");
      out.indented(this::body);
    }
    out.line("end architecture;");
    return out.toString();
  }

  private void declarations() {
    for (Expr.Constant state : namedConstants()) {
      out.line(
          "constant %s : %s := %s;"
              .formatted(
                  state.name(),
                  VhdlExpr.type(state.width()),
                  VhdlExpr.literal(state.value(), state.width())));
    }
    for (Storage item : body.declarations()) {
      if (item instanceof Signal signal && (!isPort(signal) || isOutput(signal))) {
        out.line("signal " + inner(signal) + " : " + VhdlExpr.type(signal.width()) + ";");
      } else if (item instanceof ShiftRegister row) {
        out.line("signal " + name(row) + " : unsigned(" + (row.length() - 1) + " downto 0);");
      } else if (item instanceof Memory memory) {
        declare(memory);
      }
    }
    GateBlock.of(module)
        .ifPresent(block -> new GateBlockWriter(block, Language.VHDL, out).declareWires());
  }

  private void declare(Memory memory) {
    String type = memory.name() + "_type";
    out.line(
        "type %s is array (0 to %d) of %s;"
            .formatted(type, memory.depth() - 1, VhdlExpr.type(memory.width())));
    if (memory.domain().isPresent()) {
      out.line("signal " + name(memory) + " : " + type + ";");
    } else {
      List<String> words =
          IntStream.range(0, memory.depth())
              .mapToObj(i -> VhdlExpr.literal(memory.content(i), memory.width()))
              .toList();
      out.block(
          "constant " + name(memory) + " : " + type + " := (", () -> out.list(words, ","), ");");
    }
  }

  private void body() {
    module.ports().stream()
        .filter(port -> isOutput(port.signal()))
        .forEach(port -> out.line(name(port.signal()) + " <= " + inner(port.signal()) + ";"));
    out.gap();
    body.wires().forEach((wire, value) -> out.line(inner(wire) + " <= " + concurrent(value) + ";"));
    driveBuses();
    module.instances().forEach(this::instance);
    GateBlock.of(module)
        .ifPresent(block -> new GateBlockWriter(block, Language.VHDL, out).instantiate());
    body.latches().forEach(this::latch);
    processes().forEach(this::process);
  }

  /**
   * An inout with no driver of its own would give 'U' to its net, so it gets one that gives 'Z'.
   */
  private void driveBuses() {
    Set<Signal> driven = new HashSet<>();
    for (Driver driver : body.busDrivers()) {
      driven.add(driver.target());
      out.line(
          "%s <= %s when %s else %s;"
              .formatted(
                  inner(driver.target()),
                  expr.assigned(driver.value()),
                  expr.condition(driver.enable()),
                  released(driver.target())));
    }
    for (Port port : module.ports()) {
      if (port.isInout() && !driven.contains(port.signal())) {
        out.line(name(port.signal()) + " <= " + released(port.signal()) + ";");
      }
    }
  }

  private static String released(Signal bus) {
    return bus.width() == 1 ? "'Z'" : "(others => 'Z')";
  }

  private void latch(Driver latch) {
    Expr enable = latch.enable() instanceof Expr.Not not ? not.operand() : latch.enable();
    String data = expr.of(latch.value());
    out.gap();
    out.line("process (" + expr.of(enable) + ", " + data + ")");
    out.block(
        "begin",
        () ->
            out.block(
                "if " + expr.condition(latch.enable()) + " then",
                () -> out.line(inner(latch.target()) + " <= " + data + delay),
                "end if;"),
        "end process;");
  }

  private String concurrent(Expr value) {
    return value instanceof Expr.Mux mux
        ? expr.assigned(mux.ifTrue())
            + " when "
            + expr.condition(mux.condition())
            + " else "
            + concurrent(mux.ifFalse())
        : expr.assigned(value);
  }

  private void instance(Instance instance) {
    out.gap();
    if (instance.outside().isPresent()) {
      new VhdlComponent(instance, instance.outside().get(), this::inner).write(out);
      return;
    }
    List<String> joins =
        instance.module().ports().stream()
            .map(p -> name(p.signal()) + " => " + inner(instance.outer(p.signal())))
            .toList();
    out.block(
        "u_" + instance.name() + " : entity work." + instance.module().name() + " port map (",
        () -> out.list(joins, ","),
        ");");
  }

  private void process(Clocked process) {
    Domain domain = process.domain();
    String edge =
        (domain.falling() ? "falling_edge(" : "rising_edge(") + inner(domain.clock()) + ") then";
    boolean resets = !process.reset().isEmpty();
    out.gap();
    out.line(
        "process (" + inner(domain.clock()) + (resets ? ", " + inner(domain.reset()) : "") + ")");
    out.block(
        "begin",
        () -> {
          if (resets) {
            out.line("if " + inner(domain.reset()) + " = '0' then");
            out.indented(() -> process.reset().forEach(this::reset));
          }
          out.block(
              (resets ? "elsif " : "if ") + edge, () -> statements(process.body()), "end if;");
        },
        "end process;");
  }

  private void reset(Storage item) {
    out.line(
        inner(item)
            + " <= "
            + (item instanceof Signal s ? expr.assigned(s.resetValue()) : "(others => '0')")
            + delay);
  }

  @Override
  String update(Statement.Update update) {
    if (update instanceof Statement.Assign s) {
      return inner(s.target()) + " <= " + expr.assigned(s.value()) + delay;
    } else if (update instanceof Statement.Write s) {
      return expr.of(s.target().read(s.address())) + " <= " + expr.assigned(s.value()) + delay;
    } else if (update instanceof Statement.Load s) {
      return name(s.target()) + " <= " + GateBlockWriter.captured(s.target()) + delay;
    }
    Statement.Shift s = (Statement.Shift) update;
    String row = name(s.target());
    int top = s.target().length() - 1;
    return top == 0
        ? row + "(0) <= " + expr.assigned(s.in()) + delay
        : row + " <= (" + expr.of(s.in()) + ") & " + row + "(" + top + " downto 1)" + delay;
  }

  @Override
  void branches(List<Statement.When> chain, List<Statement> otherwise) {
    String keyword = "if ";
    for (Statement.When when : chain) {
      out.line(keyword + expr.condition(when.condition()) + " then");
      out.indented(() -> statements(when.then()));
      keyword = "elsif ";
    }
    if (!otherwise.isEmpty()) {
      out.line("else");
      out.indented(() -> statements(otherwise));
    }
    out.line("end if;");
  }

  @Override
  void states(Expr subject, Map<Expr, List<Statement>> arms) {
    out.block(
        "case " + expr.of(subject) + " is",
        () -> {
          arms.forEach(
              (state, body) -> {
                out.line("when " + expr.of(state) + " =>");
                out.indented(() -> statements(body));
              });
          out.line("when others => null;");
        },
        "end case;");
  }
}
