package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.cli.flags.EmitFlags;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SynthCommandTest {
  @TempDir Path folder;

  static Path fixture(String name) {
    return Project.fixture("synthesis/" + name);
  }

  @Test
  void writesRtlThatTheToolsTake() {
    JsonNode report = Invocation.json(0, "synth", fixture("gcd.c"), "-o", folder);
    assertThat(report.get("states").asInt()).isEqualTo(2);
    Invocation.json(0, "synth", fixture("gcd.pal"), "--width 8 --lang vhdl -o", folder);
    Tools.succeed(folder, "verilator", "--lint-only", "-Wall", "gcd.v");
    Tools.succeed(folder, "ghdl", "-a", "--std=08", "scanwire_support.vhd", "gcd.vhd");
  }

  @Test
  void aSlowerClockBuysCheaperOperators() {
    JsonNode fast =
        Invocation.json(
            0, "synth", fixture("products.c"), "--clock 9ns --library", fixture("toy.library"));
    JsonNode slow =
        Invocation.json(
            0, "synth", fixture("products.c"), "--clock 70ns --library", fixture("toy.library"));
    assertThat(slow.get("states").asInt()).isEqualTo(1);
    assertThat(slow.findValuesAsText("component"))
        .containsExactlyInAnyOrder("Mpy1", "Mpy1", "Mpy1", "Add1", "Add1");
    assertThat(fast.findValuesAsText("component")).contains("Mpy4").doesNotContain("Mpy1", "Add1");
    assertThat(fast.get("longestChainNs").asDouble()).isLessThanOrEqualTo(9);
    Invocation.of("synth", fixture("products.c"), "--clock 4ns --library", fixture("toy.library"))
        .assertRefused(2, "takes 5 ns");
  }

  @ParameterizedTest
  @EnumSource(EmitFlags.View.class)
  void givesEachGraphAsTextAndForGraphviz(EmitFlags.View view) {
    Invocation text = Invocation.of("synth", fixture("queue.vhd"), "--emit", view);
    assertThat(text.exit()).isZero();
    assertThat(text.out().lines()).hasSizeGreaterThan(1);
    for (JsonNode file :
        Invocation.json(
                0, "synth", fixture("golomb.vhd"), "--format dot --emit", view, "-o", folder)
            .get("files")) {
      assertThat(Tools.succeed(folder, "dot", "-Tplain", file.asText()))
          .contains("\nnode ")
          .doesNotContain("Warning");
    }
  }

  @Test
  void pipelinesASourceAndItsGcdListAlike() {
    Invocation.json(0, "synth", fixture("products.c"), "--emit gcdfg -o", folder);
    for (Path graph : List.of(fixture("products.c"), folder.resolve("products.gcd"))) {
      JsonNode report =
          Invocation.json(
              0,
              "pipeline",
              graph,
              "--clock 10ns --latency 20ns --library",
              fixture("toy.library"),
              "-o",
              folder);
      assertThat(List.of("gates", "stages", "registers"))
          .map(key -> report.get(key).asInt())
          .containsExactly(1110, 2, 4);
    }
    Tools.succeed(folder, "verilator", "--lint-only", "-Wall", "products.v");
  }

  @Test
  @Tag("slow")
  void refusesWhatItCannotDo() throws IOException {
    Invocation.of("pipeline", fixture("gcd.c"), "--clock 30ns").assertRefused(2, "straight-line");
    Invocation.of("pipeline", fixture("products.c"), "--clock 21ns --latency 21ns")
        .assertRefused(2, "even the fastest");
    Path narrow =
        Files.writeString(
            folder.resolve("n.c"), "extern int a, y; void f(void) { y = (char) (a * a) + a; }");
    Invocation.of("pipeline", narrow, "--clock 30ns").assertRefused(2, "narrower than the ports");
    Invocation.of("synth", fixture("gcd.vhd")).assertRefused(2, "gcd.vhd:20:", "no wait");
    Invocation.of("synth", fixture("golomb.vhd"), "-D N=3").assertRefused(2, "no generic N");
    Invocation.of("synth", fixture("gcd.c"), "--units adder=1").assertRefused(2, "adder");
    Invocation.of("synth", fixture("toy.library")).assertRefused(2, "must end in");
    Path own = Files.copy(fixture("golomb.vhd"), folder.resolve("golomb.vhd"));
    Invocation.of("synth", own, "--lang vhdl -o", folder).assertRefused(2, "this is the input");
    Invocation.of(
            "hdl", Invocation.SAMPLE, "--code golomb --lang vhdl --decoder", own, "-o", folder)
        .assertRefused(2, "this is the input");
    assertThat(own).hasSameTextualContentAs(fixture("golomb.vhd"));
  }
}
