package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.logic.Gate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Logic on single bits that adds no gate for a constant. A bit is a net, or one of four levels. */
final class Bits {
  static final int ZERO = -2;
  static final int ONE = -3;
  static final int X = -4;
  static final int Z = -5;

  /** The digits of those four, from {@link #ZERO} down. */
  private static final String DIGITS = "01xz";

  /** A net that carries {@code value} while {@code enable} is 1, and otherwise floats. */
  private record Floating(int value, int enable) {}

  private final Template module;
  private final Map<Integer, Floating> floating = new HashMap<>();

  Bits(Template module) {
    this.module = module;
  }

  static boolean isLevel(int bit) {
    return bit < 0;
  }

  static int[] of(Constant constant) {
    return constant.bits().chars().map(digit -> ZERO - DIGITS.indexOf(digit)).toArray();
  }

  /** The bits as a constant, if none is a net. */
  static Optional<Constant> constant(int[] bits, boolean signed) {
    StringBuilder digits = new StringBuilder(bits.length);
    for (int bit : bits) {
      if (!isLevel(bit)) {
        return Optional.empty();
      }
      digits.append(DIGITS.charAt(ZERO - bit));
    }
    return Optional.of(new Constant(digits.toString(), signed));
  }

  /** A net that carries a bit. */
  int net(int bit) {
    return switch (bit) {
      case ZERO -> module.constant(Gate.ZERO);
      case ONE -> module.constant(Gate.ONE);
      case X -> module.constant(Gate.UNKNOWN);
      case Z -> whileOn(ZERO, ZERO);
      default -> bit;
    };
  }

  private int whileOn(int value, int enable) {
    int out = module.unnamedNet();
    module.driveWhile(out, net(value), net(enable), Part.Strength.STRONG);
    floating.put(out, new Floating(value, enable));
    return out;
  }

  int not(int bit) {
    return isLevel(bit) ? xor(bit, ONE) : module.gate(Gate.NOT, bit);
  }

  int and(int... bits) {
    return controlled(Gate.AND, ZERO, ONE, bits);
  }

  int or(int... bits) {
    return controlled(Gate.OR, ONE, ZERO, bits);
  }

  private int controlled(Gate gate, int controlling, int passing, int[] bits) {
    if (Arrays.stream(bits).anyMatch(bit -> bit == controlling)) {
      return controlling;
    }
    int[] rest = Arrays.stream(bits).filter(bit -> bit != passing).toArray();
    if (Arrays.stream(rest).allMatch(Bits::isLevel)) {
      return rest.length == 0 ? passing : X;
    }
    return rest.length == 1 && !floating.containsKey(rest[0])
        ? rest[0]
        : module.gate(gate, Arrays.stream(rest).map(this::net).toArray());
  }

  int xor(int... bits) {
    if (Arrays.stream(bits).anyMatch(bit -> bit == X || bit == Z)) {
      return X;
    }
    boolean odd = Arrays.stream(bits).filter(bit -> bit == ONE).count() % 2 == 1;
    int[] nets = Arrays.stream(bits).filter(bit -> !isLevel(bit)).toArray();
    if (nets.length == 0) {
      return odd ? ONE : ZERO;
    }
    return nets.length == 1
        ? module.gate(odd ? Gate.NOT : Gate.BUF, nets)
        : module.gate(odd ? Gate.XNOR : Gate.XOR, nets);
  }

  /** It floats where the chosen side does. */
  int mux(int select, int whenZero, int whenOne) {
    if (select == ZERO || whenZero == whenOne) {
      return whenZero;
    }
    if (select == ONE) {
      return whenOne;
    }
    Floating zero = asFloating(whenZero);
    Floating one = asFloating(whenOne);
    if (zero.enable != ONE || one.enable != ONE) {
      return whileOn(
          whenZero == Z
              ? one.value
              : whenOne == Z ? zero.value : mux(select, zero.value, one.value),
          mux(select, zero.enable, one.enable));
    }
    if (whenZero == ZERO || whenOne == ZERO) {
      return whenZero == ZERO ? and(select, whenOne) : and(not(select), whenZero);
    }
    if (whenZero == ONE || whenOne == ONE) {
      return whenOne == ONE ? or(select, whenZero) : or(not(select), whenOne);
    }
    return module.mux(net(select), net(whenZero), net(whenOne));
  }

  private Floating asFloating(int bit) {
    return bit == Z ? new Floating(ZERO, ZERO) : floating.getOrDefault(bit, new Floating(bit, ONE));
  }
}
