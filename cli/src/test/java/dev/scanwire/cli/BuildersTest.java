package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.compare.Settings;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.order.Order;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.tester.Abilities;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.Outcome;
import dev.scanwire.runtime.tester.TestPlan;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The builders give what the released constructors give, and a copy loses no field. */
class BuildersTest {
  private static final Clocks CLOCKS = Clocks.unrelated(1_000_000, 3_000_000, 10);

  @Test
  void chipOptions() {
    assertThat(ChipOptions.builder().build())
        .isEqualTo(
            new ChipOptions(
                Clocks.aligned(20_000_000, 4), 16, 24, 0, DetectorForm.BEHAVIOURAL, Set.of()));
    DecoderSource own = (code, alphabet, width, bits) -> new RtlModule("own", "");
    ChipOptions built =
        ChipOptions.builder()
            .clocks(CLOCKS)
            .fifo(9)
            .counterBits(7)
            .pinDelay(3)
            .detector(DetectorForm.FPGA)
            .flaws(Set.of(Flaw.LATE_EN))
            .decoder(own)
            .build();
    assertThat(built.toBuilder().build())
        .isEqualTo(
            new ChipOptions(CLOCKS, 9, 7, 3, DetectorForm.FPGA, Set.of(Flaw.LATE_EN), false, own));
    assertThat(ChipOptions.builder().jtag(true).build().toBuilder().build().jtag()).isTrue();
  }

  @Test
  void settings() {
    assertThat(Settings.builder().build())
        .isEqualTo(new Settings(Fill.OPTIMAL, Order.KEEP, false, ChipOptions.DEFAULTS));
    ChipOptions chip = ChipOptions.DEFAULTS.withTiming(CLOCKS, 9);
    Settings all =
        new Settings(Fill.PAPER, Order.SEARCH, true, chip, Optional.of(Chains.single(5)));
    assertThat(all.toBuilder().build()).isEqualTo(all);
  }

  @Test
  void linkOptions() {
    LinkOptions copy =
        LinkOptions.builder().baud(9600).timeout(Duration.ofSeconds(2)).build().withSecret("s");
    assertThat(copy.baud()).isEqualTo(9600);
    assertThat(copy.timeout()).hasSeconds(2);
  }

  @Test
  void whatATesterTakesAndGives() {
    assertThat(Abilities.builder("t", 64, 1000).channels(2).hiZ(true).build())
        .isEqualTo(new Abilities("t", 2, true, 64, 1000));
    TestPlan plan = new TestPlan(Alphabet.TERNARY, 1, 2, 3, 4, 5, true);
    assertThat(plan.toBuilder().build()).isEqualTo(plan);
    assertThat(
            Measurement.builder(Outcome.COMPLETE)
                .signature(1)
                .symbolsTaken(2)
                .ateCycles(3)
                .stallCycles(4)
                .underrunCycles(5)
                .underruns(6)
                .unloadCycles(7)
                .build())
        .isEqualTo(new Measurement(Outcome.COMPLETE, 1, 2, 3, 4, 5, 6, 7));
  }
}
