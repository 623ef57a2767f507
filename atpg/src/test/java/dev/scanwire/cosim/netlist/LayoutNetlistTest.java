package dev.scanwire.cosim.netlist;

import static dev.scanwire.cosim.netlist.Netlists.circuit;
import static dev.scanwire.cosim.netlist.Netlists.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.testkit.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Netlists as place and route leaves them. */
class LayoutNetlistTest {
  private static final NetlistOptions BOXED = NetlistOptions.NONE.withBlackBox("ram");

  private static String design(String body) {
    return "module t(input a, b, output y);\n" + body + "\nendmodule\n";
  }

  private static String responses(Netlist netlist) {
    return table(ScanDesign.of(netlist, Layout.NONE).circuit());
  }

  @Test
  void cellsWithOnlySupplyPinsNeedNoLibrary() {
    Netlist netlist =
        Netlists.read(
            design(
                "own_fill_2 f (); own_tap t (.VPWR(up), .VGND(down)); own_cap d (.VDD(up), .VSS(down), .VPB(up), .VNB(down)); and (y, a, b);"));
    assertThat(responses(netlist)).isEqualTo("0 0 0 1");
    assertThat(netlist.warnings()).isEmpty();
  }

  @Test
  void aDiodeIsKnownByItsNameAndTheUserHearsOfIt() {
    Netlist netlist =
        Netlists.read(
            design("own__diode_2 d (.DIODE(a), .VGND(down)); DECAP4 c (up, down); and (y, a, b);"));
    assertThat(responses(netlist)).isEqualTo("0 0 0 1");
    assertThat(netlist.warnings()).singleElement().asString().contains("own__diode_2", "DECAP4");
    assertThatThrownBy(() -> Netlists.read(design("diode_bridge d (.A(a), .Y(y));")))
        .hasMessageContaining("unknown cell \"diode_bridge\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"models.v", "models.lib"})
  void supplyPortsAndPinsThatTheLibraryLeavesOutTakeNoColumn(String name) {
    Path library = Project.fixture("netlists/" + name);
    String text =
        """
        module t(inout vccd1, vssd1, input a, b, output y);
          mux u (.A(vssd1), .B(a), .S(b), .Y(y), .VDD(vccd1), .VNW(vccd1), .VPW(vssd1), .VSS(vssd1));
        endmodule
        """;
    assertThat(table(circuit(text, library))).isEqualTo("0 0 0 1");
  }

  @Test
  void anOpenInputIsUnknownAndIsNamed() {
    Netlist netlist =
        Netlists.read(
            design("AND2_X1 u (.A1(a), .A2(), .ZN(y)); HA_X1 spare (.A(a), .B(b), .S());"));
    assertThat(responses(netlist)).isEqualTo("0 0 X X");
    assertThat(netlist.warnings())
        .containsExactly("f: pin \"A2\" of \"u\" is open, so X is assumed");
  }

  @Test
  void aNetThatAModelLeavesUndrivenIsNamed() {
    Netlist netlist =
        Netlists.read(
            design("c u (y, a);")
                + "`celldefine\nmodule c (output Y, input A); and (Y, A, A_delayed); endmodule");
    assertThat(netlist.warnings()).singleElement().asString().contains("\"u/A_delayed\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "module ram (input [1:0] A, output Q); endmodule",
        "module ram (A, Q); input [1:0] A; output Q; reg bits [0:3]; assign Q = bits[A]; endmodule"
      })
  void aBlackBoxGivesUnknownsAndIsOtherwiseRefused(String definition) {
    String text = design("ram m (.A({a, b}), .Q(q)); and (y, q, a);") + definition;
    assertThat(responses(Netlists.read(text, BOXED))).isEqualTo("0 0 X X");
    assertThatThrownBy(() -> Netlists.read(text)).hasMessageContaining("`black-box` ram");
  }

  @Test
  void aBlackBoxOfUnknownPinsDoesNotSpoilWhatItReads() {
    String text = design("assign w = v; not (v, a); ram m (w, b, q); and (y, w, b);");
    assertThat(responses(Netlists.read(text, BOXED))).isEqualTo("0 1 0 0");
  }

  @Test
  void anOptionWithNoEffectIsAWarning() {
    NetlistOptions options =
        BOXED.withMacro("FAST", "").withLibrary(Project.fixture("netlists/models.lib"));
    assertThat(String.join("\n", Netlists.read(design("and (y, a, b);"), options).warnings()))
        .contains(
            "\"ram\" has no instance",
            "no file uses the macro FAST",
            "no cell comes from the library");
  }
}
