package dev.scanwire.hdl.synth.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.hdl.synth.Sources;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.testkit.Mutations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of Hubbi's thesis. */
class GcdfgTest {
  private final Gcdfg block = GcdfgBuilder.build(Sources.flow(Sources.fixture("block.c")));
  private final List<String> warnings = new ArrayList<>();

  private static Map<String, Long> labels(Gcdfg graph) {
    return graph.nodes().stream()
        .collect(Collectors.groupingBy(Gcdfg.Node::label, Collectors.counting()));
  }

  private Gcdfg read(String text) {
    return GcdListReader.read(new SourceFile("example.gcd", text), warnings::add);
  }

  @Test
  void theBlockHas22Nodes31EdgesAndSevenSteps() {
    assertThat(block.nodes()).hasSize(22);
    assertThat(block.edges()).hasSize(31).filteredOn(Gcdfg.Edge::isControl).hasSize(8);
    assertThat(GcdfgPictures.asap(block).text().lines().skip(1))
        .containsExactly(
            "  step 1: 2 IN, 3 IN, 5 IN, 7 IN, 13 IN",
            "  step 2: 4 +, 15 =",
            "  step 3: 6 -, 8 *, 9 =",
            "  step 4: 10 OUT, 11 +, 12 +, 14 /",
            "  step 5: 16 AND, 17 OR",
            "  step 6: 18 =, 20 =",
            "  step 7: 19 OUT, 21 OUT");
    assertThat(GcdfgRun.run(block, Map.of("I1", 5L, "I2", 7L, "I4", 2L, "I6", 3L, "I10", 200L)))
        .containsAllEntriesOf(Map.of("I13", 12L, "I1", 20L, "I2", 45L));
  }

  @Test
  void itsValuesNeedTenRegistersOrSeven() {
    List<Asap.Lifetime> lifetimes = new Asap(block).lifetimes(block.regions().get(0));
    assertThat(
            lifetimes.stream()
                .map(value -> value.name() + " " + value.first() + "-" + value.last()))
        .containsExactlyInAnyOrder(
            "I1 1-4", "I2 1-2", "I3 2-4", "I4 1-3", "I5 3-4", "I6 1-3", "I7 3-4", "I8 4-5",
            "I9 4-5", "I10 1-4", "I11 4-5", "I12 2-5", "I13 3-4", "I14 5-6", "I15 5-6", "I1 6-7",
            "I2 6-7");
    assertThat(Asap.registers(lifetimes, true)).hasSize(7);
    assertThat(Asap.registers(lifetimes, false))
        .hasSize(10)
        .allSatisfy(
            values ->
                assertThat(
                        values.stream()
                            .flatMap(
                                value ->
                                    IntStream.rangeClosed(value.first(), value.last()).boxed()))
                    .doesNotHaveDuplicates());
  }

  @Test
  void aLoopWithAConditionalHasTheThesissSkeletonAndKeepsItsCarriedValue() {
    Gcdfg graph =
        DeadCode.removed(
            GcdfgBuilder.build(
                Sources.flow(
                    Sources.c(
                        """
        extern unsigned char com, IN1, IN2, IN3, E, F, D;
        unsigned char C;
        void f(void) {
          while (E > F) {
            if (com == 1) { E = IN1; F = IN1; unsigned char A = D + IN2, B = C - IN3; C = A + B; D = C + 3; }
            else { E = IN2; F = IN3; }
          }
        }"""))));
    assertThat(labels(graph))
        .containsAllEntriesOf(
            Map.of(
                "S", 5L, "E", 6L, "FORK", 2L, "JOIN", 1L, "IN", 10L, "OUT", 6L, "C.Gen", 2L, "+",
                3L, "-", 1L, ">", 1L));
    assertThat(graph.edges())
        .filteredOn(edge -> edge.label().equals("Feedback"))
        .singleElement()
        .extracting(Gcdfg.Edge::to)
        .isEqualTo(2);
    Map<String, Long> start =
        new HashMap<>(
            Map.of(
                "com", 1L, "IN1", 9L, "IN2", 4L, "IN3", 6L, "E", 2L, "F", 1L, "C", 20L, "D", 30L));
    assertThat(GcdfgRun.run(graph, start))
        .containsAllEntriesOf(Map.of("E", 9L, "F", 9L, "C", 48L, "D", 51L));
    start.put("com", 0L);
    assertThat(GcdfgRun.run(graph, start))
        .containsAllEntriesOf(Map.of("E", 4L, "F", 6L, "C", 20L, "D", 30L));
  }

