package dev.scanwire.hdl.synth.net;

import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.synth.ir.Op;
import java.util.List;
import java.util.function.UnaryOperator;

/** The source's operations, signed ones too, in terms of unsigned nets. */
final class Arithmetic {
  private final Nets nets;
  private final UnaryOperator<Net> bind;

  Arithmetic(Nets nets, UnaryOperator<Net> bind) {
    this.nets = nets;
    this.bind = bind;
  }

  Net apply(Op op, boolean signed, List<Net> operands) {
    Net a = operands.get(0);
    Net b = operands.get(Math.min(1, operands.size() - 1));
    return switch (op) {
      case ADD -> unit(Operator.ADD, a, b);
      case SUBTRACT -> unit(Operator.SUBTRACT, a, b);
      case MULTIPLY -> unit(Operator.MULTIPLY, a, b);
      case DIVIDE, REMAINDER, MODULO -> divide(op, signed, a, b);
      case AND -> nets.and(a, b);
      case OR -> nets.or(a, b);
      case XOR -> nets.binary(Operator.XOR, a, b);
      case NOT -> nets.not(a);
      case NEGATE -> unit(Operator.SUBTRACT, nets.constant(0, a.width()), a);
      case ABSOLUTE ->
          sign(a, signed).is(0) ? a : nets.mux(nets.topBit(a), apply(Op.NEGATE, true, operands), a);
      case EQUAL -> unit(Operator.EQUAL, a, b);
      case UNEQUAL -> nets.not(unit(Operator.EQUAL, a, b));
      case LESS -> less(signed, a, b);
      case GREATER -> less(signed, b, a);
      case AT_MOST -> nets.not(less(signed, b, a));
      case AT_LEAST -> nets.not(less(signed, a, b));
      case SHIFT_LEFT -> nets.binary(Operator.SHIFT_LEFT, a, b);
      case SHIFT_RIGHT -> shiftRight(signed, a, b);
      case ROTATE_LEFT -> rotate(Operator.SHIFT_LEFT, Operator.SHIFT_RIGHT, a, b);
      case ROTATE_RIGHT -> rotate(Operator.SHIFT_RIGHT, Operator.SHIFT_LEFT, a, b);
      case CONCATENATE -> nets.concat(a, b);
      case SELECT -> nets.mux(a, b, operands.get(2));
    };
  }

  private Net unit(Operator operator, Net a, Net b) {
    Net result = nets.binary(operator, a, b);
    boolean isNew =
        result.kind() == Net.Kind.BINARY
            && result.operator() == operator
            && !result.equals(a)
            && !result.equals(b);
    return isNew ? bind.apply(result) : result;
  }

  private Net sign(Net a, boolean signed) {
    return signed ? nets.topBit(a) : nets.constant(0, 1);
  }

  private Net negatedIf(Net condition, Net a) {
    return nets.mux(condition, nets.binary(Operator.SUBTRACT, nets.constant(0, a.width()), a), a);
  }

  private Net less(boolean signed, Net a, Net b) {
    if (sign(a, signed).is(0) && sign(b, signed).is(0)) {
      return unit(Operator.LESS, a, b);
    }
    if (b.is(0)) {
      return nets.topBit(a);
    }
    Net bias = nets.constant(1L << (a.width() - 1), a.width());
    return unit(
        Operator.LESS, nets.binary(Operator.XOR, a, bias), nets.binary(Operator.XOR, b, bias));
  }

  private Net divide(Op op, boolean signed, Net a, Net b) {
    Net signA = sign(a, signed);
    Net signB = sign(b, signed);
    if (op == Op.MODULO && signB.is(0) && b.isConstant() && Long.bitCount(b.value()) == 1) {
      return nets.binary(Operator.REMAINDER, a, b);
    }
    Net differ = nets.binary(Operator.XOR, signA, signB);
    Net size =
        unit(
            op == Op.DIVIDE ? Operator.DIVIDE : Operator.REMAINDER,
            negatedIf(signA, a),
            negatedIf(signB, b));
    Net result = negatedIf(op == Op.DIVIDE ? differ : signA, size);
    return op == Op.MODULO
        ? nets.mux(
            nets.and(differ, nets.not(nets.equal(size, 0))),
            nets.binary(Operator.ADD, result, b),
            result)
        : result;
  }

  private Net shiftRight(boolean signed, Net a, Net count) {
    Net sign = sign(a, signed);
    if (count.isConstant() && Long.compareUnsigned(count.value(), a.width()) < 0) {
      return nets.resize(
          nets.slice(a, (int) count.value(), a.width() - (int) count.value()), a.width(), signed);
    }
    Net fill = nets.resize(sign, a.width(), true);
    return nets.binary(
        Operator.XOR,
        nets.binary(Operator.SHIFT_RIGHT, nets.binary(Operator.XOR, a, fill), count),
        fill);
  }

  private Net rotate(Operator forward, Operator back, Net a, Net count) {
    Net width = nets.constant(a.width(), 32);
    Net by = nets.binary(Operator.REMAINDER, nets.resize(count, 32), width);
    Net rest = nets.slice(nets.binary(Operator.SUBTRACT, width, by), 0, 7);
    return nets.or(nets.binary(forward, a, by), nets.binary(back, a, rest));
  }
}
