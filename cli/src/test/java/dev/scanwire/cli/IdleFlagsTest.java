package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.link.Testers;
import dev.scanwire.runtime.pattern.PatternFiles;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A flag with no effect gets a warning, and a name that is printed is accepted. */
@Timeout(120)
class IdleFlagsTest {
  @TempDir Path folder;

  private Path patterns;

  @BeforeEach
  void writePatterns() {
    patterns = folder.resolve("p.cubes");
    PatternFiles.write(Samples.random(2, 6, 24, 0.4), patterns);
  }

  private List<String> idle(String line) {
    Map<String, Path> files =
        Map.of(
            "P",
            patterns,
            "OUT",
            folder.resolve("out" + line.hashCode()),
            "GCD",
            Project.fixture("synthesis/gcd.c"),
            "PRODUCTS",
            Project.fixture("synthesis/products.c"),
            "TOY",
            Project.fixture("synthesis/toy.library"));
    Object[] words =
        Stream.of(line.split(" "))
            .map(word -> files.containsKey(word) ? files.get(word) : word)
            .toArray();
    JsonNode warnings = Invocation.json(0, words).get("warnings");
    assertThat(warnings.findValuesAsText("kind")).allMatch("no-effect"::equals);
    return warnings.findValuesAsText("message").stream()
        .map(message -> message.split(" ", -1)[0])
        .toList();
  }

  /** Each row has a flag, a command on which it is idle, and one on which it is not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --lot L7            | run P --code fdr           | run P --code fdr --jsonl OUT
          --no-prediction     | run P --code fdr           | run P --code fdr --repeat 2
          --baud 9600         | run P --code fdr           |
          --timeout 2s        | run P --code fdr           |
          --baud 9600         | probe                      |
          --fold triples      | run P --code fdr           |
          --counter-bits 20   | run P --code golomb        | run P --code fdr
          --counter-bits 20   | compare P --code bm        | compare P --code bm --code fdr
          --counter-bits 20   | analyse P --code golomb    | analyse P
          --detector fpga     | hdl P --code fdr -o OUT    | hdl P --code tsc -o OUT
          --loading selector  | encode P -o OUT            | encode P --chains 3 -o OUT
          --loading selector  | encode P --channels 2 -o OUT | encode P --chains 4 --channels 2 -o OUT
          --chains 3          | encode P --code trc -o OUT | encode P --code fdr -o OUT
          --objective bits    | encode P --code fdr -o OUT | encode P -o OUT
          --objective power   | encode P --code fdr --fill paper -o OUT | encode P --code fdr -o OUT
          --ratio 8           | encode P -o OUT            | encode P --objective time -o OUT
          --fifo 8            | decode P -o OUT            | encode P P --interleave -o OUT
          --jtag              | encode P --code fdr -o OUT | encode P -o OUT
          --fifo 8            | export P --format bits -o OUT | export P --format stil -o OUT
          --ate-clock 5MHz    | hdl P --lang c -o OUT      | hdl P -o OUT
          --seed 5            | cosim P --code fdr         | cosim P --code fdr --jitter 5
          --hiz-settle 60ns   | cosim P --code fdr         | cosim P --code tsc
          --reset-at 600      | cosim P --code fdr         | cosim P --code fdr --ratio 1 --fifo 1 --underruns 30
          --hiz-wait 2        | cosim P --code fdr         | cosim P --code tsc
          --top mine          | cosim P --code fdr --sweep --ratios 2 --fifos 4 |
          --lang vhdl         | synth GCD                  | synth GCD -o OUT
          --units multiply=1  | synth GCD                  | synth PRODUCTS
          --keep-dead         | synth GCD --emit cfg       | synth GCD --emit asap
          --all-conditions    | synth GCD --emit cfg       | synth GCD --emit dfg
          --seed 2            | pipeline PRODUCTS --clock 30ns --library TOY | pipeline PRODUCTS --clock 30ns --library TOY --search sa
          --patience 9        | pipeline PRODUCTS --clock 30ns --library TOY --search sa | pipeline PRODUCTS --clock 30ns --library TOY --search se
          """)
  @Tag("slow")
  void warnsOnlyWhereAFlagIsIdle(String flag, String idle, String heeded) {
    assertThat(idle(idle + " " + flag)).containsExactly(flag.split(" ", -1)[0]);
    if (heeded != null) {
      assertThat(idle(heeded + " " + flag)).isEmpty();
    }
  }

  @Test
  void eachRowOfCompareIsACodeThatGivesThatRow() {
    JsonNode table =
        Invocation.json(0, "compare", patterns, "--fill low-power --chains 3 --loading selector");
    String flags =
        "--fill %s --order %s --loading %s --chains %s"
            .formatted(
                table.get("fill").asText(),
                table.get("order").asText(),
                table.get("loading").asText(),
                table.get("chainLengths").toString().replaceAll("[\\[\\]]", ""));
    assertThat(table.get("codes")).hasSizeGreaterThan(9);
    for (JsonNode row : table.get("codes")) {
      JsonNode run = Invocation.json(0, "run", patterns, flags, "--code", row.get("code").asText());
      Stream.of("code", "symbols", "ateCycles")
          .forEach(key -> assertThat(run.get(key)).isEqualTo(row.get(key)));
    }
    JsonNode broadcast =
        Invocation.json(0, "run", patterns, "--chains 6 --code broadcast:channels=5");
    assertThat(
            Invocation.json(0, "run", patterns, "--chains 6 --code", broadcast.get("code").asText())
                .get("signature"))
        .isEqualTo(broadcast.get("signature"));
  }

  /** Only the stuck cell is asked for a 1, so it is the one wrong cell. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--code fdr",
        "--code fdr --chains 5",
        "--code fdr --chains 5 --loading selector",
        "--code trc"
      })
  void aCellHasOneNumber(String flags) throws IOException {
    for (int cell : new int[] {0, 4, 11}) {
      Files.writeString(patterns, "0".repeat(cell) + "1" + "0".repeat(11 - cell) + "\n");
      JsonNode run = Invocation.json(1, "cosim", patterns, flags, "--inject cell:" + cell + "/0");
      assertThat(run.at("/firstMismatch/cell").asInt(-1)).isEqualTo(cell);
    }
  }

  @Test
  void anAddressThatServeOrProbePrintsIsATesters() {
    assertThat(
            Stream.of(
                    "127.0.0.1:5025",
                    "[::1]:80",
                    "/dev/ttyUSB0",
                    "./pty",
                    "COM3",
                    "serial:x",
                    "/dev/by-path/pci-0:1")
                .map(Testers::address))
        .containsExactly(
            "tcp://127.0.0.1:5025",
            "tcp://[::1]:80",
            "serial:/dev/ttyUSB0",
            "serial:./pty",
            "serial:COM3",
            "serial:x",
            "serial:/dev/by-path/pci-0:1");
    for (String wrong : List.of("5025", "udp://host:1", "serial:", "simm", "tcp:5025")) {
      assertThatThrownBy(() -> Testers.address(wrong))
          .hasMessageContaining("not a tester's address");
    }
    Path port = folder.resolve("tty");
    Invocation.of("run", patterns, "--tester", port, "--tester", Path.of("serial:" + port))
        .assertRefused(2, "given twice");
  }
}
