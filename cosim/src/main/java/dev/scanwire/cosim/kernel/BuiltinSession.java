package dev.scanwire.cosim.kernel;

import dev.scanwire.cosim.model.Model;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.FlatDesign;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Pins;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** A chip that runs in the compiled {@link Model}, on one thread. */
@Internal
public final class BuiltinSession implements Session {
  /** Something that acts on the model at each edge. */
  interface Hook {
    default void before(int clocks, long timePs) {}

    default void after(int clocks, long timePs) {}
  }

  private final FlatDesign design;
  private final Model model;
  private final List<TestStream> cores;
  private final List<ScanCells> cells;
  private final Pinout pinout;
  private final ChannelInputs channels;
  private final LongConsumer level;
  private final LongConsumer offer;
  private final LongConsumer reset;
  private final List<Hook> hooks = new ArrayList<>();
  private int driven = -1;
  private boolean watching;
  private int sample;

  /**
   * Compiles a chip.
   *
   * @param chip its top module
   * @param stream the test that it was built for, which says where the scan cells are
   * @param clocks its clocks
   * @param disturbances gives the chance that a synchroniser resolves late
   * @throws dev.scanwire.runtime.error.InputException if the model cannot simulate the chip
   */
  public BuiltinSession(
      RtlModule chip, TestStream stream, Clocks clocks, Disturbances disturbances) {
    design = new FlatDesign(chip);
    pinout = Pinout.of(chip);
    Expr watched = design.signal(Pinout.PROBE);
    for (int pin = PROBE_SHIFT - 1; pin >= 0; pin--) {
      watched = Expr.concat(watched, design.signal(pinout.sensed().get(pin)).bit(0));
    }
    model = new Model(design, List.of(pinout.clock(), Pinout.SCAN_CLOCK), watched);
    channels = new ChannelInputs(design, model, pinout);
    cores = stream.parts();
    cells =
        IntStream.range(0, cores.size())
            .mapToObj(core -> new ScanCells(model, core, cores.get(core).chains()))
            .toList();
    offer = channels.offer(0);
    level = channels.level(0);
    reset = model.setter(pinout.reset());
    if (pinout.isJtag()) {
      hooks.add(tapHook());
    }
    if (disturbances.lateResolution() > 0) {
      hooks.addAll(LateResolution.of(design, model, clocks, disturbances));
    }
  }

  /** TDO changes on the falling edge, which comes before the tester changes its pins. */
  private Hook tapHook() {
    return new Hook() {
      @Override
      public void after(int clocks, long timePs) {
        if ((clocks & Edges.ATE) != 0) {
          model.fall();
        }
      }
    };
  }

  /** {@return a way to read the present level of TDO} The chip must have a TAP. */
  public BooleanSupplier tdo() {
    LongSupplier pin = model.getter("tdo");
    return () -> pin.getAsLong() != 0;
  }

  @Override
  public Pinout pinout() {
    return pinout;
  }

  @Override
  public void drive(int channel, int newDriven) {
    channels.drive(channel, newDriven);
  }

  @Override
  public LongSupplier output(String port) {
    LongSupplier now = model.getter(port);
    long[] before = {0};
    boolean settles = !watching;
    watching = true;
    hooks.add(
        new Hook() {
          @Override
          public void before(int clocks, long timePs) {
            if (settles) {
              model.settle();
            }
            before[0] = now.getAsLong();
          }
        });
    return () -> before[0];
  }

  /**
   * Plants a stuck-at fault in a scan cell, from now on.
   *
   * @param cell its column; with several cores, their columns are numbered in one row
   * @param one the value that it keeps
   */
  public void stick(int cell, boolean one) {
    int core = 0;
    int column = cell;
    while (column >= cores.get(core).width()) {
      column -= cores.get(core++).width();
    }
    // A counter holds column 0 in its top cell.
    TestStream part = cores.get(core);
    Runnable hold =
        cells.get(core).setter(part.isPerClock() ? part.width() - 1 - column : column, one);
    hooks.add(
        new Hook() {
          @Override
          public void after(int clocks, long timePs) {
            hold.run();
          }
        });
  }

  @Override
  public int cycle(int newDriven, Edges edges, Listener listener) {
    int changed = driven < 0 ? -1 : driven ^ newDriven;
    driven = newDriven;
    level.accept(driven & Pins.BIT_IN);
    if ((changed & ~Pins.BIT_IN) != 0) {
      offer.accept((driven & Pins.IN_VALID) / Pins.IN_VALID);
      reset.accept((driven & Pins.RST_N) / Pins.RST_N);
    }
    boolean plain = hooks.isEmpty();
    for (int i = 0; i < edges.count(); i++) {
      int clocks = edges.clocks(i);
      sample = plain ? (int) model.edge(clocks) : hookedEdge(clocks, edges.timePs(i));
      listener.edge(clocks, sample);
    }
    return sample;
  }

  private int hookedEdge(int clocks, long timePs) {
    for (Hook hook : hooks) {
      hook.before(clocks, timePs);
    }
    int before = (int) model.edge(clocks);
    for (Hook hook : hooks) {
      hook.after(clocks, timePs);
    }
    return before;
  }

  @Override
  public boolean hasProbe() {
    return true;
  }

  @Override
  public void captured(int core, Cube into) {
    boolean capturing = (sample >>> PROBE_SHIFT & Probe.CAPTURE) != 0;
    model
        .overwritten()
        .filter(unused -> capturing && cores.get(core).architecture().capturesIntoCells())
        .ifPresentOrElse(into::copy, () -> cells.get(core).copyTo(into));
  }

  @Override
  public void trace(Waveform waveform) {
    waveform.addChannels(pinout, channel -> channel == 0 ? driven : channels.driven(channel));
    for (Signal signal : design.signals()) {
      String origin = design.origin(signal).name();
      boolean isClockOrPad = Set.of(pinout.clock(), Pinout.SCAN_CLOCK, "bit_in").contains(origin);
      // The top level's wires to its instances only repeat their ports.
      boolean repeats =
          !signal.name().contains(".")
              && !origin.equals(signal.name())
              && (!pinout.has(signal.name()) || signal.name().startsWith(Pinout.PROBE));
      // A waveform takes values of up to 64 bits.
      if (!isClockOrPad && !repeats && signal.width() <= Long.SIZE) {
        waveform.add(signal.name(), signal.width(), model.getter(signal.name()));
      }
    }
    hooks.add(
        new Hook() {
          @Override
          public void before(int clocks, long timePs) {
            if (waveform.isRecording(timePs)) {
              model.settle();
            }
            waveform.sample(clocks, timePs);
          }
        });
  }

  @Override
  public void close() {}
}
