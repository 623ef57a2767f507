package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.SynthSource;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Units;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.graph.Dataflows;
import dev.scanwire.hdl.synth.graph.Gcdfg;
import dev.scanwire.hdl.synth.select.Component;
import dev.scanwire.hdl.synth.select.Dataflow;
import dev.scanwire.hdl.synth.select.Library;
import dev.scanwire.hdl.synth.select.Pipeline;
import dev.scanwire.hdl.synth.select.PipelineRtl;
import dev.scanwire.hdl.synth.select.Search;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Choose the cheapest components and pipeline registers for a graph of +, - and *.",
    footer = {
      "%nExample:",
      "  scanwire pipeline products.c --clock 10ns --latency 20ns --library toy.library -o rtl"
    })
final class PipelineCommand extends Job {
  private static final int MOST_PATIENCE = 10_000;

  @Mixin private SynthSource source;

  @Option(
      names = "--clock",
      required = true,
      paramLabel = "TIME",
      converter = Units.Picoseconds.class,
      description = "The most that a stage may take, such as 37ns.")
  private long periodPs;

  @Option(
      names = "--latency",
      paramLabel = "TIME",
      converter = Units.Picoseconds.class,
      description = "The most from an input to an output. Default: any.")
  private long latencyPs = Long.MAX_VALUE;

  @Option(
      names = "--latency-rule",
      paramLabel = "RULE",
      description =
          "stages (default): the stages times the clock. path: the largest sum of delays.")
  private Pipeline.Latency rule = Pipeline.Latency.STAGES;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description = "Components with their delays and gates. Default: those of Farook's thesis.")
  @ReadOnly
  private @Nullable Path library;

  @Option(
      names = "--search",
      paramLabel = "NAME",
      description = "auto (default), se, mse, sa or exhaustive.")
  private Search search = Search.AUTO;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the search. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--patience",
      paramLabel = "SWEEPS",
      description = "For se and mse: the sweeps that each gain earns. Default: 25.")
  private int patience = Search.DEFAULT_PATIENCE;

  @Option(names = "--lang", paramLabel = "LANGUAGE", description = "verilog (default) or vhdl.")
  private Language language = Language.VERILOG;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "The folder to write the RTL into.")
  private @Nullable Path output;

  @Override
  public int run(Report report) {
    if (patience < 1 || patience > MOST_PATIENCE) {
      throw new InputException("--patience must be 1 to " + MOST_PATIENCE + ", not " + patience);
    }
    List<Gcdfg> graphs = source.combinedGraphs();
    String file = source.read().name();
    if (graphs.size() != 1) {
      throw new InputException(file + ": a pipeline is one process, and this has " + graphs.size());
    }
    Dataflow graph = Dataflows.of(file, graphs.get(0));
    if (graph.width() > 0 && source.read().ending().equals("gcd")) {
      refuse("is for a graph that declares no widths", "--width");
    }
    Pipeline pipeline =
        new Pipeline(
            graph,
            library == null ? Library.standard() : new Library(SourceFile.read(library)),
            periodPs,
            latencyPs,
            rule);
    Search.Found found = search.run(pipeline, seed, patience);
    if (found.search() == Search.EXHAUSTIVE) {
      idle("on an exhaustive search", "--seed", "--patience");
    } else if (search == Search.SA) {
      idle("on annealing", "--patience");
    }
    if (output == null) {
      idle("without -o", "--lang");
    }
    PipelineRtl rtl =
        new PipelineRtl(
            pipeline,
            found.choice(),
            graph.width() > 0 ? graph.width() : source.options().wordBits());
    describe(report, pipeline, found, rtl);
    if (output != null) {
      source.write(report, output, language.files(rtl.module()));
    }
    return Exit.PASS;
  }

  private static void describe(
      Report report, Pipeline pipeline, Search.Found found, PipelineRtl rtl) {
    int[] choice = found.choice();
    int[] stages = pipeline.stages(choice);
    int registers = pipeline.registers(stages);
    List<Report> items = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < choice.length; i++) {
      Dataflow.Vertex vertex = pipeline.graph().vertices().get(i);
      Component component = pipeline.component(choice, i);
      items.add(
          new Report()
              .put("name", vertex.name())
              .put("kind", vertex.kind())
              .put("component", component.name())
              .put("stage", stages[i] + 1)
              .put("gates", component.gates()));
      rows.add(
          List.of(
              vertex.name(),
              vertex.kind().toString(),
              component.name(),
              String.valueOf(stages[i] + 1),
              Component.nanoseconds(component.delayPs()),
              Units.count(component.gates())));
    }
    report
        .table(List.of("value", "operation", "component", "stage", "delay", "gates"), rows)
        .text("");
    report
        .put("top", rtl.module().name())
        .put("search", found.search())
        .put("gates", found.gates())
        .put("componentGates", pipeline.componentGates(choice));
    report
        .put("stages", Pipeline.count(stages))
        .put("latencyNs", (double) pipeline.latency(choice) / 1000);
    report
        .put("registers", registers)
        .put("balancingRegisters", rtl.registers() - registers)
        .put("operations", items)
        .rows(items);
    report.line("search", "%s", found.search());
    report.line(
        "stages",
        "%d, with a latency of %s",
        Pipeline.count(stages),
        Component.nanoseconds(pipeline.latency(choice)));
    report.line(
        "gates",
        "%,d: %,d in components, and %d registers",
        found.gates(),
        pipeline.componentGates(choice),
        registers);
    report.line(
        "not counted",
        "%d registers that delay inputs and line outputs up",
        rtl.registers() - registers);
  }
}
