package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.BroadcastSummary;
import dev.scanwire.cli.report.ChoiceSummary;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cosim.compare.Objective;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.logic.Fold;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a pattern file becomes a stream. Given with a stream, they encode its cubes again. */
public final class EncodeFlags {

  @Option(
      names = "--code",
      paramLabel = "NAME[:k=v,...]",
      completionCandidates = CodeNames.class,
      description =
          "auto (default), or one of ${COMPLETION-CANDIDATES}. Parameters left out, as l of tsc:l=16, are searched for.")
  private @Nullable String code;

  @Option(
      names = "--objective",
      paramLabel = "GOAL",
      description = "What auto chooses for: bits (default), time, power or area.")
  private @Nullable Objective objective;

  @Option(
      names = "--fold",
      paramLabel = "FOLD",
      description =
          "How a netlist's outputs go into the signature: dense (default), or triples for a chip that version 0.1.0 built.")
  private @Nullable Fold fold;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private FillFlags filling;
  @Mixin private ChainFlags chains;
  @Mixin private LogicFlags logic;
  @Mixin private CoreFlags cores;

  /** Gives the flow from a file for a chip, with what these flags set. */
  public Flow flow(Source source, ChipOptions chip) {
    Flow flow = logic.applyTo(chains.applyTo(filling.applyTo(source.flow().chip(chip))));
    Optional.ofNullable(code).ifPresent(flow::code);
    Optional.ofNullable(objective).ifPresent(flow::objective);
    Optional.ofNullable(fold).ifPresent(flow::fold);
    return flow;
  }

  /** Reads or makes the stream. If a code is chosen, the report says why. */
  public EncodedTest encode(Source source, Flow flow, Report report) {
    EncodedTest test = cores.encode(flow);
    test.choice().ifPresent(choice -> ChoiceSummary.add(report, choice));
    test.split().ifPresent(split -> BroadcastSummary.split(report, split));
    source.checkInputs();
    Job job = Job.of(command);
    boolean named = test.choice().isEmpty();
    if (named
        && (objective == Objective.BITS
            || (objective == Objective.POWER && job.wasGiven("--fill")))) {
      job.idle(
          "when the code" + (objective == Objective.BITS ? " is" : " and the fill are") + " given",
          "--objective");
    }
    if (test.stream().netlist().isEmpty()) {
      job.idle("without --netlist", "--fold");
    }
    IdleFlags.ofChains(job, test.stream().parts());
    return test;
  }
}
