package dev.scanwire.cosim.model;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Statement;
import dev.scanwire.hdl.rtl.Storage;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes expressions and statements as bytecode. A value of up to 64 bits is a long with zeros
 * above its width; {@link WideEmitter} writes the operators on wider ones.
 *
 * <p>Values that must be worked out before anything changes are kept in temporaries. These are
 * local variables, or {@link Slots} when the code is spread over several methods.
 */
final class Emitter implements Opcodes {
  private static final String BASE = Compiled.BASE;
  private static final String RING = Type.getInternalName(Ring.class);

  /** Control signals seldom change, so a predicted jump is quicker than working them out. */
  private static final Set<Operator> JUMPED = EnumSet.of(Operator.AND, Operator.OR, Operator.EQUAL);

  private final FlatDesign design;
  private final Slots slots;
  private final boolean spread;
  private final Map<Object, Integer> temporaries = new HashMap<>();
  private final Set<Signal> inlined = new HashSet<>();
  private MethodVisitor code;

  Emitter(FlatDesign design, Slots slots, boolean spread, MethodVisitor code) {
    this.design = design;
    this.slots = slots;
    this.spread = spread;
    this.code = code;
  }

  void continueIn(MethodVisitor method) {
    code = method;
  }

  /** Works a value out now; whatever reads it later gets this result. */
  void keep(Expr value) {
    if (!temporaries.containsKey(value)) {
      Expr source = value instanceof Signal signal ? design.driver(signal).orElse(value) : value;
      store(value, () -> load(source));
    }
  }

  /** Has a wire worked out where it is read. */
  void inline(Signal wire) {
    inlined.add(wire);
  }

  private void store(Object key, Runnable value) {
    // The key gets its number only afterwards, or the value would be read from its own temporary.
    int number = temporaries.getOrDefault(key, temporaries.size());
    if (spread || isWide(key)) {
      Slots.store(code, slots.temporary(number, isWide(key)), value);
    } else {
      value.run();
      code.visitVarInsn(LSTORE, 1 + 2 * number);
    }
    temporaries.put(key, number);
  }

  private void recall(Object key) {
    int number = requireNonNull(temporaries.get(key));
    if (spread || isWide(key)) {
      Slots.load(code, slots.temporary(number, isWide(key)));
    } else {
      code.visitVarInsn(LLOAD, 1 + 2 * number);
    }
  }

  private static boolean isWide(Object key) {
    return key instanceof Expr value && Slots.isWide(value.width());
  }

  /** Writes a value to a signal's slot. */
  void assign(Signal target, Expr value) {
    Slots.store(code, slots.of(target), () -> load(value));
  }

