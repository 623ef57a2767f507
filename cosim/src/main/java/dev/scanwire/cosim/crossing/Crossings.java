package dev.scanwire.cosim.crossing;

import dev.scanwire.cosim.tool.Workshop;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.runtime.error.ToolException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The places where a signal passes from one clock domain to another. It may do so through a
 * buffer's memory, or through a synchroniser: two registers in a row with no logic before or
 * between them, fed by a register that changes one bit at a time.
 */
public final class Crossings {
  /** The outputs that must be in step with the tester's clock. {@code done} only rises once. */
  static final Set<String> SAMPLED_PINS = Set.of("en", "sig_valid", "sig_out");

  /**
   * Two registers in a row that take a signal into a clock domain.
   *
   * @param first the dotted path of the first register
   * @param clock the clock input of both
   * @param source the register or the reset pin that the first samples
   */
  public record Synchroniser(String first, String clock, String source) {}

  /** Makes a value, such as a {@code Violation}, that describes an unsafe crossing. */
  @FunctionalInterface
  public interface Report<T> {
    /** {@return the value for a signal, the registers that it reaches, and what is wrong} */
    T of(String signal, List<String> readers, String problem);
  }

  private final Map<String, Store> stores = new TreeMap<>();
  private final Map<String, List<Store>> readers = new HashMap<>();
  private final List<Synchroniser> synchronisers = new ArrayList<>();
  private final Map<List<String>, List<String>> problems = new LinkedHashMap<>();

  Crossings(List<Store> all) {
    for (Store store : all) {
      stores.put(store.name(), store);
      for (String read : store.reads()) {
        readers.computeIfAbsent(read, name -> new ArrayList<>()).add(store);
      }
    }
    for (Store store : stores.values()) {
      store.reads().forEach(read -> checkRead(store, stores.get(read)));
      if (store.reset() != null) {
        checkReset(store, stores.get(store.reset()));
      }
    }
  }

  /**
   * {@return the crossings of a design in the RTL form} A gated or divided clock counts as the
   * input that it is made from.
   */
  public static Crossings of(FlatDesign design) {
    return new Crossings(RtlStores.of(design));
  }

  /**
   * Finds the crossings in Verilog files.
   *
   * @param workshop the folder in which Yosys runs
   * @param files the sources
   * @param top the name of their top module
   * @return the crossings
   * @throws ToolException if Yosys is missing, or cannot read them
   */
  public static Crossings of(Workshop workshop, List<String> files, String top) {
    return new Crossings(NetlistStores.of(workshop, files, top));
  }

  /** {@return the sound synchronisers, those of the resets included} */
  public List<Synchroniser> synchronisers() {
    return List.copyOf(synchronisers);
  }

  /**
   * The unsafe crossings.
   *
   * @param report makes the caller's value for one
   * @return one value for each signal and problem; empty if the design is safe
   */
  public <T> List<T> violations(Report<T> report) {
    List<T> all = new ArrayList<>();
    problems.forEach((key, reached) -> all.add(report.of(key.get(0), reached, key.get(1))));
    return all;
  }

  private void checkRead(Store reader, @Nullable Store source) {
    if (source == null
        || source.clock().equals(reader.clock())
        || source.kind() == Store.Kind.MEMORY) {
      return;
    }
    String way =
        "crosses from %s to %s"
            .formatted(source.clock().isEmpty() ? "no clock" : source.clock(), reader.clock());
    if (!source.name().equals(reader.copies())) {
      problem(source, reader, way + " with no synchroniser");
    } else if (!hasSecondStage(reader)) {
      problem(source, reader, way + " through one register, where a synchroniser has two");
    } else if (!source.changesOneBit()) {
      problem(source, reader, way + ", but is not in Gray code, so its bits may arrive apart");
    } else {
      synchronisers.add(new Synchroniser(reader.name(), reader.clock(), source.name()));
    }
  }

  private void checkReset(Store store, @Nullable Store reset) {
    // IEEE 1149.1 holds TMS high while TRST rises, so a TAP has nothing to do on that edge.
    if (reset == null
        || reset.clock().equals(store.clock())
        || (reset.name().equals("trst_n") && store.clock().equals("ate_clk"))) {
      return;
    }
    Store before = store.copies() == null ? null : stores.get(store.copies());
    if (store.reads().isEmpty() && hasSecondStage(store)) {
      synchronisers.add(new Synchroniser(store.name(), store.clock(), reset.name()));
    } else if (before == null || !reset.name().equals(before.reset())) {
      problem(reset, store, "is a reset that is not released in step with " + store.clock());
    }
  }

  private boolean hasSecondStage(Store first) {
    List<Store> next = readers.getOrDefault(first.name(), List.of());
    return !next.isEmpty()
        && next.stream()
            .allMatch(s -> first.name().equals(s.copies()) && s.clock().equals(first.clock()));
  }

  private void problem(Store source, Store reader, String problem) {
    problems
        .computeIfAbsent(List.of(source.name(), problem), key -> new ArrayList<>())
        .add(reader.name());
  }
}
