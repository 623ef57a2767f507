package dev.scanwire.cosim.netlist;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds things by the names that another tool gave them. */
final class Names<T> {
  private static final int SHOWN = 8;

  private final Map<String, T> exact = new HashMap<>();
  private final Map<String, Optional<T>> loose = new HashMap<>();
  private final Map<String, Optional<T>> aliases = new HashMap<>();

  /** A few of the names, for a message. */
  static String some(Collection<String> names) {
    return names.stream()
            .limit(SHOWN)
            .map(name -> "\"" + name + "\"")
            .collect(Collectors.joining(", "))
        + (names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "");
  }

  /** The first of some facts, for a message. */
  static String first(List<String> facts) {
    return String.join("; ", facts.subList(0, Math.min(SHOWN, facts.size())))
        + (facts.size() > SHOWN ? "; and " + (facts.size() - SHOWN) + " more" : "");
  }

  /** Gives each name its place in the list. */
  static Names<Integer> numbering(List<String> names) {
    Names<Integer> places = new Names<>();
    IntStream.range(0, names.size()).forEach(place -> places.put(names.get(place), place));
    return places;
  }

  void put(String name, T value) {
    exact.putIfAbsent(name, value);
    loose.merge(
        key(name), Optional.of(value), (one, other) -> one.equals(other) ? one : Optional.empty());
  }

  /** Gives a thing a further name, which counts only if nothing else has it. */
  void alias(String name, T value) {
    aliases.merge(key(name), Optional.of(value), (one, other) -> Optional.empty());
  }

  /** Tools differ in the sign between levels, in escapes, and in how they write an index. */
  private static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    name.chars()
        .filter(c -> c != '\\' && c != ' ')
        .forEach(c -> key.append(c == '.' ? '/' : c == '[' || c == ']' ? '_' : (char) c));
    return key.toString();
  }

  /** The one thing that has this name, however it is spelled. */
  Optional<T> find(String name) {
    T found = exact.get(name);
    return found != null
        ? Optional.of(found)
        : loose.getOrDefault(key(name), aliases.getOrDefault(key(name), Optional.empty()));
  }

  /**
   * As {@link #find}, for a cell. Its name may start with the top module and end in a pin; and a
   * flip-flop that is known by its net {@code n} may be called {@code U_n} or {@code n_reg}.
   */
  Optional<T> findCell(String name) {
    String whole = key(name).replaceFirst("^/", "");
    String below = whole.substring(whole.indexOf('/') + 1);
    List<String> spellings = List.of(name, withoutPin(whole), below, withoutPin(below));
    return Stream.concat(
            spellings.stream(),
            spellings.stream().map(cell -> cell.replaceFirst("^U_|_reg(?=(_\\d+_)?$)", "")))
        .flatMap(spelling -> find(spelling).stream())
        .findFirst();
  }

  private static String withoutPin(String name) {
    return name.contains("/") ? name.substring(0, name.lastIndexOf('/')) : name;
  }
}
