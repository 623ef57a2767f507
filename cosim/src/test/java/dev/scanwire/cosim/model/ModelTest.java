package dev.scanwire.cosim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.Handshake;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.OutsideModule;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private final RtlModule m = new RtlModule("top", "");
  private final Domain domain = m.domain("", "");

  private Model start() {
    Model model = new Model(new FlatDesign(m), List.of("clk"), Expr.FALSE);
    model.setter("rst_n").accept(1);
    return model;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 32, 63, 64, 65, 128, 333})
  void operatorsAgreeWithBigIntegers(int width) {
    Signal a = m.input("a", width, "");
    Signal b = m.input("b", width, "");
    Signal by = m.input("by", 9, "");
    Map.of(
            "sum",
            a.plus(b),
            "difference",
            a.minus(b),
            "below",
            a.isBelow(b),
            "same",
            a.is(b),
            "up",
            a.shiftLeft(by),
            "down",
            a.shiftRight(by),
            "mixed",
            a.not().xor(a.and(b).or(b)))
        .forEach(m::wire);
    Model model = start();
    Random random = new Random(width);
    BigInteger modulus = BigInteger.ONE.shiftLeft(width);
    for (int i = 0; i < 200; i++) {
      BigInteger x = new BigInteger(width, random);
      BigInteger y = i % 9 == 0 ? x : new BigInteger(width, random);
      int n = random.nextInt(width + 16);
      model.set(Map.of("a", x, "b", y));
      model.setter("by").accept(n);
      Map.of(
              "sum",
              x.add(y),
              "difference",
              x.subtract(y),
              "up",
              x.shiftLeft(n),
              "down",
              x.shiftRight(n),
              "mixed",
              x.not().xor(y))
          .forEach(
              (wire, value) ->
                  assertThat(model.getWide(wire)).as(wire).isEqualTo(value.mod(modulus)));
      assertThat(model.get("below") == 1).isEqualTo(x.compareTo(y) < 0);
      assertThat(model.get("same") == 1).isEqualTo(x.equals(y));
    }
  }

  /** The longer row is too much for one method. */
  @ParameterizedTest
  @ValueSource(ints = {3, 900})
  void registersAllTakeTheValuesFromBeforeTheEdge(int length) {
    Signal before = m.register("r0", domain, Expr.of(5, 16));
    for (int i = 1; i <= length; i++) {
      Signal next = m.register("r" + i, domain, 16);
      next.set(m.wire("w" + i, before.plus(1)));
      before = next;
    }
    Model model = start();
    for (int i = 1; i < length; i++) {
      model.edge(1);
    }
    assertThat(model.get("r" + length)).isEqualTo(length - 1);
    model.edge(1);
    assertThat(model.get("r" + length)).isEqualTo(length + 5);
    model.setter("rst_n").accept(0);
    assertThat(List.of(model.get("r0"), model.get("r" + length))).containsExactly(5L, 0L);
  }

  /** Each wire has two readers, and a constant of its own. One branch holds all the registers. */
  @Test
  void takesFarMoreWiresThanAClassHasFields() {
    Signal go = m.input("go", 1, "");
    Signal wire = m.input("w0", 32, "");
    List<Runnable> updates = new ArrayList<>();
    int expected = 7;
    for (int i = 1; i <= 20_000; i++) {
      Signal next = m.wire("w" + i, wire.plus(wire.shiftLeft(Expr.TRUE)).plus(i));
      expected = 3 * expected + i;
      if (i % 4 == 0) {
        Signal register = m.register("r" + i, domain, 32);
        updates.add(() -> register.set(next));
      }
      wire = next;
    }
    m.when(go, () -> updates.forEach(Runnable::run));
    Model model = start();
    model.setter("w0").accept(7);
    model.edge(1);
    assertThat(model.get("r20000")).isZero();
    model.setter("go").accept(1);
    model.edge(1);
    assertThat(model.get("r20000")).isEqualTo(Integer.toUnsignedLong(expected));
  }

  @Test
  void aSharedExpressionIsWorkedOutOnce() {
    Expr value = m.input("x", 200, "");
    for (int i = 0; i < 150; i++) {
      value = value.plus(value);
    }
    m.wire("y", value);
    Model model = start();
    model.set(Map.of("x", BigInteger.valueOf(5)));
    assertThat(model.getWide("y")).isEqualTo(BigInteger.valueOf(5).shiftLeft(150));
  }

  @Test
  void aLongChainOfElseIfsTakesTheFirstThatHolds() {
    Signal x = m.input("x", 16, "");
    Signal wire = m.wire("wire", 16);
    Signal register = m.register("register", domain, 16);
    RtlModule.Branch chain = m.when(x.is(0), () -> {});
    for (int i = 1; i <= 1000; i++) {
      int step = i;
      chain =
          chain.elseWhen(
              x.isBelow(3L * i), () -> List.of(wire, register).forEach(s -> s.set(step)));
    }
    Model model = start();
    for (int value : new int[] {1, 1500, 2999}) {
      model.setter("x").accept(value);
      model.edge(1);
      assertThat(List.of(model.get("wire"), model.get("register"))).containsOnly(value / 3L + 1);
    }
  }

  /** The reference runs the same random branches as plain Java, with no RTL in between. */
  @Test
  void theLastAssignmentThatIsReachedWins() {
    Random random = new Random(1);
    Signal conditions = m.input("conditions", 6, "");
    List<Signal> wires =
        IntStream.range(0, 120).mapToObj(i -> m.wire("y" + i, 1 + i % 2 * 7)).toList();
    List<BiConsumer<Integer, long[]>> programs = new ArrayList<>();
    for (int first = 0; first < wires.size(); first += 3) {
      programs.add(randomBlock(random, conditions, wires, first, 5));
    }
    Model model = start();
    for (int levels = 0; levels < 64; levels++) {
      long[] expected = new long[wires.size()];
      for (BiConsumer<Integer, long[]> program : programs) {
        program.accept(levels, expected);
      }
      model.setter("conditions").accept(levels);
      assertThat(wires.stream().mapToLong(wire -> model.get(wire.name())).toArray())
          .isEqualTo(expected);
    }
  }

  private BiConsumer<Integer, long[]> randomBlock(
      Random random, Signal conditions, List<Signal> wires, int first, int depth) {
    List<BiConsumer<Integer, long[]>> block = new ArrayList<>();
    for (int count = random.nextInt(4); count > 0; count--) {
      if (depth == 0 || random.nextBoolean()) {
        int index = first + random.nextInt(3);
        long value = random.nextInt(1 << wires.get(index).width());
        wires.get(index).set(value);
        block.add((levels, values) -> values[index] = value);
      } else {
        int bit = random.nextInt(conditions.width());
        List<BiConsumer<Integer, long[]>> arms = new ArrayList<>();
        Runnable arm = () -> arms.add(randomBlock(random, conditions, wires, first, depth - 1));
        m.when(conditions.bit(bit), arm).otherwise(arm);
        block.add((levels, values) -> arms.get(1 - (levels >> bit & 1)).accept(levels, values));
      }
    }
    return (levels, values) -> block.forEach(statement -> statement.accept(levels, values));
  }

  @Test
  void takesMoreClocksThanAMaskHasBits() {
    Map<String, BigInteger> high = new HashMap<>();
    Expr before = Expr.TRUE;
    for (int i = 0; i < 40; i++) {
      Signal stage =
          m.register(
              "r" + i, new Domain(m.input("c" + i, 1, ""), domain.reset()), Expr.of(i % 2, 1));
      stage.set(before);
      before = stage;
      high.put("c" + i, BigInteger.ONE);
    }
    Model model = start();
    model.set(high);
    assertThat(IntStream.range(0, 40)).allMatch(i -> model.get("r" + i) == 1 - i % 2);
  }

  @Test
  void refusesAnOutsideModuleWithNoModel() {
    m.instance("cpu", new OutsideModule("z80").input("CLK", 1)).connect("CLK", domain.clock());
    assertThatThrownBy(this::start)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cpu is an instance of the outside module z80");
  }

  @Test
  void refusesACombinationalLoop() {
    Signal ring = m.wire("ring", 1);
    ring.set(ring.not());
    assertThatThrownBy(this::start)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("loop through [ring]");
  }

  @Test
  void refusesALatchThatOscillates() {
    Signal data = m.wire("data", 1);
    data.set(m.latch("ring", domain.clock(), data).not());
    Model model = start();
    assertThatThrownBy(() -> model.edge(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ring oscillates");
  }

  @Test
  void refusesDriversThatDisagree() {
    Signal bus = m.bus("shared", 4);
    bus.drive(m.input("enable", 1, ""), m.input("value", 4, ""));
    bus.drive(Expr.TRUE, Expr.of(9, 4));
    Model model = start();
    model.set(Map.of("enable", BigInteger.ONE, "value", BigInteger.valueOf(9)));
    assertThat(model.get("shared")).isEqualTo(9);
    model.setter("value").accept(8);
    assertThatThrownBy(() -> model.edge(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("shared is driven to two different values");
  }

  @Test
  void bundlesPassEveryWordOnceThroughTwoStages() {
    Handshake in = Handshake.named("in", 8);
    Handshake out = Handshake.named("out", 8);
    RtlModule stage = new RtlModule("stage", "");
    Domain clock = stage.domain("", "");
    Handshake.Source source = in.input(stage, "");
    Handshake.Sink sink = out.output(stage, "");
    Signal full = stage.register("full", clock, 1);
    Signal word = stage.register("word", clock, 8);
    source.accept(full.not());
    sink.offer(full, word);
    full.set(full.choose(sink.ready().not(), source.valid()));
    stage.when(full.not(), () -> word.set(source.data().plus(1)));
    Instance first = m.instance("first", stage).connectDomain("", domain);
    Instance second = m.instance("second", stage).connectDomain("", domain);
    in.input(m, "").connect(in.into(first));
    out.from(first).connect(in.into(second));
    out.from(second).connect(out.output(m, ""));
    assertThatThrownBy(() -> Handshake.named("in", 9).into(first))
        .hasMessageContaining("first.in_data must have 9 bits");

    Model model = start();
    Random random = new Random(1);
    List<Long> received = new ArrayList<>();
    for (int cycle = 0, sent = 0; cycle < 200; cycle++) {
      model.setter("in_data").accept(sent);
      model.setter("in_valid").accept(sent < 20 ? random.nextInt(2) : 0);
      model.setter("out_ready").accept(random.nextInt(2));
      sent += (int) (model.get("in_valid") & model.get("in_ready"));
      if ((model.get("out_valid") & model.get("out_ready")) != 0) {
        received.add(model.get("out_data"));
      }
      model.edge(1);
    }
    assertThat(received).isEqualTo(LongStream.range(2, 22).boxed().toList());
  }

  @Test
  void aMemoryGivesItsOldWordOnTheEdgeThatWritesIt() {
    Memory memory = m.memory("memory", domain, 8, 2);
    memory.write(Expr.TRUE, memory.read(Expr.TRUE).plus(3));
    m.register("seen", domain, 8).set(memory.read(Expr.TRUE));
    Model model = start();
    IntStream.range(0, 3).forEach(i -> model.edge(1));
    assertThat(model.get("seen")).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 65, 128, 200})
  void aRingHoldsTheLastBitsInOrder(int length) {
    Ring ring = new Ring(length);
    StringBuilder given = new StringBuilder("0".repeat(length));
    Random random = new Random(length);
    Cube cells = new Cube(length);
    for (int i = 0; i < 700; i++) {
      int bit = random.nextInt(2);
      ring.shift(bit);
      given.append(bit).deleteCharAt(0);
      ring.copyTo(cells);
      assertThat(cells).hasToString(given.toString());
      assertThat(ring.out()).isEqualTo(given.charAt(0) - '0');
    }
  }
}
