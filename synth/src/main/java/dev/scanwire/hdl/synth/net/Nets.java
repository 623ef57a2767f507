package dev.scanwire.hdl.synth.net;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes nets, folding constants and sharing equal ones. For one thread. */
public final class Nets {
  private static final int MOST_NETS = 400_000;
  private static final int MOST_STEPS = 10_000_000;
  private static final int LEAST_TABLE = 8;

  private record Key(
      Net.Kind kind, int width, @Nullable Operator operator, long value, List<Net> operands) {}

  private final String file;
  private final Map<Key, Net> known = new HashMap<>();

  private int steps;

  public Nets(String file) {
    this.file = file;
  }

  InputException tooLarge() {
    return new InputException(
        file
            + ": the logic is too large to build; use smaller arrays, or spread its loops over cycles");
  }

  /** Counts a step of a walk, so that nested loops cannot run for ever. */
  void spend() {
    if (++steps > MOST_STEPS) {
      throw tooLarge();
    }
  }

  private Net make(
      Net.Kind kind, int width, @Nullable Operator operator, long value, List<Net> operands) {
    Key key = new Key(kind, width, operator, value, operands);
    Net net = known.get(key);
    if (net == null) {
      net = new Net(kind, width, operator, value, operands);
      net = net.significant() == 0 && !net.isConstant() ? constant(0, width) : net;
      remember(key, net);
    }
    return net;
  }

  private void remember(Key key, Net net) {
    if (known.size() == MOST_NETS) {
      throw tooLarge();
    }
    known.put(key, net);
  }

  public Net constant(long value, int width) {
    return make(Net.Kind.CONSTANT, width, null, value & Expr.mask(width), List.of());
  }

  /** A new value from outside. */
  public Net source(int width) {
    return new Net(Net.Kind.SOURCE, width, null, 0, List.of());
  }

  /** The same operation as a net of its own, which can be bound to a unit. */
  public Net copy(Net binary) {
    return new Net(binary.kind(), binary.width(), binary.operator(), 0, binary.operands());
  }

  public Net not(Net a) {
    if (a.isConstant()) {
      return constant(~a.value(), a.width());
    }
    return a.kind() == Net.Kind.NOT
        ? a.operand(0)
        : make(Net.Kind.NOT, a.width(), null, 0, List.of(a));
  }

  public Net and(Net a, Net b) {
    return binary(Operator.AND, a, b);
  }

  public Net or(Net a, Net b) {
    return binary(Operator.OR, a, b);
  }

  public Net equal(Net a, long number) {
    return binary(Operator.EQUAL, a, constant(number, a.width()));
  }

  public Net binary(Operator operator, Net a, Net b) {
    int width = operator.compares() ? 1 : a.width();
    if (a.isConstant() && b.isConstant()) {
      return constant(operator.apply(a.value(), b.value()), width);
    }
    if (a.isConstant() && commutes(operator)) {
      return binary(operator, b, a);
    }
    if (operator.compares()) {
      return compare(operator, a, b);
    }
    Net simpler = b.isConstant() ? withConstant(operator, a, b.value()) : null;
    if (simpler != null) {
      return simpler;
    }
    if (a.equals(b) && (operator == Operator.AND || operator == Operator.OR)) {
      return a;
    }
    return make(Net.Kind.BINARY, width, operator, 0, List.of(a, b));
  }

  private static boolean commutes(Operator operator) {
    return switch (operator) {
      case AND, OR, XOR, ADD, MULTIPLY, EQUAL -> true;
      default -> false;
    };
  }

  private @Nullable Net withConstant(Operator operator, Net a, long b) {
    int width = a.width();
    boolean ones = b == Expr.mask(width);
    boolean power = Long.bitCount(b) == 1;
    int log = Long.numberOfTrailingZeros(b);
    return switch (operator) {
      case AND ->
          ones
              ? a
              : b != 0 && (b & (b + 1)) == 0 ? resize(slice(a, 0, Long.bitCount(b)), width) : null;
      case OR -> b == 0 ? a : ones ? constant(b, width) : null;
      case XOR -> b == 0 ? a : ones ? not(a) : null;
      case ADD, SUBTRACT -> b == 0 ? a : null;
      case MULTIPLY ->
          b == 0 ? constant(0, width) : power ? withConstant(Operator.SHIFT_LEFT, a, log) : null;
      case DIVIDE -> power ? withConstant(Operator.SHIFT_RIGHT, a, log) : null;
      case REMAINDER -> power ? and(a, constant(b - 1, width)) : null;
      case SHIFT_LEFT, SHIFT_RIGHT ->
          b == 0
              ? a
              : Long.compareUnsigned(b, width) >= 0
                  ? constant(0, width)
                  : shifted(operator, a, (int) b);
      case EQUAL, LESS -> null;
    };
  }

  private Net shifted(Operator operator, Net a, int by) {
    return operator == Operator.SHIFT_LEFT
        ? concat(slice(a, 0, a.width() - by), constant(0, by))
        : resize(slice(a, by, a.width() - by), a.width());
  }

