package dev.scanwire.hdl.synth.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.hdl.synth.Sources;
import dev.scanwire.hdl.synth.Synthesis;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.graph.DataGraph.Kind;
import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The examples of the GRAPHGEN manual. */
class FlowGraphsTest {
  private static String numbers(List<Step> steps) {
    return steps.stream()
        .map(step -> String.valueOf(step.number()))
        .collect(Collectors.joining(" "));
  }

  private static List<String> routes(List<FlowPath> paths) {
    return paths.stream()
        .map(path -> numbers(path.steps()) + ">" + path.successor().orElseThrow().number())
        .toList();
  }

  private static List<String> labels(DataGraph graph, Kind kind) {
    return graph.vertices().stream()
        .filter(vertex -> vertex.kind() == kind)
        .map(DataGraph.Vertex::label)
        .toList();
  }

  private static DataGraph step(Flow flow, int number) {
    return new DataGraph(List.of(flow.steps().get(number - 1)), false);
  }

  private static Flow process(String declarations, String statements) {
    return Sources.flow(
        Sources.vhdl(
            declarations,
            "process variable v, w : integer; begin "
                + statements
                + " wait until clk = '1'; end process;"));
  }

  @Test
  void gcdHasSevenBlocksAndThreePaths() {
    Flow flow = Sources.flow(Sources.fixture("gcd.vhd"));
    assertThat(Block.of(flow).stream().map(block -> numbers(block.steps()) + block.successors()))
        .containsExactly("1 2 3[1]", "4 5[2]", "6[3, 6]", "7[4, 5]", "8[2]", "9[2]", "10[0]");
    assertThat(routes(FlowPath.simple(flow)))
        .containsExactly("1 2 3 4 5 6 7 8>6", "1 2 3 4 5 6 7 9>6", "1 2 3 4 5 6 10>1");
    assertThat(routes(FlowPath.optimised(flow)))
        .containsExactly("1 2>3", "3 4 5>6", "6 7 8>6", "6 7 9>6", "6 10>1");
    assertThat(routes(FlowPath.controlFlow(flow))).containsExactly("1 2 3 4 5 6 10>1");
  }

  @Test
  void bubbleSortHasFourteenBlocksAndFiveLeaders() {
    Flow flow = Sources.flow(Sources.fixture("sort.vhd"));
    assertThat(Block.of(flow).stream().map(block -> numbers(block.steps())))
        .containsExactly(
            "1",
            "2",
            "3",
            "4",
            "5 6 7",
            "8",
            "9",
            "10",
            "11",
            "12",
            "13 14 15",
            "16 17 18",
            "19 20",
            "21");
    assertThat(FlowPath.simple(flow)).hasSize(11);
    assertThat(routes(FlowPath.optimised(flow)))
        .containsExactlyInAnyOrder(
            "1 2>3",
            "3>4",
            "3 9>10",
            "4 5 6 7 8>3",
            "4 5 6 7 9>10",
            "10>1",
            "10 11>12",
            "12 21>10",
            "12 13 14 15>12",
            "12 13 14 15 16 17 18>12",
            "12 13 14 15 16 17 18 19 20>12");
  }

  @Test
  void bubbleSortHasTheManualsDataFlow() {
    Flow flow = Sources.flow(Sources.fixture("sort.vhd"));
    assertThat(step(flow, 1).vertices()).isEmpty();
    assertThat(step(flow, 4).vertices()).isEmpty();
    assertThat(labels(step(flow, 5), Kind.MERGE_READ)).hasSize(1);
    assertThat(labels(step(flow, 5), Kind.SEGMENT)).containsExactly("0", "1");
    assertThat(
            step(flow, 6).vertices().stream()
                .flatMap(vertex -> vertex.inputs().stream())
                .map(DataGraph.Edge::note))
        .containsExactly("", "after 5 ns");
    assertThat(labels(step(flow, 8), Kind.OPERATOR)).containsExactly("increment");
    assertThat(
            step(flow, 15).vertices().stream()
                .map(DataGraph.Vertex::kind)
                .filter(EnumSet.of(Kind.INDEX, Kind.RECORD, Kind.ARRAY_READ)::contains))
        .containsExactly(
            Kind.RECORD,
            Kind.INDEX,
            Kind.ARRAY_READ,
            Kind.INDEX,
            Kind.RECORD,
            Kind.INDEX,
            Kind.ARRAY_READ);
    assertThat(labels(step(flow, 20), Kind.SEGMENT)).containsExactly("0", "1..255");
  }

