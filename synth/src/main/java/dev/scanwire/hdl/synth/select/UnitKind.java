package dev.scanwire.hdl.synth.select;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The operators that can be counted, shared and chosen from a library. */
public enum UnitKind {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  COMPARE;

  /** The kind of that name, in any case. */
  public static Optional<UnitKind> named(String name) {
    return Stream.of(values()).filter(kind -> kind.name().equalsIgnoreCase(name)).findAny();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
