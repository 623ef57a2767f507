package dev.scanwire.hdl.synth.vhdl;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Type;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The choices of one case statement, which must give each value of the subject once. */
final class Choices {
  private final Elaboration unit;
  private final Value subject;
  private final int line;
  private final TreeMap<Long, Long> taken = new TreeMap<>();

  Choices(Elaboration unit, Value subject, int line) {
    this.unit = unit;
    this.subject = subject;
    this.line = line;
    if (!(subject.term().type() instanceof Type.Bits)) {
      throw unit.error(
          line, "a case chooses by an integer, an enumeration or a vector of up to 64 bits");
    }
  }

  /** Those of each alternative but the last, which takes all that is left. */
  List<List<Action.Choice>> of(List<Sequential.Alternative> alternatives) {
    boolean hasOthers = alternatives.get(alternatives.size() - 1).choices().get(0).isName("others");
    List<List<Action.Choice>> arms =
        alternatives.subList(0, alternatives.size() - (hasOthers ? 1 : 0)).stream()
            .map(alternative -> alternative.choices().stream().map(this::choice).toList())
            .toList();
    double values =
        subject.subtype() instanceof Subtype.Scalar scalar
            ? (double) scalar.range().length()
            : Math.pow(2, subject.term().bits().width());
    if (!hasOthers
        && (double)
                taken.entrySet().stream()
                    .mapToLong(entry -> entry.getValue() - entry.getKey() + 1)
                    .sum()
            < values) {
      throw unit.error(line, "this case leaves values out; add \"when others\"");
    }
    return arms.subList(0, alternatives.size() - 1);
  }

  private Action.Choice choice(Node node) {
    Subtype subtype = subject.subtype();
    Action.Choice choice;
    if (node.isName("others")) {
      throw unit.error(node.line(), "\"others\" must stand alone, and last");
    } else if (unit.ranges.isRange(node) && subtype instanceof Subtype.Scalar scalar) {
      Subtype.Range range = unit.ranges.fixed(node, subtype).range();
      if (range.length() == 0
          || !scalar.range().contains(range.low())
          || !scalar.range().contains(range.high())) {
        throw unit.error(node.line(), range + " is empty, or not within " + scalar.range());
      }
      choice = new Action.Choice(range.low(), range.high());
    } else {
      long value = unit.values.constant(unit.expressions.fitted(node, subtype), node.line());
      choice = new Action.Choice(value, value);
    }
    Map.Entry<Long, Long> below = taken.floorEntry(choice.high());
    if (below != null && below.getValue() >= choice.low()) {
      throw unit.error(node.line(), "the case has this choice twice");
    }
    taken.put(choice.low(), choice.high());
    return choice;
  }
}