  /** Compares only the bits that can be 1. */
  private Net compare(Operator operator, Net a, Net b) {
    boolean equality = operator == Operator.EQUAL;
    int width = Math.max(a.significant(), b.significant());
    if (a.equals(b) || (!equality && b.is(0))) {
      return constant(equality ? 1 : 0, 1);
    }
    if (b.isConstant() && b.significant() > a.significant()) {
      return constant(equality ? 0 : 1, 1);
    }
    if (width < a.width()) {
      return binary(operator, slice(a, 0, width), slice(b, 0, width));
    }
    if (!equality && a.is(0)) {
      return not(equal(b, 0));
    }
    if (width == 1) {
      return equality ? binary(Operator.XOR, a, not(b)) : and(not(a), b);
    }
    return make(Net.Kind.BINARY, 1, operator, 0, List.of(a, b));
  }

  public Net mux(Net condition, Net ifOne, Net ifZero) {
    if (condition.isConstant() || ifOne.equals(ifZero)) {
      return condition.is(0) ? ifZero : ifOne;
    }
    if (condition.kind() == Net.Kind.NOT) {
      return mux(condition.operand(0), ifZero, ifOne);
    }
    if (ifOne.kind() == Net.Kind.MUX && ifOne.operand(0).equals(condition)) {
      return mux(condition, ifOne.operand(1), ifZero);
    }
    if (ifZero.kind() == Net.Kind.MUX && ifZero.operand(0).equals(condition)) {
      return mux(condition, ifOne, ifZero.operand(2));
    }
    if (ifOne.width() == 1 && ifOne.isConstant()) {
      return ifOne.is(1) ? or(condition, ifZero) : and(not(condition), ifZero);
    }
    if (ifOne.width() == 1 && ifZero.isConstant()) {
      return ifZero.is(1) ? or(not(condition), ifOne) : and(condition, ifOne);
    }
    return make(Net.Kind.MUX, ifOne.width(), null, 0, List.of(condition, ifOne, ifZero));
  }

  /** Slices pass through multiplexers, so that a bit depends only on what can reach it. */
  public Net slice(Net a, int low, int width) {
    if (width == a.width()) {
      return a;
    }
    switch (a.kind()) {
      case CONSTANT -> {
        return constant(a.value() >>> low, width);
      }
      case SLICE -> {
        return slice(a.operand(0), low + (int) a.value(), width);
      }
      case CONCAT -> {
        return sliceOfBoth(a.operand(0), a.operand(1), low, width);
      }
      case MUX -> {
        Key key = new Key(Net.Kind.SLICE, width, null, low, List.of(a));
        if (!known.containsKey(key)) {
          remember(
              key,
              mux(a.operand(0), slice(a.operand(1), low, width), slice(a.operand(2), low, width)));
        }
        return requireNonNull(known.get(key));
      }
      default -> {
        return make(Net.Kind.SLICE, width, null, low, List.of(a));
      }
    }
  }

  private Net sliceOfBoth(Net upper, Net lower, int low, int width) {
    int split = lower.width();
    if (low >= split || low + width <= split) {
      return low >= split ? slice(upper, low - split, width) : slice(lower, low, width);
    }
    return concat(slice(upper, 0, low + width - split), slice(lower, low, split - low));
  }

  public Net topBit(Net a) {
    return slice(a, a.width() - 1, 1);
  }

  public Net concat(Net upper, Net lower) {
    int width = upper.width() + lower.width();
    if (upper.isConstant() && lower.isConstant()) {
      return constant(upper.value() << lower.width() | lower.value(), width);
    }
    if (upper.kind() == Net.Kind.SLICE
        && lower.kind() == Net.Kind.SLICE
        && upper.operand(0).equals(lower.operand(0))
        && upper.value() == lower.value() + lower.width()) {
      return slice(lower.operand(0), (int) lower.value(), width);
    }
    return make(Net.Kind.CONCAT, width, null, 0, List.of(upper, lower));
  }

  /** Cuts, or fills with zeros. */
  public Net resize(Net a, int width) {
    return resize(a, width, false);
  }

  /** Cuts, or fills with the top bit if the value is signed. */
  public Net resize(Net a, int width, boolean signed) {
    int extra = width - a.width();
    if (extra <= 0) {
      return slice(a, 0, width);
    }
    return concat(
        signed ? mux(topBit(a), constant(-1, extra), constant(0, extra)) : constant(0, extra), a);
  }

  /** One of the options. A position past the last gives any of them. */
  public Net pick(Net position, List<Net> options) {
    int bits = Expr.bitsFor(options.size() - 1);
    Net address = resize(position, bits);
    if (address.isConstant()) {
      return options.get((int) Math.min(address.value(), options.size() - 1));
    }
    if (options.size() >= LEAST_TABLE && options.stream().allMatch(Net::isConstant)) {
      return make(
          Net.Kind.TABLE,
          options.get(0).width(),
          null,
          0,
          Stream.concat(Stream.of(address), options.stream()).toList());
    }
    List<Net> level = options;
    for (int bit = 0; level.size() > 1; bit++) {
      List<Net> next = new ArrayList<>();
      for (int i = 0; i < level.size(); i += 2) {
        next.add(
            mux(
                slice(address, bit, 1),
                level.get(Math.min(i + 1, level.size() - 1)),
                level.get(i)));
      }
      level = next;
    }
    return level.get(0);
  }
}
