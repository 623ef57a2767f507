package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The place in a file that is being read, and what the user must hear about the file. */
final class Notes {
  final Limits limits = new Limits(this::error);

  private final Map<Warning, String> places = new LinkedHashMap<>();
  private final Supplier<String> reader;
  private @Nullable String replayed;
  private @Nullable String obstacle;

  Notes(Supplier<String> reader) {
    this.reader = reader;
  }

  /** The place, as {@code FILE:LINE}. */
  String place() {
    return replayed != null ? replayed : reader.get();
  }

  /** Does something for an earlier place than the reader's. */
  void at(String place, Runnable work) {
    String outer = replayed;
    replayed = place;
    work.run();
    replayed = outer;
  }

  InputException error(String problem) {
    return new InputException(place() + ": " + problem);
  }

  void warn(Warning.Kind kind, String message) {
    places.computeIfAbsent(new Warning(kind, message), first -> place());
  }

  /** Warns if there is a place, and the same has not been said. */
  void warnAt(@Nullable String place, Warning.Kind kind, String message) {
    if (place != null) {
      places.putIfAbsent(new Warning(kind, message), place);
    }
  }

  /** Notes, if there is a place, that the inputs cannot be part of a cube. */
  void obstructAt(@Nullable String place, String reason) {
    if (obstacle == null && place != null) {
      obstacle = place + ": " + reason;
    }
  }

  @Nullable String obstacle() {
    return obstacle;
  }

  List<Warning> warnings() {
    return places.entrySet().stream()
        .map(
            each ->
                new Warning(each.getKey().kind(), each.getValue() + ": " + each.getKey().message()))
        .toList();
  }
}
