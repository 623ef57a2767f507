package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.FileGuard;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cosim.Simulator;
import dev.scanwire.cosim.outside.Engine;
import dev.scanwire.cosim.outside.OutsideSimulator;
import dev.scanwire.cosim.outside.UserDesign;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.runtime.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** Which simulator runs the chip, and whose RTL it is. */
public final class SimulatorFlags {
  private static final String BUILTIN = "builtin";

  /** Reads a simulator's name, and lists them all for a shell's completion. */
  static final class Name implements ITypeConverter<String>, Iterable<String> {
    private static final List<String> ALL =
        Stream.concat(Stream.of(BUILTIN), Stream.of(Engine.values()).map(Engine::toString))
            .toList();

    @Override
    public String convert(String text) {
      return Converters.choice(text, ALL);
    }

    @Override
    public Iterator<String> iterator() {
      return ALL.iterator();
    }
  }

  @Option(
      names = "--sim",
      paramLabel = "NAME",
      converter = Name.class,
      completionCandidates = Name.class,
      description = "builtin (default), icarus, verilator or ghdl.")
  private @Nullable String name;

  @Option(
      names = "--dut",
      paramLabel = "FILE",
      arity = "1..*",
      split = ",",
      description = "Your own RTL: a decoder, or a whole chip.")
  @ReadOnly
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The top module of --dut. Default: " + Chip.TOP + ".")
  private @Nullable String top;

  private boolean wholeChip;

  /** Whether {@link #open} found that the user's RTL is a whole chip. */
  public boolean isWholeChip() {
    return wholeChip;
  }

  /** Tells the guard of what the user's RTL includes. */
  public void guard(FileGuard guard) {
    VerilogIncludes.of(files).forEach(guard::reads);
  }

  public Simulator open(Consumer<String> log) {
    if (files.isEmpty()) {
      if (top != null) {
        throw new InputException("--top needs --dut");
      }
      return name == null || name.equals(BUILTIN)
          ? Simulator.builtin()
          : new OutsideSimulator(engine(name), null, log);
    }
    if (BUILTIN.equals(name)) {
      throw new InputException(
          "the built-in model cannot read --dut files; use --sim icarus, verilator or ghdl");
    }
    UserDesign design = new UserDesign(files, top == null ? Chip.TOP : top);
    wholeChip = design.isWholeChip();
    return new OutsideSimulator(name == null ? design.engine() : engine(name), design, log);
  }

  private static Engine engine(String name) {
    return Converters.choice(name, List.of(Engine.values()));
  }
}
