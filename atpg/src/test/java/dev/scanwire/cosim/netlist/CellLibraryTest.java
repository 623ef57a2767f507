package dev.scanwire.cosim.netlist;

import static dev.scanwire.cosim.netlist.Netlists.circuit;
import static dev.scanwire.cosim.netlist.Netlists.fixture;
import static dev.scanwire.cosim.netlist.Netlists.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.cosim.netlist.liberty.LibertyReader;
import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.testkit.Mutations;
import dev.scanwire.testkit.Project;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellLibraryTest {
  private static final Path MODELS = Project.fixture("netlists/models.v");
  private static final Path LIBERTY = Project.fixture("netlists/models.lib");
  private static final String EVERY_CELL =
      """
      module t(input a, b, s, e, clk, rn, output [17:0] y, inout p);
        supply1 up; supply0 down; wire hi, lo; tri1 pulled;
        ties u0 (.HI(hi), .LO(lo) `ifdef POWERED , .VDD(up), .VSS(down) `endif);
        mux u1 (.Y(y[0]), .A(a & hi), .B(b | lo), .S(s) `ifdef POWERED , .VDD(up), .VSS(down) `endif);
        scan_late u2 (.Q(y[1]), .D(a), .SCD(b), .SCE(s), .CLK(clk), .RN(rn)
          `ifdef POWERED , .VDD(up), .VSS(down) `endif);
        scan_sum u3 (.Q(y[2]), .D(a), .SI(b), .SE(s), .CLK(clk), .RN(rn));
        scan_wrapped u4 (.Q(y[3]), .D(b), .SI(a), .SE(s), .CLK(clk), .RN(rn));
        scan_enabled u5 (.Q(y[4]), .D(a), .E(e), .SI(b), .SE(s), .CLK(clk));
        falling u6 (.Q(y[5]), .D(a), .CLKN(clk), .SN(rn));
        latch u7 (.Q(y[6]), .D(a), .G(clk), .R(rn));
        set_reset u8 (.Q(y[7]), .S(a), .R(b));
        two_latches u9 (.Q(y[8]), .D(a), .CLK(clk));
        two_stages u10 (.Q(y[9]), .D(a), .CLK(clk));
        gate_low u11 (.GCLK(y[10]), .CLK(clk), .E(e), .TE(s));
        pair u12 (.Q1(y[11]), .Q2(y[12]), .D1(a), .D2(b), .CLK(clk), .RN(rn));
        bank u13 (.Q({y[13], low}), .ANY(y[14]), .D({a, b}), .G(e));
        driver u14 (.Z(y[15]), .A(a), .EN(e)), u15 (.Z(y[15]), .A(b), .EN(s));
        drain u16 (.Z(pulled), .A(a)), u17 (.Z(pulled), .A(b));
        buf (y[16], pulled);
        pad u18 (.PAD(p), .Y(y[17]), .A(a), .OE(e), .PU(s));
      endmodule
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"POWERED", "TO_Q"})
  void bothFormsOfEveryCellRespondAsTheModelDoesUnderIcarus(String macro) {
    NetlistOptions options = NetlistOptions.NONE.withMacro(macro, "#2");
    Netlist models = Netlists.read(EVERY_CELL, options.withLibrary(MODELS));
    Trace trace = Trace.walk(models, 1, 4000);
    List<String> expected =
        trace.underIcarus(folder, EVERY_CELL, "-D" + macro + "=#2", MODELS.toString());
    assertThat(trace.idle(expected)).isEmpty();
    assertThat(models.warnings()).isEmpty();
    assertThat(trace.differences(expected, trace.of(models))).isEmpty();
    Netlist described = Netlists.read(EVERY_CELL, options.withLibrary(LIBERTY));
    assertThat(trace.differences(expected, trace.of(described))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "scan_late, .RN(1'b1), SCD, SCE",
    "scan_sum, .RN(1'b1), SI, SE",
    "scan_wrapped, .RN(1'b1), SI, SE",
    "scan_enabled, .E(1'b1), SI, SE"
  })
  void aChainIsTracedThroughEachKindOfScanCell(String cell, String more, String in, String enable) {
    String text =
        """
        module t(input clk, se, si, a, output so);
          %s r0 (%s, .%s(si), .%s(se), .CLK(clk), .D(a), .Q(q));
          %1$s r1 (%2$s, .%3$s(q), .%4$s(se), .CLK(clk), .D(~q), .Q(so));
        endmodule
        """
            .formatted(cell, more, in, enable);
    for (Path library : List.of(MODELS, LIBERTY)) {
      ScanDesign design = ScanDesign.of(Netlists.read(text, library), Layout.NONE);
      assertThat(IntStream.range(0, design.width()).mapToObj(design::columnName))
          .containsExactly("r1", "r0", "a");
      assertThat(table(design.circuit())).isEqualTo("100 110 000 010 101 111 001 011");
    }
  }

  @Test
  void aChainIsClockedAndLoadedThroughPadsOnInputPins() {
    String text =
        """
        module t(input clk, se, si, a, output so);
          pad p0 (.PAD(clk), .Y(ck), .A(1'b0), .OE(1'b0), .PU(1'b1)),
              p1 (.PAD(se), .Y(shift), .A(1'b0), .OE(1'b0), .PU(1'b0)),
              p2 (.PAD(si), .Y(in), .A(1'b1), .OE(1'b0), .PU(1'b1)),
              p3 (.PAD(so), .A(q), .OE(1'b1), .PU(1'b1));
          scan_sum r (.RN(1'b1), .SI(in), .SE(shift), .CLK(ck), .D(a), .Q(q));
        endmodule
        """;
    for (Path library : List.of(MODELS, LIBERTY)) {
      assertThat(table(circuit(text, library))).isEqualTo("00 10 01 11");
    }
  }

  @Test
  void eachStateOfACellHasANameOfItsOwn() {
    String text =
        """
        `celldefine
        module sized (output Q1, Q2, input D, CLK); pair base (Q1, Q2, D, D, CLK, 1'b1); endmodule
        `endcelldefine
        module t(input d, clk, output x, y); sized u (x, y, d, clk); endmodule
        """;
    assertThat(Netlists.read(text, MODELS).flops().stream().map(Flop::name))
        .containsExactly("u/base/one", "u/base/two");
  }

  @Test
  void whatTheUserDefinesBeatsABuiltInCell() throws IOException {
    String top = "module t(input a, output y); INV_X1 u (.A(a), .ZN(y)); endmodule\n";
    String repeats = "module INV_X1 (input A, output ZN); buf (ZN, A); endmodule\n";
    Path models = Files.writeString(folder.resolve("own.v"), repeats);
    Path liberty = liberty("INV_X1", "pin (ZN) { direction : output; function : \"1\"; }");
    assertThat(table(circuit(top))).isEqualTo("1 0");
    assertThat(table(circuit(top + repeats))).isEqualTo("0 1");
    assertThat(table(circuit(top, liberty, models))).isEqualTo("0 1");
    assertThat(table(circuit(top, models, liberty))).isEqualTo("1 1");
    assertThatThrownBy(() -> circuit(top + repeats.replace("buf (ZN, A)", "assign ZN = A + A")))
        .hasMessageContaining("f:2: \"+\" on nets");
  }

  @Test
  void aBuiltInMultiplexerOfFourHasSaedsOrder() {
    String text =
        "module t(input s0, s1, output y, z); MUX41X1_RVT u (.A1(1'b0), .A2(1'b1), .A3(1'b0), .A4(1'b0), .S0(s0), .S1(s1), .Y(y));"
            + " MUX41X1 v (.IN1(1'b0), .IN2(1'b0), .IN3(1'b1), .IN4(1'b0), .S0(s0), .S1(s1), .Q(z)); endmodule";
    assertThat(table(circuit(text))).isEqualTo("00 10 01 00");
  }

  @Test
  void aSignalThatTellsOfASupplyIsNotTied() throws IOException {
    Path library =
        Files.writeString(
            folder.resolve("own.v"),
            "module c (output Y, input VDD_OK, VDD_CORE); and (Y, VDD_OK, VDD_CORE); endmodule");
    assertThat(
            table(
                circuit(
                    "module t(input a, output y); c u (.Y(y), .VDD_OK(a)); endmodule", library)))
        .isEqualTo("0 1");
  }

  private Path liberty(String cell, String body) throws IOException {
    return Files.writeString(
        folder.resolve("own.lib"),
        "library (own) {\ncell (%s) { pin (A) { direction : input; } %s } }".formatted(cell, body));
  }

  @Test
  void aLibertyOutputIsUnknownWhereTheLibrarySaysSo() throws IOException {
    Path library =
        liberty("c", "pin (Y) { direction : output; function : A; x_function : \"!A\"; }");
    assertThat(
            table(circuit("module t(input a, output y); c u (.A(a), .Y(y)); endmodule", library)))
        .isEqualTo("X 1");
  }

  @Test
  void eachPinMayHaveItsOwnCopyOfAStateTable() throws IOException {
    Path library =
        liberty(
            "c",
            """
        pin (CK) { direction : input; }
        statetable ("D CK", IQ) { table : "L/H R : - : L/H, - ~R : - : N"; }
        pin (Q1) { direction : output; internal_node : IQ; input_map : "A CK"; }
        pin (Q2) { direction : output; internal_node : IQ; input_map : "Q1 -"; }
        """);
    String text = "module t(input a, c, output x, y); %s endmodule";
    Netlist plain =
        Netlists.read(text.formatted("DFF_X1 u (.D(a), .CK(c), .Q(x)), v (.D(x), .CK(c), .Q(y));"));
    Netlist mapped = Netlists.read(text.formatted("c u (.A(a), .CK(c), .Q1(x), .Q2(y));"), library);
    Trace trace = Trace.walk(plain, 1, 100);
    assertThat(trace.of(mapped)).isEqualTo(trace.of(plain));
  }

  @Test
  void anOpenSourceDrivesOnlyOnesAndAKeeperHoldsNothing() throws IOException {
    Path library =
        liberty(
            "c",
            "pin (Y) { direction : output; function : A; driver_type : open_source; } }"
                + " cell (keeper) { pin (Z) { direction : inout; driver_type : bus_hold; }");
    String text = "module t(input a, output y); c u (.A(a), .Y(y)); keeper k (.Z(y)); endmodule";
    assertThat(table(circuit(text, library))).isEqualTo("X 1");
  }

  @Test
  void aClockGateMayBeKnownByItsKindAlone() throws IOException {
    Path library =
        liberty(
            "c",
            """
        clock_gating_integrated_cell : latch_posedge;
        pin (CK) { direction : input; clock_gate_clock_pin : true; }
        pin (E) { direction : input; clock_gate_enable_pin : true; }
        pin (GCK) { direction : output; clock_gate_out_pin : true; function : CK; }
        """);
    String text = "module t(input c, e, output y); %s u (.CK(c), .E(e), .GCK(y)); endmodule";
    Netlist builtIn = Netlists.read(text.formatted("CLKGATE_X1"));
    Trace trace = Trace.walk(builtIn, 1, 100);
    assertThat(trace.of(Netlists.read(text.formatted("c"), library))).isEqualTo(trace.of(builtIn));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "memory () { type : ram; } => a memory is not modelled",
        "ff (S, N) { next_state : A; clocked_on : A; clocked_on_also : A; } => a second clock, clocked_on_also,",
        "ff_bank (S, N) { } => and a width",
        "ff_bank (S, N, 1025) { } => more than 1,024 bits in a bus",
        "type (w) { bit_width : 1025; } bus (B) { bus_type : w; } => more than 1,024 bits in a bus",
        "statetable (A, \"S N\") { } => other than one node",
        "statetable (A, S) { table : \"L H : - : N\"; } => \"L H : - : N\" is not a row",
        "statetable (\"A A A A A A A A A A A A A\", S) { } => more than 12 inputs",
        "statetable (A, Y) { table : \"R : - : H, F : - : L\"; } pin (Z) { direction : output; function : B; } => \"B\" is not a function",
        "pin (Y) { direction : output; function : \"A +\"; } => \"A +\" is not a function of its pins"
      })
  void aLibertyCellThatCannotBeModelledIsRefusedByName(String body, String message)
      throws IOException {
    Path library = liberty("c", body);
    assertThatThrownBy(
            () -> Netlists.read("module t(input a, output y); c u (.A(a)); endmodule", library))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("own.lib:2: ", message, "`black-box` c");
  }

  @Test
  @Tag("slow")
  void aDamagedVerilogLibraryGivesANetlistOrALocatedError() {
    int refused =
        Mutations.survive(
            fixture("models.v").getBytes(UTF_8),
            bytes -> {
              ByteArrayOutputStream both = new ByteArrayOutputStream();
              both.writeBytes(bytes);
              both.writeBytes(("\n" + EVERY_CELL).getBytes(UTF_8));
              Netlists.read(both.toByteArray());
            });
    assertThat(refused).isBetween(Mutations.RUNS / 10, Mutations.RUNS - 1);
  }

  @Test
  @Tag("slow")
  void aDamagedLibertyFileGivesCellsOrALocatedError() {
    int refused =
        Mutations.survive(
            fixture("models.lib").getBytes(UTF_8),
            bytes -> {
              LibertyReader library =
                  new LibertyReader(
                      new TextSource(InputFile.of("f", new ByteArrayInputStream(bytes))));
              library.names().forEach(name -> library.get(name, Map.of()));
            });
    assertThat(refused).isBetween(Mutations.RUNS / 10, Mutations.RUNS - 1);
  }
}