  @Test
  void aLoopThatTestsLastRunsAsItsSource() {
    Gcdfg graph =
        DeadCode.removed(
            GcdfgBuilder.build(
                Sources.flow(
                    Sources.c(
                        "extern unsigned char n, y; void f(void) { unsigned char i = n, s = 0; do { if (i > 2) s += i; i--; } while (i > 0); y = s; }"))));
    assertThat(GcdfgRun.run(graph, Map.of("n", 6L))).containsEntry("y", 18L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"block.c", "fdr.c", "traffic.c", "sort.vhd", "golomb.vhd", "queue.vhd"})
  @Tag("slow")
  void aFileGivesTheSameGraphBack(String name) {
    Gcdfg graph = GcdfgBuilder.build(Sources.flow(Sources.fixture(name)));
    assertThat(read(GcdListWriter.write(graph)))
        .usingRecursiveComparison()
        .ignoringFields("name")
        .isEqualTo(graph);
    assertThat(warnings).isEmpty();
  }

  @Test
  void takesDelaysAndWarnsOfTheThesissMisprints() {
    Gcdfg graph =
        read(
            GcdListWriter.write(block)
                .replace("(1 S C)", "(1 S C -)")
                .replace("(4 + O)", "(4 + O 4 step=2)")
                .replace("(10 OUT O)", "(10 OUT C)")
                .replace("I3 V 4 9)", "I3 C 4 9)")
                .replace("- C 1 2)", "D V 1 2)")
                .replace("(I15 <8>)", ""));
    assertThat(graph.edges()).isEqualTo(block.edges());
    assertThat(graph.byId().get(4).attributes()).isEqualTo(Map.of("delay", "4", "step", "2"));
    assertThat(warnings).hasSize(4).allMatch(warning -> warning.matches("example.gcd:\\d+: .*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (PORTS       | ) (PORTS    | closes nothing
      (INPUT (2 3  | (INPUT (2 6 | port 6 must be an IN node
      (5 IN O)     | (4 IN O)    | two nodes 4
      I3 V 4 9)    | I3 V 4 99)  | no node 99
      I1 V 2 4)    | I1 V 6 4)   | cycle of operations
      (4 + O)      | (4 + O 4 2) | NAME=VALUE
      """)
  void refusesAFaultyFile(String old, String changed, String words) {
    assertThatThrownBy(() -> read(GcdListWriter.write(block).replace(old, changed)))
        .hasMessageMatching("example.gcd:\\d+: .*")
        .hasMessageContaining(words);
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    String text =
        GcdListWriter.write(GcdfgBuilder.build(Sources.flow(Sources.fixture("products.c"))));
    assertThat(
            Mutations.survive(
                text.getBytes(UTF_8),
                bytes -> {
                  Gcdfg graph =
                      GcdListReader.read(
                          new SourceFile("f", new String(bytes, UTF_8)), warning -> {});
                  GcdfgPictures.lifetimes(graph);
                  Dataflows.of("f", graph);
                }))
        .isPositive();
  }

  @Test
  void deadCodeGoesButASharedProducerStays() {
    String text =
        "extern unsigned char a, b, y; void f(void) { unsigned char sum = a + b, I12 = 100; %s I12 = sum; y = I12 - 1; }";
    Gcdfg wasteful =
        GcdfgBuilder.build(Sources.flow(Sources.c(text.formatted("int unused = sum * I12 * 3;"))));
    Gcdfg lean = DeadCode.removed(wasteful);
    assertThat(labels(wasteful)).containsAllEntriesOf(Map.of("*", 2L, "C.Gen", 3L, "=", 2L));
    assertThat(labels(lean))
        .isEqualTo(
            Map.of("S", 1L, "E", 1L, "IN", 2L, "+", 1L, "=", 1L, "C.Gen", 1L, "-", 1L, "OUT", 1L));
    assertThat(GcdfgRun.run(lean, Map.of("a", 3L, "b", 4L))).containsEntry("y", 6L);
  }

  @Test
  void anEdgeWithNoDestinationIsDead() {
    Gcdfg dangling =
        read(
            GcdListWriter.write(block)
                .replace("(22 E C)", "(22 E C) (23 * O)")
                .replaceFirst("\\)\\s*$", "(32 I3 V 4 23) (33 I3 V 4 23) (34 I7 V 23 -))"));
    assertThat(dangling.nodes()).hasSize(23);
    assertThat(DeadCode.removed(dangling).edges()).isEqualTo(block.edges());
  }
}
