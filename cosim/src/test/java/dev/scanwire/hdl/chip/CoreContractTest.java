package dev.scanwire.hdl.chip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.kernel.BuiltinSession;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every architecture takes any {@link Core}, and reaches its chains only through it. */
class CoreContractTest {
  /** A second kind of core. It notes how it is wired, and may invert its last chain's scan-out. */
  private record Wrapped(Core inner, int chains, boolean broken, List<String> wiring)
      implements Core {
    @Override
    public String summary() {
      return "A wrapped core.";
    }

    @Override
    public ScanPorts place(RtlModule holder, Domain scan) {
      ScanPorts ports = inner.place(holder, scan);
      return new ScanPorts() {
        @Override
        public Expr scanOut(int chain) {
          return broken && chain == chains - 1 ? ports.scanOut(chain).not() : ports.scanOut(chain);
        }

        @Override
        public void scanIn(Expr enable, int firstChain, List<? extends Expr> bits) {
          IntStream.range(0, bits.size()).forEach(i -> wiring.add("chain " + (firstChain + i)));
          ports.scanIn(enable, firstChain, bits);
        }

        @Override
        public void addFunctionalPorts() {
          wiring.add("ports");
          ports.addFunctionalPorts();
        }
      };
    }

    @Override
    public Expr connect(RtlModule chip, Instance holder, Signal capture) {
      wiring.add("connect");
      return inner.connect(chip, holder, capture);
    }
  }

  private static boolean passes(TestStream stream, boolean broken, List<Wrapped> cores) {
    RtlModule chip =
        Chip.build(
            stream,
            ChipOptions.DEFAULTS,
            part -> {
              cores.add(
                  new Wrapped(
                      new StandInCore(part), part.chains().count(), broken, new ArrayList<>()));
              return cores.get(cores.size() - 1);
            });
    Cosimulation run =
        new Cosimulation(stream, ChipOptions.DEFAULTS)
            .on(
                (test, options, disturbances) ->
                    new BuiltinSession(chip, test, options.clocks(), disturbances));
    return run.player().playOnce(run.tester()).passed();
  }

  @ParameterizedTest
  @MethodSource("dev.scanwire.cosim.Chips#architectures")
  void wiresEachChainOfEachCoreOnce(TestStream stream) {
    List<Wrapped> cores = new ArrayList<>();
    assertThat(passes(stream, false, cores)).isTrue();
    assertThat(cores).hasSameSizeAs(stream.parts());
    for (Wrapped core : cores) {
      assertThat(core.wiring)
          .containsExactlyElementsOf(
              Stream.concat(
                      IntStream.range(0, core.chains).mapToObj(chain -> "chain " + chain),
                      Stream.of("ports", "connect"))
                  .toList());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.scanwire.cosim.Chips#architectures")
  void signsWhatTheCoreGives(TestStream stream) {
    assertThat(passes(stream, true, new ArrayList<>())).isFalse();
  }
}
