package dev.scanwire.cli.job;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.OutputFiles;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Keeps a command's outputs from replacing its inputs or each other, whichever it hears of first.
 * It learns the files that flags name from the parser, before the command runs. A command adds
 * those that it finds on the way, such as included files.
 */
public final class FileGuard {
  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  private final List<Path> inputs = new ArrayList<>();
  private final List<Path> outputs = new ArrayList<>();

  /** Notes every path that the command's flags and parameters hold. */
  void watch(CommandSpec command) {
    for (ArgSpec flag : command.args()) {
      Object value = flag.getValue();
      for (Object item :
          value instanceof Collection<?> items ? items : Collections.singleton(value)) {
        if (item instanceof Path path) {
          if (isReadOnly(flag)) {
            reads(path);
          } else {
            writes(path);
          }
        }
      }
    }
  }

  public static boolean isReadOnly(ArgSpec flag) {
    return flag.userObject() instanceof Field field && field.isAnnotationPresent(ReadOnly.class);
  }

  /** Notes an input, and gives its path back. */
  public Path reads(Path input) {
    // The shell may have opened standard input on a file.
    Path file = input.toString().equals("-") ? Path.of("/dev/stdin") : input;
    outputs.forEach(output -> requireApart(file, output));
    inputs.add(file);
    return input;
  }

  /** Notes an output, and gives its path back. A flag's own {@code Path} may be noted again. */
  @SuppressWarnings("ReferenceEquality") // Two flags that name one file hold two equal objects.
  Path writes(Path output) {
    if (outputs.stream().anyMatch(other -> other == output)) {
      return output;
    }
    inputs.forEach(input -> requireApart(input, output));
    for (Path other : outputs) {
      if (replaces(output, other)) {
        throw new InputException(
            output
                + ": another output of this command goes there too"
                + alias(output, other)
                + "; the two must name different files");
      }
    }
    outputs.add(output);
    return output;
  }

  /**
   * Writes text files, by name, into a folder; or none, if one would replace another file of the
   * command.
   */
  public void writeFolder(Path folder, Map<String, String> texts) {
    texts.keySet().forEach(name -> writes(folder.resolve(name)));
    OutputFiles.writeFolder(folder, texts);
  }

  private static void requireApart(Path input, Path output) {
    if (Files.exists(input) && replaces(output, input)) {
      throw new InputException(
          output + ": this is the input" + alias(output, input) + "; name another file to write");
    }
  }

  private static String alias(Path output, Path other) {
    return output.equals(other) ? "" : ", as " + other;
  }

  /** A device, a pipe or a folder is written to, and never replaced. */
  private static boolean replaces(Path output, Path other) {
    try {
      return Files.exists(output)
          ? Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other)
          : place(output, MOST_LINKS).equals(place(other, MOST_LINKS));
    } catch (IOException e) {
      throw InputException.cannot("write", output, e);
    }
  }

  /** Where a file is or would be made, through so many links at most that lead to nothing yet. */
  private static Path place(Path path, int links) throws IOException {
    Path whole = path.toAbsolutePath();
    Path parent = whole.getParent();
    if (parent == null || Files.isDirectory(whole)) {
      return Files.exists(whole) ? whole.toRealPath() : whole;
    }
    return links > 0 && Files.isSymbolicLink(whole)
        ? place(parent.resolve(Files.readSymbolicLink(whole)), links - 1)
        : place(parent, links).resolve(whole.getFileName()).normalize();
  }
}
