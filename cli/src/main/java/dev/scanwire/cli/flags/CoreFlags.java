package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.runtime.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Several files as the cores of one chip. */
final class CoreFlags {
  /** The first is also the {@link Source}'s. */
  @Parameters(index = "0..*", arity = "0..1", paramLabel = "FILE", hidden = true)
  @ReadOnly
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--interleave",
      description =
          "Take a FILE for each of several cores, and test them at once through one channel, in golomb.")
  private boolean interleave;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "With --interleave: the decoders that the cores share. Default: m.")
  private @Nullable Integer slots;

  /** Encodes the one core, or all of them. */
  EncodedTest encode(Flow flow) {
    if (interleave) {
      return flow.interleave(
          files.subList(1, files.size()),
          slots == null ? OptionalInt.empty() : OptionalInt.of(slots));
    }
    if (files.size() > 1 || slots != null) {
      throw new InputException(
          (slots != null ? "--slots" : "a second file, " + files.get(1) + ",")
              + " needs --interleave");
    }
    return flow.encode();
  }
}
