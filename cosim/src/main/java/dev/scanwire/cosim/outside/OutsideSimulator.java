package dev.scanwire.cosim.outside;

import dev.scanwire.cosim.Simulator;
import dev.scanwire.cosim.crossing.Crossings;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.cosim.monitor.Violation;
import dev.scanwire.cosim.tool.Workshop;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.testbench.Testbench;
import dev.scanwire.hdl.write.PortMap;
import dev.scanwire.hdl.write.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.ToolException;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the generated HDL, or the user's, in another program. It keeps its last build.
 *
 * <p>It is for one thread. Close it to remove the build. {@link Simulator} has an example.
 */
public final class OutsideSimulator implements Simulator {
  private final Engine engine;
  private final @Nullable UserDesign user;
  private final Consumer<String> log;
  private final Workshop workshop;
  private Map<String, String> built = Map.of();
  private List<String> command = List.of();

  /**
   * Prepares a simulator. Nothing is compiled until a chip is started.
   *
   * @param engine the program
   * @param user the user's chip or decoder, or null for the generated HDL
   * @param log gets warnings, and whatever the design prints
   * @throws InputException if the engine does not read the user's language
   */
  public OutsideSimulator(Engine engine, @Nullable UserDesign user, Consumer<String> log) {
    if (user != null && user.language() != engine.language()) {
      throw new InputException(
          Phrase.of(
              "%s %s reads %s, and the %s files are %s; use %s %s",
              Setting.SIMULATOR,
              engine,
              engine.language(),
              Setting.DUT,
              user.language(),
              Setting.SIMULATOR,
              user.engine()));
    }
    this.engine = engine;
    this.user = user;
    this.log = log;
    workshop = new Workshop();
  }

  @Override
  public Session start(TestStream stream, ChipOptions chip, Disturbances disturbances) {
    if (disturbances.lateResolution() > 0) {
      throw new InputException(
          Phrase.of(
              "%s reaches into the model, so it needs %s builtin",
              Setting.LATE_RESOLUTION, Setting.SIMULATOR));
    }
    RtlModule top = Chip.build(stream, chip);
    boolean ternary = stream.symbols().alphabet() == Alphabet.TERNARY;
    if (ternary && chip.detector() == DetectorForm.ASIC && !isUsersChip()) {
      throw new InputException(
          Phrase.of(
              "the asic detector is a black box, which cannot be simulated; give its model with %s",
              Setting.DUT));
    }
    if (engine == Engine.VERILATOR && hasPort(top, "pull")) {
      throw new InputException(
          Phrase.of(
              "Verilator has no drive strengths; try the fpga detector with %s icarus or %s ghdl",
              Setting.SIMULATOR, Setting.SIMULATOR));
    }
    Pinout pinout = Pinout.of(top);
    Combination.of(stream)
        .with(Feature.TWO_STATE_SIMULATOR, engine == Engine.VERILATOR)
        .with(Feature.USER_DECODER_HDL, user != null && !user.isWholeChip())
        .require();
    if (!hasPort(top, pinout.clock())) {
      throw new InputException(
          Phrase.of(
              "%s has no port %s; give %s if, and only if, the chip has a TAP",
              topName(), pinout.clock(), Setting.JTAG));
    }
    List<String> outputs = pinout.outputs().stream().filter(port -> hasPort(top, port)).toList();
    Map<String, String> files = design(stream, chip);
    Map<String, Object> fields = harnessFields(top, outputs);
    for (String resource : engine.resources()) {
      files.put("scanwire_" + resource, Template.fill(Template.load(getClass(), resource), fields));
    }
    if (!files.equals(built)) {
      built = Map.of();
      command = engine.build(workshop, withUsers(workshop.write(files)), includes());
      built = files;
    }
    Process process = workshop.start(new ProcessBuilder(command).redirectErrorStream(true));
    return new PipeSession(engine, process, stream, pinout, outputs, log);
  }

  private Map<String, String> design(TestStream stream, ChipOptions chip) {
    RtlModule top = Chip.build(stream, chip);
    return user == null
        ? engine.language().files(top)
        : user.surroundings(top, Chip.decoder(stream, chip));
  }

  private Map<String, Object> harnessFields(RtlModule chip, List<String> outputs) {
    Pinout pinout = Pinout.of(chip);
    PortMap ports =
        new PortMap(engine.language())
            .join(pinout.clock(), "ate_clk")
            .join(Pinout.SCAN_CLOCK, "scan_clk")
            .join(pinout.reset(), "rst_n")
            .join(pinout.data(), "bit_in", 0, pinout.channels())
            .join(pinout.offer(), "offers", 0, pinout.handshakes());
    int bits = 0;
    for (String output : outputs) {
      ports.join(output, "sample", bits, pinout.width(output));
      bits += pinout.width(output);
    }
    boolean pulled = hasPort(chip, "pull");
    return Map.of(
        "sampleTop",
        bits - 1,
        "channelTop",
        pinout.channels() - 1,
        "top",
        topName(),
        "pull",
        pulled ? engine.language().resource("testbench_pull") : "",
        "ports",
        pulled ? ports.join("pull", "pull") : ports);
  }

  private boolean isUsersChip() {
    return user != null && user.isWholeChip();
  }

  private String topName() {
    return user != null && user.isWholeChip() ? user.top() : Chip.TOP;
  }

  private boolean hasPort(RtlModule chip, String name) {
    return (user != null && user.isWholeChip())
        ? user.hasPort(name)
        : chip.ports().stream().anyMatch(port -> port.signal().name().equals(name));
  }

  private List<Path> userFiles() {
    return user == null ? List.of() : user.files();
  }

  private List<String> withUsers(List<String> ours) {
    return Stream.concat(userFiles().stream().map(Path::toString), ours.stream()).toList();
  }

  private List<String> includes() {
    return userFiles().stream().map(file -> "-I" + file.getParent()).distinct().toList();
  }

  @Override
  public Optional<List<Violation>> crossings(TestStream stream, ChipOptions chip) {
    if (user == null) {
      return Simulator.super.crossings(stream, chip);
    }
    try (Workshop scratch = new Workshop()) {
      List<String> files = new ArrayList<>(withUsers(scratch.write(design(stream, chip))));
      // Our testbench may be among them, and it is not for synthesis.
      files.removeIf(
          file -> file.contains(Testbench.TOP + ".") || file.contains(Testbench.TOP + "_tester."));
      if (engine == Engine.GHDL) {
        files.addAll(0, List.of("--out=verilog", "--no-formal"));
        files.addAll(List.of("-e", topName()));
        files = scratch.write(Map.of("synthesised.v", scratch.run(Engine.ghdl("--synth", files))));
      }
      return Optional.of(Crossings.of(scratch, files, topName()).violations(Violation::new));
    } catch (ToolException e) {
      log.accept("the clock-domain crossings were not checked, because " + e.getMessage());
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    workshop.close();
  }

  @Override
  public String toString() {
    return engine.toString();
  }
}
