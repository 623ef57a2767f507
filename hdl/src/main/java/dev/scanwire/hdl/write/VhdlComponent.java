package dev.scanwire.hdl.write;

import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.OutsideModule;
import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * An instance of an outside module in VHDL. It is a component, so that the module may be in either
 * language, and has a block of its own, since other parameters may give other widths.
 */
final class VhdlComponent {
  private final Instance instance;
  private final String module;
  private final List<String> generics = new ArrayList<>();
  private final List<String> genericMap = new ArrayList<>();
  private final List<String> ports = new ArrayList<>();
  private final List<String> portMap = new ArrayList<>();

  VhdlComponent(Instance instance, OutsideModule outside, Function<Storage, String> names) {
    this.instance = instance;
    module = Names.outsideVhdl(instance.module().name());
    outside.parameters().forEach(this::addGeneric);
    for (Port port : instance.module().ports()) {
      addPort(port, names.apply(instance.outer(port.signal())));
    }
  }

  private void addGeneric(String parameter, Object value) {
    String name = Names.outsideVhdl(parameter);
    generics.add(name + (value instanceof String ? " : string" : " : integer"));
    genericMap.add(
        name + " => " + (value instanceof String s ? '"' + s.replace("\"", "\"\"") + '"' : value));
  }

  private void addPort(Port port, String actual) {
    String name = Names.outsideVhdl(port.signal().name());
    int top = port.signal().width() - 1;
    String type = top == 0 ? "std_logic" : "std_logic_vector(" + top + " downto 0)";
    ports.add(name + " : " + VhdlWriter.mode(port) + " " + type);
    boolean reads = top > 0 && (port.isInput() || port.isInout());
    boolean drives = top > 0 && !port.isInput();
    portMap.add(
        (drives ? "unsigned(" + name + ")" : name)
            + " => "
            + (reads ? "std_logic_vector(" + actual + ")" : actual));
  }

  void write(SourceText out) {
    out.line("b_" + instance.name() + " : block");
    out.indented(
        () ->
            out.block(
                "component " + module,
                () -> {
                  clause(out, "generic (", generics, ";", ");");
                  clause(out, "port (", ports, ";", ");");
                },
                "end component;"));
    out.block(
        "begin",
        () -> {
          out.line("u_" + instance.name() + " : " + module);
          clause(out, "generic map (", genericMap, ",", ")");
          clause(out, "port map (", portMap, ",", ");");
        },
        "end block;");
  }

  private static void clause(
      SourceText out, String open, List<String> items, String separator, String close) {
    if (!items.isEmpty()) {
      out.block(open, () -> out.unwrappedList(items, separator), close);
    }
  }
}
