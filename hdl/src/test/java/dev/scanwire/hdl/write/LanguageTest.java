package dev.scanwire.hdl.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.OutsideModule;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class LanguageTest {
  private final RtlModule m = new RtlModule("top", "");

  private static String text(Language language, RtlModule module) {
    return language.files(module).get(language.fileName("top"));
  }

  static Stream<Named<BiConsumer<RtlModule, Integer>>> descriptions() {
    return Stream.of(
        Named.of("two conditions in each state", LanguageTest::states),
        Named.of(
            "conditions inside conditions",
            (m, size) -> nest(m, m.input("x", 12, ""), m.wire("y", 12), size)),
        Named.of("else-ifs that each set their own wire", LanguageTest::elseIfs),
        Named.of("an expression that uses the last twice", LanguageTest::doubling));
  }

  private static void states(RtlModule m, int size) {
    Signal x = m.input("x", 12, "");
    Signal y = m.wire("y", 12);
    for (int i = 0; i < size; i++) {
      int state = i;
      m.when(x.is(state), () -> m.when(x.bit(0), () -> y.set(state + 1)));
    }
  }

  private static void nest(RtlModule m, Signal x, Signal y, int depth) {
    if (depth > 0) {
      m.when(x.is(depth), () -> y.set(depth));
      m.when(x.isBelow(depth), () -> nest(m, x, y, depth - 1));
    }
  }

  private static void elseIfs(RtlModule m, int size) {
    Signal x = m.input("x", 12, "");
    RtlModule.Branch chain = m.when(x.is(0), () -> {});
    for (int i = 1; i < size; i++) {
      Signal own = m.wire("y" + i, 1);
      chain = chain.elseWhen(x.isBelow(i), () -> own.set(1));
    }
  }

  private static void doubling(RtlModule m, int size) {
    Expr value = m.input("x", 12, "");
    for (int i = 0; i < size; i++) {
      value = value.plus(value.not());
    }
    m.wire("y", value);
  }

  @ParameterizedTest
  @MethodSource("descriptions")
  void twiceTheDescriptionGivesAboutTwiceTheText(BiConsumer<RtlModule, Integer> description) {
    RtlModule larger = new RtlModule("top", "");
    description.accept(m, 100);
    description.accept(larger, 200);
    for (Language language : Language.values()) {
      assertThat((double) text(language, larger).length() / text(language, m).length())
          .isBetween(1.6, 2.3);
    }
  }

  @Test
  void elseIfsReadAsAPriorityChain() {
    Signal y = m.wire("y", 2);
    m.when(m.input("a", 1, ""), () -> y.set(1)).elseWhen(m.input("b", 1, ""), () -> y.set(2));
    assertThat(text(Language.VERILOG, m)).contains("assign y = a ? 2'd1 : b ? 2'd2 : 2'd0;");
  }

  @ParameterizedTest
  @EnumSource(Language.class)
  void aLineBreakDoesNotEndAComment(Language language) {
    m.input("a", 1, "one\nplanted\rplanted\fplanted");
    assertThat(text(language, m).lines().filter(line -> line.contains("planted")))
        .singleElement()
        .asString()
        .matches("(//|--) .*one planted planted planted");
  }

  @Test
  void anOutsideModuleKeepsItsNamesAndItsLongStringsAndGetsNoFile() {
    String note = "word ".repeat(40);
    m.instance(
        "ip", new OutsideModule("a*/b").parameter("S", note).output("q[0]", 1).output("Q_0", 1));
    assertThat(Language.VERILOG.files(m)).containsOnlyKeys("top.v");
    assertThat(text(Language.VERILOG, m))
        .contains("\\a*/b ", '"' + note + '"', ".\\q[0] (ip_q_0)", ".Q_0(ip_Q_0_2)");
    assertThat(text(Language.VHDL, m)).contains("\\a*/b\\", '"' + note + '"', "\\q[0]\\ => ip_q_0");
  }

  @Test
  void onlyADesignWithADerivedClockHasDelaysInVhdl() {
    RtlModule inner = new RtlModule("inner", "");
    inner.register("r", inner.domain("", ""), 1).set(1);
    Domain domain = m.domain("", "");
    m.instance("plain", inner).connectDomain("", domain);
    assertThat(Language.VHDL.files(m).get("inner.vhd")).doesNotContain("after");
    m.instance("inverted", inner).connectDomain("", domain).connect("clk", domain.clock().not());
    assertThat(Language.VHDL.files(m).get("inner.vhd")).contains("r <= '1' after 1 ps;");
  }

  @Test
  void refusesWhatCannotBeWritten() {
    Signal a = m.input("a", 1, "");
    Signal bus = m.bus("shared", 1);
    OutsideModule outside = new OutsideModule("ip").inout("io", 1);
    List<Runnable> mistakes =
        List.of(
            () -> Expr.of(-1, 65),
            () -> Expr.of(BigInteger.ONE.shiftLeft(70), 70),
            () -> m.wire("empty", 0),
            () -> m.register("r", new Domain(a, a), a),
            () -> bus.set(1),
            () -> m.latch("l", a, a).set(1),
            () -> m.instance("ip", outside).connect("io", a),
            () -> outside.input("two words", 1),
            () -> outside.parameter("S", "two\nlines"),
            () -> outside.modelledBy(m));
    assertThat(mistakes)
        .allSatisfy(
            mistake ->
                assertThatThrownBy(mistake::run).isInstanceOf(IllegalArgumentException.class));
    assertThatThrownBy(() -> m.when(a, () -> bus.drive(a, a)))
        .hasMessage("shared cannot be driven under a condition");
  }
}
