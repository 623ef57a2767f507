package dev.scanwire.cosim.flow;

import dev.scanwire.cosim.ForeignStream;
import dev.scanwire.cosim.compare.Choice;
import dev.scanwire.cosim.compare.Objective;
import dev.scanwire.cosim.compare.Settings;
import dev.scanwire.cosim.fault.CoverageLoss;
import dev.scanwire.cosim.fault.Faults;
import dev.scanwire.cosim.fault.Grading;
import dev.scanwire.cosim.fault.StuckAtModel;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Fold;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.Interleaving;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.SymbolFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Makes one stream from a flow's choices: encodes it if need be, and signs it. */
final class Encoding {
  private final Choices choices;
  private final Reading reading;
  private @Nullable ScanDesign design;
  private @Nullable Choice choice;
  private EncodedTest.@Nullable Split split;

  Encoding(Choices choices, Reading reading) {
    this.choices = choices;
    this.reading = reading;
  }

  /** Refuses what cannot go together, before a large file is read. */
  private void check() {
    if (choices.symbols != null
        && (choices.code != null || choices.objective != null || choices.treatsPatterns())) {
      throw symbolsGiven();
    }
    String code = choices.namedCode().orElse(null);
    if (code == null) {
      return;
    }
    if (CodeSpec.parse(code).name().equals(Flow.AUTO)) {
      throw new InputException(
          Phrase.of("code %s: auto takes no parameters; see %s", code, Setting.OBJECTIVE));
    }
    choices.settings().options(code);
    if (choices.goal() == Objective.AREA) {
      throw new InputException(
          Phrase.of("%s area chooses a code; leave out %s", Setting.OBJECTIVE, Setting.CODE));
    }
    if (choices.goal() == Objective.TIME && choices.settings().order() == Order.KEEP) {
      throw new InputException(
          Phrase.of(
              "%s time chooses a code or an order; leave out %s, or give %s search",
              Setting.OBJECTIVE, Setting.CODE, Setting.ORDER));
    }
  }

  private static InputException symbolsGiven() {
    return new InputException(
        Phrase.of(
            "%s gives the stream, so leave out %s, %s, %s, %s, %s and %s",
            Setting.SYMBOLS,
            Setting.CODE,
            Setting.OBJECTIVE,
            Setting.FILL,
            Setting.ORDER,
            Setting.DIFF,
            Setting.INTERLEAVE));
  }

  EncodedTest one(Path path) {
    check();
    TestFile file = reading.file(path);
    design = reading.design(file).orElse(null);
    Optional<String> named = choices.namedCode();
    if (file.stream().isPresent()
        && choices.code == null
        && choices.objective == null
        && choices.symbols == null) {
      if (!choices.treatsPatterns() && !choices.chains.isGiven()) {
        return result(signed(file.stream().get(), file));
      }
      named = Optional.of(file.stream().get().code().toString());
    }
    if (named.isEmpty()
        && choices.symbols == null
        && !choices.chip.decoder().equals(DecoderSource.BUILT_IN)) {
      throw new InputException(
          Phrase.of(
              "%s needs %s, to say what it decodes; or %s, for a code of your own",
              Setting.DECODER, Setting.CODE, Setting.SYMBOLS));
    }
    Chains chains = choices.chains.of(file, design == null ? List.of() : design.chainLengths());
    requireNetlist(file, true);
    CubeSet cubes = design == null ? file.cubes() : design.held(file.cubes());
    TestStream stream =
        choices.symbols != null
            ? ForeignStream.of(cubes, chains, SymbolFile.read(choices.symbols), choices.chip)
            : encode(cubes, named, choices.settings(file, named).withChains(chains));
    return result(signed(stream.withLayout(file.layout()), file));
  }

  private TestStream encode(CubeSet cubes, Optional<String> named, Settings settings) {
    if (design != null
        && named.filter(code -> settings.options(code).usesFaults(cubes.width())).isPresent()) {
      Faults faults = new Faults(design.circuit());
      TestStream stream =
          TestStream.encode(
              cubes, settings.options(named.get()).withFaults(() -> new StuckAtModel(faults)));
      split =
          new EncodedTest.Split(
              cubes.size(),
              faults.size(),
              Grading.detectedBy(faults, cubes).cardinality(),
              Grading.detectedBy(faults, stream.decode()).cardinality());
      return stream;
    }
    try (FlowListener.Step step = reading.listener.begin("encoding", cubes.size())) {
      if (named.isPresent()) {
        return Choice.encode(step.passesOver(cubes), named.get(), choices.goal(), settings);
      }
      choice = Choice.of(step.passesOver(cubes), choices.goal(), settings);
      return choice.stream();
    }
  }

