package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Fault;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The clocks, and the choices in a chip that its stream does not settle. */
public final class ChipFlags {
  @Option(
      names = "--ate-clock",
      paramLabel = "HZ",
      converter = Units.Frequency.class,
      description = "The tester's frequency. Default: 20MHz.")
  private long ateHz = Clocks.DEFAULT_ATE_HZ;

  @Option(
      names = "--ratio",
      paramLabel = "A",
      description = "Run scan_clk at A times ate_clk, phase-aligned. Default: 4.")
  private @Nullable Integer ratio;

  @Option(
      names = "--scan-clock",
      paramLabel = "HZ",
      converter = Units.Frequency.class,
      description = "Run scan_clk at this frequency, unrelated to ate_clk.")
  private @Nullable Long scanHz;

  @Option(
      names = "--phase",
      paramLabel = "DEGREES",
      description = "With --scan-clock: how late scan_clk starts.")
  private @Nullable Double phase;

  @Option(
      names = "--fifo",
      paramLabel = "N",
      description =
          "Symbols in the buffer between the clocks; 1 is the papers' decoder. Default: 16.")
  private int fifo = ChipOptions.DEFAULT_FIFO;

  @Option(
      names = "--counter-bits",
      paramLabel = "N",
      description = "The width of the decoder's run counter. Default: 24.")
  private int counterBits = ChipOptions.DEFAULT_COUNTER_BITS;

  @Option(
      names = "--pin-delay",
      paramLabel = "CYCLES",
      description = "The cable's round trip; en falls early enough for it. Default: 0.")
  private int pinDelay;

  @Option(
      names = "--detector",
      paramLabel = "FORM",
      description = "How the chip senses Hi-Z: behavioural (default), asic or fpga.")
  private DetectorForm detector = DetectorForm.BEHAVIOURAL;

  @Option(
      names = "--jtag",
      description =
          "Reach the chip through an IEEE 1149.1 TAP: the stream on TDI, the signature on TDO.")
  private boolean jtag;

  @Option(
      names = "--inject",
      paramLabel = "FAULT",
      converter = Injection.Converter.class,
      description =
          "Plant a fault: symbol:N (flipped), hi-z:N (undriven), cell:N/0 or cell:N/1 (a stuck cell), NET/0 or NET/1 (a stuck net of --netlist, or a branch as faultsim names it), no-synchroniser, late-en or short-counter.")
  private List<Injection> injections = new ArrayList<>();

  @Mixin private DecoderFlags decoder;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Reads or makes the stream for this chip. */
  public EncodedTest encode(
      EncodeFlags encoding, Source source, ChipOptions options, Report report) {
    EncodedTest test =
        encoding.encode(source, decoder.applyTo(encoding.flow(source, options)), report);
    decoder.describe(report);
    IdleFlags.ofChip(Job.of(command), List.of(test.stream()), test.choice().isPresent());
    return test;
  }

  public ChipOptions options() {
    Set<Flaw> flaws =
        injections.stream()
            .map(Injection::flaw)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return ChipOptions.builder()
        .clocks(clocks())
        .fifo(fifo)
        .counterBits(counterBits)
        .pinDelay(pinDelay)
        .detector(detector)
        .flaws(flaws)
        .jtag(jtag)
        .decoder(decoder.source())
        .build();
  }

  /** The planted faults that are not part of the RTL. */
  public List<Fault> faults() {
    return injections.stream().map(Injection::fault).filter(Objects::nonNull).toList();
  }

  /** The planted stuck nets. */
  public Map<String, Boolean> stuck() {
    Map<String, Boolean> nets = new HashMap<>();
    injections.forEach(injection -> nets.putAll(injection.stuck()));
    return nets;
  }

  public Cosimulation cosimulation(EncodedTest test) {
    Cosimulation cosimulation = test.cosimulation(stuck());
    faults().forEach(cosimulation::plant);
    if (faults().stream().filter(Fault.FloatingSymbol.class::isInstance).count() > 1) {
      Job.of(command).idle("with any hi-z:N but the last", "--inject");
    }
    return cosimulation;
  }

  private Clocks clocks() {
    if (scanHz != null && ratio != null) {
      throw new InputException("give --ratio or --scan-clock, not both");
    }
    if (scanHz == null && phase != null) {
      throw new InputException("--phase needs --scan-clock; with --ratio the clocks are aligned");
    }
    return scanHz == null
        ? Clocks.aligned(ateHz, ratio == null ? Clocks.DEFAULT_RATIO : ratio)
        : Clocks.unrelated(ateHz, scanHz, phase == null ? 0 : phase);
  }
}
