package dev.scanwire.runtime.file;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Output files that appear whole or not at all. Each is written under a temporary name, and {@link
 * #commit} moves them into place. Closing without a commit, or Ctrl-C, removes them. Those of a
 * killed program are removed by the next write to their folder.
 *
 * <p>It is for one thread.
 */
public final class OutputFiles implements AutoCloseable {
  /** Fills a file that exists and is empty. */
  @FunctionalInterface
  public interface Content {
    /**
     * Fills the file.
     *
     * @param file the temporary file
     * @throws IOException if writing fails
     */
    void writeTo(Path file) throws IOException;
  }

  /** Writes text, which is stored as UTF-8. */
  @FunctionalInterface
  public interface Text {
    /**
     * Writes the text.
     *
     * @param out is closed afterwards
     * @throws IOException if writing fails
     */
    void writeTo(Writer out) throws IOException;
  }

  private record Staged(Path temporary, Path target) {}

  private final List<Staged> staged = new ArrayList<>();
  private final List<Scratch> scratches = new ArrayList<>();
  private final Set<Path> swept = new HashSet<>();

  /**
   * Writes one file.
   *
   * @param target where it is to appear; a file there is replaced
   * @param content fills it
   * @throws InputException if it cannot be written
   */
  public static void write(Path target, Content content) {
    try (OutputFiles files = new OutputFiles()) {
      files.add(target, content);
      files.commit();
    }
  }

  /**
   * Writes text files, by name, into a folder, which is made if need be.
   *
   * @param folder where
   * @param texts each file's text, by its name
   * @throws InputException if one cannot be written
   */
  public static void writeFolder(Path folder, Map<String, String> texts) {
    try (OutputFiles files = new OutputFiles()) {
      if (Files.exists(folder) && !Files.isDirectory(folder)) {
        throw new InputException(folder + ": this is a file; name a folder");
      }
      Files.createDirectories(folder);
      texts.forEach(
          (name, text) -> files.add(folder.resolve(name), file -> Files.writeString(file, text)));
      files.commit();
    } catch (IOException e) {
      throw InputException.cannot("write", folder, e);
    }
  }

  /**
   * Adapts text to {@link Content}.
   *
   * @param text writes it
   * @return content that stores it as UTF-8
   */
  public static Content text(Text text) {
    return file -> {
      try (Writer out = Files.newBufferedWriter(file)) {
        text.writeTo(out);
      }
    };
  }

  /**
   * Writes a file now, to appear at the commit.
   *
   * @param target where it is to appear; a file there is replaced
   * @param content fills it
   * @throws InputException if it cannot be written
   */
  public void add(Path target, Content content) {
    try {
      content.writeTo(stage(target));
    } catch (IOException e) {
      throw InputException.cannot("write", target, e);
    } catch (UncheckedIOException e) {
      throw InputException.cannot("write", target, requireNonNull(e.getCause()));
    }
  }

  private Path stage(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new InputException(target + ": this is a folder; name a file");
    }
    Path real = Files.isRegularFile(target) ? target.toRealPath() : target;
    boolean device = isDevice(real);
    Path folder = requireNonNull(real.toAbsolutePath().getParent());
    Scratch scratch = device ? Scratch.folder() : Scratch.fileIn(folder, swept.add(folder));
    scratches.add(scratch);
    Path temporary = device ? Files.createFile(scratch.path().resolve("output")) : scratch.path();
    staged.add(new Staged(temporary, real));
    return temporary;
  }

  /** A pipe or a device, such as /dev/stdout, must be written to and never replaced. */
  private static boolean isDevice(Path target) {
    return Files.exists(target) && !Files.isRegularFile(target);
  }

  /**
   * Moves all added files into place.
   *
   * @throws InputException if one cannot be moved
   */
  public void commit() {
    for (Staged file : staged) {
      try {
        if (isDevice(file.target)) {
          try (OutputStream out = Files.newOutputStream(file.target, StandardOpenOption.WRITE)) {
            Files.copy(file.temporary, out);
          }
        } else {
          Files.move(file.temporary, file.target, StandardCopyOption.ATOMIC_MOVE);
        }
      } catch (IOException e) {
        throw InputException.cannot("write", file.target, e);
      }
    }
  }

  @Override
  public void close() {
    scratches.forEach(Scratch::close);
  }
}
