package dev.scanwire.hdl.synth.vhdl;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Elaborates one aggregate. */
final class Aggregates {
  private final Elaboration unit;
  private final Node node;
  private final int line;

  Aggregates(Elaboration unit, Node node) {
    this.unit = unit;
    this.node = node;
    line = node.line();
  }

  Value value(@Nullable Subtype hint) {
    if (hint instanceof Subtype.Struct struct) {
      return assemble(
          struct,
          struct.fields(),
          choice ->
              List.of(
                  choice.kind() == Node.Kind.NAME
                      ? (long) struct.names().indexOf(choice.text())
                      : -1L));
    }
    if (!(hint instanceof Subtype.Array array)) {
      throw unit.error(
          line, "the type of this aggregate is not clear; qualify it, as in name'(a, b)");
    }
    Subtype.Array sized = unit.values.buildable(sized(array), line);
    Subtype.Range range = sized.range();
    return assemble(
        sized,
        Collections.nCopies(sized.length(), array.element()),
        choice -> {
          Subtype.Range chosen = chosen(choice, array);
          unit.spend(line, chosen.length());
          return LongStream.rangeClosed(chosen.low(), chosen.high())
              .map(index -> range.down() ? range.left() - index : index - range.left())
              .boxed()
              .toList();
        });
  }

  private Subtype.Range chosen(Node choice, Subtype.Array array) {
    if (unit.ranges.isRange(choice)) {
      return unit.ranges.fixed(choice, array.index()).range();
    }
    long index = unit.values.constant(unit.expressions.fitted(choice, array.index()), line);
    return new Subtype.Range(index, index, false);
  }

  private Subtype.Array sized(Subtype.Array array) {
    List<Node> choices =
        node.parts().stream().flatMap(element -> element.choices().stream()).toList();
    if (choices.stream().anyMatch(choice -> choice.isName("others"))) {
      if (array.constraint() == null) {
        throw unit.error(
            line, "\"others\" needs a known length; give a range, as in (x'range => '0')");
      }
      return array;
    }
    if (choices.isEmpty()) {
      return array.ofLength(node.parts().size());
    }
    List<Subtype.Range> ranges = choices.stream().map(choice -> chosen(choice, array)).toList();
    long low = ranges.stream().mapToLong(Subtype.Range::low).min().orElseThrow();
    long high = ranges.stream().mapToLong(Subtype.Range::high).max().orElseThrow();
    boolean down = (array.constraint() == null ? array.index().range() : array.range()).down();
    return array.within(
        down ? new Subtype.Range(high, low, true) : new Subtype.Range(low, high, false));
  }

  /** {@code places} tells where from the left a choice puts its value. */
  private Value assemble(Subtype whole, List<Subtype> subtypes, Function<Node, List<Long>> places) {
    Map<Long, Value> members = new TreeMap<>();
    for (Node element : node.parts()) {
      List<Long> targets =
          element.choices().isEmpty()
              ? List.of((long) members.size())
              : element.first().isName("others")
                  ? LongStream.range(0, subtypes.size())
                      .boxed()
                      .filter(place -> !members.containsKey(place))
                      .toList()
                  : element.choices().stream()
                      .flatMap(choice -> places.apply(choice).stream())
                      .toList();
      Map<Subtype, Value> values = new HashMap<>();
      for (long place : targets) {
        if (place < 0 || place >= subtypes.size()) {
          throw unit.error(
              element.line(),
              "this aggregate names a member that " + whole.base() + " does not have here");
        }
        Value value =
            values.computeIfAbsent(
                subtypes.get((int) place),
                subtype -> unit.expressions.fitted(element.value(), subtype));
        if (members.put(place, value) != null) {
          throw unit.error(element.line(), "this aggregate gives a member twice");
        }
      }
    }
    if (members.size() < subtypes.size()) {
      throw unit.error(
          line,
          "this aggregate gives " + members.size() + " of its " + subtypes.size() + " members");
    }
    return unit.values.assembled(whole, List.copyOf(members.values()), line);
  }
}