  /** Applies the resets if a register that is one has just been left low. */
  void resetAllIfLow(Signal register) {
    Label high = new Label();
    field(register);
    code.visitInsn(L2I);
    code.visitJumpInsn(IFNE, high);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKEVIRTUAL, BASE, "resetAll", "()V", false);
    code.visitLabel(high);
  }

  void statements(List<Statement> block) {
    for (Statement statement : block) {
      if (statement instanceof Statement.Assign s) {
        assign(s.target(), s.value());
      } else if (statement instanceof Statement.Write s) {
        element(s.target(), s.address());
        load(s.value());
        code.visitInsn(isWide(s.value()) ? AASTORE : LASTORE);
      } else if (statement instanceof Statement.Shift s && temporaries.containsKey(s.target())) {
        store(s.target(), () -> load(s.in()));
      } else if (statement instanceof Statement.Shift s) {
        shift(s.target(), () -> load(s.in()));
      } else if (statement instanceof Statement.Load s
          && s.target().equals(s.block().registers().get(0))) {
        // The registers load together, so the first does it for all.
        gates("load", "()V");
      } else if (statement instanceof Statement.When s) {
        branch(s.condition(), () -> statements(s.then()), () -> statements(s.otherwise()));
      }
    }
  }

  /** A register shifts once in a cycle, with the last bit given. Until one is, -1 stands for it. */
  void beforeShifts(ShiftRegister row) {
    store(row, () -> constant(-1));
  }

  void afterShifts(ShiftRegister row) {
    Label idle = new Label();
    recall(row);
    code.visitInsn(L2I);
    code.visitJumpInsn(IFLT, idle);
    shift(row, () -> recall(row));
    code.visitLabel(idle);
  }

  private void shift(ShiftRegister row, Runnable bit) {
    field(row);
    bit.run();
    code.visitMethodInsn(INVOKEVIRTUAL, RING, "shift", "(J)V", false);
  }

  /** Gives a register or a shift register its reset value, if its reset is low. */
  void resetIfLow(Storage item, Signal reset) {
    Runnable clear =
        () -> {
          if (item instanceof Signal register) {
            assign(register, register.resetValue());
          } else {
            field(item);
            code.visitMethodInsn(INVOKEVIRTUAL, RING, "clear", "()V", false);
          }
        };
    branch(reset, () -> {}, clear);
  }

  private void branch(Expr condition, Runnable ifTrue, Runnable ifFalse) {
    Label otherwise = new Label();
    Label end = new Label();
    jumpIf(condition, false, otherwise);

    ifTrue.run();
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(otherwise);
    ifFalse.run();
    code.visitLabel(end);
  }

  /** Jumps if a bit has a value, and works out no more of it than it takes to tell. */
  private void jumpIf(Expr bit, boolean wanted, Label target) {
    Expr value = resolve(bit);
    Operator operator =
        value instanceof Expr.Binary e && !temporaries.containsKey(e) ? e.operator() : null;
    if (value instanceof Expr.Not e && !temporaries.containsKey(e)) {
      jumpIf(e.operand(), !wanted, target);
    } else if (operator == Operator.AND || operator == Operator.OR) {
      boolean settles = operator == Operator.OR;
      Label past = new Label();
      jumpIf(value.operands().get(0), settles, settles == wanted ? target : past);
      jumpIf(value.operands().get(1), wanted, target);
      code.visitLabel(past);
    } else if (operator == Operator.EQUAL && !WideEmitter.isNeededFor(value)) {
      value.operands().forEach(this::load);
      code.visitInsn(LCMP);
      code.visitJumpInsn(wanted ? IFEQ : IFNE, target);
    } else {
      load(value);
      code.visitInsn(L2I);
      code.visitJumpInsn(wanted ? IFNE : IFEQ, target);
    }
  }

  private Expr resolve(Expr expr) {
    Expr value = expr instanceof Signal signal ? design.origin(signal) : expr;
    return value instanceof Signal wire && inlined.contains(wire) && !temporaries.containsKey(wire)
        ? resolve(design.driver(wire).orElseThrow())
        : value;
  }

  void load(Expr expr) {
    Expr value = resolve(expr);
    if (temporaries.containsKey(value)) {
      recall(value);
    } else if (value instanceof Signal e) {
      field(e);
    } else if (WideEmitter.isNeededFor(value)) {
      new WideEmitter(this, code).load(value);
    } else if (value instanceof Expr.Constant e) {
      constant(e.value());
    } else if (value instanceof Expr.Slice e) {
      load(e.signal());
      shift(LUSHR, e.low());
      cut(e.low() + e.width() == e.signal().width() ? 64 : e.width());
    } else if (value instanceof Expr.Not e) {
      load(e.operand());
      constant(Expr.mask(e.width()));
      code.visitInsn(LXOR);
    } else if (value instanceof Expr.Binary e && e.width() == 1 && JUMPED.contains(e.operator())) {
      branch(e, () -> constant(1), () -> constant(0));
    } else if (value instanceof Expr.Binary e) {
      binary(e);
    } else if (value instanceof Expr.Mux e) {
      branch(e.condition(), () -> load(e.ifTrue()), () -> load(e.ifFalse()));
    } else if (value instanceof Expr.Concat e) {
      load(e.parts().get(0));
      for (Expr part : e.parts().subList(1, e.parts().size())) {
        shift(LSHL, part.width());
        load(part);
        code.visitInsn(LOR);
      }
    } else if (value instanceof Expr.Read e) {
      element(e.memory(), e.address());
      code.visitInsn(isWide(e) ? AALOAD : LALOAD);
    } else if (value instanceof Expr.GateResult) {
      gates("result", "()J");
    } else {
      field(((Expr.ShiftOut) value).register());
      code.visitMethodInsn(INVOKEVIRTUAL, RING, "out", "()J", false);
    }
  }

  private void gates(String method, String descriptor) {
    code.visitVarInsn(ALOAD, 0);
    code.visitFieldInsn(GETFIELD, BASE, "gates", Type.getDescriptor(GateModel.class));
    code.visitMethodInsn(
        INVOKEVIRTUAL, Type.getInternalName(GateModel.class), method, descriptor, false);
  }

  private void binary(Expr.Binary e) {
    load(e.left());
    load(e.right());
    switch (e.operator()) {
      case AND -> code.visitInsn(LAND);
      case OR -> code.visitInsn(LOR);
      case XOR -> code.visitInsn(LXOR);
      case ADD -> code.visitInsn(LADD);
      case SUBTRACT -> code.visitInsn(LSUB);
      case MULTIPLY -> code.visitInsn(LMUL);
      case DIVIDE -> call("divide");
      case REMAINDER -> call("remainder");
      case EQUAL -> throw new IllegalArgumentException("a comparison is a jump");

      case LESS -> call("less");
      case SHIFT_LEFT -> call("shiftLeft");
      case SHIFT_RIGHT -> call("shiftRight");
    }
    if (EnumSet.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.SHIFT_LEFT)
        .contains(e.operator())) {
      cut(e.width());
    }
  }

  private void call(String operation) {
    code.visitMethodInsn(INVOKESTATIC, BASE, operation, "(JJ)J", false);
  }

  private void element(Memory memory, Expr address) {
    field(memory);
    load(address);
    code.visitInsn(L2I);
  }

  private void field(Storage item) {
    Slots.load(code, slots.of(item));
  }

  private void shift(int opcode, int distance) {
    if (distance > 0) {
      code.visitIntInsn(BIPUSH, distance);
      code.visitInsn(opcode);
    }
  }

  private void cut(int width) {
    if (width < 64) {
      constant(Expr.mask(width));
      code.visitInsn(LAND);
    }
  }

  void constant(long value) {
    slots.constant(code, value);
  }
}
