package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.EmitFlags;
import dev.scanwire.cli.flags.SynthSource;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Units;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.synth.Synthesis;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.schedule.Constraints;
import dev.scanwire.hdl.synth.schedule.Design;
import dev.scanwire.hdl.synth.select.Component;
import dev.scanwire.hdl.synth.select.Library;
import dev.scanwire.hdl.synth.select.UnitKind;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Synthesise C, PAL or behavioural VHDL into RTL, or draw its graphs.",
    footer = {
      "%nExamples:",
      "  scanwire synth gcd.c --lang vhdl -o rtl",
      "  scanwire synth diffeq.c --units multiply=1 --clock 60ns",
      "  scanwire synth sort.vhd --emit blocks --format dot -o graphs"
    })
final class SynthCommand extends Job {
  @Mixin private SynthSource source;

  @Option(names = "--lang", paramLabel = "LANGUAGE", description = "verilog (default) or vhdl.")
  private Language language = Language.VERILOG;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "The folder to write into.")
  private @Nullable Path output;

  @Option(
      names = "--units",
      paramLabel = "KIND=N",
      split = ",",
      description = "The most units to add, subtract, multiply, divide or compare.")
  private Map<UnitKind, Integer> limits = new LinkedHashMap<>();

  @Option(
      names = "--clock",
      paramLabel = "TIME",
      converter = Units.Picoseconds.class,
      description = "The clock period, such as 60ns. No chain of operators takes longer.")
  private @Nullable Long periodPs;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description =
          "Components with their delays and gates. The cheapest that meet the clock are chosen.")
  @ReadOnly
  private @Nullable Path library;

  @Mixin private EmitFlags graphs;

  @Override
  public int run(Report report) {
    Constraints constraints = constraints();
    if (graphs.areWanted()) {
      refuse("is for RTL, and --emit gives graphs", "--lang");
      if (!graphs.schedules()) {
        refuse("changes only the RTL and --emit states", "--units", "--clock", "--library");
      }
      graphs.check(this);
      if (source.read().ending().equals("gcd")) {
        idle("on the graphs of a GCD-List", "--width");
      }
      graphs.emit(report, source, constraints, output);
      return Exit.PASS;
    }
    refuse("needs --emit", "--format", "--all-conditions", "--keep-dead");
    if (output == null) {
      idle("without -o", "--lang");
    }
    Design design = Synthesis.build(source.program(), constraints);
    for (UnitKind kind : limits.keySet()) {
      if (design.units().stream().noneMatch(unit -> unit.kind() == kind)) {
        warn(
            new Warning(
                Warning.Kind.NO_EFFECT,
                "--units " + kind + " has no effect on a design that needs no such unit"));
      }
    }
    describe(report, design, constraints.library() != null);
    if (output != null) {
      source.write(report, output, language.files(design.module()));
    }
    return Exit.PASS;
  }

  private Constraints constraints() {
    limits.forEach(
        (kind, count) -> {
          if (count < 1) {
            throw new InputException("--units " + kind + " must be 1 or more, not " + count);
          }
        });
    Library components =
        library != null
            ? new Library(SourceFile.read(library))
            : periodPs != null ? Library.standard() : null;
    return new Constraints(limits, components, periodPs == null ? Constraints.NO_CLOCK : periodPs);
  }

  private static void describe(Report report, Design design, boolean isTimed) {
    RtlModule module = design.module();
    int flipFlops = design.registers().stream().mapToInt(Signal::width).sum();
    report
        .put("top", module.name())
        .put("states", design.states().size())
        .put("transitions", design.transitions());
    report.put(
        "ports",
        module.ports().stream()
            .map(
                port ->
                    new Report()
                        .put("name", port.signal().name())
                        .put("direction", port.isInput() ? "in" : "out")
                        .put("width", port.signal().width()))
            .toList());
    report.line("module", "%s", module.name());
    for (boolean inputs : List.of(true, false)) {
      report.line(
          inputs ? "inputs" : "outputs",
          "%s",
          module.ports().stream()
              .filter(port -> port.isInput() == inputs)
              .map(port -> port.signal().name())
              .collect(Collectors.joining(", ")));
    }
    report.line(
        "controller",
        "%d states, %d transitions%s",
        design.states().size(),
        design.transitions(),
        design.paths() == 0 ? "" : ", " + Units.count(design.paths()) + " paths");
    if (design.paths() > 0) {
      report.put("paths", design.paths());
    }
    report.put("registers", design.registers().size()).put("flipFlops", flipFlops);
    report.line("registers", "%d, with %,d flip-flops", design.registers().size(), flipFlops);
    report.put("units", design.units().stream().map(unit -> unit(report, unit)).toList());
    if (isTimed) {
      long gates =
          design.units().stream()
              .flatMap(unit -> unit.component().stream())
              .mapToLong(Component::gates)
              .sum();
      report.put("unitGates", gates).put("longestChainNs", (double) design.longestChainPs() / 1000);
      report.line(
          "operators",
          "%,d gates; the longest chain takes %s",
          gates,
          Component.nanoseconds(design.longestChainPs()));
    }
  }

  private static Report unit(Report report, Design.Unit unit) {
    Report item =
        new Report()
            .put("kind", unit.kind())
            .put("width", unit.width())
            .put("operations", unit.operations());
    unit.component()
        .ifPresent(
            component -> item.put("component", component.name()).put("gates", component.gates()));
    report.line(
        "unit",
        "%s, %d bits, used %s%s",
        unit.kind(),
        unit.width(),
        unit.operations() == 1 ? "once" : unit.operations() + " times",
        unit.component().map(component -> ": " + component.name()).orElse(""));
    return item;
  }
}
