package dev.scanwire.cosim.netlist;

import static dev.scanwire.cosim.netlist.Netlists.circuit;
import static dev.scanwire.cosim.netlist.Netlists.fixture;
import static dev.scanwire.cosim.netlist.Netlists.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.cosim.netlist.liberty.LibertyReader;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.testkit.Mutations;
import dev.scanwire.testkit.Project;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetlistReadingTest {
  private static final Path CELLS = Project.fixture("netlists/cells.lib");

  private static String module(String body) {
    return "module t(input a, input b, output y);\n" + body + "\nendmodule\n";
  }

  @Test
  void aBenchCounterCounts() {
    Circuit counter = circuit(fixture("small.bench"));
    // enable, clear, low, high; then low, high and the pin.
    assertThat(Netlists.response(counter, "1010")).isEqualTo("011");
    assertThat(Netlists.response(counter, "0011")).isEqualTo("110");
    assertThat(Netlists.response(counter, "X1XX")).isEqualTo("00X");
  }

  @Test
  void benchDialectsAgree() {
    String clean = fixture("small.bench");
    String expected = table(circuit(clean));
    for (String dialect :
        List.of(
            clean.replace("\n", "\r\n"),
            clean.toLowerCase(Locale.ROOT),
            clean.replace("BUFF", "BUF").replace(" ", ""),
            "\ufeff" + clean + "vdd = NOT(zero) # the supply\nzero = gnd")) {
      assertThat(table(circuit(dialect))).isEqualTo(expected);
    }
    assertThat(
            table(
                ScanDesign.of(Netlists.read(clean.getBytes(StandardCharsets.UTF_16)), Layout.NONE)
                    .circuit()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      value = {
        "assign y = a | b & ~a ^ 1'b0; => 0 1 1 1",
        "assign y = a ~^ b; => 1 0 0 1",
        "assign y = a ? !b : 1'b0; => 0 0 1 0",
        "wire [0:3] w = {a, {2{b}}, 1'h1}; assign y = w[0] && w[1:2]; => 0 0 0 1",
        "wire [7:4] w; assign {w[5:4], w[7:6]} = {a, b, 2 'b 10}; nand g(y, w[7], w[5]); => 1 1 0 0",
        "supply1 up; (* keep *) and #(1, 2) (\\n[0] , up, b); not (y, unused, \\n[0] ); => 1 0 1 0",
        "assign y = a & 1'bx; => 0 0 X X",
        "NAND2_X4 u(.A2(a), .ZN(y), .A1(1'b1), .VDD(a)); => 1 1 0 0"
      })
  void verilogMeansWhatTheStandardSays(String body, String truth) {
    assertThat(table(circuit(module(body)))).isEqualTo(truth);
  }

  @ParameterizedTest
  @CsvSource({
    "AOI21_X1, A B1 B2, ZN, 11100000",
    "OAI21_X2, A B1 B2, ZN, 11111000",
    "AOI21X1_RVT, A1 A2 A3, Y, 10101000",
    "OA21X1_HVT, A1 A2 A3, Y, 00010101",
    "AO22X1, IN1 IN2 IN3 IN4, Q, 0001000100011111",
    "AOI211_X1, A B C1 C2, ZN, 1110000000000000",
    "MUX2_X1, A B S, Z, 00011011",
    "MUX21X1_LVT, A1 A2 S0, Y, 00011011",
    "XNOR2_X1, A B, ZN, 1001",
    "IBUFFX2_RVT, A, Y, 10",
    "FA_X1, A B CI, CO, 00010111",
    "HADDX1_RVT, A0 B0, SO, 0110"
  })
  void commonCellsHaveTheirDataBookFunctions(String cell, String pins, String out, String truth) {
    String connections =
        Stream.of(pins.split(" "))
            .map(pin -> ".%s(%s)".formatted(pin, pin))
            .collect(Collectors.joining(","));
    String text =
        "module t(input %s, output y); %s u(%s, .%s(y)); endmodule"
            .formatted(pins.replace(' ', ','), cell, connections, out);
    assertThat(table(circuit(text)).replace(" ", "")).isEqualTo(truth);
  }

  @Test
  void libertyGivesFunctionsAndScanPins() {
    ScanDesign design = ScanDesign.of(Netlists.read(fixture("library.v"), CELLS), Layout.NONE);
    assertThat(IntStream.range(0, design.width()).mapToObj(design::columnName))
        .containsExactly("k", "a", "b");
    // With c = !k, y = a & (b ^ c) | !a & !c. The chain inverts, so the cell's y is seen as !y.
    assertThat(table(design.circuit())).isEqualTo("101 101 011 101 010 010 100 010");
  }

  @Test
  void aStubGivesThePinOrderOfACellThatIsKnown() {
    String text =
        "module dff(CK, Q, D); input CK, D; output Q; endmodule\n"
            + "module t(CK, a, y); input CK, a; output y; dff f(CK, y, a); endmodule";
    assertThat(table(circuit(text))).isEqualTo("00 01 10 11");
  }

  @Test
  void twoSwitchesOnOppositeClockLevelsAreAFlipFlop() {
    String text =
        """
      module dff(CK, Q, D); input CK, D; output Q; trireg first, second;
        not (low, CK), (between, first), (Q, second);
        nmos (first, D, low), (second, between, CK);
      endmodule
      module t(CK, a, y); input CK, a; output y; dff f(CK, y, a); endmodule
      """;
    assertThat(table(circuit(text))).isEqualTo("00 01 10 11");
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of(
            "INPUT(a)\nOUTPUT(y)\ny = AND(a, z)\nz = NOT(y)",
            "a combinational loop runs through \"z\", \"y\""),
        Arguments.of("INPUT(a)\nOUTPUT(y)\ny = AND(a, z)", "f:3: nothing drives \"z\""),
        Arguments.of("INPUT(a)\ny = LUT(a)", "f:2: unknown gate \"LUT\""),
        Arguments.of("INPUT(a)\ny = NOT(a, a)", "f:2: NOT cannot have 2 inputs"),
        Arguments.of("INPUT(a)\na = NOT(a)", "f:2: \"a\" is driven twice"),
        Arguments.of(
            module("FOO u1(.A(a), .Y(y));"), "f:2: unknown cell \"FOO\" (instance \"u1\")"),
        Arguments.of(
            module("box u(a, y);") + "module box(input i, output o); endmodule",
            "f:2: unknown cell \"box\""),
        Arguments.of(
            module("AOI21X1 u(.A0(a), .Y(y));"),
            "f:2: instance \"u\" of \"AOI21X1\" has no pin \"A0\""),
        Arguments.of(module("INV_X1 u(y, a);"), "must connect its pins by name"),
        Arguments.of(
            module("not (y, a);\nnot (y, b);"), "f:3: \"y\" is driven twice, here and on line 2"),
        Arguments.of(module("assign y = w, w = y;"), "a combinational loop"),
        Arguments.of(module("assign y = {a, b};"), "f:2: one side has 1 bits and the other 2"),
        Arguments.of(
            module("wire [1:0] w; assign y = w[2];"), "f:2: \"w\" is not declared with a bit 2"),
        Arguments.of(
            module("assign y = a + b;"), "f:2: \"+\" on nets is not part of a gate netlist"),
        Arguments.of(module("ram u(.A(a));"), "cell \"ram\": the bus A has no known bus_type"),
        Arguments.of(module("t u(a, b, y);"), "f:2: module \"t\" contains itself"),
        Arguments.of("`ifdef X\n" + module(""), "f:1: this `ifdef has no `endif"),
        Arguments.of(module("wire [99999999:0] w;"), "f:2: more than 65,536 bits in a bus"),
        Arguments.of(
            module("assign y = {60000{{60000{a}}}};"), "f:2: more than 65,536 bits in a bus"),
        Arguments.of(module("assign y = " + "(".repeat(5000) + "a;"), "f:2: more than 200 levels"),
        Arguments.of(
            module("wire [65535:0] w, x; assign w = " + "x & ".repeat(99) + "x;"),
            "bits in operations on vectors"),
        Arguments.of(nested(40, 2), "nets after flattening"),
        Arguments.of(nested(5000, 1), "more than 64 levels of hierarchy"));
  }

  private static String nested(int depth, int copies) {
    return IntStream.range(0, depth)
            .mapToObj(
                level ->
                    "module m%d(input a, output y); %s endmodule\n"
                        .formatted(level, ("m" + (level + 1) + " u(a, );").repeat(copies)))
            .collect(Collectors.joining())
        + "module m%d(input a, output y); not (y, a); endmodule".formatted(depth);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void saysWhatIsWrongAndWhere(String text, String message) {
    assertThatThrownBy(() -> Netlists.read(text, CELLS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void logicMayBeDeeperThanTheCallStack() {
    String gates =
        IntStream.range(0, 100_001)
            .mapToObj(net -> "n%d = NOT(n%d)\n".formatted(net, net + 1))
            .collect(Collectors.joining());
    assertThat(table(circuit("INPUT(n100001)\nOUTPUT(n0)\n" + gates))).isEqualTo("1 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"small.bench", "scan.v"})
  @Tag("slow")
  void aDamagedNetlistGivesACircuitOrALocatedError(String name) {
    int refused =
        Mutations.survive(
            fixture(name).getBytes(UTF_8),
            bytes -> ScanDesign.of(Netlists.read(bytes), Layout.NONE).circuit());
    assertThat(refused).isBetween(Mutations.RUNS / 10, Mutations.RUNS - 1);
  }

  @Test
  void aDamagedLibraryGivesCellsOrALocatedError() {
    int refused =
        Mutations.survive(
            fixture("cells.lib").getBytes(UTF_8),
            bytes ->
                new LibertyReader(
                    new TextSource(InputFile.of("f", new ByteArrayInputStream(bytes)))));
    assertThat(refused).isBetween(Mutations.RUNS / 10, Mutations.RUNS - 1);
  }
}
