package dev.scanwire.cosim.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.ShiftRegister;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.logic.Logic;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program that was written for the released {@code Core} still works. */
@SuppressWarnings("deprecation")
class DeprecatedCoreTest {
  @Test
  void aCoreCapturesRespondsAndIsWritten() {
    Gates.Builder gates = new Gates.Builder();
    int a = gates.add(Gate.INPUT, "a");
    int nor = gates.add(Gate.NOR, "y", a, gates.add(Gate.INPUT, "b"));
    Logic logic = new Logic("two", gates.build(), new int[] {nor, a}, new int[] {nor});
    RtlModule m = new RtlModule("top", "");
    ShiftRegister cells = m.shiftRegister("cells", m.domain("", ""), 2, true);
    Chains chains = Chains.of(List.of(2), 0, Loading.SELECTOR);
    var core = m.core(new dev.scanwire.hdl.rtl.Core(logic, chains, List.of(cells), false));
    core.capture();
    m.output(m.wire("response", new Expr.Response(core)), "");

    assertThat(m.core()).contains(core);
    assertThat(Language.VERILOG.files(m)).containsOnlyKeys("scanwire_logic.v", "top.v");
    FlatDesign design = new FlatDesign(m);
    assertThat(design.core().orElseThrow().logic()).isSameAs(logic);
    Model model = new Model(design, List.of("clk"), Expr.FALSE);
    model.setter("rst_n").accept(1);
    assertThat(model.get("response")).isEqualTo(Integer.toUnsignedLong(logic.word(0)));
    model.edge(1);
    assertThat(List.of(model.ring("cells").get(0), model.ring("cells").get(1)))
        .containsExactly(true, false);
    assertThat(model.get("response")).isZero();
  }
}
