package dev.scanwire.hdl.synth.select;

import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.write.Template;
import dev.scanwire.runtime.error.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The components to choose from, and the cost of a register. */
public final class Library {
  private static final String DEFAULT = "default.library";

  private final String name;
  private final Map<UnitKind, List<Component>> components = new EnumMap<>(UnitKind.class);
  private long registerGates = -1;

  /** Reads lines of {@code KIND NAME NANOSECONDS GATES}, and one of {@code register GATES}. */
  public Library(SourceFile file) {
    name = file.name();
    int line = 0;
    for (String text : file.text().lines().toList()) {
      line++;
      List<String> words =
          Pattern.compile("[\\s,;]+")
              .splitAsStream(text.replaceFirst("(?s)#.*", ""))
              .filter(word -> !word.isEmpty())
              .toList();
      if (!words.isEmpty()) {
        read(file, line, words);
      }
    }
    if (components.isEmpty()) {
      throw new InputException(
          name + ": there are no components; give lines such as \"add Add1 25.8 62\"");
    }
  }

  /** The thesis's multipliers and adders. */
  public static Library standard() {
    return new Library(
        new SourceFile("the built-in library", Template.load(Library.class, DEFAULT)));
  }

  private void read(SourceFile file, int line, List<String> words) {
    if (words.get(0).equalsIgnoreCase("register")
        && words.size() == 2
        && words.get(1).matches("\\d{1,9}")) {
      if (registerGates >= 0) {
        throw file.error(line, "the register is given twice");
      }
      registerGates = Long.parseLong(words.get(1));
      return;
    }
    Optional<UnitKind> kind = UnitKind.named(words.get(0));
    if (kind.isEmpty()
        || words.size() != 4
        || !words.get(2).matches("\\d{1,9}(\\.\\d{1,3})?")
        || !words.get(3).matches("\\d{1,9}")) {
      throw file.error(
          line,
          "expected \"register GATES\" or \"KIND NAME NANOSECONDS GATES\", with a decimal point, and a kind among "
              + List.of(UnitKind.values()));
    }
    List<Component> list = components.computeIfAbsent(kind.get(), unused -> new ArrayList<>());
    if (list.stream().anyMatch(other -> other.name().equals(words.get(1)))) {
      throw file.error(line, words.get(1) + " is given twice");
    }
    list.add(
        new Component(
            words.get(1),
            new BigDecimal(words.get(2)).movePointRight(3).longValue(),
            Long.parseLong(words.get(3))));
  }

  /**
   * The components of a kind that meet a clock, the fastest first. Adders stand in for subtractors,
   * and those for comparators.
   *
   * @throws InputException if there is none
   */
  public List<Component> options(UnitKind kind, long periodPs) {
    List<Component> all = components.get(kind);
    if (all == null && (kind == UnitKind.SUBTRACT || kind == UnitKind.COMPARE)) {
      return options(kind == UnitKind.COMPARE ? UnitKind.SUBTRACT : UnitKind.ADD, periodPs);
    }
    if (all == null) {
      throw new InputException(
          name + ": there is no component to " + kind + "; give a library that has one");
    }
    List<Component> sorted =
        all.stream()
            .sorted(
                Comparator.comparingLong(Component::delayPs).thenComparingLong(Component::gates))
            .toList();
    if (sorted.get(0).delayPs() > periodPs) {
      throw new InputException(
          "%s: the fastest component to %s takes %s, which is more than the clock's %s"
              .formatted(
                  name,
                  kind,
                  Component.nanoseconds(sorted.get(0).delayPs()),
                  Component.nanoseconds(periodPs)));
    }
    return sorted.stream().filter(component -> component.delayPs() <= periodPs).toList();
  }

  long registerGates() {
    if (registerGates < 0) {
      throw new InputException(name + ": a pipeline needs the line \"register GATES\"");
    }
    return registerGates;
  }
}