  @Test
  void aKnownGenericPrunesABranch() {
    SourceFile source =
        Sources.vhdl(
            "",
            """
        process variable v : integer; begin
          wait until clk = '1';
          v := b;
          if g = 1 then
            while v < c loop x <= v; v := v + 1; wait until clk = '1'; end loop;
          else
            x <= c;
          end if;
        end process;""");
    assertThat(routes(FlowPath.simple(Sources.flow(source))))
        .containsExactly("1 2 3 4 5 6 7>4", "1 2 3 4>1", "1 2 3 8>1");
    Flow pruned =
        Synthesis.read(source, new SourceOptions(null, Map.of("G", "2"), Map.of(), 32))
            .flows()
            .get(0);
    assertThat(routes(FlowPath.simple(pruned))).containsExactly("1 2 3>1");
    assertThat(Notation.of(pruned.steps().get(2).action())).isEqualTo("x <= c");
  }

  @Test
  void jumpsAndBareLoopsLeaveNoStep() {
    assertThat(
            process("", "loop x <= 2 * 3; next when false; exit; y <= 1; end loop;")
                .steps()
                .stream()
                .map(step -> Notation.of(step.action())))
        .containsExactly("x <= 6", "wait for a rise of clk");
  }

  @Test
  void equalSubexpressionsAndReadsAreShared() {
    DataGraph both =
        new DataGraph(Block.of(process("", "x <= b + c; y <= b + c;")).get(0).steps(), false);
    assertThat(labels(both, Kind.OPERATOR)).containsExactly("+");
    assertThat(labels(both, Kind.WRITE)).containsExactly("x", "y");
    assertThat(labels(step(process("", "x <= b * b;"), 1), Kind.READ)).containsExactly("b");
  }

  @Test
  void nothingIsSharedAcrossAWrite() {
    assertThat(
            labels(
                new DataGraph(process("", "x <= v + c; v := b; y <= v + c;").steps(), false),
                Kind.OPERATOR))
        .containsExactly("+", "+");
    assertThat(
            labels(
                new DataGraph(
                    process("", "x <= b + c; wait until clk = '1'; y <= b + c;").steps(), false),
                Kind.OPERATOR))
        .containsExactly("+", "+");
    assertThat(
            labels(
                new DataGraph(
                    Sources.flow(
                            Sources.c(
                                "extern int i, y, z; int m[4]; void f(void) { y = m[1]; m[i] = 2; z = m[1]; }"))
                        .steps(),
                    false),
                Kind.ARRAY_READ))
        .hasSize(2);
  }

  @Test
  void twoElsifsMakeThreeBranches() {
    Flow flow =
        process(
            "",
            "if b = 1 then x <= 1; elsif b = 2 then x <= 2; elsif b = 3 then x <= 3; else x <= 4; end if;");
    assertThat(flow.steps()).filteredOn(step -> step.action() instanceof Action.Branch).hasSize(3);
  }

  @Test
  void anOmittedArgumentIsAnOpenOne() {
    Flow flow =
        process(
            "function f(p : integer; k : integer := 4) return integer is begin return p * k; end;",
            "x <= f(b); x <= f(b, open);");
    assertThat(labels(step(flow, 1), Kind.PARAMETER)).containsExactly("p", "k");
    assertThat(step(flow, 1).vertices()).isEqualTo(step(flow, 2).vertices());
  }

  @Test
  void theControllerComparesABitWithALiteral() {
    Flow flow = process("", "if go = '1' then x <= 1; end if;");
    assertThat(step(flow, 1).vertices()).isEmpty();
    assertThat(new DataGraph(flow.steps().subList(0, 1), true).vertices())
        .extracting(DataGraph.Vertex::kind)
        .containsExactly(Kind.READ, Kind.CONSTANT, Kind.OPERATOR, Kind.INTERFACE);
  }

  @Test
  void anAggregateTargetIsAMergeWriteFedByAMergeRead() {
    DataGraph graph =
        step(
            process(
                "type four is array (0 to 3) of integer; signal s, t : integer;",
                "(s, t, x, y) <= four'(6, 5, 5, 6);"),
            1);
    assertThat(labels(graph, Kind.SEGMENT)).startsWith("0", "1..2", "3");
    DataGraph.Vertex split =
        graph.vertices().stream()
            .filter(vertex -> vertex.kind() == Kind.MERGE_WRITE)
            .findAny()
            .orElseThrow();
    assertThat(graph.vertices().get(split.inputs().get(0).from()).kind())
        .isEqualTo(Kind.MERGE_READ);
    assertThat(labels(graph, Kind.WRITE)).containsExactly("s", "t", "x", "y");
  }

  @Test
  void tooManyPathsAreReported() {
    assertThatThrownBy(
            () -> FlowPath.simple(process("", "if b > c then x <= 1; end if;".repeat(14))))
        .hasMessageContaining("more than 10000 paths");
  }
}
