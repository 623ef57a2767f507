package dev.scanwire.cosim.model;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * A cycle-accurate model of a design, for one thread. Signals are named by their dotted paths.
 *
 * <pre>{@code
 * Model model = new Model(new FlatDesign(counter), List.of("clk"), Expr.FALSE);
 * model.setter("rst_n").accept(1);
 * model.edge(1);
 * long count = model.get("count");
 * }</pre>
 *
 * <p>It has two states and no delays. Registers start at their reset values, and all else as 0. A
 * bus that nothing drives reads 0. Any method that changes or reads the state throws {@link
 * InputException}, naming the signal, if a latch or a clock oscillates or two drivers fight.
 */
@Internal
public final class Model {
  private final FlatDesign design;
  private final List<Signal> clocks;
  private final Slots slots;
  private final Schedule schedule;
  private final Compiled code;

  /**
   * Compiles a design.
   *
   * @param design the design
   * @param clocks up to 32 one-bit inputs that {@link #edge} drives; the first is bit 0 of its
   *     mask. Any other clock is driven like an ordinary input
   * @param watched what {@link #edge} returns; at most 64 bits
   * @throws InputException if the design has an outside module with no model or a combinational
   *     loop, or is too large
   */
  public Model(FlatDesign design, List<String> clocks, Expr watched) {
    this.design = design;
    this.clocks = clocks.stream().map(design::signal).toList();
    if (clocks.size() > Integer.SIZE
        || Slots.isWide(watched.width())
        || this.clocks.stream()
            .anyMatch(c -> c.width() > 1 || c.isRegister() || design.driver(c).isPresent())) {
      throw new IllegalArgumentException(
          "a model takes up to 32 one-bit inputs as clocks, and watches up to 64 bits: " + clocks);
    }
    design
        .unmodelled()
        .forEach(
            (path, module) -> {
              throw refusal(
                  design,
                  path
                      + " is an instance of the outside module "
                      + module
                      + ", which has no model");
            });
    try {
      design.wiresBehind(design.signals());
    } catch (IllegalStateException loop) {
      throw refusal(design, "it has a " + loop.getMessage());
    }
    slots = new Slots(design);
    schedule =
        EdgeSchedule.suits(design, this.clocks, watched)
            ? new EdgeSchedule(design, this.clocks, watched)
            : new DeltaSchedule(design, this.clocks, watched);
    code = ModelCompiler.compile(design, slots, schedule);
    code.gates =
        design
            .gates()
            .map(
                block ->
                    new GateModel(
                        block.network(), block.registers().stream().map(slots::ring).toList()))
            .orElse(null);
    code.start();
    schedule.start(code, slots);
  }

  static InputException refusal(FlatDesign design, String reason) {
    return new InputException(
        "the built-in model cannot simulate " + design.name() + ": " + reason);
  }

  /**
   * Gives some clocks a rising edge at the same instant. Those of them that are high fall first.
   *
   * @param rising a mask of the constructor's clocks
   * @return the watched value from just before the rising edge
   */
  public long edge(int rising) {
    return schedule.edge(code, rising);
  }

  /** Lets every clock that is high fall now, and not only just before it next rises. */
  public void fall() {
    schedule.fall(code);
  }

  /**
   * Gives a fast way to set a signal. What a change causes, such as a reset, happens at once.
   *
   * @param path an input, a register, or a top-level inout, which has the value while nothing
   *     inside drives it; of at most 64 bits
   * @return takes a value, and ignores its bits above the width
   * @throws IllegalArgumentException for a wider signal, or one that the design or {@link #edge}
   *     drives
   */
  public LongConsumer setter(String path) {
    Signal signal = narrow(settable(path));
    LongConsumer writer = slots.writer(code, signal);
    return schedule
        .afterChange(code, slots, signal)
        .map(after -> writer.andThen(value -> after.run()))
        .orElse(writer);
  }

  /**
   * Sets several signals, of any width, at the same instant.
   *
   * @param values by path, for signals such as {@link #setter} takes
   * @throws IllegalArgumentException if one cannot be set, or its value does not fit
   */
  public void set(Map<String, BigInteger> values) {
    Map<Signal, BigInteger> checked = new LinkedHashMap<>();
    values.forEach(
        (path, value) -> {
          Signal signal = settable(path);
          if (value.signum() < 0 || value.bitLength() > signal.width()) {
            throw new IllegalArgumentException(value + " does not fit in " + path);
          }
          checked.put(signal, value);
        });
    checked.forEach(
        (signal, value) -> {
          if (Slots.isWide(signal.width())) {
            code.objects[slots.of(signal).index()] = value;
          } else {
            slots.writer(code, signal).accept(value.longValue());
          }
        });
    checked
        .keySet()
        .forEach(signal -> schedule.afterChange(code, slots, signal).ifPresent(Runnable::run));
  }

  private Signal settable(String path) {
    Signal signal = design.outsideLevel(design.signal(path)).orElse(design.signal(path));
    if (clocks.contains(signal) || design.driver(signal).isPresent()) {
      throw new IllegalArgumentException(path + " is driven already, and cannot be set");
    }
    return signal;
  }

  private static Signal narrow(Signal signal) {
    if (Slots.isWide(signal.width())) {
      throw new IllegalArgumentException(signal + " has more than 64 bits");
    }
    return signal;
  }

  /**
   * Gives a fast way to read a signal.
   *
   * @param path a signal of at most 64 bits
   * @return gives its value; for a wire, as of the last {@link #settle}
   * @throws IllegalArgumentException for a wider signal
   */
  public LongSupplier getter(String path) {
    Signal signal = narrow(design.origin(design.signal(path)));
    int clock = clocks.indexOf(signal);
    return clock < 0 ? slots.reader(code, signal) : () -> schedule.high() >>> clock & 1;
  }

  /** Works out every wire from the inputs and registers. */
  public void settle() {
    code.settle();
    schedule.checkBuses(code);
  }

  /**
   * {@return the present value of a signal of up to 64 bits} A loop should keep a {@link #getter}.
   */
  public long get(String path) {
    settle();
    return getter(path).getAsLong();
  }

  /** {@return the present value of a signal of any width} */
  public BigInteger getWide(String path) {
    settle();
    Signal signal = design.origin(design.signal(path));
    return Slots.isWide(signal.width())
        ? (BigInteger) code.objects[slots.of(signal).index()]
        : Compiled.widen(getter(path).getAsLong());
  }

  /**
   * {@return the inputs that the design's block of gates last saw, if it has loaded its registers}
   */
  public Optional<Cube> overwritten() {
    return Optional.ofNullable(code.gates).flatMap(GateModel::overwritten);
  }

  /** {@return the live cells of the shift register with that path} */
  public Ring ring(String path) {
    return slots.ring(design.find(path).orElseThrow());
  }
}
