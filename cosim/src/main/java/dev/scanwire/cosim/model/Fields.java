package dev.scanwire.cosim.model;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Storage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields of a generated class: a long for each signal, and an object for other storage. */
final class Fields {
  private final Map<Storage, Integer> ids = new HashMap<>();
  private final List<Signal> signals;
  private final Map<Storage, Object> contents = new LinkedHashMap<>();
  private final Set<Signal> resets = new LinkedHashSet<>();
  private final @Nullable GateModel gates;

  Fields(FlatDesign design) {
    signals = design.signals().stream().filter(s -> design.origin(s).equals(s)).toList();
    signals.forEach(signal -> ids.put(signal, ids.size()));
    for (Storage item : design.declarations()) {
      if (item instanceof Memory memory) {
        // Every address is in range, so that a read needs no guard.
        long[] words = new long[1 << memory.addressWidth()];
        Arrays.setAll(words, memory::content);
        contents.put(item, words);
      } else if (item instanceof ShiftRegister row) {
        contents.put(item, new Ring(row.length()));
      }
      ids.putIfAbsent(item, ids.size());
      item.domain().ifPresent(domain -> resets.add(design.origin(domain.reset())));
    }
    gates =
        design
            .gates()
            .map(
                block ->
                    new GateModel(
                        block.network(),
                        block.registers().stream().map(row -> (Ring) contents(row)).toList()))
            .orElse(null);
  }

  @Nullable GateModel gates() {
    return gates;
  }

  /** The signals that are not just another name for one, in the order of their ids. */
  List<Signal> signals() {
    return signals;
  }

  /** The memories and shift registers. */
  Set<Storage> objects() {
    return contents.keySet();
  }

  Object contents(Storage item) {
    return requireNonNull(contents.get(item), item.name());
  }

  Set<Signal> resets() {
    return resets;
  }

  int id(Storage item) {
    return requireNonNull(ids.get(item), item.name());
  }

  String name(Storage item) {
    return "f" + id(item);
  }

  static String descriptor(Storage item) {
    if (item instanceof Signal) {
      return "J";
    }
    return item instanceof Memory ? "[J" : "L" + Emitter.RING + ";";
  }
}
