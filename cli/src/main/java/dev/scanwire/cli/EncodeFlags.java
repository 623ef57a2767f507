package dev.scanwire.cli;

import dev.scanwire.cosim.ForeignStream;
import dev.scanwire.cosim.compare.Choice;
import dev.scanwire.cosim.compare.Objective;
import dev.scanwire.cosim.compare.Settings;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.code.Code;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.code.broadcast.BroadcastCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.SymbolFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a pattern file becomes a stream. Given with a stream, they encode its cubes again. */
final class EncodeFlags {
  private static final String AUTO = "auto";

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

  private @Nullable String onlyCode;
  private boolean mayChoose = true;
  private boolean usesSignature = true;
  private boolean chose;

  /** Refuses to choose a code, since the decoder is the user's. */
  EncodeFlags withNoChoice() {
    mayChoose = false;
    return this;
  }

  /** For a command whose result does not depend on what the signature covers. */
  EncodeFlags withNoSignature() {
    usesSignature = false;
    return this;
  }

  /** The test of a file's cubes with symbols that were made elsewhere. */
  TestStream foreign(Source source, Path symbols, ChipOptions chip) {
    if (code != null || objective != null || filling.areGiven() || cores.areWanted()) {
      throw new InputException(
          "--symbols gives the stream, so leave out --code, --objective, --fill, --order, --diff and --interleave");
    }
    Source.Contents contents = source.read();
    List<Integer> traced = traced(contents);
    requireNetlist(contents);
    return finish(
        ForeignStream.of(
                logic.cubes(contents), chains.of(contents, traced), SymbolFile.read(symbols), chip)
            .withLayout(contents.layout()),
        contents);
  }

  /** Gives a pattern file this code, where the user names none. */
  EncodeFlags orCode(String name) {
    onlyCode = name;
    return this;
  }

  /** Reads or makes the stream for a chip. If a code is chosen, the report says why. */
  TestStream stream(Source source, ChipOptions chip, Report report) {
    Objective goal = objective == null ? Objective.BITS : objective;
    Settings flagged = filling.settings(goal.fill(), chip);
    String named = code == null || code.equalsIgnoreCase(AUTO) ? onlyCode : code;
    if (named != null) {
      check(named, goal, flagged);
    }
    if (cores.areWanted()) {
      return interleaved(source, named == null ? "golomb" : named, chip);
    }
    Source.Contents contents = source.read();
    List<Integer> traced = traced(contents);
    TestStream stream = contents.stream();
    if (stream == null || code != null || objective != null) {
      if (named == null && !mayChoose) {
        throw new InputException(
            "--decoder needs --code, to say what it decodes; or --symbols, for a code of your own");
      }
    } else if (filling.areGiven() || chains.areGiven()) {
      named = stream.code().toString();
    } else {
      return finish(stream, contents);
    }
    Settings settings = settings(contents, named, chip).withChains(chains.of(contents, traced));
    requireNetlist(contents);
    return finish(
        encode(contents, named, goal, settings, report).withLayout(contents.layout()), contents);
  }

  private TestStream interleaved(Source source, String named, ChipOptions chip) {
    if (logic.areGiven() || objective != null) {
      throw new InputException("--interleave takes no --netlist and no --objective");
    }
    List<Boolean> diffs = new ArrayList<>();
    TestStream stream =
        cores.encode(
            Job.of(command),
            source,
            contents -> {
              requireNetlist(contents);
              Settings settings = settings(contents, named, chip);
              diffs.add(settings.diff());
              if (diffs.contains(!settings.diff())) {
                throw new InputException(
                    contents.name()
                        + ": all cores code differences or none does, and these files differ; give --diff or --no-diff");
              }
              return settings.withChains(chains.of(contents)).options(named);
            });
    return withWarnings(stream);
  }

