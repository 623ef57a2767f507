package dev.scanwire.hdl.write;

import dev.scanwire.runtime.Internal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Turns users' names into ones that are legal and distinct in both languages. One object serves one
 * module, on one thread.
 */
@Internal
public final class Identifiers {
  /** The endings that the writers add to a name. */
  private static final List<String> ENDINGS = List.of("", "_i", "_s", "_type");

  private final Set<String> taken = new HashSet<>(Set.of("unused"));
  private final Map<String, Integer> counts = new HashMap<>();

  private static String legal(String wanted) {
    String name = wanted.replaceAll("[^A-Za-z0-9]+", "_").replaceAll("^_|_$", "");
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "n" + name : name;
  }

  /** {@return the nearest legal name for a module} */
  public static String ofModule(String wanted) {
    String name = legal(wanted);
    return Names.isReserved(name) ? name + "_top" : name;
  }

  /** {@return a name for a port, now taken} It is the wanted one if that is legal and free. */
  public String takePort(String wanted) {
    String name = legal(wanted);
    return taken.contains(name.toLowerCase(Locale.ROOT)) ? take(name) : reserve(name);
  }

  /** {@return the nearest legal name, with a number if it was taken already} It is taken now. */
  public String take(String wanted) {
    String stem = legal(wanted);
    String name = stem;
    while (clashes(name)) {
      name = stem + "_" + (counts.merge(stem, 1, Integer::sum) + 1);
    }
    return reserve(name);
  }

  private boolean clashes(String name) {
    return ENDINGS.stream()
        .anyMatch(ending -> taken.contains(name.toLowerCase(Locale.ROOT) + ending));
  }

  private String reserve(String name) {
    ENDINGS.forEach(ending -> taken.add(name.toLowerCase(Locale.ROOT) + ending));
    return name;
  }
}
