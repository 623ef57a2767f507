package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code convert} and {@code inspect} keep of a pattern file. */
class PatternFileCommandTest {
  private static final String CLOCKED =
      """
      STIL 1.0; Signals { ck In; a In; b In; }
      Pattern p { V { ck = P; a = 1; b = 1; } V { a = 0; b = 0; } V { a = 1; b = 1; } V { b = 0; } }
      """;

  @TempDir Path folder;

  private Path put(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path convert(Path file) {
    Path cubes = folder.resolve(file.getFileName() + ".cubes");
    Invocation.json(0, "convert", file, "-o", cubes);
    return cubes;
  }

  @Test
  void convertedCubesTestTheNetlistAsTheirSourceDoes() throws IOException {
    Path netlist =
        put("n.v", "module m (a, b, y); input a, b; output y; assign y = a & ~b; endmodule\n");
    Path source =
        put(
            "p.ascii",
            """
            SETUP = declare input bus "PI" = "/b", "/a"; declare output bus "PO" = "/y"; end;
            SCAN_TEST = pattern = 0; force "PI" "01" 0; measure "PO" "1" 1; end;
            """);
    assertThat(signature(convert(source), netlist))
        .isEqualTo(signature(source, netlist))
        .isNotEqualTo(signature(put("no-header", "0 1\n"), netlist));
  }

  private static JsonNode signature(Path patterns, Path netlist) {
    return Invocation.json(0, "run", patterns, "--netlist", netlist, "--code fdr").get("signature");
  }

  @Test
  void convertedCubesKeepTheirChains() throws IOException {
    Path source = put("p.stil", Toy.STIL);
    JsonNode before = Invocation.json(0, "inspect", source);
    JsonNode after = Invocation.json(0, "inspect", convert(source));
    for (String key : List.of("scanChains", "inputs", "clocks", "scanEnables")) {
      assertThat(after.get(key)).as(key).isNotEmpty().isEqualTo(before.get(key));
    }
  }

  @Test
  void clockedVectorsAreNeverReordered() throws IOException {
    Path source = put("p.stil", CLOCKED);
    Path stream = folder.resolve("s.scw");
    Invocation.json(0, "encode", source, "-o", stream);
    for (Path file : List.of(source, convert(source), stream, convert(stream))) {
      Invocation.of("encode", file, "--order search -o", folder.resolve("t.scw"))
          .assertRefused(2, "order");
    }
    assertThat(Invocation.json(0, "inspect", source).get("sequential").asBoolean()).isTrue();
  }
}