  /**
   * What the flags name. For the rest a stream keeps what it has, as far as the code and the core
   * can.
   */
  private Settings settings(Source.Contents contents, @Nullable String named, ChipOptions chip) {
    TestStream stream = contents.stream();
    Objective goal = objective == null ? Objective.BITS : objective;
    Fill fill = stream == null || goal == Objective.POWER ? goal.fill() : stream.fill();
    if (stream == null) {
      return filling.settings(fill, chip);
    }
    Code wanted = named == null ? null : Codes.of(CodeSpec.parse(named));
    boolean diff =
        stream.isDiff() && !(wanted instanceof PerClockCode || wanted instanceof BroadcastCode);
    Order order = stream.isReordered() && !chains.isNonScan(contents) ? Order.SEARCH : Order.KEEP;
    return filling.over(new Settings(fill, order, diff, chip));
  }

  /** A signature that covered a netlist's responses must not come to cover only the stimuli. */
  private void requireNetlist(Source.Contents contents) {
    TestStream stream = contents.stream();
    if (stream == null || stream.netlist().isEmpty() || logic.design().isPresent()) {
      return;
    }
    String loss =
        "%s: its signature covers the responses of %s, and encoded again without them it covers only the stimuli"
            .formatted(contents.name(), stream.netlist().get());
    if (usesSignature) {
      throw new InputException(
          loss
              + (cores.areWanted() ? "" : "; give that file with --netlist")
              + "; to leave the responses out, take its cubes with scanwire convert");
    }
    Job.of(command).warn(new Warning(Warning.Kind.COVERAGE_LOST, loss));
  }

  /** Signs a stream, in the fold that is named or else in that of the file. */
  private TestStream finish(TestStream stream, Source.Contents contents) {
    TestStream file = contents.stream();
    Fold wanted = fold != null ? fold : file != null ? file.fold() : Fold.DENSE;
    // A signature must first be checked against the netlist, in its own fold.
    TestStream ready = stream.netlist().isPresent() ? stream : stream.withFold(wanted);
    return withWarnings(logic.attach(ready, contents).withFold(wanted));
  }

  private TestStream withWarnings(TestStream stream) {
    Job job = Job.of(command);
    stream.warnings().forEach(job::warn);
    if (stream.netlist().isEmpty()) {
      job.idle("without --netlist", "--fold");
    }
    IdleFlags.ofChains(job, stream.parts());
    return stream.withWarnings(job.warnings());
  }

  /** Whether {@link #stream} chose the code, which a chip's counter and TAP narrow down. */
  boolean hasChosen() {
    return chose;
  }

  /** Whether the encoding is judged by its test time, and so depends on the chip's timing. */
  boolean isTimed() {
    return objective == Objective.TIME;
  }

  private List<Integer> traced(Source.Contents contents) {
    return logic
        .bind(contents, chains.isNonScan(contents))
        .map(ScanDesign::chainLengths)
        .orElse(List.of());
  }

  /** The netlist flags; they know the design once {@link #stream} has run. */
  LogicFlags logic() {
    return logic;
  }

  private TestStream encode(
      Source.Contents contents,
      @Nullable String named,
      Objective goal,
      Settings settings,
      Report report) {
    CubeSet cubes = logic.cubes(contents);
    if (named != null
        && logic.design().isPresent()
        && CodeSpec.parse(named).name().equals(BroadcastCode.NAME)) {
      return BroadcastSummary.split(cubes, settings.options(named), logic.design().get(), report);
    }

    try (Progress progress = new Progress("encoding", cubes.size())) {
      if (named != null) {
        return Choice.encode(progress.passesOver(cubes), named, goal, settings);
      }
      Choice choice = Choice.of(progress.passesOver(cubes), goal, settings);
      ChoiceSummary.add(report, choice);
      chose = true;
      return choice.stream();
    }
  }

  private void check(String code, Objective goal, Settings settings) {
    if (CodeSpec.parse(code).name().equals(AUTO)) {
      throw new InputException("code " + code + ": auto takes no parameters; see --objective");
    }
    settings.options(code);
    if (goal == Objective.AREA) {
      throw new InputException("--objective area chooses a code; leave out --code");
    }
    if (goal == Objective.TIME && settings.order() == Order.KEEP) {
      throw new InputException(
          "--objective time chooses a code or an order; leave out --code, or give --order search");
    }
    Job job = Job.of(command);
    if (goal == Objective.BITS || (goal == Objective.POWER && job.wasGiven("--fill"))) {
      job.idle(
          "when the code" + (goal == Objective.BITS ? " is" : " and the fill are") + " given",
          "--objective");
    }
  }
}
