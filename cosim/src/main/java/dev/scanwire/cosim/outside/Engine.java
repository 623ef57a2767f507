package dev.scanwire.cosim.outside;

import dev.scanwire.cosim.tool.Tool;
import dev.scanwire.cosim.tool.Workshop;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.text.Labels;
import java.util.List;
import java.util.stream.Stream;

/** The outside simulators, and how each builds a design. */
public enum Engine {
  /** Icarus Verilog, which has four states. */
  ICARUS(Language.VERILOG, "harness.v", "bridge.v") {
    @Override
    List<String> build(Workshop workshop, List<String> files, List<String> includes) {
      workshop.run(
          Tool.IVERILOG.with(join(includes, files, "-g2012", "-s", BRIDGE, "-o", "chip.vvp")));
      return Tool.VVP.with("-n", "chip.vvp");
    }
  },

  /** Verilator, which has two states, and needs make and a C++ compiler. */
  VERILATOR(Language.VERILOG, "harness.v", "bridge.cpp") {
    @Override
    List<String> build(Workshop workshop, List<String> files, List<String> includes) {
      workshop.run(
          Tool.VERILATOR.with(
              join(
                  includes,
                  files,
                  "--cc",
                  "--exe",
                  "--no-timing",
                  // This optimisation gets some trees of XOR and NOT wrong (Verilator issue 4059).
                  "-fno-const-bit-op-tree",
                  "-Wno-fatal",
                  "-Wno-lint",
                  "-Wno-style",
                  "--top-module",
                  "scanwire_harness",
                  "-DSCANWIRE_DETECTOR_CODE=scanwire_harness.detector_code")));
      // The pipe sets the pace, so optimising would only lengthen the build.
      workshop.run(
          Tool.MAKE.with(
              "-s",
              "-j2",
              "-C",
              "obj_dir",
              "-f",
              "Vscanwire_harness.mk",
              "-o",
              "Vscanwire_harness.mk",
              "CXX=" + Tool.CXX.with().get(0),
              "OPT_FAST=-O0",
              "OPT_GLOBAL=-O0"));
      return List.of(workshop.path("obj_dir/Vscanwire_harness").toString());
    }
  },

  /** GHDL, for VHDL. */
  GHDL(Language.VHDL, "bridge.vhd") {
    @Override
    List<String> build(Workshop workshop, List<String> files, List<String> includes) {
      workshop.run(ghdl("--remove", List.of()));
      workshop.run(ghdl("-i", files));
      workshop.run(ghdl("-m", List.of(BRIDGE)));
      return ghdl("-r", List.of(BRIDGE, "--ieee-asserts=disable", "--unbuffered"));
    }
  };

  private static final String BRIDGE = "scanwire_bridge";

  private final Language language;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> resources;

  Engine(Language language, String... resources) {
    this.language = language;
    this.resources = List.of(resources);
  }

  /** Compiles files, and gives the command that runs them. {@code includes} are -I flags. */
  abstract List<String> build(Workshop workshop, List<String> files, List<String> includes);

  Language language() {
    return language;
  }

  /** The templates that join a chip to the pipe. */
  List<String> resources() {
    return resources;
  }

  static List<String> ghdl(String command, List<String> arguments) {
    return Tool.GHDL.with(
        join(List.of(), arguments, command, "--std=08", "-frelaxed", "-fsynopsys"));
  }

  private static List<String> join(List<String> includes, List<String> files, String... flags) {
    return Stream.of(List.of(flags), includes, files).flatMap(List::stream).toList();
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }
}
