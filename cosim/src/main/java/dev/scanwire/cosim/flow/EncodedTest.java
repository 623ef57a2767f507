package dev.scanwire.cosim.flow;

import dev.scanwire.cosim.CosimResult;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Fault;
import dev.scanwire.cosim.HdlFiles;
import dev.scanwire.cosim.compare.Choice;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stream with the chip that it is for, as {@link Flow#encode} gives it. It does not change, and
 * any number of threads may use it.
 */
public final class EncodedTest {
  /**
   * What became of the faults when the patterns were split for a broadcast fan-out.
   *
   * @param givenPatterns the patterns before
   * @param faults the collapsed stuck-at faults
   * @param givenDetected those that the given patterns detect
   * @param detected those that the stream detects, which are no fewer
   */
  public record Split(int givenPatterns, int faults, int givenDetected, int detected) {}

  private final TestStream stream;
  private final ChipOptions chip;
  private final List<Warning> warnings;
  private final @Nullable ScanDesign design;
  private final @Nullable Choice choice;
  private final @Nullable Split split;

  EncodedTest(
      TestStream stream,
      ChipOptions chip,
      List<Warning> warnings,
      @Nullable ScanDesign design,
      @Nullable Choice choice,
      @Nullable Split split) {
    this.stream = stream;
    this.chip = chip;
    this.warnings = warnings;
    this.design = design;
    this.choice = choice;
    this.split = split;
  }

  /** {@return the stream, for a player or an exporter} */
  public TestStream stream() {
    return stream;
  }

  /**
   * {@return the warnings that arose while it was made, in order, to be shown with every verdict}
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** {@return how the codes ranked, if the code was chosen} */
  public Optional<Choice> choice() {
    return Optional.ofNullable(choice);
  }

  /** {@return the faults before and after, if a netlist let the patterns be split} */
  public Optional<Split> split() {
    return Optional.ofNullable(split);
  }

  /**
   * Writes the stream file, whole or not at all.
   *
   * @param file where; a file there is replaced
   * @throws InputException if it cannot be written
   */
  public void write(Path file) {
    StreamFile.write(stream, file);
  }

  /**
   * Plays the stream on a simulated tester and chip.
   *
   * @return the verdict and the test time; a chip that fails is a result
   * @throws InputException if the chip cannot be built for the stream
   */
  public CosimResult run() {
    return cosimulation(Map.of()).run();
  }

  /**
   * Sets a co-simulation up, for further faults, disturbances or another simulator.
   *
   * @param stuck the nets and branches of the netlist that are stuck, by name, with true for 1;
   *     none for a good chip
   * @return it, not yet run
   * @throws InputException if there is no such net, or no netlist
   */
  public Cosimulation cosimulation(Map<String, Boolean> stuck) {
    Cosimulation cosimulation = new Cosimulation(stream, chip);
    faultyLogic(stuck).map(Fault.WrongLogic::new).ifPresent(cosimulation::plant);
    return cosimulation;
  }

  /**
   * The chip's RTL, a testbench that expects a good chip, and timing constraints.
   *
   * @param language Verilog or VHDL
   * @param stuck as for {@link #cosimulation}
   * @return the text of each file by its name, in an order in which they compile
   * @throws InputException if the chip cannot be built for the stream
   */
  public Map<String, String> hdl(Language language, Map<String, Boolean> stuck) {
    return HdlFiles.of(
        stream, faultyLogic(stuck).map(stream::onChipWith).orElse(stream), chip, language);
  }

  /**
   * Tries the user's own decoder on a sound chip. Do so before handing over RTL or vectors, which
   * expect whatever that decoder does.
   *
   * @return the run if it fails; nothing if it passes, or the decoder is built in
   */
  public Optional<CosimResult> decoderFailure() {
    return chip.decoder().equals(DecoderSource.BUILT_IN)
        ? Optional.empty()
        : Optional.of(new Cosimulation(stream, chip.ideal()).run())
            .filter(result -> !result.passed());
  }

  private Optional<Logic> faultyLogic(Map<String, Boolean> stuck) {
    if (stuck.isEmpty()) {
      return Optional.empty();
    }
    if (design == null) {
      throw new InputException(
          Phrase.of("stuck nets, as NET/0 and NET/1, need %s", Setting.NETLIST));
    }
    return Optional.of(design.faultyLogic(stuck));
  }
}