  EncodedTest interleaved(List<Path> paths, OptionalInt slots) {
    if (choices.symbols != null) {
      throw symbolsGiven();
    }
    check();
    if (choices.netlist != null || choices.objective != null) {
      throw new InputException(
          Phrase.of(
              "%s takes no %s and no %s", Setting.INTERLEAVE, Setting.NETLIST, Setting.OBJECTIVE));
    }
    String code = choices.namedCode().orElse("golomb");
    List<Interleaving.Core> cores = new ArrayList<>();
    for (Path path : paths) {
      TestFile file = reading.file(path);
      List<Warning> own = new ArrayList<>(file.warnings());
      requireNetlist(file, false).ifPresent(own::add);
      EncodeOptions options =
          choices
              .settings(file, Optional.of(code))
              .withChains(choices.chains.of(file, List.of()))
              .options(code);
      if (!cores.isEmpty() && cores.get(0).options().diff() != options.diff()) {
        throw new InputException(
            Phrase.of(
                "%s: all cores code differences or none does, and these files differ; give %s or %s",
                file.name(), Setting.DIFF, Setting.NO_DIFF));
      }
      cores.add(
          new Interleaving.Core(String.valueOf(path.getFileName()), file.cubes(), options, own));
    }
    return result(Interleaving.encode(cores, slots));
  }

  /**
   * A signature that covered a netlist's responses must not come to cover only the stimuli
   * unnoticed.
   */
  private Optional<Warning> requireNetlist(TestFile file, boolean couldHaveOne) {
    Optional<String> netlist = file.stream().flatMap(TestStream::netlist);
    if (netlist.isEmpty() || design != null) {
      return Optional.empty();
    }
    String loss =
        "%s: its signature covers the responses of %s, and encoded again without them it covers only the stimuli"
            .formatted(file.name(), netlist.get());
    if (choices.needsResponses) {
      throw new InputException(
          Phrase.of(
              "%s%s; to leave the responses out, take its cubes with scanwire convert",
              loss, couldHaveOne ? Phrase.of("; give that file with %s", Setting.NETLIST) : ""));
    }
    Warning warning = new Warning(Warning.Kind.COVERAGE_LOST, loss);
    reading.warn(warning);
    return Optional.of(warning);
  }

  /** Signs a stream, in the fold that is named or else in that of the file. */
  private TestStream signed(TestStream stream, TestFile file) {
    Fold fold =
        choices.fold != null
            ? choices.fold
            : file.stream().map(TestStream::fold).orElse(Fold.DENSE);
    if (design == null) {
      return stream.withFold(fold);
    }
    if (!stream.isStripped()) {
      stream.cubes().ifPresent(design::held);
    }
    // A signature that the stream has must first be checked, in its own fold.
    TestStream signed = design.sign(stream.netlist().isPresent() ? stream : stream.withFold(fold));
    if (stream.netlist().isPresent() && signed.signature() != stream.signature()) {
      throw new InputException(
          Phrase.of(
              "%s: it was signed with %s, and %s responds differently; to sign it anew, encode it again with %s %s",
              file.name(),
              stream.netlist().get(),
              design.netlist().file(),
              Setting.CODE,
              stream.code()));
    }
    PatternSet patterns = file.patterns().filter(all -> !all.chains().isEmpty()).orElse(null);
    if (patterns != null
        && (file.leavesInputsOut() || design.otherClocking(patterns).isPresent())) {
      reading.warn(
          new Warning(
              Warning.Kind.COVERAGE_LOST,
              file.name() + ": " + CoverageLoss.of(design, patterns, stream.decode())));
    }
    return signed.withFold(fold);
  }

  private EncodedTest result(TestStream stream) {
    stream.warnings().forEach(reading::warn);
    return new EncodedTest(
        stream.withWarnings(reading.warnings()),
        choices.chip,
        reading.warnings(),
        design,
        choice,
        split);
  }
}
