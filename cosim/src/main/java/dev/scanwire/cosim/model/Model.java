package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.cube.Cube;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * A cycle-accurate model of a design, for one thread. Registers start at their reset values, and
 * everything else as 0. A reset must come from an input, or from a register that an input resets.
 */
public final class Model {
  private final FlatDesign design;
  private final Fields fields;
  private final Compiled code;
  private final int falling;

  /**
   * Compiles a design.
   *
   * @param clocks the clock inputs; the first is bit 0 in {@link #edge}
   * @param watched what {@link #edge} returns
   */
  public Model(FlatDesign design, List<String> clocks, Expr watched) {
    this.design = design;
    fields = new Fields(design);
    falling = 1 << clocks.size();
    code =
        ModelCompiler.compile(
            design, fields, clocks.stream().map(design::signal).toList(), watched);
    code.gates = fields.gates();
  }

  /** Gives some clocks a rising edge at once, and returns the watched value from just before. */
  public long edge(int clocks) {
    return code.edge(clocks);
  }

  /** Gives every clock a falling edge. A design with no register on one does not need it. */
  public void fall() {
    code.edge(falling);
  }

  /** Sets an input or a register. A reset that goes low acts at once. */
  public LongConsumer setter(String path) {
    Signal signal = design.signal(path);
    int id = fields.id(signal);
    long mask = Expr.mask(signal.width());
    long domains = fields.resets().size();
    if (!fields.resets().contains(signal)) {
      return value -> code.write(id, value & mask);
    }
    return value -> {
      code.write(id, value & mask);
      for (int round = 0; value == 0 && round < domains; round++) {
        code.reset();
      }
    };
  }

  /** Reads a signal. A wire has the value that the last {@link #settle} gave it. */
  public LongSupplier getter(String path) {
    int id = fields.id(design.origin(design.signal(path)));
    return () -> code.read(id);
  }

  /** Works out every wire from the inputs and registers. */
  public void settle() {
    code.settle();
  }

  /** The present value of any signal. It is slow; a loop should keep a {@link #getter}. */
  public long get(String path) {
    settle();
    return getter(path).getAsLong();
  }

  /** What the cells held before the last capture, if the design has a core that overwrites them. */
  public Optional<Cube> overwritten() {
    return Optional.ofNullable(code.gates).flatMap(GateModel::overwritten);
  }

  /** The cells of a shift register. */
  public Ring ring(String path) {
    return (Ring) fields.contents(design.find(path).orElseThrow());
  }
}
