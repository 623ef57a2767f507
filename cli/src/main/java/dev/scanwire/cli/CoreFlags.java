package dev.scanwire.cli;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.stream.EncodeOptions;
import dev.scanwire.runtime.stream.Interleaving;
import dev.scanwire.runtime.stream.TestStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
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

  boolean areWanted() {
    if (!interleave && (files.size() > 1 || slots != null)) {
      throw new InputException(
          (slots != null ? "--slots" : "a second file, " + files.get(1) + ",")
              + " needs --interleave");
    }
    return interleave;
  }

  /** Each core keeps the warnings that arise while {@code options} and its file are read. */
  TestStream encode(Job job, Source source, Function<Source.Contents, EncodeOptions> options) {
    List<Interleaving.Core> cores = new ArrayList<>();
    for (Path path : files) {
      int before = job.warnings().size();
      Source.Contents contents = source.read(path);
      EncodeOptions own = options.apply(contents);
      List<Warning> heard = new ArrayList<>(job.warnings().subList(before, job.warnings().size()));
      // The job hears each only once, though two cores may have the same.
      heard.addAll(contents.warnings());
      cores.add(
          new Interleaving.Core(String.valueOf(path.getFileName()), contents.cubes(), own, heard));
    }
    return Interleaving.encode(cores, slots == null ? OptionalInt.empty() : OptionalInt.of(slots));
  }
}
