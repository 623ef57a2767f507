package dev.scanwire.cli;

import dev.scanwire.runtime.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Keeps a command's outputs from replacing its inputs, whichever it hears of first. */
final class FileGuard {
  private final List<Path> inputs = new ArrayList<>();
  private final List<Path> outputs = new ArrayList<>();

  /** Notes an input, and gives its path back. */
  Path reads(Path input) {
    outputs.forEach(output -> requireApart(input, output));
    inputs.add(input);
    return input;
  }

  /** Notes an output, and gives its path back. */
  Path writes(Path output) {
    inputs.forEach(input -> requireApart(input, output));
    outputs.add(output);
    return output;
  }

  private static void requireApart(Path input, Path output) {
    try {
      if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
        throw new InputException(output + ": this is the input; name another file to write");
      }
    } catch (IOException e) {
      throw InputException.cannot("write", output, e);
    }
  }
}
