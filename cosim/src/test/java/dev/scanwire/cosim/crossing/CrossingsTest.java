package dev.scanwire.cosim.crossing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.monitor.Violation;
import dev.scanwire.hdl.lib.ClockGate;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.OutsideModule;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrossingsTest {
  private final RtlModule m = new RtlModule("top", "");
  private final Signal reset = m.input("rst_n", 1, "");
  private final Domain ate = domain("ate");
  private final Domain scan = domain("scan");

  private Domain domain(String name) {
    Domain raw = new Domain(m.input(name + "_clk", 1, ""), reset);
    return new Domain(
        raw.clock(), copy(name + "_second", copy(name + "_first", Expr.TRUE, raw), raw));
  }

  private Signal copy(String name, Expr value, Domain domain) {
    Signal register = m.register(name, domain, value.width());
    register.set(value);
    return register;
  }

  private Signal counter(int width) {
    Signal count = m.register("count", ate, width);
    count.set(count.plus(1));
    return count;
  }

  private List<String> problems() {
    return Crossings.of(new FlatDesign(m)).violations(Violation::new).stream()
        .map(v -> v.signal() + " " + v.problem())
        .toList();
  }

  @Test
  void acceptsAGrayCodeThroughTwoRegisters() {
    Signal count = counter(4);
    copy("b", copy("a", copy("gray", count.xor(count.shiftedDown(Expr.FALSE)), ate), scan), scan);
    assertThat(problems()).isEmpty();
  }

  @Test
  void countsAGatedClockAsItsSource() {
    Signal enable = copy("enable", Expr.TRUE, scan);
    copy("b", copy("a", enable, new ClockGate().gate(m, "gate", scan, enable)), scan);
    assertThat(problems()).isEmpty();
  }

  @Test
  void refusesAGateThatAnotherDomainEnables() {
    copy("a", Expr.TRUE, new ClockGate().gate(m, "gate", scan, counter(1)));
    assertThat(problems())
        .containsExactly("count crosses from ate_clk to scan_clk with no synchroniser");
  }

  @Test
  void doesNotGuessTheClockOfAnOutsideModule() {
    copy("a", m.instance("ip", new OutsideModule("ip").output("q", 1)).output("q").not(), ate);
    assertThat(problems())
        .containsExactly("ip.q crosses from no clock to ate_clk with no synchroniser");
  }

  @Test
  void refusesABinaryCount() {
    copy("b", copy("a", counter(4), scan), scan);
    assertThat(problems()).singleElement().asString().contains("count crosses", "not in Gray code");
  }

  @Test
  void refusesLogicBeforeTheFirstRegister() {
    copy("b", copy("a", counter(2).is(3), scan), scan);
    assertThat(problems())
        .containsExactly("count crosses from ate_clk to scan_clk with no synchroniser");
  }

  @Test
  void refusesLogicAfterTheFirstRegister() {
    copy("b", copy("a", counter(1), scan).not(), scan);
    assertThat(problems()).singleElement().asString().contains("through one register");
  }

  @Test
  void refusesEnFromTheScanDomain() {
    m.output(m.wire("en", copy("ready", Expr.TRUE, scan)), "");
    assertThat(problems())
        .containsExactly("ready crosses from scan_clk to ate_clk with no synchroniser");
  }

  @Test
  void refusesAResetStraightFromThePin() {
    Signal flag = m.register("flag", new Domain(scan.clock(), reset), 1);
    flag.set(flag.not());
    assertThat(problems())
        .containsExactly("rst_n is a reset that is not released in step with scan_clk");
  }
}
