package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns expressions into gates, or into constants where no net takes part. A value is its {@link
 * Bits}, leftmost first.
 */
final class Evaluator {
  private static final long MOST_VECTOR_GATES = 1 << 20;

  final Bits bits;
  final Sizes sizes;

  private final Cursor in;
  private final Scope scope;
  private final Limits limits;

  /** Sizing and evaluating both ask for a bound, which would double the work at each level. */
  private final IdentityHashMap<Expression, Integer> bounds = new IdentityHashMap<>();

  /** What reading a net gives. A procedure sets it, to see its own blocking assignments. */
  private IntUnaryOperator visible = net -> net;

  private long vectorGates;
  private long vectorBits;

  Evaluator(Cursor in, Scope scope, Template module) {
    this.in = in;
    this.scope = scope;
    bits = new Bits(module);
    limits = new Limits(module::error);
    sizes = new Sizes(scope, limits, this::integer);
  }

  void see(IntUnaryOperator values) {
    visible = values;
  }

  /** The value at its own width. */
  int[] value(Expression expression) {
    // Nearly every connection in a netlist is a plain name.
    if (expression instanceof Expression.Name name) {
      int[] own = whole(name.name());
      countReference(own.length);
      return own;
    }
    Sizes.Size size = sizes.of(expression);
    return value(expression, size.width(), size.signed());
  }

  /** The value as it is assigned to so many bits. Only a constant may have another width. */
  int[] fitted(Expression expression, int width) {
    Sizes.Size size = sizes.of(expression);
    if (size.netWidth() != 0 && size.netWidth() != width) {
      throw in.error("one side has %d bits and the other %d".formatted(width, size.netWidth()));
    }
    int[] wide = value(expression, Math.max(width, size.width()), size.signed());
    expand(width);
    return Arrays.copyOfRange(wide, wide.length - width, wide.length);
  }

  /** The nets that an assignment drives. */
  int[] targets(Expression expression) {
    IntUnaryOperator before = visible;
    visible = net -> net;
    int[] nets = isAssignable(expression) ? value(expression) : new int[0];
    visible = before;
    if (nets.length == 0 || Arrays.stream(nets).anyMatch(Bits::isLevel)) {
      throw in.error("only a net, a fixed part of one or a concatenation can be assigned to");
    }
    return nets;
  }

  private boolean isAssignable(Expression expression) {
    return expression instanceof Expression.Name
        || (expression instanceof Expression.Select select
            && sizes.of(select.first()).netWidth() == 0)
        || (expression instanceof Expression.Joined joined
            && joined.items().stream().allMatch(this::isAssignable));
  }

  /** Whether it is not zero. */
  int truth(Expression expression) {
    return bits.or(value(expression));
  }

  Constant constant(Expression expression) {
    return Bits.constant(value(expression), sizes.of(expression).signed())
        .orElseThrow(() -> in.error("expected a constant; is a parameter missing?"));
  }

