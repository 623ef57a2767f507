package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Driver;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.GateBlock;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.OutsideModule;
import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import dev.scanwire.hdl.rtl.Storage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One module as Verilog-2001. */
final class VerilogWriter extends ModuleWriter {
  VerilogWriter(RtlModule module) {
    super(module);
  }

  @Override
  String name(Storage item) {
    return Names.verilog(item);
  }

  @Override
  String write() {
    header("//");
    out.line("`timescale 1ps / 1ps");
    out.gap();
    List<String> ports =
        module.ports().stream()
            .map(
                p ->
                    (p.isInput() ? "input  " : p.isInout() ? "inout  " : "output ")
                        + declaration(p.signal()))
            .toList();
    if (module.cell().filter(cell -> Language.VERILOG.resource(cell).isBlank()).isPresent()) {
      out.line("// verilator lint_off UNUSEDSIGNAL");
      out.line("// verilator lint_off UNDRIVEN");
      out.line("(* blackbox *)");
    }
    out.block("module " + module.name() + " (", () -> out.list(ports, ","), ");");
    out.indented(
        () ->
            module
                .cell()
                .ifPresentOrElse(
                    cell -> Language.VERILOG.resource(cell).lines().forEach(out::line),
                    this::body));
    out.line("endmodule");
    return out.toString();
  }

  private void body() {
    for (Expr.Constant state : namedConstants()) {
      String value = VerilogExpr.number(state.value(), state.width());
      out.line("localparam " + range(state.width()) + state.name() + " = " + value + ";");
    }
    out.gap();
    body.declarations().stream().filter(item -> !isPort(item)).forEach(this::declare);
    Optional<GateBlockWriter> gateBlock =
        GateBlock.of(module).map(gates -> new GateBlockWriter(gates, Language.VERILOG, out));
    gateBlock.ifPresent(GateBlockWriter::declareWires);
    out.gap();
    body.wires()
        .forEach(
            (wire, value) ->
                out.line("assign " + name(wire) + " = " + VerilogExpr.of(value) + ";"));
    body.busDrivers().forEach(this::drive);
    sinkUnusedBits();
    module.instances().forEach(this::instance);
    gateBlock.ifPresent(GateBlockWriter::instantiate);
    body.latches().forEach(this::latch);
    processes().forEach(this::process);
  }

  private void drive(Driver driver) {
    out.line(
        "assign %s = %s ? %s : %d'bz;"
            .formatted(
                name(driver.target()),
                VerilogExpr.nested(driver.enable()),
                VerilogExpr.nested(driver.value()),
                driver.target().width()));
  }

  /** Verilog-2001 has no way to say that a latch is meant, so the linter is told. */
  private void latch(Driver latch) {
    out.gap();
    out.line("// verilator lint_off LATCH");
    out.line("// verilator lint_off COMBDLY");
    out.line(
        "always @* if (%s) %s <= %s;"
            .formatted(
                VerilogExpr.of(latch.enable()),
                name(latch.target()),
                VerilogExpr.of(latch.value())));
    out.line("// verilator lint_on COMBDLY");
    out.line("// verilator lint_on LATCH");
  }

  private String declaration(Signal signal) {
    return (signal.isRegister() || signal.isLatch() ? "reg  " : "wire ")
        + range(signal.width())
        + name(signal);
  }

  private static String range(int width) {
    return width == 1 ? "" : "[" + (width - 1) + ":0] ";
  }

  private void declare(Storage item) {
    if (item instanceof Signal signal) {
      out.line(declaration(signal) + ";");
    } else if (item instanceof ShiftRegister row) {
      out.line("reg  [" + (row.length() - 1) + ":0] " + name(row) + ";");
    } else if (item instanceof Memory memory) {
      out.line(
          "reg  " + range(memory.width()) + name(memory) + " [0:" + (memory.depth() - 1) + "];");
      if (memory.domain().isEmpty()) {
        out.block("initial begin", () -> contents(memory), "end");
      }
    }
  }

  private void contents(Memory table) {
    for (int i = 0; i < table.depth(); i++) {
      out.line(
          name(table)
              + "["
              + i
              + "] = "
              + VerilogExpr.number(table.content(i), table.width())
              + ";");
    }
  }

  /** Linters pass over a wire whose name says that it is unused, and so over what it reads. */
  private void sinkUnusedBits() {
    Map<Signal, BitSet> used = new HashMap<>();
    expressions().forEach(expression -> markUsed(expression, used));
    module.ports().stream().filter(p -> !p.isInput()).forEach(p -> markUsed(p.signal(), used));
    for (Instance instance : module.instances()) {
      instance.module().ports().stream()
          .filter(p -> p.isInput() || p.isInout())
          .forEach(p -> markUsed(instance.outer(p.signal()), used));
    }
    List<String> unused = new ArrayList<>();
    for (Storage item : body.declarations()) {
      if (item instanceof Signal signal
          && used.getOrDefault(signal, new BitSet()).cardinality() < signal.width()) {
        unused.add(name(signal));
      }
    }
    if (!unused.isEmpty()) {
      out.line("wire unused = &{1'b0, " + String.join(", ", unused) + "};");
    }
  }

