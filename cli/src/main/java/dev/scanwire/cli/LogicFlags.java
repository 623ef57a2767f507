package dev.scanwire.cli;

import dev.scanwire.cosim.netlist.ScanDesign;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.logic.Logic;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

  private @Nullable ScanDesign design;

  /** Reads the netlist, if there is one, and binds it to a file's columns. */
  Optional<ScanDesign> bind(Source.Contents contents, boolean nonScan) {
    if (file == null && netlists.areGiven()) {
      throw new InputException("--lib and --netlist-top need --netlist");
    }
    design =
        file == null
            ? null
            : nonScan
                ? netlists.bindNonScan(netlists.read(file), contents)
                : netlists.bind(netlists.read(file), contents);
    return design();
  }

  boolean areGiven() {
    return file != null || netlists.areGiven();
  }

  /** What {@link #bind} gave. */
  Optional<ScanDesign> design() {
    return Optional.ofNullable(design);
  }

  /** Gives a stream the logic. One that was signed with a netlist must keep its signature. */
  TestStream attach(TestStream stream, String name) {
    if (design == null) {
      return stream;
    }
    TestStream signed = stream.withLogic(design.onChip(Map.of()).logic());
    if (stream.netlist().isPresent() && signed.signature() != stream.signature()) {
      throw new InputException(
          "%s: it was signed with %s, and %s responds differently; to sign it anew, encode it again with --code %s"
              .formatted(name, stream.netlist().get(), file, stream.code()));
    }
    return signed;
  }

  /** The logic with nets stuck at these values, unless there are none. */
  Optional<Logic> withStuck(Map<String, Boolean> nets) {
    if (!nets.isEmpty() && design == null) {
      throw new InputException("--inject NET/0 and NET/1 need --netlist");
    }
    return design().filter(unused -> !nets.isEmpty()).map(found -> found.onChip(nets).logic());
  }
}
