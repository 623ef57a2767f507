package dev.scanwire.cosim.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The two forms of a real library, from Debian's qflow-tech-osu035, against each other and Icarus.
 */
class OsuLibraryTest {
  private static final Path VERILOG = Path.of("/usr/share/qflow/tech/osu035/osu035_stdcells.v");
  private static final Path LIBERTY = VERILOG.resolveSibling("osu035_stdcells.lib");
  private static final int STEPS = 1000;
  private static final int DATA_PINS = 8;

  private record Cell(String name, List<String> inputs, List<String> outputs) {}

  @TempDir Path folder;
  private final List<Cell> cells = new ArrayList<>();

  @BeforeEach
  void listCells() throws IOException {
    boolean installed = Files.exists(VERILOG) && Files.exists(LIBERTY);
    assertThat(installed || System.getenv("CI") == null).as("%s is installed", VERILOG).isTrue();
    assumeTrue(installed, VERILOG + " is not installed");
    Pattern.compile("(?s)\\bmodule (\\w+)(.*?)endmodule")
        .matcher(Files.readString(VERILOG))
        .results()
        .forEach(
            cell ->
                cells.add(
                    new Cell(
                        cell.group(1),
                        found("input +(\\w+) ;", cell.group(2)),
                        found("(?:output|inout) +(\\w+) ;", cell.group(2)))));
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** Each cell once, on shared inputs. An output is named after its cell and pin. */
  private String everyCell() {
    List<String> ports = new ArrayList<>(List.of("input [3:0] in"));
    StringBuilder body = new StringBuilder();
    for (Cell cell : cells) {
      cell.outputs.forEach(pin -> ports.add("output " + cell.name + "_" + pin));
      Stream<String> inputs =
          IntStream.range(0, cell.inputs.size()).mapToObj(pin -> "in[" + pin + "]");
      body.append(
          instance(
              cell,
              "u" + cell.name,
              Stream.concat(inputs, cell.outputs.stream().map(pin -> cell.name + "_" + pin))
                  .toList()));
    }
    return "module t(%s);\n%sendmodule\n".formatted(String.join(", ", ports), body);
  }

  private static String instance(Cell cell, String name, List<String> nets) {
    List<String> pins = Stream.concat(cell.inputs.stream(), cell.outputs.stream()).toList();
    return IntStream.range(0, pins.size())
        .mapToObj(pin -> ".%s(%s)".formatted(pins.get(pin), nets.get(pin)))
        .collect(Collectors.joining(", ", cell.name + " " + name + " (", ");\n"));
  }

  @Test
  void everyCellIsTheSameInBothFormsAndUnderIcarus() throws IOException {
    assertThat(cells.stream().map(Cell::name))
        .filteredOn(name -> !name.equals("FILL"))
        .hasSize(39)
        .containsExactlyInAnyOrderElementsOf(found("cell \\((\\w+)\\)", Files.readString(LIBERTY)));
    Netlist models = Netlists.read(everyCell(), VERILOG);
    Trace trace = Trace.walk(models, 1, STEPS);
    assertThat(Set.copyOf(trace.steps())).hasSize(16);
    List<String> response = trace.of(models);
    assertThat(trace.idle(response)).isEmpty();
    assertThat(models.warnings()).isEmpty();
    assertThat(response).isEqualTo(trace.of(Netlists.read(everyCell(), LIBERTY)));
    assertThat(
            trace.differences(response, trace.underIcarus(folder, everyCell(), VERILOG.toString())))
        .isEmpty();
  }

  @Test
  void bothFormsStoreTheSameLevels() {
    for (String cell : List.of("DFFPOSX1 u (", "DFFNEGX1 u (", "DFFSR u (.R(1'b1), .S(1'b1), ")) {
      String text = "module t(input c, d, output q); " + cell + ".CLK(c), .D(d), .Q(q)); endmodule";
      assertThat(Netlists.table(Netlists.circuit(text, VERILOG)))
          .isEqualTo(Netlists.table(Netlists.circuit(text, LIBERTY)));
    }
  }

  private Path planted(Path library, String right, String wrong) throws IOException {
    String text = Files.readString(library);
    assertThat(text).contains(right);
    return Files.writeString(folder.resolve("planted"), text.replace(right, wrong));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | \"(!((A B)+C))\" | \"(!((A C)+B))\" | AOI21X1_Y",
        "false | clocked_on : \"(!CLK)\" | clocked_on : \"CLK\" | DFFNEGX1_Q",
        "false | clear_preset_var1 : L | clear_preset_var1 : H | DFFSR_Q",
        "false | three_state : \"(!EN)\" | three_state : \"EN\" | TBUFX1_Y TBUFX2_Y",
        "true | udp_tlat (DS0000, D, CLK | udp_dff (DS0000, D, CLK | LATCH_Q",
        "true | 1  ?  0 :  1 | 1  ?  0 :  0 | MUX2X1_Y"
      })
  void theComparisonsFindAPlantedFault(boolean inModel, String right, String wrong, String pins)
      throws IOException {
    Netlist good = Netlists.read(everyCell(), inModel ? LIBERTY : VERILOG);
    Trace trace = Trace.walk(good, 1, STEPS);
    List<String> bad =
        trace.of(Netlists.read(everyCell(), planted(inModel ? VERILOG : LIBERTY, right, wrong)));
    assertThat(trace.differences(trace.of(good), bad)).containsExactlyInAnyOrder(pins.split(" "));
    assertThat(trace.differences(trace.underIcarus(folder, everyCell(), VERILOG.toString()), bad))
        .containsExactlyInAnyOrder(pins.split(" "));
  }

