package dev.scanwire.cli;

import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What reading a netlist may need besides its file. */
final class NetlistFlags {
  @Option(
      names = "--lib",
      paramLabel = "FILE",
      description =
          "A Liberty file with the cells' functions. Repeat it for several. Common Nangate and SAED cells need none.")
  @ReadOnly
  private List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--netlist-top",
      paramLabel = "MODULE",
      description = "The netlist's top module, if several could be.")
  private String top = "";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  boolean areGiven() {
    return !libraries.isEmpty() || !top.isEmpty();
  }

  Netlist read(Path file) {
    Netlist netlist = Netlist.read(file, libraries, top);
    netlist.warnings().forEach(this::warn);
    return netlist;
  }

  /** Binds the netlist to the columns of some cubes. */
  ScanDesign bind(Netlist netlist, Layout layout) {
    ScanDesign design = ScanDesign.of(netlist, layout);
    design.warnings().forEach(this::warn);
    return design;
  }

  /** Binds the netlist to a file's columns, and says if one capture is not what the file means. */
  ScanDesign bind(Netlist netlist, Source.Contents contents) {
    ScanDesign design = bind(netlist, contents.layout());
    design.requireWidth(contents.width(), contents.name());
    PatternSet patterns = contents.patterns();
    if (patterns != null) {
      design
          .otherClocking(patterns)
          .map(problem -> new Warning(Warning.Kind.CLOCKING, contents.name() + ": " + problem))
          .ifPresent(Job.of(command)::warn);
    }
    return design;
  }

  /** Binds a netlist without scan cells, of which a file's columns are only the inputs. */
  ScanDesign bindNonScan(Netlist netlist, Source.Contents contents) {
    ScanDesign design = bind(netlist, Layout.NONE);
    if (!design.chainLengths().isEmpty() || !contents.layout().isEmpty()) {
      throw new InputException(
          "--non-scan with --netlist needs plain cubes, and a netlist with no scan chains");
    }
    if (design.inputColumns() != contents.width()) {
      throw new InputException(
          "%s: its patterns have %d bits, but %s has %d data inputs"
              .formatted(contents.name(), contents.width(), netlist.file(), design.inputColumns()));
    }
    return design;
  }

  private void warn(String message) {
    Job.of(command).warn(new Warning(Warning.Kind.UNKNOWN_VALUE, message));
  }
}
