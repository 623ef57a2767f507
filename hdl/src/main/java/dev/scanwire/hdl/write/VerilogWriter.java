package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Domain;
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
import java.util.ArrayList;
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
            .map(p -> (p.isInput() ? "input  " : "output ") + declaration(p.signal()))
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
    module.declarations().stream()
        .filter(s -> !isPort(s, true) && !isPort(s, false))
        .forEach(this::declare);
    Optional<GateBlockWriter> core =
        GateBlock.of(module).map(gates -> new GateBlockWriter(gates, Language.VERILOG, out));
    core.ifPresent(GateBlockWriter::declareWires);
    out.gap();
    module
        .wires()
        .forEach(
            (wire, value) ->
                out.line("assign " + name(wire) + " = " + VerilogExpr.of(value) + ";"));
    sinkUnusedBits();
    module.instances().forEach(this::instance);
    core.ifPresent(GateBlockWriter::instantiate);
    processes().forEach(this::process);
  }

  private String declaration(Signal signal) {
    return (signal.isRegister() ? "reg  " : "wire ") + range(signal.width()) + name(signal);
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
    Map<Signal, Long> used = new HashMap<>();
    expressions().forEach(expression -> markUsed(expression, used));
    module.ports().stream().filter(p -> !p.isInput()).forEach(p -> markUsed(p.signal(), used));
    for (Instance instance : module.instances()) {
      instance.module().ports().stream()
          .filter(Port::isInput)
          .forEach(p -> markUsed(instance.outer(p.signal()), used));
    }
    List<String> unused = new ArrayList<>();
    for (Storage item : module.declarations()) {
      if (item instanceof Signal signal
          && used.getOrDefault(signal, 0L) != Expr.mask(signal.width())) {
        unused.add(name(signal));
      }
    }
    if (!unused.isEmpty()) {
      out.line("wire unused = &{1'b0, " + String.join(", ", unused) + "};");
    }
  }

  private static void markUsed(Expr value, Map<Signal, Long> used) {
    if (value instanceof Expr.Slice slice) {
      used.merge(slice.signal(), Expr.mask(slice.width()) << slice.low(), (a, b) -> a | b);
    } else if (value instanceof Signal signal) {
      used.put(signal, Expr.mask(signal.width()));
    } else {
      value.operands().forEach(operand -> markUsed(operand, used));
    }
  }

  private void instance(Instance instance) {
    List<String> joins =
        instance.module().ports().stream()
            .map(p -> "." + name(p.signal()) + "(" + name(instance.outer(p.signal())) + ")")
            .toList();
    out.gap();
    out.block(
        instance.module().name() + " u_" + instance.name() + " (",
        () -> out.list(joins, ","),
        ");");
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
        name(item) + " <= " + (item instanceof Signal s ? VerilogExpr.of(s.initial()) : "0") + ";");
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
