package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How hard a gate or an assignment drives each level. Null is high impedance: an open drain. */
record Strengths(Part.@Nullable Strength zero, Part.@Nullable Strength one) {
  static final Strengths STRONG = new Strengths(Part.Strength.STRONG, Part.Strength.STRONG);
  static final Strengths PULL = new Strengths(Part.Strength.PULL, Part.Strength.PULL);

  private static final Pattern WORD = Pattern.compile("(supply|strong|pull|weak|highz)([01])");

  /** Reads strengths in brackets, if they come next, over those that hold without them. */
  static Strengths read(Cursor in, Strengths usual) {
    if (!in.at("(") || !WORD.matcher(in.peek(1)).matches()) {
      return usual;
    }
    in.next();
    Strengths given = usual;
    do {
      Matcher word = WORD.matcher(in.peek());
      if (!word.matches()) {
        throw in.expected("a strength");
      }
      in.next();
      Part.Strength strength =
          switch (word.group(1)) {
            case "highz" -> null;
            case "weak" -> Part.Strength.WEAK;
            case "pull" -> Part.Strength.PULL;
            default -> Part.Strength.STRONG;
          };
      given =
          word.group(2).equals("0")
              ? new Strengths(strength, given.one)
              : new Strengths(given.zero, strength);
    } while (in.accept(","));
    in.expect(")");
    return given;
  }

  /** Drives a net from another, which may float. */
  void drive(Template module, int out, int in) {
    if (equals(STRONG)) {
      module.wire(out, in);
    } else {
      driveWhile(module, out, in, module.constant(Gate.ONE));
    }
  }

  /** The same, while {@code enable} is 1. */
  void driveWhile(Template module, int out, int in, int enable) {
    if (zero != null && zero == one) {
      module.add(new Part.Switch(out, in, enable, zero, module.line));
      return;
    }
    int level = module.gate(Gate.BUF, in);
    int on = module.gate(Gate.BUF, enable);
    if (zero != null) {
      module.driveWhile(
          out,
          module.constant(Gate.ZERO),
          module.gate(Gate.AND, on, module.gate(Gate.NOT, level)),
          zero);
    }
    if (one != null) {
      module.driveWhile(out, module.constant(Gate.ONE), module.gate(Gate.AND, on, level), one);
    }
  }
}
