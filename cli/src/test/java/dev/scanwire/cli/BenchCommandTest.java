package dev.scanwire.cli;

import static dev.scanwire.cli.Invocation.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Fault;
import dev.scanwire.cosim.Simulator;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.link.LeakCheck;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.TesterServer;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Pins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The measurement, many sites, datalogs and probe, against servers on loopback. */
@Timeout(120)
@ExtendWith(LeakCheck.class)
class BenchCommandTest {
  private final TestStream stream = TesterContractTest.stream("fdr");
  private final List<TesterServer> servers = new ArrayList<>();
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheStream() {
    file = folder.resolve("a.scw");
    StreamFile.write(stream, file);
  }

  @AfterEach
  void stopTheServers() {
    servers.forEach(TesterServer::close);
  }

  private Cosimulation chip() {
    return new Cosimulation(stream, ChipOptions.DEFAULTS);
  }

  private String serve(PinTester tester) {
    servers.add(TesterServer.listen("127.0.0.1:0", tester, LinkOptions.defaults(), line -> {}));
    return "tcp://" + servers.get(servers.size() - 1).address();
  }

  private String deadSite() {
    String address = serve(chip().tester());
    servers.get(servers.size() - 1).close();
    return address;
  }

  @Test
  void setsTheMeasurementBesideThePrediction() {
    JsonNode report =
        Invocation.json(0, "run", file, "--repeat 20 --tester", serve(chip().tester()));
    assertThat(report.get("predictedCycles")).isEqualTo(report.get("ateCycles"));
    assertThat(report.get("plays").asInt()).isEqualTo(20);
    assertThat(
            Stream.of("min", "p50", "p90", "p99", "max")
                .map(key -> report.get("percentiles").get(key).asDouble())
                .toList())
        .isSorted()
        .allMatch(time -> time > 0);
    assertThat(Invocation.json(0, "run", file, "--repeat 2 --no-prediction").has("predictedCycles"))
        .isFalse();
  }

  @Test
  void namesWhatSetThePace() {
    assertThat(Invocation.json(0, "run", file, "--repeat 2 --ratio 16").get("pacedBy").asText())
        .isEqualTo("tester");
    assertThat(Invocation.json(0, "run", file, "--repeat 2 --ratio 1").get("pacedBy").asText())
        .isEqualTo("decoder");
    PinTester late = chip().disturb(new Disturbances(1, 0, 0, 0.2, 0)).tester();
    assertThat(Invocation.json(0, "run", file, "--tester", serve(late)).get("pacedBy").asText())
        .isEqualTo("link");
  }

  @Test
  void refusesATesterOfAnotherSpeed() {
    String address = serve(chip().tester());
    Invocation.of("run", file, "--ate-clock 5MHz --tester", address)
        .assertRefused(2, "20 MHz", "5 MHz");
    Invocation.json(0, "run", file, "--ate-clock 20MHz --tester", address);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fdr", "tsc", "trc", "golomb --order search --diff", "fdr --chains 7"})
  @Tag("slow")
  void diagnosisAgreesWithTheMonitors(String code) {
    String flags = "--inject symbol:900 --code " + code;
    JsonNode watched = Invocation.json(1, "run", SAMPLE, flags);
    JsonNode diagnosed = Invocation.json(1, "run", SAMPLE, flags, "--diagnose");
    assertThat(diagnosed.get("firstFailingPattern"))
        .isEqualTo(watched.get("firstMismatch").get("pattern"));
  }

  @Test
  @Tag("slow")
  void sixtyFourSitesGiveTheirOwnVerdicts() throws IOException {
    List<Object> line = new ArrayList<>(List.of("run", file, "--jsonl", folder.resolve("log")));
    List<String> expected = new ArrayList<>();
    for (int site = 0; site < 64; site++) {
      boolean faulty = site % 7 == 3;
      line.add(
          "--tester "
              + serve((faulty ? chip().plant(new Fault.StuckCell(site, true)) : chip()).tester()));
      expected.add(faulty ? "fail" : "pass");
    }
    JsonNode report = Invocation.json(1, line.toArray());
    assertThat(report.get("sites").findValuesAsText("verdict")).isEqualTo(expected);
    assertThat(Files.readAllLines(folder.resolve("log"))).hasSize(64);
  }

  @Test
  void aDeadSiteStopsNoOtherAndGetsNoVerdict() throws IOException {
    Path stdf = folder.resolve("a.stdf");
    String good = serve(chip().tester());
    String bad = serve(chip().plant(new Fault.StuckCell(9, true)).tester());
    String dead = deadSite();
    JsonNode report =
        Invocation.json(
            3,
            "run",
            file,
            "--repeat 2 --lot L7 --stdf",
            stdf,
            "--tester",
            good,
            "--tester",
            dead,
            "--tester",
            bad);
    assertThat(report.get("sites").findValuesAsText("verdict"))
        .containsExactly("pass", "error", "fail");
    assertThat(Stdf.parts(stdf))
        .containsExactlyInAnyOrder(
            "site 1 flags 0 bin 1",
            "site 1 flags 0 bin 1",
            "site 2 flags 20 bin 9",
            "site 3 flags 8 bin 2",
            "site 3 flags 8 bin 2");
    assertThat(Stdf.kinds(stdf)).startsWith("0/10", "1/10").endsWith("1/30", "1/20");
    assertThat(Invocation.json(3, "run", file, "--tester", good, "--tester", dead).has("verdict"))
        .isFalse();
    Invocation.of("run", file, "--stdf", stdf).assertRefused(2, "never replaced");
  }

  @Test
  void refusesWhatCannotBeMeant() {
    Invocation.of("run", file, "--repeat 0").assertRefused(2, "--repeat");
    Invocation.of("run", file, "--jsonl", file).assertRefused(2, "this is the input");
    String address = serve(chip().tester());
    Invocation.of("run", file, "--tester", address, "--tester", address).assertRefused(2, "twice");
  }

  @Test
  void probeIdentifiesTheTesterAndItsChip() {
    JsonNode report = Invocation.json(0, "probe", serve(chip().tester()));
    assertThat(report.get("identity").asText())
        .isEqualTo(Summaries.hex(Chip.identity(stream, ChipOptions.DEFAULTS)));
    assertThat(report.get("roundTripSeconds").get("p50").asDouble()).isPositive();
    assertThat(Invocation.json(0, "probe").get("ports").isArray()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, en is never high",
    "2, 2, done is high",
    "4, 0, sig_valid is never high",
    "8, 8, sig_out is never low",
    "15, 0, power"
  })
  void probeNamesALooseWire(int wire, int level, String message) {
    ChipOptions options = ChipOptions.DEFAULTS;
    Pins sound =
        new Kernel(
            Simulator.builtin().start(stream, options, Disturbances.NONE),
            options,
            Disturbances.NONE,
            Kernel.Observer.NONE);
    PinTester tester =
        new PinTester(driven -> (sound.cycle(driven) & ~wire) | level, "bench", 1024, 1_000_000);
    assertThat(Invocation.json(1, "probe", serve(tester)).get("wiring").toString())
        .contains(message);
  }
}
