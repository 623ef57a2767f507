package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetlistCommandTest {
  private static final Path NETLIST = Project.fixture("sample.v");
  private static final Path SCAN = Project.fixture("netlists/scan.v");

  @TempDir Path folder;

  @Test
  void b15PassesWithItsNetlistAndFailsWithAStuckNet() {
    Path stream = folder.resolve("b15.scw");
    Path netlist = Project.data("netlists/b15_2ig.v.gz");
    Path stil = Project.data("stil/b15_2ig.sa_nf.stil.gz");
    Invocation.json(0, "encode", stil, "--code fdr -o", stream, "--netlist", netlist);
    JsonNode good = Invocation.json(0, "run", stream, "--netlist", netlist);
    assertThat(good.get("signatureCovers").asText()).isEqualTo("responses");
    assertThat(good.get("peakScanOutWtm").asLong()).isPositive();
    assertThat(
            Invocation.json(1, "run", stream, "--netlist", netlist, "--inject n4791/0")
                .get("mismatches")
                .asLong())
        .isZero();
    // The stream keeps the names, without which the inputs would be bound in another order.
    assertThat(Invocation.json(0, "faultsim", netlist, stream).get("detected").asInt())
        .isGreaterThanOrEqualTo(
            Invocation.json(0, "faultsim", netlist, stil).get("detected").asInt());
  }

  @Test
  void aSignedStreamNeedsItsOwnNetlist() throws IOException {
    Path cubes = folder.resolve("scan.cubes");
    Path stream = folder.resolve("scan.scw");
    Invocation.json(0, "atpg", SCAN, "-o", cubes);
    JsonNode encoded =
        Invocation.json(0, "encode", cubes, "--code fdr --strip -o", stream, "--netlist", SCAN);
    assertThat(encoded.get("chains").asInt()).isEqualTo(2);
    Invocation.json(0, "cosim", stream, "--netlist", SCAN);
    Invocation.json(1, "cosim", stream, "--netlist", SCAN, "--inject m/pick/1");
    Invocation.of("run", stream).assertRefused(2, "covers the responses of scan.v", "--netlist");
    Path other =
        Files.writeString(
            folder.resolve("other.v"), Files.readString(SCAN).replace("AOI21", "OAI21"));
    Invocation.of("run", stream, "--netlist", other).assertRefused(2, "was signed with scan.v");
    Invocation.of("run", stream, "--netlist", SCAN, "--inject nowhere/0")
        .assertRefused(2, "no net \"nowhere\"");
    Invocation.of("run", cubes, "--inject n/0").assertRefused(2, "need --netlist");
    Invocation.of("faultsim", NETLIST, cubes).assertRefused(2, "its patterns have 7 bits");
    Invocation.of("faultsim", SCAN, cubes, "--good-only").assertRefused(2, "expects no responses");
    Invocation.of("atpg", other, "-o", other).assertRefused(2, "this is the input");
  }

  @Test
  @Tag("slow")
  void filledPatternsRelaxWithNoLossAndTheListsAgreeWithTheReport() throws IOException {
    Path stream = folder.resolve("s.scw");
    Path relaxed = folder.resolve("relaxed.cubes");
    Path faults = folder.resolve("faults.tsv");
    Path detections = folder.resolve("detections.tsv");
    Invocation.json(0, "encode", Invocation.SAMPLE, "--code linear -o", stream);
    int detected = Invocation.json(0, "faultsim", NETLIST, stream).get("detected").asInt();
    JsonNode relax = Invocation.json(0, "relax", NETLIST, stream, "-o", relaxed);
    assertThat(relax.get("careBits").asLong()).isLessThan(relax.get("careBitsBefore").asLong() / 2);
    JsonNode graded =
        Invocation.json(
            0, "faultsim", NETLIST, relaxed, "--faults", faults, "--detections", detections);
    assertThat(graded.get("detected").asInt()).isEqualTo(detected);
    Map<String, Long> counts =
        Files.readAllLines(detections).stream()
            .flatMap(line -> Stream.of(line.split("\t")).skip(1))
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    assertThat(counts).hasSize(detected);
    assertThat(counts.values())
        .filteredOn(count -> count == 1)
        .hasSize(graded.get("essentialFaults").asInt());
    assertThat(Files.readAllLines(faults).stream().map(line -> line.split("\t")))
        .allMatch(fields -> counts.getOrDefault(fields[0], 0L) == Long.parseLong(fields[1]));

    JsonNode parts = Invocation.json(0, "relax", NETLIST, stream, "--split 3 -o", relaxed);
    assertThat(Invocation.json(0, "inspect", relaxed).get("patterns"))
        .isEqualTo(parts.get("detected"));
  }

  @Test
  void goodOnlyWarnsOfScanOutPinsAndFailsOnAnotherNetlist() throws IOException {
    Path stil = Project.data("stil/FAN_s27.stil");
    Path netlist = Project.data("netlists/s27.v");
    Invocation run = Invocation.of("faultsim", netlist, stil, "--good-only");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("warning", "scan-out pin");
    Path wrong =
        Files.writeString(
            folder.resolve("wrong.v"), Files.readString(netlist).replace("NAND2", "NOR2"));
    assertThat(Invocation.json(1, "faultsim", wrong, stil, "--good-only").get("mismatches").asInt())
        .isPositive();
  }
}
