package dev.scanwire.cosim.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.Chips;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Fault;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.jtag.Tap;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExportTest {
  private static final String HOSTILE = "a\"; } *}\nRUNTEST 9 TCK;\r// é";

  @TempDir Path folder;

  private static String stil(TestStream stream, ChipOptions chip) throws IOException {
    StringWriter out = new StringWriter();
    VectorMemory memory = StilExport.write(stream, chip, HOSTILE, out);
    assertThat(out.toString().lines().filter(line -> line.contains("V {")).count())
        .isEqualTo(memory.vectors());
    assertThat(out.toString().lines().filter(line -> line.contains("Loop")).count())
        .isEqualTo(memory.loops())
        .isPositive();
    return out.toString();
  }

  private String replay(String stil, TestStream stream, ChipOptions chip) {
    return StilReplay.run(stil, Language.VERILOG.files(Chip.build(stream, chip)), folder);
  }

  @ParameterizedTest
  @CsvSource({
    "fdr, 4, 16",
    "fdr, 1, 1",
    "tsc:l=8, 3, 1",
    "tsc:l=8, 8, 16",
    "linear:n=64, 5, 8",
    "trc, 2, 4"
  })
  void stilReplayedWithNoHandshakeGivesTheSignature(String code, int ratio, int fifo)
      throws IOException {
    TestStream stream = Chips.stream(code);
    ChipOptions chip = Chips.aligned(ratio, fifo);
    assertThat(replay(stil(stream, chip), stream, chip))
        .contains("fails=0 signature=%08x".formatted(stream.signature()));
  }

  @ParameterizedTest
  @MethodSource("dev.scanwire.cosim.Chips#architectures")
  void stilCarriesEveryArchitecture(TestStream stream) throws IOException {
    assertThat(replay(stil(stream, ChipOptions.DEFAULTS), stream, ChipOptions.DEFAULTS))
        .contains("fails=0 signature=%08x".formatted(stream.signature()));
  }

  @Test
  void svfCarriesInterleavedCores() throws IOException {
    TestStream stream = Chips.interleaved("golomb:m=4", 5, false);
    assertThat(
            failures(
                svf(stream, ChipOptions.DEFAULTS),
                new Cosimulation(stream, ChipOptions.DEFAULTS.withJtag(true)).tap()))
        .isEmpty();
  }

  @Test
  void stilWorksATapToo() throws IOException {
    TestStream stream = Chips.stream("efdr");
    ChipOptions chip = ChipOptions.DEFAULTS.withJtag(true);
    assertThat(replay(stil(stream, chip), stream, chip)).contains("fails=0 ");
  }

  @Test
  void stilFailsOnAFlawedChip() throws IOException {
    TestStream stream = Chips.demanding();
    assertThat(replay(stil(stream, ChipOptions.DEFAULTS), stream, Chips.flawed(Flaw.SHORT_COUNTER)))
        .contains("fails=")
        .doesNotContain("fails=0 ");
  }

  @Test
  void aTitleStaysText() throws IOException {
    String title = "\"a%22%3B%20%7D%20%2A%7D%0ARUNTEST%209%20TCK%3B%0D%2F%2F%20%C3%A9\"";
    assertThat(stil(Chips.stream("fdr"), ChipOptions.DEFAULTS)).contains("Title " + title + ";");
    assertThat(svf(Chips.stream("fdr"), ChipOptions.DEFAULTS)).startsWith("! " + title + ", from");
  }

  private static String svf(TestStream stream, ChipOptions chip) throws IOException {
    StringWriter out = new StringWriter();
    SvfExport.write(stream, chip, HOSTILE, out);
    return out.toString();
  }

  /** Plays by the shortest paths, which is the least time that a player can leave the chip. */
  private static List<String> failures(String svf, Tap tap) {
    List<String> failures = new ArrayList<>();
    Consumer<String> move =
        levels -> levels.chars().forEach(level -> tap.clock(level == '1', false));
    for (String command : svf.replaceAll("!.*", "").replace("\n  ", "").split(";", -1)) {
      String[] words = command.strip().split("[ ()]+", -1);
      if (words[0].equals("STATE")) {
        move.accept(words[1].equals("RESET") ? "11111" : "0");
      } else if (words[0].equals("RUNTEST")) {
        move.accept("0".repeat(Integer.parseInt(words[1])));
      } else if (words[0].matches("S[ID]R")) {
        move.accept(words[0].equals("SIR") ? "1100" : "100");
        BigInteger in = new BigInteger(words[3], 16);
        BigInteger out = BigInteger.ZERO;
        for (int bit = 0, bits = Integer.parseInt(words[1]); bit < bits; bit++) {
          out = tap.clock(bit == bits - 1, in.testBit(bit)) ? out.setBit(bit) : out;
        }
        move.accept("10");
        if (command.contains("TDO") && !out.equals(new BigInteger(words[5], 16))) {
          failures.add(words[0] + " " + out.toString(16));
        }
      }
    }
    return failures;
  }

  @ParameterizedTest
  @CsvSource({
    "fdr, 80, 16",
    "linear:n=64, 83, 8",
    "geometric:n=8, 20, 64",
    "bm:b=5, 7, 16",
    "trc, 30, 8"
  })
  @Tag("slow")
  void svfHoldsAtAnyPhaseAndWithAFasterChip(String code, long megahertz, int fifo)
      throws IOException {
    TestStream stream = Samples.encode(Samples.random(1, 30, 200, 0.1), code, Fill.OPTIMAL);
    long hz = megahertz * 1_000_000;
    String svf =
        svf(stream, ChipOptions.DEFAULTS.withTiming(Clocks.unrelated(20_000_000, hz, 0), fifo));
    for (int seed = 0; seed < 8; seed++) {
      Clocks clocks = Clocks.unrelated(20_000_000, hz + seed / 4 * seed * 1_234_567, seed * 45);
      Tap tap =
          new Cosimulation(stream, ChipOptions.DEFAULTS.withTiming(clocks, fifo).withJtag(true))
              .disturb(new Disturbances(seed, 0.1, 0.5, 0, 0))
              .tap();
      assertThat(failures(svf, tap)).isEmpty();
      assertThat(failures(svf, tap)).as("played again").isEmpty();
    }
  }

  @Test
  void svfTellsASlowScanClockFromAFault() throws IOException {
    TestStream stream = Chips.demanding();
    String svf = svf(stream, ChipOptions.DEFAULTS);
    Tap slow = new Cosimulation(stream, Chips.aligned(1, 16).withJtag(true)).tap();
    assertThat(failures(svf, slow).get(0)).matches("SIR [23].");
    Tap stuck =
        new Cosimulation(stream, ChipOptions.DEFAULTS.withJtag(true))
            .plant(new Fault.StuckCell(7, true))
            .tap();
    assertThat(failures(svf, stuck)).singleElement().asString().startsWith("SDR");
  }
}
