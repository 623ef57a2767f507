package dev.scanwire.hdl.synth.select;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.write.Identifiers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A pipeline in the RTL form. Its outputs follow its inputs by one cycle for each stage. */
public final class PipelineRtl {
  private final Identifiers names = new Identifiers();
  private final RtlModule module;
  private final Domain domain;
  private final int[] stages;
  private final int width;

  /** Each value as it is in its own stage, and then in each later one. */
  private final Map<Dataflow.Value, List<Signal>> taps = new HashMap<>();

  private int registers;

  public PipelineRtl(Pipeline pipeline, int[] choice, int width) {
    Dataflow graph = pipeline.graph();
    this.width = width;
    stages = pipeline.stages(choice);
    int count = Pipeline.count(stages);
    StringJoiner summary =
        new StringJoiner("\n")
            .add(
                "A pipeline that takes inputs in every cycle, and gives their outputs "
                    + count
                    + " later.");
    for (int vertex = 0; vertex < stages.length; vertex++) {
      summary.add(
          "Stage %d: %s is a %s."
              .formatted(
                  stages[vertex] + 1,
                  graph.vertices().get(vertex).name(),
                  pipeline.component(choice, vertex).name()));
    }
    module = new RtlModule(Identifiers.ofModule(graph.name()), summary.toString());
    domain =
        new Domain(
            module.input(names.take("clk"), 1, "Clock"),
            module.input(names.take("rst_n"), 1, "Reset, active low"));
    Stream.concat(
            graph.vertices().stream().flatMap(vertex -> Stream.of(vertex.left(), vertex.right())),
            graph.outputs().stream().map(Dataflow.Output::value))
        .distinct()
        .forEach(
            value -> {
              if (value instanceof Dataflow.Input input) {
                taps.put(
                    value,
                    new ArrayList<>(
                        List.of(module.input(names.take(input.name()), width, "An operand"))));
              }
            });
    List<Signal> outputs =
        graph.outputs().stream()
            .map(output -> module.output(module.wire(names.take(output.name()), width), "A result"))
            .toList();
    for (int index = 0; index < stages.length; index++) {
      Dataflow.Vertex vertex = graph.vertices().get(index);
      Expr result =
          in(vertex.left(), stages[index])
              .apply(Operator.valueOf(vertex.kind().name()), in(vertex.right(), stages[index]));
      taps.put(
          new Dataflow.Result(index),
          new ArrayList<>(List.of(module.wire(names.take(vertex.name()), result))));
    }
    for (int i = 0; i < outputs.size(); i++) {
      outputs.get(i).set(in(graph.outputs().get(i).value(), count));
    }
  }

  private Expr in(Dataflow.Value value, int stage) {
    if (value instanceof Dataflow.Fixed fixed) {
      return Expr.of(fixed.number() & Expr.mask(width), width);
    }
    List<Signal> chain = requireNonNull(taps.get(value));
    int delay = stage - (value instanceof Dataflow.Result result ? stages[result.vertex()] : 0);
    while (chain.size() <= delay) {
      Signal next =
          module.register(names.take(chain.get(0).name() + "_q" + chain.size()), domain, width);
      next.set(chain.get(chain.size() - 1));
      chain.add(next);
      registers++;
    }
    return chain.get(delay);
  }

  public RtlModule module() {
    return module;
  }

  /** All of them, with those that delay inputs and line the outputs up. */
  public int registers() {
    return registers;
  }
}