  /**
   * Five of each cell, in random order and wiring, with every net as an output. Resettable
   * flip-flops read any net, so there is feedback. Three-state cells share buses in pairs.
   */
  private String randomNetlist(long seed) {
    Random random = new Random(seed);
    List<Cell> all = new ArrayList<>();
    IntStream.range(0, 5).forEach(copy -> all.addAll(cells));
    Collections.shuffle(all, random);
    int total = all.stream().mapToInt(cell -> cell.outputs.size()).sum();
    StringBuilder body = new StringBuilder();
    int made = 0;
    for (Cell cell : all) {
      int readable = cell.name.equals("DFFSR") ? total : made;
      List<String> nets = new ArrayList<>();
      for (String pin : cell.inputs) {
        boolean fromPin = readable == 0 || random.nextInt(3) == 0;
        String data =
            fromPin ? "in[" + random.nextInt(DATA_PINS) + "]" : "n" + random.nextInt(readable);
        nets.add(
            switch (cell.name.matches("DFF.*|LATCH|PADINOUT") ? pin : "") {
              case "CLK" -> cell.name.equals("LATCH") ? "gate" : "clk";
              case "R" -> "reset_n";
              case "S" -> "set_n";
              case "OEN" -> "1'b1";
              default -> data;
            });
      }
      for (int pin = 0; pin < cell.outputs.size(); pin++) {
        nets.add("n" + made++);
      }
      body.append(instance(cell, "u" + body.length(), nets));
      if (cell.name.startsWith("TBUF")) {
        body.append("INVX1 off%d (.A(%s), .Y(off%1$d_n));\n".formatted(made, nets.get(1)));
        body.append(
            instance(cell, "other" + made, List.of("in[0]", "off" + made + "_n", nets.get(2))));
      }
    }
    return """
        module t(input clk, gate, input [1:0] reset, set, input [%d:0] in, output %s);
        wire reset_n = |reset, set_n = |set;
        %sendmodule
        """
        .formatted(
            DATA_PINS - 1,
            IntStream.range(0, total).mapToObj(net -> "n" + net).collect(Collectors.joining(", ")),
            body);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void aRandomNetlistRespondsAsUnderIcarus(long seed) throws IOException {
    String text = randomNetlist(seed);
    Trace trace = Trace.walk(Netlists.read(text, VERILOG), seed, STEPS);
    List<String> expected = trace.underIcarus(folder, text, VERILOG.toString());
    assertThat(expected.get(STEPS / 4)).doesNotContain("X");
    assertThat(trace.idle(expected)).hasSizeLessThan(trace.outputs().size() / 5);
    for (Path library : Arrays.asList(VERILOG, LIBERTY)) {
      assertThat(trace.differences(expected, trace.of(Netlists.read(text, library)))).isEmpty();
    }
    Path wrong = planted(LIBERTY, "\"(!((A+B) (C+D)))\"", "\"(!((A+B) C))\"");
    assertThat(trace.differences(expected, trace.of(Netlists.read(text, wrong)))).isNotEmpty();
  }
}
