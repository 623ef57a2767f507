package dev.scanwire.hdl.synth.net;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An unsigned value within one cycle. {@link Nets} makes equal ones the same object. */
public final class Net {
  /** How it is computed. */
  public enum Kind {
    CONSTANT,
    /** From outside the graph, such as an input or a register. */
    SOURCE,
    NOT,
    BINARY,
    /** Of a condition, the value if it is 1, and the value if it is 0. */
    MUX,
    /** The bits from bit {@link #value} up. */
    SLICE,
    /** Of a high part and a low part. */
    CONCAT,
    /** Of an address, and then the constants. */
    TABLE
  }

  private final Kind kind;
  private final int width;
  private final @Nullable Operator operator;
  private final long value;
  private final List<Net> operands;
  private final int significant;
  private String name = "";

  Net(Kind kind, int width, @Nullable Operator operator, long value, List<Net> operands) {
    this.kind = kind;
    this.width = width;
    this.operator = operator;
    this.value = value;
    this.operands = operands;
    this.significant = Math.min(width, bound());
  }

  private int bound() {
    return switch (kind) {
      case CONSTANT -> 64 - Long.numberOfLeadingZeros(value);
      case SOURCE, NOT -> width;
      case MUX, TABLE -> operands.stream().skip(1).mapToInt(Net::significant).max().orElse(0);
      case SLICE -> Math.max(0, operand(0).significant - (int) value);
      case CONCAT ->
          operand(0).significant == 0
              ? operand(1).significant
              : operand(0).significant + operand(1).width;
      case BINARY -> bound(operand(0).significant, operand(1).significant);
    };
  }

  private int bound(int a, int b) {
    return switch (operator()) {
      case AND -> Math.min(a, b);
      case OR, XOR -> Math.max(a, b);
      case ADD -> Math.max(a, b) + 1;
      case MULTIPLY -> a + b;
      case DIVIDE, SHIFT_RIGHT -> a;
      case REMAINDER -> Math.min(a, b);
      case SHIFT_LEFT -> b > 6 ? width : a + (1 << b) - 1;
      case SUBTRACT, EQUAL, LESS -> width;
    };
  }

  public Kind kind() {
    return kind;
  }

  public int width() {
    return width;
  }

  /** The low bits above which it is known to be zero. */
  public int significant() {
    return significant;
  }

  public Operator operator() {
    return requireNonNull(operator);
  }

  public long value() {
    return value;
  }

  public List<Net> operands() {
    return operands;
  }

  public Net operand(int index) {
    return operands.get(index);
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  public boolean is(long number) {
    return isConstant() && value == number;
  }

  /** The first variable that was given this value, or nothing. */
  public String name() {
    return name;
  }

  void suggestName(String suggestion) {
    name = name.isEmpty() ? suggestion : name;
  }
}
