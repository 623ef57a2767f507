package dev.scanwire.cosim.flow;

import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.Replay;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a flow's files and binds them to each other, and keeps the warnings that this gives. */
final class Reading {
  private final Choices choices;
  final FlowListener listener;
  private final Set<Warning> warnings = new LinkedHashSet<>();

  Reading(Choices choices, FlowListener listener) {
    this.choices = choices;
    this.listener = listener;
  }

  void warn(Warning warning) {
    if (warnings.add(warning)) {
      listener.warn(warning);
    }
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  TestFile file(Path path) {
    TestFile file = TestFile.read(path, choices.withInputs, listener);
    // With a fold named, the stream is signed anew, and warns again if it must.
    file.warnings().stream()
        .filter(warning -> warning.kind() != Warning.Kind.ALIASING || choices.fold == null)
        .forEach(this::warn);
    return file;
  }

  Netlist netlist(Path path) {
    Netlist netlist = Netlist.read(path, choices.netlistOptions);
    netlist.files().forEach(listener::read);
    netlist.typedWarnings().forEach(this::warn);
    return netlist;
  }

  /**
   * {@code nonScan} says that the file's columns are only the inputs of a netlist without scan
   * cells.
   */
  ScanDesign bind(Netlist netlist, TestFile file, boolean nonScan) {
    ScanDesign design = nonScan ? file.bind(netlist).asNonScan() : file.bind(netlist);
    design.typedWarnings().forEach(this::warn);
    if (!nonScan) {
      design.requireWidth(file.width(), file.name());
    } else if (design.inputColumns() != file.width()) {
      throw new InputException(
          "%s: its patterns have %d bits, but %s has %d data inputs"
              .formatted(file.name(), file.width(), netlist.file(), design.inputColumns()));
    }
    file.patterns()
        .flatMap(design::otherClocking)
        .ifPresent(
            problem -> warn(new Warning(Warning.Kind.CLOCKING, file.name() + ": " + problem)));
    return design;
  }

  /**
   * The netlist that a signature is to cover, if there is one. It must agree with the file's
   * responses.
   */
  Optional<ScanDesign> design(TestFile file) {
    if (choices.netlist == null) {
      return Optional.empty();
    }
    Netlist netlist = netlist(choices.netlist);
    ScanDesign design = bind(netlist, file, choices.chains.isNonScan(file));
    file.patterns()
        .ifPresent(
            patterns ->
                Replay.requireAgreement(netlist, patterns, file.name()).forEach(this::warn));
    return Optional.of(design);
  }
}
