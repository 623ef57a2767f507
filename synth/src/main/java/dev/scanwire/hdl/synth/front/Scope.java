package dev.scanwire.hdl.synth.front;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names and their meanings, within an outer scope. */
public final class Scope<T> {
  private final @Nullable Scope<T> outer;
  private final Map<String, T> names = new HashMap<>();

  public Scope(@Nullable Scope<T> outer) {
    this.outer = outer;
  }

  public @Nullable T find(String name) {
    T found = names.get(name);
    return found != null || outer == null ? found : outer.find(name);
  }

  /** Declares a name, and gives what it meant in this same scope before. */
  public @Nullable T put(String name, T meaning) {
    return names.put(name, meaning);
  }

  /** What is visible now. Later declarations do not reach it. */
  public Scope<T> snapshot() {
    Scope<T> copy = new Scope<>(outer == null ? null : outer.snapshot());
    copy.names.putAll(names);
    return copy;
  }
}
