package dev.scanwire.cli.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files that a simulator may read through the {@code `include}s of the user's RTL. */
final class VerilogIncludes {
  private static final Pattern INCLUDE =
      Pattern.compile("`include\\s*[\"<]([^\">\\p{Cntrl}]+)[\">]");

  private VerilogIncludes() {}

  /**
   * The sources and every file that could be meant, at any depth. Conditions and comments are not
   * heeded, and a name is looked for beside its file and beside each source.
   */
  static Set<Path> of(List<Path> sources) {
    Set<Path> found = new LinkedHashSet<>();
    Deque<Path> unread = new ArrayDeque<>(sources);
    while (!unread.isEmpty()) {
      Path file = unread.remove();
      try {
        if (Files.isRegularFile(file) && found.add(file.toRealPath())) {
          Matcher include = INCLUDE.matcher(new String(Files.readAllBytes(file), UTF_8));
          while (include.find()) {
            unread.add(file.resolveSibling(include.group(1)));
            sources.forEach(source -> unread.add(source.resolveSibling(include.group(1))));
          }
        }
      } catch (IOException e) {
        throw InputException.cannot("read", file, e);
      } catch (InvalidPathException e) {
        throw new InputException(file + ": it includes a name that is no path: " + e.getInput(), e);
      }
    }
    return found;
  }
}
