package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.Storage;
import dev.scanwire.runtime.error.InputException;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Builds the class of a model, with one method for each routine of its schedule. */
final class ModelCompiler implements Opcodes {
  /** HotSpot only interprets a method of more than 8000 bytes. */
  private static final int LARGEST_METHOD = 7800;

  private static final int PART_BYTES = 3000;

  /** A longer switch goes on in another method, to stay below {@link #LARGEST_METHOD}. */
  private static final int MOST_CASES = 512;

  private final FlatDesign design;
  private final Slots slots;
  private final ClassWriter writer = newClass();
  private int parts;

  private ModelCompiler(FlatDesign design, Slots slots) {
    this.design = design;
    this.slots = slots;
  }

  static Compiled compile(FlatDesign design, Slots slots, Schedule schedule) {
    byte[] bytes;
    try {
      bytes = new ModelCompiler(design, slots).write(schedule);
    } catch (ClassTooLargeException | MethodTooLargeException e) {
      throw new InputException(
          design.name() + " has too much logic for the built-in model; use an outside simulator",
          e);
    }
    try {
      // A hidden class is unloaded with its last instance.
      Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return (Compiled)
          type.getDeclaredConstructor(long[].class, Object[].class)
              .newInstance(slots.initialWords(), slots.initialObjects());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the model of " + design.name() + " did not load", e);
    }
  }

