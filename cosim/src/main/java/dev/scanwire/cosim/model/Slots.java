package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Storage;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Where a generated class keeps each value. Up to 64 bits are a {@code long}, and more a {@link
 * BigInteger}. Fields are fastest, but each takes three of the 65,535 entries of the class's
 * constant pool. So once a kind of value has used its share, the rest go into the arrays of {@link
 * Compiled}, which take none.
 */
final class Slots implements Opcodes {
  private static final int MOST_SIGNAL_FIELDS = 4096;
  private static final int MOST_TEMPORARY_FIELDS = 4096;
  private static final int MOST_OBJECT_FIELDS = 2048;
  private static final int MOST_POOLED_CONSTANTS = 4096;

  /**
   * The place of one value.
   *
   * @param index into {@link Compiled#words} for a {@code long}, else into {@link Compiled#objects}
   * @param isField whether a field holds the value in place of that array
   */
  record Slot(Class<?> type, int index, boolean isField) {
    boolean isWord() {
      return type == long.class;
    }

    String field() {
      return isWord() ? wordField(index) : "o" + index;
    }

    String descriptor() {
      return Type.getDescriptor(type);
    }
  }

  private record Temporary(int number, boolean wide) {}

  private final Map<Object, Slot> slots = new HashMap<>();
  private final List<Long> words = new ArrayList<>();
  private final List<Object> objects = new ArrayList<>();
  private final List<Slot> fields = new ArrayList<>();
  private final Set<Long> pooled = new HashSet<>();
  private final int signalFields;

  /** Whether the design's own signals all have slots. One that is added later gets no field. */
  private boolean complete;

  Slots(FlatDesign design) {
    List<Signal> signals = design.signals();
    // Registers and inputs come first, since every cycle uses them.
    signals.stream().filter(signal -> design.driver(signal).isEmpty()).forEach(this::of);
    signals.stream().filter(signal -> design.origin(signal).equals(signal)).forEach(this::of);
    signalFields = Math.min(words.size(), MOST_SIGNAL_FIELDS);
    complete = true;
    design.declarations().stream().filter(item -> !(item instanceof Signal)).forEach(this::of);
  }

  static String wordField(int index) {
    return "w" + index;
  }

  static boolean isWide(int width) {
    return width > Long.SIZE;
  }

  /** The slot of a memory, a shift register, or a signal that is its own origin. */
  Slot of(Storage item) {
    Slot known = slots.get(item);
    if (known != null) {
      return known;
    } else if (item instanceof Signal signal) {
      return isWide(signal.width())
          ? object(item, BigInteger.ZERO, false)
          : word(item, 0, !complete && words.size() < MOST_SIGNAL_FIELDS);
    }
    Object contents =
        item instanceof Memory memory ? cells(memory) : new Ring(((ShiftRegister) item).length());
    return object(item, contents, objects.size() < MOST_OBJECT_FIELDS);
  }

  /** Every address is in range, so that a read needs no guard. */
  private static Object cells(Memory memory) {
    long[] cells = new long[1 << memory.addressWidth()];
    Arrays.setAll(cells, memory::content);
    return isWide(memory.width())
        ? Arrays.stream(cells).mapToObj(Compiled::widen).toArray(BigInteger[]::new)
        : cells;
  }

  /** A slot for an intermediate value. All routines share them. */
  Slot temporary(int number, boolean wide) {
    Temporary key = new Temporary(number, wide);
    Slot known = slots.get(key);
    if (known != null) {
      return known;
    }
    return wide
        ? object(key, BigInteger.ZERO, false)
        : word(key, 0, number < MOST_TEMPORARY_FIELDS);
  }

  private Slot word(Object key, long initial, boolean isField) {
    words.add(initial);
    return add(key, new Slot(long.class, words.size() - 1, isField));
  }

  private Slot object(Object key, Object initial, boolean isField) {
    objects.add(initial);
    return add(key, new Slot(initial.getClass(), objects.size() - 1, isField));
  }

  private Slot add(Object key, Slot slot) {
    slots.put(key, slot);
    if (slot.isField()) {
      fields.add(slot);
    }
    return slot;
  }

  List<Slot> fields() {
    return fields;
  }

  /** The words below this index are fields that hold the design's signals. */
  int signalFields() {
    return signalFields;
  }

  long[] initialWords() {
    return words.stream().mapToLong(Long::longValue).toArray();
  }

  Object[] initialObjects() {
    return objects.toArray();
  }

  Ring ring(Storage item) {
    return (Ring) objects.get(of(item).index());
  }

  /** Reads a signal of up to 64 bits from outside the generated code. */
  LongSupplier reader(Compiled code, Signal signal) {
    int index = of(signal).index();
    return of(signal).isField() ? () -> code.read(index) : () -> code.words[index];
  }

  /** Sets one, ignoring the bits above its width. */
  LongConsumer writer(Compiled code, Signal signal) {
    int index = of(signal).index();
    long mask = Expr.mask(signal.width());
    return of(signal).isField()
        ? value -> code.write(index, value & mask)
        : value -> code.words[index] = value & mask;
  }

  /** Writes code that pushes a constant. */
  void constant(MethodVisitor code, long value) {
    if (value == 0 || value == 1) {
      code.visitInsn(LCONST_0 + (int) value);
    } else if (pooled.size() < MOST_POOLED_CONSTANTS || pooled.contains(value)) {
      pooled.add(value);
      code.visitLdcInsn(value);
    } else {
      Slot known = slots.get(value);
      load(code, known != null ? known : word(value, value, false));
    }
  }

  static void load(MethodVisitor code, Slot slot) {
    code.visitVarInsn(ALOAD, 0);
    if (slot.isField()) {
      code.visitFieldInsn(GETFIELD, Compiled.GENERATED, slot.field(), slot.descriptor());
    } else {
      element(code, slot);
      code.visitInsn(slot.isWord() ? LALOAD : AALOAD);
      if (!slot.isWord()) {
        code.visitTypeInsn(CHECKCAST, Type.getInternalName(slot.type()));
      }
    }
  }

  /** Writes code that stores what the code of {@code value} pushes. */
  static void store(MethodVisitor code, Slot slot, Runnable value) {
    code.visitVarInsn(ALOAD, 0);
    if (slot.isField()) {
      value.run();
      code.visitFieldInsn(PUTFIELD, Compiled.GENERATED, slot.field(), slot.descriptor());
    } else {
      element(code, slot);
      value.run();
      code.visitInsn(slot.isWord() ? LASTORE : AASTORE);
    }
  }

  private static void element(MethodVisitor code, Slot slot) {
    code.visitFieldInsn(
        GETFIELD,
        Compiled.BASE,
        slot.isWord() ? "words" : "objects",
        slot.isWord() ? "[J" : "[Ljava/lang/Object;");
    integer(code, slot.index());
  }

  /** Writes code that pushes an {@code int} that is not negative, without the constant pool. */
  static void integer(MethodVisitor code, int value) {
    if (value > Short.MAX_VALUE) {
      integer(code, value >>> 15);
      code.visitIntInsn(BIPUSH, 15);
      code.visitInsn(ISHL);
      integer(code, value & Short.MAX_VALUE);
      code.visitInsn(IOR);
    } else {
      code.visitIntInsn(SIPUSH, value);
    }
  }
}