  int integer(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return integer(literal.value());
    }
    Integer known = bounds.get(expression);
    int value = known != null ? known : integer(constant(expression));
    bounds.put(expression, value);
    return value;
  }

  private int integer(Constant constant) {
    return constant
        .value()
        .filter(value -> value.abs().compareTo(BigInteger.valueOf(1_000_000_000)) < 0)
        .orElseThrow(() -> in.error("expected a whole number of up to 9 digits"))
        .intValue();
  }

  /** Counts the gates that one operator or assignment on a vector stands for. */
  void expand(int width) {
    vectorGates += Math.max(0, width - 1);
    limits.require(vectorGates, MOST_VECTOR_GATES, "bits in operations on vectors");
  }

  private void countReference(int width) {
    vectorBits += width > Integer.SIZE ? width : 0;
    limits.require(vectorBits, Template.MOST_PARTS, "bits in references to vectors");
  }

  int[] value(Expression expression, int width, boolean signed) {
    countReference(width);
    if (expression instanceof Expression.Choice choice) {
      int select = truth(choice.condition());
      if (select == Bits.ZERO || select == Bits.ONE) {
        return value(select == Bits.ONE ? choice.whenOne() : choice.whenZero(), width, signed);
      }
      return across(
          List.of(choice.whenZero(), choice.whenOne()),
          width,
          signed,
          pair -> bits.mux(select, pair[0], pair[1]));
    }
    int[] own;
    if (expression instanceof Expression.Name name) {
      own = whole(name.name());
    } else if (expression instanceof Expression.Literal literal) {
      own = levels(literal.value());
      if (!literal.sized() && own[0] <= Bits.X) {
        return extended(own, width, true);
      }
    } else if (expression instanceof Expression.Select select) {
      own = select(select);
    } else if (expression instanceof Expression.Unary unary) {
      own = unary(unary, width, signed);
    } else if (expression instanceof Expression.Operation operation) {
      own = operation(operation, width, signed);
    } else {
      Expression.Joined joined = (Expression.Joined) expression;
      int[] once = joined.items().stream().map(this::value).flatMapToInt(Arrays::stream).toArray();
      own = IntStream.range(0, sizes.of(joined).width()).map(i -> once[i % once.length]).toArray();
    }
    return extended(own, width, signed);
  }

  private static int[] extended(int[] own, int width, boolean signed) {
    int spare = width - own.length;
    return spare == 0
        ? own
        : IntStream.range(0, width)
            .map(i -> i >= spare ? own[i - spare] : signed && own.length > 0 ? own[0] : Bits.ZERO)
            .toArray();
  }

  private int[] levels(Constant constant) {
    if (constant.bits().isEmpty()) {
      throw in.error("a real number can only be a delay");
    }
    return Bits.of(constant);
  }

  private int[] whole(String name) {
    Scope.Parameter parameter = scope.parameter(name);
    if (parameter != null) {
      return levels(parameter.value());
    }
    Template.Signal signal = scope.signal(name);
    int[] nets = new int[signal.width()];
    for (int bit = 0; bit < nets.length; bit++) {
      nets[bit] = visible.applyAsInt(signal.first() + bit);
    }
    return nets;
  }

  private int[] select(Expression.Select select) {
    Scope.Parameter parameter = scope.parameter(select.name());
    Template.Signal range =
        parameter == null
            ? scope.signal(select.name())
            : new Template.Signal(select.name(), 0, parameter.left(), parameter.right(), true);
    int[] levels = parameter == null ? new int[0] : levels(parameter.value());
    IntUnaryOperator bit =
        at -> parameter == null ? visible.applyAsInt(range.first() + at) : levels[at];
    if (select.sign().isEmpty() && sizes.of(select.first()).netWidth() > 0) {
      return new int[] {lookUp(range, bit, value(select.first()))};
    }
    int first = integer(select.first());
    int second = integer(select.second());
    int other =
        switch (select.sign()) {
          case "+:" -> first + second - 1;
          case "-:" -> first - second + 1;
          default -> second;
        };
    int from = offset(range, first);
    int to = offset(range, other);
    if (select.sign().equals(":") ? to < from : !select.sign().isEmpty() && second < 1) {
      throw in.error("this range runs against the declaration of \"" + range.name() + "\"");
    }
    return IntStream.rangeClosed(Math.min(from, to), Math.max(from, to)).map(bit).toArray();
  }

  private int offset(Template.Signal signal, int index) {
    int offset = signal.left() > signal.right() ? signal.left() - index : index - signal.left();
    if (!signal.vector() || offset < 0 || offset >= signal.width()) {
      throw in.error("\"%s\" is not declared with a bit %d".formatted(signal.name(), index));
    }
    return offset;
  }

  /** The bit that nets choose, as in a look-up table. It is X past the end. */
  private int lookUp(Template.Signal range, IntUnaryOperator bit, int[] index) {
    limits.require(
        index.length, Integer.numberOfTrailingZeros(Sizes.MOST_BUS_BITS), "bits in an index");
    int low = Math.min(range.left(), range.right());
    int[] row =
        IntStream.range(0, 1 << index.length)
            .map(
                at ->
                    at < low || at - low >= range.width()
                        ? Bits.X
                        : bit.applyAsInt(offset(range, at)))
            .toArray();
    expand(row.length);
    for (int level = 1; level <= index.length; level++) {
      for (int at = 0; at < row.length >> level; at++) {
        row[at] = bits.mux(index[index.length - level], row[2 * at], row[2 * at + 1]);
      }
    }
    return row[0];
  }

  private int[] unary(Expression.Unary unary, int width, boolean signed) {
    Expression operand = unary.operand();
    return switch (unary.sign()) {
      case "+" -> value(operand, width, signed);
      case "~" -> across(List.of(operand), width, signed, one -> bits.not(one[0]));
      case "-" ->
          arithmetic("-", new int[] {Bits.ZERO}, value(operand, width, signed), signed, width);
      case "$signed", "$unsigned" -> value(operand);
      case "$clog2" ->
          Bits.of(Constant.of(BigInteger.valueOf(Math.max(1, integer(operand)) - 1L).bitLength()));
      case "&" -> new int[] {bits.and(value(operand))};
      case "|" -> new int[] {truth(operand)};
      case "^" -> new int[] {bits.xor(value(operand))};
      case "~&" -> new int[] {bits.not(bits.and(value(operand)))};
      case "!", "~|" -> new int[] {bits.not(truth(operand))};
      default -> new int[] {bits.not(bits.xor(value(operand)))};
    };
  }

  private int[] operation(Expression.Operation operation, int width, boolean signed) {
    List<Expression> operands = operation.operands();
    Expression left = operands.get(0);
    Expression right = operands.get(1);
    String sign = operation.sign();
    return switch (sign) {
      case "&" -> across(operands, width, signed, bits::and);
      case "|" -> across(operands, width, signed, bits::or);
      case "^" -> across(operands, width, signed, bits::xor);
      case "~^", "^~" ->
          across(operands, width, signed, pair -> bits.xor(pair[0], pair[1], Bits.ONE));
      case "&&" -> new int[] {bits.and(operands.stream().mapToInt(this::truth).toArray())};
      case "||" -> new int[] {bits.or(operands.stream().mapToInt(this::truth).toArray())};
      case "==", "===", "!=", "!==" -> {
        Sizes.Size size = sizes.of(operands);
        int same =
            bits.and(
                across(
                    operands,
                    size.width(),
                    size.signed(),
                    pair ->
                        sign.length() == 3
                            ? identical(pair[0], pair[1])
                            : bits.xor(pair[0], pair[1], Bits.ONE)));
        yield new int[] {sign.startsWith("!") ? bits.not(same) : same};
      }
      case "<", "<=", ">", ">=" -> {
        Sizes.Size size = sizes.of(operands);
        yield arithmetic(
            sign,
            value(left, size.width(), size.signed()),
            value(right, size.width(), size.signed()),
            size.signed(),
            1);
      }
      case "<<", "<<<", ">>", ">>>" -> {
        int[] value = value(left, width, signed);
        int by = Math.min(width, Math.abs(integer(right))) * (sign.startsWith("<") ? 1 : -1);
        int fill = signed && sign.equals(">>>") ? value[0] : Bits.ZERO;
        yield IntStream.range(by, by + width)
            .map(at -> at < 0 || at >= width ? fill : value[at])
            .toArray();
      }
      case "**" ->
          arithmetic(
              sign,
              value(left, width, signed),
              Bits.of(Constant.of(integer(right))),
              signed,
              width);
      default ->
          arithmetic(sign, value(left, width, signed), value(right, width, signed), signed, width);
    };
  }

  /** As {@code ===} compares. A net in silicon is always 0 or 1, so it is never identical to X. */
  int identical(int one, int other) {
    return one == other
        ? Bits.ONE
        : Math.min(one, other) <= Bits.X ? Bits.ZERO : bits.xor(one, other, Bits.ONE);
  }

  /** Applies a gate to the operands' bits, place by place. */
  private int[] across(
      List<Expression> operands, int width, boolean signed, ToIntFunction<int[]> gate) {
    List<int[]> values = new ArrayList<>();
    for (Expression operand : operands) {
      int[] value = value(operand, width, signed);
      expand((int) Arrays.stream(value).filter(bit -> !Bits.isLevel(bit)).count());
      values.add(value);
    }
    return IntStream.range(0, width)
        .map(at -> gate.applyAsInt(values.stream().mapToInt(value -> value[at]).toArray()))
        .toArray();
  }

  private int[] arithmetic(String sign, int[] left, int[] right, boolean signed, int width) {
    List<Optional<BigInteger>> numbers =
        Stream.of(left, right)
            .map(
                side ->
                    Bits.constant(side, signed)
                        .orElseThrow(() -> in.notGates("\"" + sign + "\" on nets")))
            .map(Constant::value)
            .toList();
    return Bits.of(
        numbers
            .get(0)
            .flatMap(a -> numbers.get(1).flatMap(b -> Arithmetic.apply(sign, a, b, width)))
            .map(result -> Constant.of(result, width, signed))
            .orElseGet(() -> new Constant("x".repeat(width), signed)));
  }
}