  private static ClassWriter newClass() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(V17, ACC_FINAL | ACC_SUPER, Compiled.GENERATED, null, Compiled.BASE, null);
    return writer;
  }

  private byte[] write(Schedule schedule) {
    List<Schedule.Routine> routines = schedule.routines();
    for (int i = 0; i < routines.size(); i++) {
      method("routine" + i, EdgeSteps.of(design, routines.get(i)), routines.get(i).result());
    }
    dispatch(
        "run",
        "(I)J",
        routines.size(),
        (code, routine) -> {
          code.visitMethodInsn(
              INVOKEVIRTUAL, Compiled.GENERATED, "routine" + routine, "()J", false);
          code.visitInsn(LRETURN);
        });
    List<Consumer<Emitter>> settle = new ArrayList<>();
    for (Signal wire : design.wiresBehind(design.signals())) {
      if (design.origin(wire).equals(wire)) {
        settle.add(e -> e.assign(wire, design.driver(wire).orElseThrow()));
      }
    }
    method("settle", settle, null);
    resets(schedule);
    accessors();
    constructor();
    return writer.toByteArray();
  }

  private void resets(Schedule schedule) {
    List<Consumer<Emitter>> reset = new ArrayList<>();
    List<Consumer<Emitter>> start = new ArrayList<>();
    for (Storage item : design.declarations()) {
      if (item.resets()) {
        Signal level = schedule.resetLevel(Trigger.of(design, item).reset().orElseThrow());
        reset.add(e -> e.resetIfLow(item, level));
      }
      if (item instanceof Signal signal
          && !signal.resetValue().equals(Expr.of(0, signal.width()))) {
        start.add(e -> e.assign(signal, signal.resetValue()));
      }
    }
    method("reset", reset, null);
    method("start", start, null);
  }

  private void accessors() {
    dispatch(
        "read",
        "(I)J",
        slots.signalFields(),
        (code, word) -> {
          code.visitFieldInsn(GETFIELD, Compiled.GENERATED, Slots.wordField(word), "J");
          code.visitInsn(LRETURN);
        });
    dispatch(
        "write",
        "(IJ)V",
        slots.signalFields(),
        (code, word) -> {
          code.visitVarInsn(LLOAD, 2);
          code.visitFieldInsn(PUTFIELD, Compiled.GENERATED, Slots.wordField(word), "J");
          code.visitInsn(RETURN);
        });
  }

  /** Also declares the fields, which are all known by now. */
  private void constructor() {
    String descriptor = "([J[Ljava/lang/Object;)V";
    MethodVisitor code = begin(writer, "<init>", descriptor);
    IntStream.range(0, 3).forEach(local -> code.visitVarInsn(ALOAD, local));
    code.visitMethodInsn(INVOKESPECIAL, Compiled.BASE, "<init>", descriptor, false);
    for (Slots.Slot slot : slots.fields()) {
      int access = slot.isWord() ? ACC_PRIVATE : ACC_PRIVATE | ACC_FINAL;
      writer.visitField(access, slot.field(), slot.descriptor(), null, null);
      if (!slot.isWord()) {
        Slots.store(
            code, slot, () -> Slots.load(code, new Slots.Slot(slot.type(), slot.index(), false)));
      }
    }
    end(code, RETURN);
  }

  /** A method that switches on its first argument. Each case starts with this on the stack. */
  private void dispatch(
      String name, String descriptor, int count, ObjIntConsumer<MethodVisitor> body) {
    for (int from = 0; from < count; from += MOST_CASES) {
      MethodVisitor code = begin(writer, from == 0 ? name : name + "From" + from, descriptor);
      Label[] cases = new Label[Math.min(MOST_CASES, count - from)];
      Arrays.setAll(cases, i -> new Label());
      int next = from + cases.length;
      Label rest = next < count ? new Label() : cases[0];
      code.visitVarInsn(ILOAD, 1);
      code.visitTableSwitchInsn(from, next - 1, rest, cases);
      for (int i = 0; i < cases.length; i++) {
        code.visitLabel(cases[i]);
        code.visitVarInsn(ALOAD, 0);
        body.accept(code, from + i);
      }
      if (next < count) {
        code.visitLabel(rest);
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ILOAD, 1);
        boolean writes = descriptor.endsWith("V");
        if (writes) {
          code.visitVarInsn(LLOAD, 2);
        }
        code.visitMethodInsn(
            INVOKEVIRTUAL, Compiled.GENERATED, name + "From" + next, descriptor, false);
        code.visitInsn(writes ? RETURN : LRETURN);
      }
      code.visitMaxs(0, 0);
    }
  }

  private void method(String name, List<Consumer<Emitter>> steps, @Nullable Expr result) {
    MethodVisitor trial = begin(newClass(), name, "()V");
    Emitter measured = new Emitter(design, slots, false, trial);
    for (int step = 0; step < steps.size() && size(trial) <= LARGEST_METHOD; step++) {
      steps.get(step).accept(measured);
    }
    boolean spread = size(trial) > LARGEST_METHOD;

    MethodVisitor code = begin(writer, name, result == null ? "()V" : "()J");
    Emitter emitter = new Emitter(design, slots, spread, code);
    for (Iterator<Consumer<Emitter>> rest = steps.iterator(); rest.hasNext(); ) {
      if (spread) {
        call(code, part(emitter, rest));
      } else {
        rest.next().accept(emitter);
      }
    }
    if (result != null) {
      emitter.continueIn(code);
      emitter.load(result);
    }
    end(code, result == null ? RETURN : LRETURN);
  }

  /** Writes the next few steps as a method of their own, and gives its name. */
  private String part(Emitter emitter, Iterator<Consumer<Emitter>> rest) {
    String name = "part" + parts++;
    MethodVisitor code = begin(writer, name, "()V");
    emitter.continueIn(code);
    while (rest.hasNext() && size(code) < PART_BYTES) {
      rest.next().accept(emitter);
    }
    end(code, RETURN);
    return name;
  }

  private static MethodVisitor begin(ClassWriter owner, String name, String descriptor) {
    MethodVisitor code = owner.visitMethod(0, name, descriptor, null, null);
    code.visitCode();
    return code;
  }

  private static void call(MethodVisitor code, String name) {
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKEVIRTUAL, Compiled.GENERATED, name, "()V", false);
  }

  private static void end(MethodVisitor code, int returnOpcode) {
    code.visitInsn(returnOpcode);
    code.visitMaxs(0, 0);
  }

  private static int size(MethodVisitor code) {
    Label here = new Label();
    code.visitLabel(here);
    return here.getOffset();
  }
}
