package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cosim.netlist.NetlistOptions;
import dev.scanwire.runtime.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What reading a netlist may need besides its file. */
final class NetlistFlags {
  static final List<String> NAMES = List.of("--lib", "--netlist-top", "--black-box", "--constrain");

  @Option(
      names = "--lib",
      paramLabel = "FILE",
      description =
          "A cell library: Liberty, or Verilog simulation models. Repeat it for several. Common Nangate and SAED cells need none.")
  @ReadOnly
  private List<Path> libraries = new ArrayList<>();

  @Mixin private MacroFlag macros;

  @Option(
      names = "--netlist-top",
      paramLabel = "MODULE",
      description = "The netlist's top module, if several could be.")
  private String top = "";

  @Option(
      names = "--black-box",
      paramLabel = "MODULE",
      description = "Take the outputs of a RAM or another macro as X. Repeatable.")
  private List<String> blackBoxes = new ArrayList<>();

  @Option(
      names = "--constrain",
      paramLabel = "PIN=0|1",
      description = "Hold an input pin, such as a test mode, throughout the test. Repeatable.")
  private List<String> constraints = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  NetlistOptions options() {
    NetlistOptions options = NetlistOptions.NONE.withTop(top);
    for (Path library : libraries) {
      options = options.withLibrary(library);
    }
    for (String module : blackBoxes) {
      options = options.withBlackBox(module);
    }
    if (!Job.of(command).wasGiven("--decoder")) {
      for (Map.Entry<String, String> macro : macros.macros.entrySet()) {
        options = options.withMacro(macro.getKey(), macro.getValue());
      }
    }
    for (String constraint : constraints) {
      if (!constraint.matches(".+=[01]")) {
        throw new InputException("--constrain takes PIN=0 or PIN=1, not \"" + constraint + "\"");
      }
      String pin = constraint.substring(0, constraint.length() - 2);
      if (constraints.containsAll(List.of(pin + "=0", pin + "=1"))) {
        throw new InputException("--constrain holds \"" + pin + "\" at both 0 and 1");
      }
      options = options.withConstraint(pin, constraint.endsWith("1"));
    }
    return options;
  }
}