  private static void markUsed(Expr value, Map<Signal, BitSet> used) {
    if (value instanceof Expr.Slice slice) {
      used.computeIfAbsent(slice.signal(), key -> new BitSet())
          .set(slice.low(), slice.low() + slice.width());
    } else if (value instanceof Signal signal) {
      used.computeIfAbsent(signal, key -> new BitSet()).set(0, signal.width());
    } else {
      value.operands().forEach(operand -> markUsed(operand, used));
    }
  }

  private void instance(Instance instance) {
    boolean outside = instance.outside().isPresent();
    List<String> joins = new ArrayList<>();
    for (Port port : instance.module().ports()) {
      Signal inner = port.signal();
      String formal = outside ? Names.outsideVerilog(inner.name()) : name(inner);
      joins.add("." + formal + "(" + name(instance.outer(inner)) + ")");
    }
    String head = instance.module().name();
    head = outside ? Names.outsideVerilog(head) : head;
    List<String> parameters = instance.outside().map(VerilogWriter::parameters).orElse(List.of());
    out.gap();
    if (!parameters.isEmpty()) {
      out.line(head + " #(");
      out.indented(() -> out.unwrappedList(parameters, ","));
      head = ")";
    }
    out.block(head + " u_" + instance.name() + " (", () -> out.list(joins, ","), ");");
  }

  private static List<String> parameters(OutsideModule outside) {
    List<String> lines = new ArrayList<>();
    outside
        .parameters()
        .forEach(
            (name, value) -> {
              Object literal =
                  value instanceof String s
                      ? '"' + s.replaceAll("[\"\\\\]", "\\\\$0") + '"'
                      : value;
              lines.add("." + Names.outsideVerilog(name) + "(" + literal + ")");
            });
    return lines;
  }

  private void process(Clocked process) {
    Domain domain = process.domain();
    String edge = (domain.falling() ? "negedge " : "posedge ") + name(domain.clock());
    out.gap();
    if (process.reset().isEmpty()) {
      out.block("always @(" + edge + ") begin", () -> statements(process.body()), "end");
      return;
    }
    out.block(
        "always @(" + edge + " or negedge " + name(domain.reset()) + ") begin",
        () -> {
          out.line("if (!" + name(domain.reset()) + ") begin");
          out.indented(() -> process.reset().forEach(this::reset));
          out.block("end else begin", () -> statements(process.body()), "end");
        },
        "end");
  }

  private void reset(Storage item) {
    out.line(
        name(item)
            + " <= "
            + (item instanceof Signal s ? VerilogExpr.of(s.resetValue()) : "0")
            + ";");
  }

  @Override
  String update(Statement.Update update) {
    if (update instanceof Statement.Assign s) {
      return name(s.target()) + " <= " + VerilogExpr.of(s.value()) + ";";
    } else if (update instanceof Statement.Write s) {
      return VerilogExpr.of(s.target().read(s.address()))
          + " <= "
          + VerilogExpr.of(s.value())
          + ";";
    } else if (update instanceof Statement.Load s) {
      return name(s.target()) + " <= " + GateBlockWriter.captured(s.target()) + ";";
    }
    Statement.Shift s = (Statement.Shift) update;
    String row = name(s.target());
    int top = s.target().length() - 1;
    String in = VerilogExpr.of(s.in());
    return row + " <= " + (top == 0 ? in : "{" + in + ", " + row + "[" + top + ":1]}") + ";";
  }

  @Override
  void branches(List<Statement.When> chain, List<Statement> otherwise) {
    String keyword = "if (";
    for (Statement.When when : chain) {
      out.line(keyword + VerilogExpr.of(when.condition()) + ") begin");
      out.indented(() -> statements(when.then()));
      keyword = "end else if (";
    }
    if (!otherwise.isEmpty()) {
      out.line("end else begin");
      out.indented(() -> statements(otherwise));
    }
    out.line("end");
  }

  @Override
  void states(Expr subject, Map<Expr, List<Statement>> arms) {
    out.block(
        "case (" + VerilogExpr.of(subject) + ")",
        () -> {
          arms.forEach(
              (state, body) ->
                  out.block(VerilogExpr.of(state) + ": begin", () -> statements(body), "end"));
          out.line("default: ;");
        },
        "endcase");
  }
}
