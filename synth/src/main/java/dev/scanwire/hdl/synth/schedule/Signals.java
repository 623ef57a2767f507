package dev.scanwire.hdl.synth.schedule;

import dev.scanwire.hdl.synth.ir.Action;
import dev.scanwire.hdl.synth.ir.Flow;
import dev.scanwire.hdl.synth.ir.Step;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.hdl.synth.net.Evaluator;
import dev.scanwire.hdl.synth.net.Net;
import dev.scanwire.hdl.synth.net.Nets;
import dev.scanwire.hdl.synth.net.Token;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The ports and signals: which process drives each of their bits, and what a reader sees. */
final class Signals {
  /** A process's hold on a signal: a mask for each leaf. */
  private record Driver(ProcessLogic process, List<Net> masks) {}

  private final Circuit circuit;
  private final Nets nets;
  private final Map<Variable, List<Driver>> drivers = new HashMap<>();
  private final Map<Variable, List<Net>> values = new HashMap<>();

  Signals(Circuit circuit) {
    this.circuit = circuit;
    this.nets = circuit.nets;
  }

  void fix(Variable variable, List<Net> value) {
    values.put(variable, value);
  }

  /** As in VHDL, a process drives all of the longest part of each target that is constant. */
  void claim(ProcessLogic process, List<Flow> flows) {
    Token marks = new Token();
    Evaluator marker =
        new Evaluator(
            circuit.guards,
            variable ->
                variable.role() == Variable.Role.CONSTANT
                    ? Evaluator.initial(variable, circuit.guards)
                    : Evaluator.filled(variable.type(), nets, 0),
            marks);
    for (Step step : flows.stream().flatMap(flow -> flow.steps().stream()).toList()) {
      if (step.action() instanceof Action.Assign assign) {
        assign.targets().stream()
            .filter(target -> target.root().orElseThrow().isSeenOutside())
            .map(Signals::fixedPart)
            .forEach(part -> marker.assign(part, Evaluator.filled(part.type(), nets, -1)));
      }
    }
    marks
        .written()
        .forEach(
            (signal, masks) -> {
              List<Driver> others = drivers.computeIfAbsent(signal, unused -> new ArrayList<>());
              for (Driver other : others) {
                if (IntStream.range(0, masks.size())
                    .anyMatch(
                        leaf -> (masks.get(leaf).value() & other.masks().get(leaf).value()) != 0)) {
                  throw circuit.error(
                      process.line(),
                      signal + " is driven both here and at line " + other.process().line());
                }
              }
              others.add(new Driver(process, masks));
            });
  }

  private static Term fixedPart(Term target) {
    if (target.operands().isEmpty()) {
      return target;
    }
    Term base = target.operands().get(0);
    Term fixed = fixedPart(base);
    return !fixed.equals(base)
            || (target instanceof Term.Part part && !(part.at() instanceof Term.Constant))
        ? fixed
        : target;
  }

  /** What a reader sees. Bits that no one drives keep their first value. */
  List<Net> value(Variable variable) {
    List<Net> value = values.get(variable);
    if (value == null) {
      List<Net> initial =
          variable.role() == Variable.Role.GENERIC
              ? circuit.forbidden(
                  variable,
                  variable.line(),
                  Phrase.of(
                      "the generic %s has no value; give %s %1$s=VALUE", variable, Setting.MACRO))
              : Evaluator.initial(variable, circuit.guards);
      value =
          IntStream.range(0, initial.size())
              .mapToObj(leaf -> joined(variable, leaf, initial.get(leaf)))
              .toList();
      values.put(variable, value);
    }
    return value;
  }

  private Net joined(Variable variable, int leaf, Net initial) {
    List<Net> runs = new ArrayList<>();
    for (int low = 0; low < initial.width(); ) {
      Optional<ProcessLogic> owner = owner(variable, leaf, low);
      int high = low + 1;
      while (high < initial.width() && owner(variable, leaf, high).equals(owner)) {
        high++;
      }
      runs.add(
          owner.isPresent()
              ? owner.get().driven(variable, leaf, low, high - low)
              : nets.slice(initial, low, high - low));
      low = high;
    }
    return runs.stream().reduce((lower, upper) -> nets.concat(upper, lower)).orElseThrow();
  }

  private Optional<ProcessLogic> owner(Variable variable, int leaf, int bit) {
    return drivers.getOrDefault(variable, List.of()).stream()
        .filter(driver -> (driver.masks().get(leaf).value() >>> bit & 1) != 0)
        .map(Driver::process)
        .findAny();
  }
}
