package dev.scanwire.cosim.monitor;

import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.cosim.monitor.Finding.Kind;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.stream.TestStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows every load of one core into its capture. */
final class LoadMonitor {
  private final TestStream stream;
  private final String label;
  private final Findings findings;
  private final @Nullable CubeSet originals;
  private final Supplier<Cube> cells;
  private final @Nullable CounterView counter;
  private final long[] shifts;
  private CaptureChecker checker;

  /** {@code label} starts each detail, and names the core if there are several. */
  LoadMonitor(TestStream stream, Session session, int core, String label, Findings findings) {
    this.stream = stream;
    this.label = label;
    this.findings = findings;
    originals = stream.cubes().orElse(null);
    checker = new CaptureChecker(stream, originals);
    shifts = new long[stream.chains().handshakes()];
    Cube cube = new Cube(stream.width());
    counter = stream.isPerClock() ? new CounterView(session, stream.width()) : null;
    cells =
        counter != null
            ? counter
            : () -> {
              session.captured(core, cube);
              return cube;
            };
  }

  /** Takes a channel's {@link Probe} on each scan edge. The first channel's shows the captures. */
  void edge(int channel, int probe) {
    shifts[channel] += (probe & Probe.VALID) / Probe.VALID;
    if (channel == 0 && (probe & Probe.CAPTURE) != 0) {
      capture();
    }
    if (counter != null && (probe & Probe.VALID) != 0 && checker.pattern() >= 0) {
      counter.keep();
    }
  }

  private void capture() {

    for (int channel = 0; channel < shifts.length; channel++) {
      long expected = stream.architecture().scanCyclesPerLoad(channel);
      if (shifts[channel] != expected && counter == null) {
        findings.report(
            Kind.CAPTURE_COUNT,
            List.of("valid", "capture"),
            label
                + "the capture came after %d shifts, not %d".formatted(shifts[channel], expected));
      }
      shifts[channel] = 0;
    }
    findings.lastProgress = findings.cycle;
    Finding found = checker.capture(cells, findings.cycle);
    if (found != null) {
      findings.add(
          new Finding(
              found.kind(),
              found.cycle(),
              found.pattern(),
              found.cell(),
              found.signals(),
              label + found.detail()));
    }
  }

  /** The tester has seen {@code done}. */
  void done() {
    if (checker.captures() != stream.captures()) {
      findings.report(
          Kind.CAPTURE_COUNT,
          List.of("done", "capture"),
          label
              + "done rose after %d captures, not %d"
                  .formatted(checker.captures(), stream.captures()));
    }
  }

  /** The first wrong or missing cell of a load that never ended. */
  Optional<Finding> unfinished() {
    return checker.mismatches() == 0 && new SerialForm(stream.chains()).isIdentity()
        ? checker.unfinished(cells.get(), shifts[0], findings.cycle)
        : Optional.empty();
  }

  void reset() {
    checker = new CaptureChecker(stream, originals);
    Arrays.fill(shifts, 0);
  }

  CaptureChecker checker() {
    return checker;
  }
}
