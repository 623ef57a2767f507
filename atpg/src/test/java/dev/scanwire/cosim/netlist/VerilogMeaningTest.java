package dev.scanwire.cosim.netlist;

import static dev.scanwire.cosim.netlist.Netlists.circuit;
import static dev.scanwire.cosim.netlist.Netlists.fixture;
import static dev.scanwire.cosim.netlist.Netlists.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.testkit.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Verilog means here what it means to Icarus. */
class VerilogMeaningTest {
  @TempDir Path folder;

  private void assertAsUnderIcarus(String text) {
    Netlist netlist = Netlists.read(text);
    Trace trace = Trace.walk(netlist, 1, 800);
    List<String> expected = trace.underIcarus(folder, text);
    assertThat(trace.idle(expected)).isEmpty();
    assertThat(trace.differences(expected, trace.of(netlist))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bufif1 (y, a, b); notif0 (y, c, d);",
        "bufif0 (y, a, b); notif1 (y, c, d); pullup (y);",
        "tri0 w; bufif1 (w, a, b); assign y = w;",
        "tri w; assign w = a ? b : 1'bz, w = c ? d : 1'bz; not (y, w);",
        "assign y = a ? b : c ? d : 'bz; pulldown (y);",
        "buf (weak0, weak1) (y, a); bufif1 (pull0, pull1) (y, b, c); bufif1 (y, d, a);",
        "nand (strong0, highz1) (y, a, b), (y, c, d); pullup (y);",
        "supply1 up; supply0 down; pmos (y, up, a), (y, up, b); nmos (w, down, a), (y, w, b);",
        "cmos (y, a, b, ~b); rnmos (y, c, d);",
        "pullup (w); nmos (y, w, a); bufif1 (y, b, c);",
        "bufif1 (v, a, b); bufif1 (w, c, d); tran (v, w), (w, y);",
        "bufif1 (a, b, c); assign d = c ? b : 1'bz; assign y = a ^ d;",
        "buf (y, a), (y, w); not (v, a), (w, v);",
        "wire [1:0] w; and g [1:0] (w, {a, b}, c); xor (y, w[0], w[1], d);",
        "assign y = {a, b} == {c, d} || &{a, c, d};",
        "wire signed [1:0] w = {a, b}; wire [1:0] v = w >>> 1; assign y = ^v ^ v[0] ^ c;",
        "reg q; always @(posedge a or negedge b or posedge c) if (!b || c) q <= 0; else q <= d; assign y = q;",
        "integer n; always @* if (a) n = 2; else n = -4; assign y = n == 2;",
        "reg q; always @(negedge a) if (b) q <= c; assign y = q;",
        "reg q, r; always @(posedge a) begin r = b ^ c; q = r & d; end assign y = q;",
        "reg q; always @* case ({a, b}) 0: q = c; 1, 2: q = d; default: q = 0; endcase assign y = q;",
        "reg q; always @(a, b, c) if (c) q = 1; else if (a) q = b; assign y = q;"
      })
  void gatesAndBusesRespondAsUnderIcarus(String body) {
    assertAsUnderIcarus("module t(input a, b, c, d, output y);\n" + body + "\nendmodule\n");
  }

  @Test
  void aBidirectionalPinIsDrivenByTheChipOrElseByTheTester() {
    assertAsUnderIcarus(
        """
        module side (inout p, input a, on, output y); bufif1 (p, a, on); not (y, p); endmodule
        module t(inout p, input a, on, output y); side u (p, a, on, y); endmodule
        """);
  }

  @Test
  void aPrimitiveMayStandInTheDesignItself() {
    assertAsUnderIcarus(
        """
        primitive most (y, a, b, c); output y; input a, b, c;
          table 11?:1; 1?1:1; ?11:1; 00?:0; 0?0:0; endtable // The last case is left out, and so is x.
        endprimitive
        primitive toggle (output reg q, input ck, input clear);
          table ? 1:?:0; r 0:0:1; r 0:1:0; f 0:?:-; ? f:?:-; endtable
        endprimitive
        module t(input a, b, c, output y, q); most (y, a, b, c); toggle u (q, a, b); endmodule
        """);
  }

  @Test
  void parametersAndGenerateBlocksRespondAsUnderIcarus() {
    assertAsUnderIcarus(fixture("parameters.v"));
  }

  @Test
  @Tag("slow")
  void aDamagedNetlistWithParametersGivesANetlistOrALocatedError() {
    int refused = Mutations.survive(fixture("parameters.v").getBytes(UTF_8), Netlists::read);
    assertThat(refused).isBetween(Mutations.RUNS / 10, Mutations.RUNS - 1);
  }

  @ParameterizedTest
  @CsvSource({"A, 0 1", "B, 1 0", "C, 0 0", "D, 1 1"})
  void conditionsChooseOneBranch(String macro, String truth) {
    String text =
        """
        module t(input a, output y);
        `ifdef A
          `ifdef B anything " at all
          `else assign y = a; `endif
        `elsif B
          not (y, a); // `endif
        `else
          `ifndef D assign y = `C; `else assign y = 1'b1; `endif
        `endif
        `undef A
        `ifdef A always @(* ) never `endif
        endmodule
        """;
    Netlist netlist = Netlists.read(text, NetlistOptions.NONE.withMacro(macro, "1'b0"));
    Trace both = new Trace(List.of("a"), List.of("y"), List.of("0", "1"));
    assertThat(String.join(" ", both.of(netlist))).isEqualTo(truth);
    assertThat(netlist.warnings()).isEmpty();
  }

  @Test
  void anIncludedFileIsFoundBesideTheOneThatNamesIt() throws IOException {
    Path cells = Files.createDirectory(folder.resolve("cells"));
    Path macros =
        Files.writeString(cells.resolve("macros.vh"), "`ifndef GATE\n`define GATE not\n`endif");
    Path cell =
        Files.writeString(
            cells.resolve("c.v"),
            "`include \"macros.vh\"\nmodule c(output y, input a); `GATE (y, a); endmodule");
    Path library =
        Files.writeString(
            folder.resolve("all.v"), "`include \"cells/c.v\"\n`include \"cells/c.v\"");
    String text = "module t(input a, output y); c u (w, a); `GATE (y, w); endmodule";
    assertThat(table(circuit(text, library))).isEqualTo("0 1");
    assertThat(Netlists.read(text, library).files()).containsExactly(library, cell, macros);
  }

  @Test
  void portsMayBeRenamedAndListsMayEndInAComma() {
    String text =
        """
        module m (.in({p, \\q[0] }), y, ); input p, \\q[0] ; output y; assign y = p & ~\\q[0] ; endmodule
        module t (input a, b, output y, ); m u (.in({a, b}), .y(y), ); endmodule
        """;
    assertThat(table(circuit(text))).isEqualTo("0 0 1 0");
  }
}
