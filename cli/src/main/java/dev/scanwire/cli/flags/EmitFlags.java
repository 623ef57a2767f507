package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Report;
import dev.scanwire.hdl.synth.Synthesis;
import dev.scanwire.hdl.synth.graph.Block;
import dev.scanwire.hdl.synth.graph.DeadCode;
import dev.scanwire.hdl.synth.graph.FlowPath;
import dev.scanwire.hdl.synth.graph.FlowPictures;
import dev.scanwire.hdl.synth.graph.Gcdfg;
import dev.scanwire.hdl.synth.graph.GcdfgPictures;
import dev.scanwire.hdl.synth.graph.Picture;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.schedule.Constraints;
import dev.scanwire.hdl.write.Identifiers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code synth --emit}: a source's graphs in place of its RTL. */
public final class EmitFlags {
  /** The graphs that can be written. */
  public enum View {
    CFG,
    BLOCKS,
    SIMPLE_PATHS,
    PATHS,
    FLOW_PATHS,
    DFG,
    BLOCK_DFG,
    PATH_DFG,
    GCDFG,
    ASAP,
    LIFETIMES,
    STATES;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  enum Format {
    TEXT,
    DOT
  }

  @Option(
      names = "--emit",
      paramLabel = "GRAPH",
      split = ",",
      description = "Give graphs in place of RTL: ${COMPLETION-CANDIDATES}.")
  private List<View> views = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "For --emit: text (default), or dot for Graphviz.")
  private Format format = Format.TEXT;

  @Option(
      names = "--all-conditions",
      description = "Give every condition a data flow graph, even a test for a constant.")
  private boolean allConditions;

  @Option(names = "--keep-dead", description = "Leave dead code in gcdfg, asap and lifetimes.")
  private boolean keepDead;

  public boolean areWanted() {
    return !views.isEmpty();
  }

  public boolean schedules() {
    return views.contains(View.STATES);
  }

  /** Warns of the flags that none of the wanted graphs heeds. */
  public void check(Job job) {
    if (Collections.disjoint(views, List.of(View.DFG, View.BLOCK_DFG, View.PATH_DFG))) {
      job.idle("without --emit dfg, block-dfg or path-dfg", "--all-conditions");
    }
    if (Collections.disjoint(views, List.of(View.GCDFG, View.ASAP, View.LIFETIMES))) {
      job.idle("without --emit gcdfg, asap or lifetimes", "--keep-dead");
    }
  }

  /** Prints the graphs, or with a folder writes a file for each. */
  public void emit(
      Report report, SynthSource source, Constraints constraints, @Nullable Path folder) {
    Map<String, String> files = new LinkedHashMap<>();
    List<Report> items = new ArrayList<>();
    for (View view : new LinkedHashSet<>(views)) {
      Identifiers names = new Identifiers();
      for (Picture picture :
          Synthesis.deeply(source.read().name(), () -> draw(view, source, constraints))) {
        String name = names.take(picture.name());
        String text = format == Format.DOT ? picture.dot() : picture.text();
        boolean isList = view == View.GCDFG && format == Format.TEXT;
        files.put(
            name + (isList ? ".gcd" : "." + view + (format == Format.DOT ? ".dot" : ".txt")), text);
        Report item = new Report().put("graph", view).put("name", name);
        picture.counts().forEach(item::put);
        String counts =
            picture.counts().entrySet().stream()
                .map(Object::toString)
                .collect(Collectors.joining(" "));
        if (folder == null) {
          report.text(
              (format == Format.DOT || isList ? "" : view + " of " + name + ": " + counts + "\n")
                  + text.stripTrailing());
          item.put("text", text);
        } else {
          report.line(view.toString(), "%s: %s", name, counts);
        }
        items.add(item);
      }
    }
    report.put("graphs", items).rows(items);
    if (folder != null) {
      source.write(report, folder, files);
    }
  }

  private List<Picture> draw(View view, SynthSource source, Constraints constraints) {
    return switch (view) {
      case CFG -> ofFlows(source, FlowPictures::controlFlow);
      case BLOCKS -> ofFlows(source, FlowPictures::blocks);
      case SIMPLE_PATHS -> ofFlows(source, flow -> FlowPictures.paths(flow, FlowPath.simple(flow)));
      case PATHS -> ofFlows(source, flow -> FlowPictures.paths(flow, FlowPath.optimised(flow)));
      case FLOW_PATHS ->
          ofFlows(source, flow -> FlowPictures.paths(flow, FlowPath.controlFlow(flow)));
      case DFG -> dataFlow(source, flow -> flow.steps().stream().map(List::of));
      case BLOCK_DFG -> dataFlow(source, flow -> Block.of(flow).stream().map(Block::steps));
      case PATH_DFG ->
          dataFlow(source, flow -> FlowPath.optimised(flow).stream().map(FlowPath::steps));
      case GCDFG -> combined(source, GcdfgPictures::graph);
      case ASAP -> combined(source, GcdfgPictures::asap);
      case LIFETIMES -> combined(source, GcdfgPictures::lifetimes);
      case STATES -> List.of(FlowPictures.states(Synthesis.build(source.program(), constraints)));
    };
  }

  private static List<Picture> ofFlows(SynthSource source, Function<Flow, Picture> artist) {
    return source.program().flows().stream().map(artist).toList();
  }

  private List<Picture> dataFlow(SynthSource source, Function<Flow, Stream<List<Step>>> groups) {
    return ofFlows(
        source, flow -> FlowPictures.dataFlow(flow, groups.apply(flow).toList(), allConditions));
  }

  private List<Picture> combined(SynthSource source, Function<Gcdfg, Picture> artist) {
    return source.combinedGraphs().stream()
        .map(graph -> keepDead ? graph : DeadCode.removed(graph))
        .map(artist)
        .toList();
  }
}
