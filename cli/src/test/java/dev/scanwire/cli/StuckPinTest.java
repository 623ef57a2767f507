package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scanwire.cosim.Simulator;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.TesterServer;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Outcome;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Pins;
import dev.scanwire.runtime.tester.Player;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A chip with a stuck pin fails. Only another design's chip, or a broken link, is not tested. */
@Timeout(120)
class StuckPinTest {
  @TempDir Path folder;

  private static final CubeSet CUBES = Samples.random(4, 12, 40, 0.5);
  private static final TestStream STREAM = Samples.encode(CUBES, "fdr", Fill.PAPER);

  /** A chip's pins, with some that the tester drives or senses held at a level. */
  private static PinTester tester(TestStream built, int driven, int sensed, boolean high) {
    ChipOptions options = ChipOptions.DEFAULTS;
    Pins chip =
        new Kernel(
            Simulator.builtin().start(built, options, Disturbances.NONE),
            options,
            Disturbances.NONE,
            Kernel.Observer.NONE);
    Pins stuck = pins -> held(chip.cycle(held(pins, driven, high)), sensed, high);
    return new PinTester(stuck, "stuck", 1 << 10, Clocks.DEFAULT_ATE_HZ);
  }

  private static int held(int pins, int which, boolean high) {
    return high ? pins | which : pins & ~which;
  }

  private JsonNode run(int exit, PinTester tester, TestStream stream) {
    StreamFile.write(stream, folder.resolve("s.scw"));
    try (TesterServer server =
        TesterServer.listen("127.0.0.1:0", tester, LinkOptions.defaults(), line -> {})) {
      return Invocation.json(
          exit,
          "run",
          folder.resolve("s.scw"),
          "--no-prediction --tester",
          server.address(),
          "--stdf",
          folder.resolve("log.stdf"),
          "--jsonl",
          folder.resolve("log.jsonl"));
    }
  }

  static Stream<Arguments> stuckPins() {
    return Stream.of(
        Arguments.of(Named.of("sig_out", 0), Pins.SIG_OUT, false, "no-identity"),
        Arguments.of(Named.of("sig_out", 0), Pins.SIG_OUT, true, "no-identity"),
        Arguments.of(Named.of("sig_valid", 0), Pins.SIG_VALID, false, "no-answer"),
        Arguments.of(Named.of("sig_valid", 0), Pins.SIG_VALID, true, "no-identity"),
        Arguments.of(Named.of("en", 0), Pins.EN, false, "no-answer"),
        Arguments.of(Named.of("en", 0), Pins.EN, true, "no-answer"),
        Arguments.of(Named.of("done", 0), Pins.DONE, false, "starved"),
        Arguments.of(Named.of("done", 0), Pins.DONE, true, "no-answer"),
        Arguments.of(Named.of("bit_in", Pins.BIT_IN), 0, false, "starved"),
        Arguments.of(Named.of("in_valid", Pins.IN_VALID), 0, false, "no-answer"),
        Arguments.of(Named.of("rst_n", Pins.RST_N), 0, false, "no-answer"));
  }

  @ParameterizedTest
  @MethodSource("stuckPins")
  void aStuckPinIsLoggedAsAFail(int driven, int sensed, boolean high, String outcome)
      throws IOException {
    JsonNode run = run(1, tester(STREAM, driven, sensed, high), STREAM);
    assertThat(run.get("outcome").asText()).isEqualTo(outcome);
    assertThat(Stdf.parts(folder.resolve("log.stdf"))).containsExactly("site 1 flags 8 bin 3");
    assertThat(folder.resolve("log.jsonl")).content().contains("\"verdict\":\"fail\"");
  }

  /** What is read then is a piece of the identity, drawn out, which may look like another. */
  @Test
  void aSigValidThatIsStuckHighFailsWhateverTheIdentity() {
    for (int width = 8; width < 24; width++) {
      TestStream stream =
          Samples.encode(Samples.random(width, 2, width, 0.5), "golomb:m=2", Fill.PAPER);
      assertThat(
              new Player(stream)
                  .play(tester(stream, 0, Pins.SIG_VALID, true))
                  .measurement()
                  .outcome())
          .isEqualTo(Outcome.NO_IDENTITY);
    }
  }

  @Test
  void aSoundChipPasses() {
    assertThat(run(0, tester(STREAM, 0, 0, false), STREAM).get("warnings")).isEmpty();
  }

  @Test
  void anotherDesignsChipIsNotTested() throws IOException {
    JsonNode run = run(2, tester(Samples.encode(CUBES, "efdr", Fill.PAPER), 0, 0, false), STREAM);
    assertThat(run.get("error").asText()).contains("is not built for fdr");
    assertThat(Stdf.parts(folder.resolve("log.stdf"))).containsExactly("site 1 flags 20 bin 9");
  }

  @Test
  void aChipWithTheOtherFoldIsNotTestedAndTheFlagIsNamed() {
    Gates.Builder gates = new Gates.Builder();
    int[] cells =
        IntStream.range(0, CUBES.width()).map(column -> gates.add(Gate.INPUT, null)).toArray();
    TestStream dense = STREAM.withLogic(new Logic("n.v", gates.build(), cells, cells));
    JsonNode run = run(2, tester(dense.withFold(Fold.TRIPLES), 0, 0, false), dense);
    assertThat(run.get("error").asText())
        .endsWith("encode it again with --netlist and --fold triples");
  }
}
