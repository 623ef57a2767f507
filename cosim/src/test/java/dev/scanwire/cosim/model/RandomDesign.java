package dev.scanwire.cosim.model;

import dev.scanwire.hdl.lib.ClockGate;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.Operator;
import dev.scanwire.hdl.rtl.OutsideModule;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.rtl.Signal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded design with no races, whose output {@code state} shows all its signals. A plain one has
 * three clocks that go straight to registers. A general one has six and {@code aux}, and also gated
 * and divided clocks, latches, buses and an outside module.
 */
final class RandomDesign {
  static final int STIMULUS_BITS = 150;
  private static final int[] WIDTHS = {1, 1, 2, 8, 31, 63, 64, 65, 100, 128, 129};

  final RtlModule m = new RtlModule("top", "A random design.");
  final List<String> clocks;
  final Signal state;
  private final Random random;
  private final int widestDivision;
  private final Signal reset = m.input("rst_n", 1, "Reset");
  private final Signal aux = m.input("aux", 1, "A clock that is driven like data");

  /** Bit 0 is the memory's address, and bit 1 is 1 when the design drives the pad. */
  private final Signal stimulus = m.input("stimulus", STIMULUS_BITS, "Random bits");

  private final Signal pad = m.inout("pad", 8, "Driven from either side");
  private final List<Domain> domains = new ArrayList<>();
  private final List<Signal> registers = new ArrayList<>();
  private final List<Signal> readable = new ArrayList<>(List.of(stimulus));

  RandomDesign(long seed, boolean general, int widestDivision) {
    this.widestDivision = widestDivision;
    random = new Random(seed);
    List<Signal> pins = IntStream.range(0, 6).mapToObj(i -> m.input("c" + i, 1, "Clock")).toList();
    clocks = pins.stream().limit(general ? 6 : 3).map(Signal::name).toList();
    pins.stream().limit(clocks.size()).forEach(pin -> domains.add(new Domain(pin, reset)));
    domains.add(new Domain(pins.get(0), reset, true));
    Signal awake = m.register("awake", domains.get(1), 1);
    awake.set(stimulus.bits(2, 3).is(0).not());
    domains.add(new Domain(pins.get(2), awake));
    addRegisters();
    addStorage();
    if (general) {
      domains.add(new Domain(pins.get(3), m.wire("both_rst_n", reset.and(awake)), true));
      domains.add(new Domain(aux, reset));
      addDerivedClocks();
      addRegisters();
      addBuses();
    }
    for (int i = 0; i < 12; i++) {
      Signal wire = m.wire("w" + i, pick(WIDTHS));
      block(List.of(wire), 3);
      readable.add(wire);
      if (general && i % 3 == 0) {
        Signal enable = i == 0 ? aux : pick(pins);
        int width = pick(WIDTHS);
        Expr data = value(width, 1).xor(stimulus.bits(i, width));
        readable.add(m.latch("l" + i, i % 2 == 0 ? enable : enable.not(), data));
      }
    }
    registers.forEach(register -> register.set(value(register.width(), 2)));
    block(registers, 4);
    block(registers, 4);
    if (general) {
      // A clock is only shown: to read it at an edge would be a race.
      readable.add(domains.get(domains.size() - 3).clock());
    }
    state = m.output(m.wire("state", Expr.concat(readable.toArray(Expr[]::new))), "Everything");
  }

  /** The first signal that differs between two values of {@link #state} in binary, with both. */
  String difference(String expected, String shown) {
    int from = 0;
    for (Signal signal : readable) {
      int to = from + signal.width();
      if (!expected.regionMatches(from, shown, from, signal.width())) {
        return signal
            + " is "
            + shown.substring(from, to)
            + ", not "
            + expected.substring(from, to);
      }
      from = to;
    }
    return shown;
  }

  /** One for each domain that has none yet. */
  private void addRegisters() {
    while (registers.size() < domains.size()) {
      Domain domain = domains.get(registers.size());
      Signal register = m.register("r" + registers.size(), domain, constant(pick(WIDTHS)));
      registers.add(register);
      readable.add(register);
    }
  }

  private void addStorage() {
    Memory memory = m.memory("memory", domains.get(0), 70, 2);
    memory.write(stimulus.bit(0), stimulus.bits(9, 70));
    readable.add(m.wire("word", memory.read(stimulus.bit(5))));
    ShiftRegister row = m.shiftRegister("row", pick(domains), 3, true);
    row.shift(stimulus.bit(6));
    readable.add(m.wire("row_out", row.out()));
  }

