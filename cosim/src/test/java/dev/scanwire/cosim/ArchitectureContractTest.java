package dev.scanwire.cosim;

import static dev.scanwire.cosim.ArchitecturesTest.CHIPS;
import static dev.scanwire.cosim.ArchitecturesTest.cycles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.ScanArchitecture;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every architecture must do. A new one joins through {@link Chips#sample}. */
class ArchitectureContractTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void keepsItsKindAndItsBytesInAFile(ScanArchitecture.Kind kind) {
    StreamFile.write(Chips.sample(kind), folder.resolve("first.scw"));
    TestStream read = StreamFile.read(folder.resolve("first.scw"));
    assertThat(read.architecture().kind()).isEqualTo(kind);
    assertThat(read.stripped().architecture().kind()).isEqualTo(kind);
    StreamFile.write(read, folder.resolve("second.scw"));
    assertThat(folder.resolve("second.scw")).hasSameBinaryContentAs(folder.resolve("first.scw"));
  }

  @Test
  void eachHasAStreamThatLaterVersionsMustPlay() throws IOException {
    Path fixtures = Project.fixture("compatibility");
    assertThat(
            Files.readAllLines(fixtures.resolve("streams.tsv")).stream()
                .skip(1)
                .map(
                    row ->
                        StreamFile.read(fixtures.resolve(row.split("\t", -1)[0]))
                            .architecture()
                            .kind()))
        .contains(ScanArchitecture.Kind.values());
  }

  @ParameterizedTest
  @MethodSource("dev.scanwire.cosim.Chips#architectures")
  void decodesEveryCareBit(TestStream stream) {
    for (TestStream part : stream.parts()) {
      assertThat(Samples.lines(part.decode()))
          .zipSatisfy(
              Samples.lines(part.cubes().orElseThrow()),
              (load, cube) -> assertThat(load).matches(cube.replace("X", "[01]")));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.scanwire.cosim.Chips#architectures")
  void hasThePinsAndTheTimeThatItStates(TestStream stream) {
    Pinout pins = Pinout.of(Chip.build(stream, ChipOptions.DEFAULTS));
    assertThat(pins.channels()).isEqualTo(stream.architecture().channels());
    assertThat(pins.handshakes()).isEqualTo(stream.architecture().handshakes());
    assertThat((double) cycles(stream, Chips.aligned(1, 16)))
        .isGreaterThanOrEqualTo((double) stream.architecture().busiestScanCycles(stream));
  }

  @ParameterizedTest
  @MethodSource("dev.scanwire.cosim.Chips#architectures")
  void passesBehindATapOrIsRefused(TestStream stream) {
    ChipOptions chip = ChipOptions.builder().jtag(true).build();
    if (Combination.of(stream).with(Feature.TAP).isValid()) {
      cycles(stream, chip);
    } else {
      assertThatThrownBy(() -> Chip.build(stream, chip))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("TDI");
    }
  }

  @ParameterizedTest
  @MethodSource("dev.scanwire.cosim.Chips#architectures")
  void survivesAFileAndADisturbedBenchAndFailsOnAFault(TestStream stream) {
    StreamFile.write(stream, folder.resolve("s.scw"));
    TestStream read = StreamFile.read(folder.resolve("s.scw"));
    assertThat(Chip.identity(read, ChipOptions.DEFAULTS))
        .isEqualTo(Chip.identity(stream, ChipOptions.DEFAULTS));
    CHIPS.forEach(
        chip -> assertThat(cycles(read.stripped(), chip)).isEqualTo(cycles(stream, chip)));
    cycles(
        new Cosimulation(read, Chips.unrelated(31_000_000))
            .disturb(new Disturbances(3, 0.1, 0.5, 0.05, 0))
            .resetAt(190));
    CosimResult stuck =
        new Cosimulation(read, ChipOptions.DEFAULTS)
            .plant(new Fault.StuckCell(stream.width() - 1, true))
            .run();
    assertThat(stuck.test().passed()).isFalse();
    assertThat(stuck.firstWrongLoad()).isPresent();
  }

  @Test
  void aChipRefusesTheStreamOfAnotherArchitecture() {
    List<TestStream> all = new ArrayList<>(Chips.architectures().map(Named::getPayload).toList());
    all.add(
        TestStream.encode(
            Chips.cubes(1),
            EncodeOptions.of(Chips.sample(ScanArchitecture.Kind.NON_SCAN).code().toString())
                .withDiff(true)));
    all.add(
        TestStream.encode(
            Chips.cubes(1),
            EncodeOptions.of("fdr").withChains(Chains.even(45, 7, Loading.SELECTOR))));
    all.add(
        TestStream.encode(
            Samples.random(2, 12, 200, 0.04),
            EncodeOptions.of("broadcast:channels=3")
                .withChains(Chains.even(200, 70, Loading.PARALLEL))));
    assertThat(all.stream().map(stream -> Chip.identity(stream, ChipOptions.DEFAULTS)))
        .doesNotHaveDuplicates();
  }
}
