package dev.scanwire.cosim.monitor;

import dev.scanwire.cosim.kernel.Edges;
import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.cosim.monitor.Finding.Kind;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.hdl.chip.TestPort;
import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Outcome;
import dev.scanwire.runtime.tester.Pins;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks each handshake and each core of a chip while it runs, and keeps the first finding of each
 * kind. It is for the kernel's thread.
 */
@Internal
public final class Monitor implements Kernel.Observer {
  private final boolean hasProbe;
  private final TestPort port;
  private final Findings findings = new Findings(this::pattern);
  private final SymbolMonitor[] channels;
  private final LoadMonitor[] cores;

  /** The probes of the channels after the first, and those of interleaved cores. */
  private final LongSupplier[] channelProbes;

  private final LongSupplier[] coreProbes;

  /**
   * Every edge uses these two, so they are kept outside the arrays. With interleaved cores, {@code
   * onlyCore} is null.
   */
  private final SymbolMonitor firstChannel;

  private final @Nullable LoadMonitor onlyCore;
  private final boolean several;

  private boolean live;
  private boolean done;

  /**
   * Starts watching, before the first cycle.
   *
   * @param stream the test that will be played
   * @param session the chip
   * @param depth the symbols that each of the chip's buffers holds
   */
  public Monitor(TestStream stream, Session session, int depth) {
    hasProbe = session.hasProbe();
    port = TestPort.of(session.pinout());
    channels = new SymbolMonitor[stream.chains().handshakes()];
    Arrays.setAll(
        channels,
        channel -> new SymbolMonitor(stream, channel, session.hasProbe(), depth, findings));
    channelProbes =
        IntStream.range(1, channels.length)
            .mapToObj(Probe::ofChannel)
            .map(session::output)
            .toArray(LongSupplier[]::new);
    coreProbes =
        IntStream.range(0, stream.cores().size())
            .mapToObj(Probe::ofCore)
            .map(session::output)
            .toArray(LongSupplier[]::new);
    cores = new LoadMonitor[stream.parts().size()];
    Arrays.setAll(
        cores,
        core ->
            new LoadMonitor(
                stream.parts().get(core),
                session,
                core,
                stream
                    .architecture()
                    .coreName(core)
                    .map(name -> "in core " + core + ", ")
                    .orElse(""),
                findings));
    firstChannel = channels[0];
    onlyCore = coreProbes.length == 0 ? cores[0] : null;
    several = channelProbes.length + coreProbes.length > 0;
  }

  @Override
  public void edge(int clocks, int sample) {
    boolean scanning = (clocks & Edges.SCAN) != 0 && live;
    int probe = sample >>> Session.PROBE_SHIFT;
    firstChannel.edge(probe, scanning);
    if (several) {
      furtherProbes(scanning);
    }
    if (scanning && onlyCore != null) {
      onlyCore.edge(0, probe);
    }
    if ((sample & Session.UNKNOWN) != 0 && live) {
      findings.report(
          Kind.UNKNOWN_LEVEL,
          List.of("en", "done", "sig_out", "probe"),
          "an output is neither 0 nor 1");
    }
  }

  private void furtherProbes(boolean scanning) {
    for (int channel = 1; channel < channels.length; channel++) {
      int own = (int) channelProbes[channel - 1].getAsLong();
      channels[channel].edge(own, scanning);
      cores[0].edge(channel, scanning ? own : 0);
    }
    for (int core = 0; scanning && core < coreProbes.length; core++) {
      cores[core].edge(0, (int) coreProbes[core].getAsLong());
    }
  }

  @Override
  public void channel(int channel, int driven, int sensed) {
    if (live && channel < channels.length) {
      channels[channel].cycle(
          (driven & Pins.IN_VALID) != 0 && (sensed & Pins.EN) != 0, driven & Pins.BIT_IN);
    }
  }

  @Override
  public void cycle(int driven, int sensed) {
    if ((driven & Pins.RST_N) == 0) {
      reset();
    } else {
      live = true;
      boolean offered = port.isOffering(driven, sensed);
      firstChannel.cycle(offered && (sensed & Pins.EN) != 0, driven & Pins.BIT_IN);
      if ((sensed & Pins.DONE) != 0 && !done && hasProbe) {
        done = true;
        Stream.of(cores).forEach(LoadMonitor::done);
      }
    }
    findings.cycle++;
  }

  private void reset() {
    if (live) {
      Stream.of(channels).forEach(SymbolMonitor::reset);
      Stream.of(cores).forEach(LoadMonitor::reset);
      live = done = false;
    }
  }

  private int pattern() {
    return hasProbe && cores.length == 1 ? cores[0].checker().pattern() : -1;
  }

  /**
   * Ends the checks.
   *
   * @param outcome how the tester saw the test end
   * @return the findings in the order in which they were made; empty if all was well
   */
  public List<Finding> findings(Outcome outcome) {
    List<Finding> all = findings.all();
    if (outcome == Outcome.STARVED && hasProbe && cores.length == 1) {
      cores[0].unfinished().ifPresent(all::add);
    }
    if (outcome != Outcome.COMPLETE) {
      all.add(
          new Finding(
              Kind.DEADLOCK,
              findings.lastProgress,
              pattern(),
              -1,
              List.of("in_valid", "en", "done", "sig_valid"),
              outcome.meaning()));
    }
    return all;
  }

  /** {@return the number of cells that were wrong at a capture} */
  public long mismatches() {
    return Stream.of(cores).mapToLong(core -> core.checker().mismatches()).sum();
  }

  /** {@return how many of those are care bits of the original cubes} */
  public long careMismatches() {
    return Stream.of(cores).mapToLong(core -> core.checker().careMismatches()).sum();
  }
}
