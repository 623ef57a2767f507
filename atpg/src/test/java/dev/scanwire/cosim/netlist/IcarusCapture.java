package dev.scanwire.cosim.netlist;

import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has Icarus Verilog apply one capture for each pattern to a netlist's own text. */
final class IcarusCapture {
  private IcarusCapture() {}

  /**
   * The responses, in the form of {@link Netlists#response}. The net {@code tb.loading} is high
   * while the states are put in.
   *
   * @param state the register inside a flip-flop's model
   * @param stuck a net of the top module with its value, as {@code n/0}; or empty
   */
  static List<String> responses(
      Path folder,
      ScanDesign design,
      String top,
      String state,
      List<String> patterns,
      String stuck,
      Path... files)
      throws IOException {
    Netlist netlist = design.netlist();
    char[] rest = design.controls().withHeld(design.pinsAtCapture('0'));
    StringBuilder wires = new StringBuilder();
    StringBuilder load = new StringBuilder();
    List<String> cells = new ArrayList<>();
    for (int pin = 0; pin < rest.length; pin++) {
      if (rest[pin] != 'X' && !netlist.flat().supplies().get(pin)) {
        wires.append(
            "assign dut.%s = 1'b%c%s;\n"
                .formatted(
                    netlist.sourceName(pin),
                    rest[pin],
                    design.controls().clocks.get(pin) ? " ^ pulse" : ""));
      }
    }
    for (int column = 0; column < design.width(); column++) {
      int node = design.columns().get(column).node();
      if (netlist.flopAt(node) != null) {
        cells.add("dut.\\%s .%s".formatted(design.columnName(column), state));
        load.append("%s = all[i][%d];\n".formatted(cells.get(cells.size() - 1), column));
      } else if (rest[node] == 'X') {
        wires.append("assign dut.%s = now[%d];\n".formatted(design.columnName(column), column));
      }
    }
    Files.write(folder.resolve("patterns.txt"), patterns);
    Files.writeString(
        folder.resolve("tb.v"),
        """
        module tb;
          reg [0:%d] all [0:%d], now;
          reg pulse = 0, loading = 1;
          reg [%d:0] pins;
          integer i;
          %s dut ();
          %s
          initial begin
            $readmemb("patterns.txt", all);
            %s
            for (i = 0; i <= %2$d; i = i + 1) begin
              loading = 1;
              #100 now = all[i];
              #100 %s
              #100 loading = 0;
              #100 pins = {%s};
              pulse = 1;
              #100 pulse = 0;
              #100 $display("%%b%%b", {%s}, pins);
            end
          end
        endmodule
        """
            .formatted(
                design.width() - 1,
                patterns.size() - 1,
                netlist.outputs().size() - 1,
                top,
                wires,
                stuck.replaceFirst("(.+)/(.)", "force dut.$1 = 1'b$2;"),
                load,
                netlist.outputs().keySet().stream()
                    .map(pin -> "dut." + pin)
                    .collect(Collectors.joining(", ")),
                String.join(", ", cells)));
    Tools.succeed(
        folder,
        Stream.concat(
                Stream.of("iverilog", "-g2012", "-s", "tb", "tb.v"),
                Stream.of(files).map(Path::toString))
            .toArray(String[]::new));
    return Tools.succeed(folder, "vvp", "-n", "a.out").toUpperCase(Locale.ROOT).lines().toList();
  }
}
