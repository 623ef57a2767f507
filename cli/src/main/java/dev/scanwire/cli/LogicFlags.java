package dev.scanwire.cli;

import dev.scanwire.cosim.fault.CoverageLoss;
import dev.scanwire.cosim.netlist.Netlist;
import dev.scanwire.cosim.netlist.Replay;
import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The netlist behind the chip's scan cells. */
final class LogicFlags {
  @Option(
      names = "--netlist",
      paramLabel = "FILE",
      description =
          "The design's gates, as .bench or Verilog. Captures are then real, and the signature covers the responses.")
  @ReadOnly
  private @Nullable Path file;

  @Mixin private NetlistFlags netlists;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private @Nullable ScanDesign design;

  /**
   * Reads the netlist, if there is one, binds it to a file's columns, and holds it against the
   * file's responses.
   */
  Optional<ScanDesign> bind(Source.Contents contents, boolean nonScan) {
    Job job = Job.of(command);
    if (file == null) {
      job.refuse("needs --netlist", NetlistFlags.NAMES.toArray(String[]::new));
      if (!job.wasGiven("--decoder")) {
        job.refuse("needs --netlist", MacroFlag.NAME);
      }
      return design();
    }
    Netlist netlist = netlists.read(file);
    design = nonScan ? netlists.bindNonScan(netlist, contents) : netlists.bind(netlist, contents);
    PatternSet patterns = contents.patterns();
    if (patterns != null) {
      Replay.requireAgreement(netlist, patterns, contents.name()).forEach(job::warn);
    }
    return design();
  }

  /** A file's cubes, with the levels of the pins that the netlist has held. */
  CubeSet cubes(Source.Contents contents) {
    return design == null ? contents.cubes() : design.held(contents.cubes());
  }

  boolean areGiven() {
    return file != null || netlists.areGiven();
  }

  /** What {@link #bind} gave. */
  Optional<ScanDesign> design() {
    return Optional.ofNullable(design);
  }

  /** Gives a stream the logic. One that was signed with a netlist must keep its signature. */
  TestStream attach(TestStream stream, Source.Contents contents) {
    if (design == null) {
      return stream;
    }
    if (!stream.isStripped()) {
      stream.cubes().ifPresent(design::held);
    }
    TestStream signed = design.sign(stream);
    if (stream.netlist().isPresent() && signed.signature() != stream.signature()) {
      throw new InputException(
          "%s: it was signed with %s, and %s responds differently; to sign it anew, encode it again with --code %s"
              .formatted(contents.name(), stream.netlist().get(), file, stream.code()));
    }
    stateLoss(design, stream, contents);
    return signed;
  }

  /** Says what is lost where the chip applies another test than the file. */
  private void stateLoss(ScanDesign bound, TestStream stream, Source.Contents contents) {
    Job job = Job.of(command);
    PatternSet patterns = contents.patterns();
    if (patterns != null
        && !patterns.chains().isEmpty()
        && job.warnings().stream()
            .map(Warning::kind)
            .anyMatch(Set.of(Warning.Kind.CLOCKING, Warning.Kind.INPUTS_LEFT_OUT)::contains)) {
      job.warn(
          new Warning(
              Warning.Kind.COVERAGE_LOST,
              contents.name() + ": " + CoverageLoss.of(bound, patterns, stream.decode())));
    }
  }

  /** The logic with nets stuck at these values, unless there are none. */
  Optional<Logic> withStuck(Map<String, Boolean> nets) {
    if (!nets.isEmpty() && design == null) {
      throw new InputException("--inject NET/0 and NET/1 need --netlist");
    }
    return design().filter(unused -> !nets.isEmpty()).map(found -> found.faultyLogic(nets));
  }
}
