package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Operator;
import java.math.BigInteger;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the operators that take or give more than 64 bits, as calls on {@link BigInteger}s. */
record WideEmitter(Emitter emitter, MethodVisitor code) implements Opcodes {
  private static final String BIG = Type.getDescriptor(BigInteger.class);

  static boolean isNeededFor(Expr value) {
    if (value instanceof Expr.Slice e) {
      return Slots.isWide(e.signal().width());
    } else if (value instanceof Expr.Binary e) {
      return Slots.isWide(e.left().width()) || Slots.isWide(e.right().width());
    }
    return (value instanceof Expr.Not
            || value instanceof Expr.Concat
            || value instanceof Expr.Constant)
        && Slots.isWide(value.width());
  }

  /** Pushes the value, as a {@code long} if it is narrow enough. */
  void load(Expr value) {
    if (value instanceof Expr.Constant e) {
      emitter.constant(e.value());
      call("widen", "J");
    } else if (value instanceof Expr.Slice e) {
      operand(e.signal());
      Slots.integer(code, e.low());
      Slots.integer(code, e.width());
      call("slice", BIG + "II");
    } else if (value instanceof Expr.Not e) {
      operand(e.operand());
      Slots.integer(code, e.width());
      call("invert", BIG + "I");
    } else if (value instanceof Expr.Concat e) {
      operand(e.parts().get(0));
      for (Expr part : e.parts().subList(1, e.parts().size())) {
        operand(part);
        Slots.integer(code, part.width());
        call("append", BIG + BIG + "I");
      }
    } else {
      binary((Expr.Binary) value);
    }
    if (!Slots.isWide(value.width())) {
      code.visitMethodInsn(INVOKEVIRTUAL, "java/math/BigInteger", "longValue", "()J", false);
    }
  }

  private void binary(Expr.Binary e) {
    String owner = Type.getInternalName(Operator.class);
    code.visitFieldInsn(GETSTATIC, owner, e.operator().name(), Type.getDescriptor(Operator.class));
    operand(e.left());
    operand(e.right());
    Slots.integer(code, e.left().width());
    code.visitMethodInsn(INVOKEVIRTUAL, owner, "apply", "(" + BIG + BIG + "I)" + BIG, false);
  }

  private void operand(Expr value) {
    emitter.load(value);
    if (!Slots.isWide(value.width())) {
      call("widen", "J");
    }
  }

  private void call(String method, String parameters) {
    code.visitMethodInsn(INVOKESTATIC, Compiled.BASE, method, "(" + parameters + ")" + BIG, false);
  }
}
