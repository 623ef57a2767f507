package dev.scanwire.cosim.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.Grading;
import dev.scanwire.cosim.fault.TestGenerator;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Captures of designs with gated, divided, inverted and multiplexed clocks, and with resets from
 * logic.
 */
class ClockingTest {
  private static final int FLOPS = 8;

  /** For Icarus. Scanwire has cells of these names built in. */
  private static final String MODELS =
      """
      module DFFR_X1 (input D, CK, RN, output Q);
        reg state;
        always @(posedge CK) if (!tb.loading && RN) state <= D;
        always @(RN or tb.loading) if (!RN && !tb.loading) state <= 0;
        assign #3 Q = state & RN;
      endmodule
      module CLKGATE_X1 (input CK, E, output GCK);
        reg open;
        always @(*) if (!CK) open = E;
        assign GCK = CK & open;
      endmodule
      """;

  @TempDir Path folder;

  private static String design(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<String> any =
        () ->
            random.nextInt(4) == 0
                ? "abc".charAt(random.nextInt(3)) + ""
                : "q" + random.nextInt(FLOPS);
    StringBuilder text =
        new StringBuilder("module zoo (input clk, clk2, rst_n, tm, a, b, c, output y, z);\n");
    IntStream.range(0, FLOPS)
        .forEach(flop -> text.append("wire q%d, d%1$d, t%1$d, k%1$d, n%1$d;\n".formatted(flop)));
    for (int flop = 0; flop < FLOPS; flop++) {
      String earlier = "q" + random.nextInt(Math.max(1, flop));
      text.append(
          "nand (t%d, %s, %s); xor (d%1$d, t%1$d, %s);\n"
              .formatted(flop, any.get(), any.get(), any.get()));
      text.append(
          (switch (flop < 2 ? flop : random.nextInt(8)) {
                case 1 -> "buf (k#, clk2);";
                case 2 -> "not (k#, clk);";
                case 3 -> "CLKGATE_X1 g# (.CK(clk), .E(" + any.get() + "), .GCK(k#));";
                case 4 -> "and (k#, clk, a);";
                case 5 -> "buf (k#, " + earlier + ");";
                case 6 -> "assign k# = tm ? clk : " + earlier + ";";
                default -> "buf (k#, clk);";
              })
              .concat(
                  flop > 1 && random.nextInt(5) == 0
                      ? " or (n#, b, q" + random.nextInt(2) + ");"
                      : " buf (n#, rst_n);")
              .concat(" DFFR_X1 r# (.D(d#), .CK(k#), .RN(n#), .Q(q#));\n")
              .replace("#", String.valueOf(flop)));
    }
    return text + "xor (y, q6, q7, tm); and (z, q5, d4);\nendmodule\n";
  }

  private static ScanDesign bound(String text, long seed) {
    return ScanDesign.of(
        Netlists.read(
            text,
            seed % 2 == 0 ? NetlistOptions.NONE : NetlistOptions.NONE.withConstraint("tm", true)),
        Layout.NONE);
  }

  private static List<String> responses(Circuit circuit, List<String> patterns) {
    return patterns.stream().map(pattern -> Netlists.response(circuit, pattern)).toList();
  }

  private static boolean differ(String one, String other) {
    return IntStream.range(0, one.length())
        .anyMatch(at -> one.charAt(at) + other.charAt(at) == '0' + '1');
  }

  @Test
  void whatIsNotXIsWhatIcarusGives() throws IOException {
    Path models = Files.writeString(folder.resolve("models.v"), MODELS);
    StringBuilder all = new StringBuilder();
    for (long seed = 0; seed < 60; seed++) {
      String text = design(seed);
      ScanDesign design = bound(text, seed);
      List<String> patterns = Samples.lines(Samples.random(seed, 60, design.width(), 1));
      Path file = Files.writeString(folder.resolve("zoo.v"), text);
      List<String> icarus =
          IcarusCapture.responses(folder, design, "zoo", "state", patterns, "", file, models);
      List<String> exact =
          responses(CaptureView.forSignature(design, design.netlist(), '0'), patterns);
      List<String> graded = responses(design.circuit(), patterns);
      for (int pattern = 0; pattern < patterns.size(); pattern++) {
        assertThat(icarus.get(pattern))
            .as("%s%s", text, patterns.get(pattern))
            .matches(exact.get(pattern).replace('X', '.'))
            .matches(graded.get(pattern).replace('X', '.'));
      }
      exact.forEach(all::append);
    }
    // Many of these designs race. Still, X must be the exception.
    assertThat(all.chars().filter(level -> level == 'X').count()).isBetween(1L, all.length() / 10L);
  }

  @Test
  void aRippleCounterCounts() {
    String text =
        """
      module ripple (input clk, output y);
        DFF_X1 low (.D(n0), .CK(clk), .QN(n0));
        DFF_X1 middle (.D(n1), .CK(n0), .QN(n1));
        DFF_X1 high (.D(n2), .CK(n1), .QN(n2), .Q(y));
      endmodule
      """;
    ScanDesign design = bound(text, 0);
    // The lowest bit is first, and the pin shows the highest as it was.
    assertThat(Netlists.table(CaptureView.forSignature(design, design.netlist(), '0')))
        .isEqualTo("1000 1011 1100 1111 0100 0111 0010 0001");
  }

  /** A fault on a clock's enable or before a divider acts in several moments of one capture. */
  @Test
  @Tag("slow")
  void aFaultThatIsCreditedChangesTheResponseOfTheChip() {
    int credited = 0;
    for (long seed = 0; seed < 30; seed++) {
      String text = design(seed);
      ScanDesign design = bound(text, seed);
      Faults faults = new Faults(design.circuit());
      CubeSet cubes = design.held(TestGenerator.generate(faults, seed, 0, done -> {}).cubes());
      Grading grading = Grading.of(faults, cubes, 2, Grading.Listener.NONE);
      Circuit good = CaptureView.forSignature(design, design.netlist(), '0');
      for (int fault : grading.detected(1).stream().toArray()) {
        String name = faults.name(fault);
        Netlist stuck =
            design
                .netlist()
                .withStuck(Map.of(name.substring(0, name.length() - 2), name.endsWith("1")));
        String pattern =
            cubes
                .get(grading.firstPattern(fault))
                .toString()
                .replace('X', seed % 3 == 0 ? '1' : '0');
        assertThat(
                differ(
                    Netlists.response(good, pattern),
                    Netlists.response(CaptureView.forSignature(design, stuck, '0'), pattern)))
            .as("%s%s under %s", text, name, pattern)
            .isTrue();
        credited++;
      }
    }
    assertThat(credited).isGreaterThan(1500);
  }
}