  private void addDerivedClocks() {
    ClockGate gates = new ClockGate();
    Domain gated = gates.gate(m, "gate", domains.get(0), value(1, 1).xor(stimulus.bit(7)));
    domains.add(gated);
    domains.add(gates.gate(m, "inner_gate", gated, stimulus.bit(8)));
    domains.add(new Domain(gated.clock(), reset, true));
    domains.add(new Domain(m.wire("inverted", domains.get(1).clock().not()), reset));
    Signal half = m.register("half", domains.get(1), 1);
    half.set(half.not());
    // Any other register would race with the divided clock.
    Signal slow = m.register("slow", new Domain(half, reset), 66);
    slow.set(slow.plus(stimulus.bits(0, 66)));
    // These two show a clock that comes late: each must see the other's old value.
    Signal early = m.register("early", domains.get(0), 8);
    Signal late = m.register("late", gated, 8);
    early.set(late.plus(stimulus.bits(0, 8)));
    late.set(early);
    readable.addAll(List.of(slow, early, late));
  }

  private void addBuses() {
    RtlModule driver = new RtlModule("pad_driver", "Drives its pad or not.");
    driver
        .inout("pad", 8, "The pad")
        .drive(driver.input("oe", 1, "Drive"), driver.input("d", 8, "Level"));
    Signal inner = m.bus("inner", 8);
    Expr choice = stimulus.bit(10);
    m.instance("driver", driver)
        .connect("pad", pad)
        .connect("oe", stimulus.bit(1).and(choice))
        .connect("d", value(8, 1));
    pad.drive(stimulus.bit(1).and(choice.not()), value(8, 1));
    inner.drive(choice, value(8, 1));
    Signal sum =
        m.instance("theirs", outside())
            .connect("CK", domains.get(domains.size() - 4).clock())
            .connect("rn", reset)
            .connect("d[0]", value(8, 1))
            .connect("io", inner)
            .connect("oe", choice.not())
            .output("begin");
    readable.addAll(List.of(pad, inner, sum));
  }

  /** What the resources {@code outside.v} and {@code outside.vhd} hold. */
  private static OutsideModule outside() {
    RtlModule model = new RtlModule("outside_model", "");
    Domain clock = new Domain(model.input("CK", 1, ""), model.input("rn", 1, ""));
    Signal sum = model.output(model.register("begin", clock, 8), "");
    Signal io = model.inout("io", 8, "");
    sum.set(model.input("d[0]", 8, "").plus(io));
    io.drive(model.input("oe", 1, ""), sum.not());
    return new OutsideModule("outside")
        .parameter("W", 8)
        .parameter("NOTE", "a \"b\" \\ // -- c")
        .input("CK", 1)
        .input("rn", 1)
        .input("d[0]", 8)
        .output("begin", 8)
        .inout("io", 8)
        .input("oe", 1)
        .modelledBy(model);
  }

  private void block(List<Signal> targets, int depth) {
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      if (depth == 0 || random.nextInt(3) == 0) {
        Signal target = pick(targets);
        target.set(value(target.width(), 2));
      } else {
        RtlModule.Branch branch = m.when(value(1, 1), () -> block(targets, depth - 1));
        if (random.nextBoolean()) {
          branch.otherwise(() -> block(targets, depth - 1));
        }
      }
    }
  }

  private Expr value(int width, int depth) {
    if (depth == 0) {
      Signal signal = random.nextInt(4) == 0 ? stimulus : pick(readable);
      return signal.width() < width
          ? Expr.concat(signal, value(width - signal.width(), 0))
          : signal.bits(random.nextInt(signal.width() - width + 1), width);
    }
    Operator operator = pick(List.of(Operator.values()));
    if (width > widestDivision && (operator == Operator.DIVIDE || operator == Operator.REMAINDER)) {
      return value(width, depth);
    } else if (operator.compares()) {
      int compared = pick(WIDTHS);
      return value(compared, 0)
          .apply(operator, value(compared, 0))
          .choose(value(width, depth - 1), value(width, 0).not());
    }
    Expr left = value(width, depth - 1);
    if (operator.shifts()) {
      // Half of the wide distances are small, and the others differ from those only in a high bit.
      Expr small = value(6, 0);
      return left.apply(
          operator, random.nextBoolean() ? small : Expr.concat(value(1, 0), small.widen(69)));
    }
    return left.apply(operator, random.nextInt(4) == 0 ? constant(width) : value(width, depth - 1));
  }

  private Expr constant(int width) {
    return Expr.of(
        new BigInteger(random.nextBoolean() ? width : Math.min(width, 40), random), width);
  }

  private int pick(int[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
