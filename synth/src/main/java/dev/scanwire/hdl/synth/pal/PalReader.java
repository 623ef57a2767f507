package dev.scanwire.hdl.synth.pal;

import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.front.Terms;
import dev.scanwire.hdl.synth.ir.FlowBuilder;
import dev.scanwire.hdl.synth.ir.FlowBuilder.Label;
import dev.scanwire.hdl.synth.ir.Op;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.ir.Term;
import dev.scanwire.hdl.synth.ir.Type;
import dev.scanwire.hdl.synth.ir.Variable;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads PAL. Every value is a signed word. */
public final class PalReader {
  private final SourceFile file;
  private final Type.Bits word;
  private final Terms terms;
  private final FlowBuilder flow;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<String, Label> labels = new HashMap<>();

  /** What stands for each variable whose computation a compiler has moved out of the main loop. */
  private final Map<String, Term> hoisted = new HashMap<>();

  private PalReader(SourceFile file, int wordBits) {
    this.file = file;
    word = new Type.Bits(wordBits, true);
    terms = new Terms(file.name());
    flow = new FlowBuilder(file.name());
  }

  public static Program read(SourceFile file, SourceOptions options) {
    if (options.top() != null || !options.given().isEmpty()) {
      throw new InputException(
          Phrase.of(
              "%s: PAL has one function and no macros, so %s and %s mean nothing",
              file.name(), Setting.TOP, Setting.MACRO));
    }
    return new PalReader(file, options.wordBits()).read(PalParser.parse(file));
  }

  private Program read(List<Instruction> all) {
    Set<String> moved = movedOut(all);
    for (Instruction instruction : all) {
      if (instruction instanceof Instruction.Mark mark) {
        if (label(mark.label()).isPlaced()) {
          throw file.error(mark.line(), "the label " + mark.label() + " is declared twice");
        }
        flow.place(label(mark.label()));
      } else if (instruction instanceof Instruction.Jump jump) {
        jump(jump);
      } else if (instruction instanceof Instruction.Transfer transfer) {
        transfer(transfer, moved.contains(transfer.target()));
      }
    }
    for (Instruction instruction : all) {
      if (instruction instanceof Instruction.Jump jump && !label(jump.label()).isPlaced()) {
        throw file.error(jump.line(), "there is no label " + jump.label());
      }
      if (instruction instanceof Instruction.Transfer transfer) {
        transfer.operands().forEach(operand -> requireWritten(operand, transfer.line(), all));
      }
    }
    String name =
        all.get(0) instanceof Instruction.Mark mark && isPort(mark.label())
            ? mark.label().substring(1)
            : file.stem();
    return Program.scheduled(
        flow.finish(name, all.get(0).line(), true),
        variables.values().stream().filter(Variable::isPort).toList());
  }

  private void requireWritten(String operand, int line, List<Instruction> all) {
    if (!isPort(operand)
        && !operand.startsWith("#")
        && transfers(all).noneMatch(other -> other.target().equals(operand))) {
      throw file.error(line, operand + " is never written; a port starts with _");
    }
  }

  private static Stream<Instruction.Transfer> transfers(List<Instruction> some) {
    return some.stream()
        .filter(Instruction.Transfer.class::isInstance)
        .map(Instruction.Transfer.class::cast);
  }

  private static boolean isPort(String name) {
    return name.startsWith("_");
  }

  /**
   * The variables that only the prologue writes, from nothing but inputs, constants and each other.
   */
  private static Set<String> movedOut(List<Instruction> all) {
    int start = all.get(0) instanceof Instruction.Mark ? 1 : 0;
    int end = start;
    while (end < all.size() && all.get(end) instanceof Instruction.Transfer) {
      end++;
    }
    boolean runsOnce =
        all.get(all.size() - 1) instanceof Instruction.Jump last
            && last.condition() == null
            && all.stream()
                .noneMatch(
                    one ->
                        one instanceof Instruction.Jump jump
                            && all.get(0) instanceof Instruction.Mark first
                            && jump.label().equals(first.label()));
    List<Instruction> prologue = all.subList(start, runsOnce ? end : start);
    Set<String> written =
        transfers(all).map(Instruction.Transfer::target).collect(Collectors.toSet());
    Set<String> moved =
        transfers(prologue)
            .map(Instruction.Transfer::target)
            .filter(name -> !isPort(name) && !name.equals(PalParser.FLAGS))
            .collect(Collectors.toCollection(HashSet::new));
    transfers(all.subList(end, all.size())).forEach(transfer -> moved.remove(transfer.target()));
    for (int before = -1; before != moved.size(); ) {
      before = moved.size();
      transfers(prologue)
          .filter(
              transfer ->
                  transfer.operands().stream()
                      .anyMatch(operand -> written.contains(operand) && !moved.contains(operand)))
          .forEach(transfer -> moved.remove(transfer.target()));
    }
    return moved;
  }

  private Label label(String name) {
    return labels.computeIfAbsent(name, unused -> new Label());
  }

  private void jump(Instruction.Jump jump) {
    if (jump.condition() == null) {
      flow.jump(jump.line(), label(jump.label()));
    } else {
      flow.proceedIf(
          jump.line(),
          new Term.Read(variable(PalParser.FLAGS, jump.line())),
          !jump.condition(),
          false,
          label(jump.label()));
    }
  }

  private void transfer(Instruction.Transfer transfer, boolean isMoved) {
    int line = transfer.line();
    Term value = operand(transfer.operands().get(0), line);
    Op op = transfer.op();
    if (op != null) {
      Term right = operand(transfer.operands().get(1), line);
      // The thesis's listings compare as its processor does: "a < b" asks whether b is less than a.
      value = op.compares() ? terms.apply(op, right, value) : terms.apply(op, value, right);
    }
    if (isMoved) {
      hoisted.put(transfer.target(), terms.convert(value, word));
      return;
    }
    Variable target = variable(transfer.target(), line);
    if (target.isPort()) {
      target.makeOutput();
    }
    flow.assign(
        line,
        new Term.Read(target),
        target.type().equals(Type.BIT) ? terms.truth(value) : terms.convert(value, word));
  }

  private Term operand(String name, int line) {
    if (name.startsWith("#")) {
      long value =
          name.matches(".*[xX].*")
              ? Long.decode(name.substring(1))
              : Long.parseLong(name.substring(1));
      if (Type.Bits.holding(Math.min(0, value), Math.max(0, value)).width() > word.width()) {
        throw file.error(
            line,
            Phrase.of(
                "%s does not fit in a word of %s bits; give a larger %s",
                name, word.width(), Setting.WIDTH));
      }
      return new Term.Constant(word, value);
    }
    Term known = hoisted.get(name);
    return known != null ? known : terms.convert(new Term.Read(variable(name, line)), word);
  }

  private Variable variable(String name, int line) {
    return variables.computeIfAbsent(
        name,
        unused ->
            isPort(name)
                ? new Variable(name.substring(1), word, line, Variable.Role.INPUT, false, null)
                : Variable.internal(name, name.equals(PalParser.FLAGS) ? Type.BIT : word, line));
  }
}
