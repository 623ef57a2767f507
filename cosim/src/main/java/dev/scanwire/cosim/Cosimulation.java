package dev.scanwire.cosim;

import dev.scanwire.cosim.kernel.BuiltinSession;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.cosim.kernel.Waveform;
import dev.scanwire.cosim.monitor.Finding;
import dev.scanwire.cosim.monitor.Monitor;
import dev.scanwire.cosim.monitor.Violation;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.TestPort;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.jtag.Tap;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Pins;
import dev.scanwire.runtime.tester.Player;
import dev.scanwire.runtime.tester.TestResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A tester and a chip, run cycle by cycle under the monitors. Set it up, and then run it. It is for
 * one thread.
 *
 * <pre>{@code
 * CosimResult result = new Cosimulation(stream, ChipOptions.DEFAULTS).run();
 * long cycles = result.test().measurement().ateCycles();
 * result.findings().forEach(System.out::println);
 * }</pre>
 */
public final class Cosimulation {
  private static final int BUFFER_BYTES = 1 << 16;

  private final TestStream stream;
  private final ChipOptions chip;
  private final List<Fault> faults = new ArrayList<>();
  private Simulator simulator = Simulator.builtin();
  private Disturbances disturbances = Disturbances.NONE;
  private int hiZWait = -1;
  private Kernel.@Nullable Observer watcher;
  private long resetCycle = -1;
  private LongConsumer progress = sent -> {};

  /**
   * Sets up a run on the built-in simulator, with no faults or disturbances.
   *
   * @param stream the encoded test
   * @param chip the chip's options
   */
  public Cosimulation(TestStream stream, ChipOptions chip) {
    this.stream = stream;
    this.chip = chip;
  }

  /**
   * Sets the simulator.
   *
   * @param newSimulator the caller closes it
   * @return this
   */
  public Cosimulation on(Simulator newSimulator) {
    simulator = newSimulator;
    return this;
  }

  /**
   * Sets jitter, underruns and other disturbances.
   *
   * @param newDisturbances by default none
   * @return this
   * @throws InputException for jitter on a chip with no synchronisers
   */
  public Cosimulation disturb(Disturbances newDisturbances) {
    if (newDisturbances.jitter() > 0 && !chip.isSynchronised()) {
      throw new InputException(
          Phrase.of(
              "%s needs a buffer with synchronisers: give %s, or %s 8 or more",
              Setting.JITTER, Setting.SCAN_CLOCK, Setting.FIFO));
    }
    disturbances = newDisturbances;
    return this;
  }

  /**
   * Sets the cycles that the tester waits before it offers Hi-Z. Unset, it waits long enough.
   *
   * @param cycles 0 to 32
   * @return this
   * @throws InputException if it is out of range
   */
  public Cosimulation waitForHiZ(int cycles) {
    if (cycles < 0 || cycles > 32) {
      throw new InputException(Phrase.of("%s must be 0 to 32, not %s", Setting.HIZ_WAIT, cycles));
    }
    hiZWait = cycles;
    return this;
  }

  /**
   * Has the tester reset the chip in a cycle, counted from power-up, and start again.
   *
   * @param cycle in tester cycles
   * @return this
   * @throws InputException if it is negative
   */
  public Cosimulation resetAt(long cycle) {
    if (cycle < 0) {
      throw new InputException(Phrase.of("%s must be 0 or more, not %s", Setting.RESET_AT, cycle));
    }
    resetCycle = cycle;
    return this;
  }

  /**
   * Adds a fault, which the run should then find.
   *
   * @param fault what is wrong
   * @return this
   * @throws InputException if the stream or the chip has no such place
   */
  public Cosimulation plant(Fault fault) {
    if (fault instanceof Fault.StuckCell stuck
        && (stuck.cell() < 0 || stuck.cell() >= stream.width())) {
      throw new InputException(
          "there is no cell %d; the chain has 0 to %d".formatted(stuck.cell(), stream.width() - 1));
    }
    if (fault instanceof Fault.FloatingSymbol) {
      TestPort.of(chip).addTo(Combination.of(stream)).with(Feature.FLOATING_SYMBOL).require();
    }
    if (fault instanceof Fault.FloatingSymbol floating
        && floating.index() >= stream.symbols().size()) {
      throw new InputException(
          "there is no symbol %d; the stream has 0 to %d"
              .formatted(floating.index(), stream.symbols().size() - 1));
    }
    faults.add(fault);
    return this;
  }

  /**
   * {@return a new run of the same chip, with no faults, flaws or disturbances}
   *
   * @param ateHz the tester's frequency, 1 kHz to 100 GHz, in hertz
   */
  public Cosimulation sound(long ateHz) {
    return new Cosimulation(
        stream, chip.sound().withTiming(chip.clocks().withAteHz(ateHz), chip.fifo()));
  }

  /**
   * {@return the test time of the {@link #sound} chip, in tester cycles} It needs no netlist.
   *
   * @param ateHz the tester's frequency, 1 kHz to 100 GHz, in hertz
   */
  public long soundCycles(long ateHz) {
    Cosimulation bare = new Cosimulation(stream.withoutLogic(), chip).sound(ateHz);
    return bare.player().play(bare.tester()).measurement().ateCycles();
  }

  /**
   * Reports how many symbols the tester has been given.
   *
   * @param listener gets the count so far, on the running thread
   * @return this
   */
  public Cosimulation onProgress(LongConsumer listener) {
    progress = listener;
    return this;
  }

  /**
   * Plays the stream. A chip that fails is a result, not an exception.
   *
   * @return the verdict, the times and the findings
   * @throws InputException if the chip cannot be built or simulated as set up
   * @throws dev.scanwire.runtime.error.ToolException if an outside simulator fails
   */
  public CosimResult run() {
    return run(null);
  }

  /**
   * As {@link #run()}, and writes a VCD file of some cycles, counted from power-up. Each run of one
   * set-up is the same, so a first run can tell which cycles are wanted.
   *
   * @param vcd the file to write
   * @param fromCycle the tester cycle at which it starts
   * @param toCycle the one at which it ends
   * @return the result of the whole run
   */
  public CosimResult runInto(Path vcd, long fromCycle, long toCycle) {
    List<CosimResult> result = new ArrayList<>();
    OutputFiles.write(
        vcd,
        OutputFiles.text(
            out -> result.add(run(new Waveform(out, chip.clocks(), fromCycle, toCycle)))));
    return result.get(0);
  }

  private CosimResult run(@Nullable Waveform waveform) {
    try (Session session = start()) {
      Optional<List<Violation>> crossings = simulator.crossings(stream, chip);
      List<Finding> findings = findings(crossings.orElse(List.of()));
      if (waveform != null) {
        session.trace(waveform);
      }
      Monitor monitor = new Monitor(stream, session, chip.fifo());
      Kernel kernel =
          new Kernel(session, chip, disturbances, watcher == null ? monitor : monitor.and(watcher));
      TestResult test = play(kernel);
      findings.addAll(monitor.findings(test.measurement().outcome()));
      return new CosimResult(
          judgeCores(test),
          kernel.scanCycles(),
          monitor.mismatches(),
          monitor.careMismatches(),
          session.hasProbe(),
          crossings.isPresent(),
          findings);
    }
  }

  /** Any further plays are on a chip of their own, so that the monitors see only the first. */
  private TestResult judgeCores(TestResult test) {
    if (test.passed() || stream.architecture().hasOnePatternSet()) {
      return player().judgeCores(test, this::tester);
    }
    try (Session session = start()) {
      PinTester tester = tester(new Kernel(session, chip, disturbances, Kernel.Observer.NONE), -1);
      return player().judgeCores(test, () -> tester);
    }
  }

  /**
   * {@return a tester with the built-in chip on its pins and no monitors, for any player to use}
   */
  public PinTester tester() {
    return tester(new Kernel(start(), chip, disturbances, Kernel.Observer.NONE), resetCycle);
  }

  /**
   * {@return the TAP of the built-in chip, which must have one, with no monitors}
   *
   * @throws IllegalStateException if the chip has no TAP
   */
  public Tap tap() {
    return tap(Kernel.Observer.NONE);
  }

  /**
   * {@return the TAP as in {@link #tap()}, with an observer of the pins and the probe}
   *
   * @param observer is called on the running thread
   * @throws IllegalStateException if the chip has no TAP
   */
  public Tap tap(Kernel.Observer observer) {
    if (!chip.jtag()) {
      throw new IllegalStateException("the chip has no TAP");
    }
    Session session = start();
    return new KernelTap(
        new Kernel(session, chip, disturbances, observer),
        session instanceof BuiltinSession builtin ? builtin.tdo() : null);
  }

  /**
   * Shows the pins in each cycle to an observer, besides the monitors.
   *
   * @param observer is called on the running thread
   * @return this
   */
  public Cosimulation watch(Kernel.Observer observer) {
    watcher = observer;
    return this;
  }

  /** {@return the stream's player, with the planted symbols} */
  public Player player() {
    Player player =
        new Player(stream).withSlowness(chip.clocks().slowness()).withProgress(progress);
    for (Fault fault : faults) {
      player =
          fault instanceof Fault.FlippedSymbol flip
              ? player.withFlippedSymbol(flip.index())
              : player;
    }
    return player;
  }

  private Session start() {
    TestStream built = stream;
    for (Fault fault : faults) {
      built = fault instanceof Fault.WrongLogic wrong ? stream.onChipWith(wrong.logic()) : built;
    }
    Session session = simulator.start(built, chip, disturbances);
    for (Fault fault : faults) {
      if (fault instanceof Fault.StuckCell stuck) {
        if (!(session instanceof BuiltinSession builtin)) {
          session.close();
          throw new InputException(
              Phrase.of("a stuck cell can only be planted with %s builtin", Setting.SIMULATOR));
        }
        builtin.stick(stuck.cell(), stuck.one());
      }
    }
    return session;
  }

  private PinTester tester(Kernel kernel, long resetCycle) {
    long floating = -1;
    for (Fault fault : faults) {
      floating = fault instanceof Fault.FloatingSymbol symbol ? symbol.index() : floating;
    }
    Pins chipPins = PortDriver.of(chip).pins(kernel);
    Pins pins =
        floating < 0 && resetCycle < 0 ? chipPins : new FaultyPins(chipPins, floating, resetCycle);
    PinTester tester =
        new PinTester(pins, "Scanwire simulated tester", BUFFER_BYTES, chip.clocks().ateHz());
    tester.pace(
        hiZWait < 0 ? disturbances.settleCycles(chip.clocks()) : hiZWait, disturbances.lateLink());
    return tester;
  }

  private TestResult play(Kernel kernel) {
    PinTester tester = tester(kernel, resetCycle);
    try {
      return playOnce(tester, kernel);
    } catch (FaultyPins.Interruption reset) {
      return playOnce(tester, kernel);
    }
  }

  private TestResult playOnce(PinTester tester, Kernel kernel) {
    // The player first reports progress between set-up and the first symbol.
    boolean[] started = {false};
    LongConsumer listener =
        sent -> {
          if (!started[0]) {
            started[0] = true;
            kernel.startCounting();
          }
          progress.accept(sent);
        };
    return player().withProgress(listener).playOnce(tester);
  }

  /** Unsafe clock crossings. Those through the buffer are intended if the clocks are aligned. */
  private List<Finding> findings(List<Violation> violations) {
    List<Finding> findings = new ArrayList<>();
    for (Violation violation : violations) {
      List<String> signals = new ArrayList<>(List.of(violation.signal()));
      signals.addAll(violation.readers());
      boolean throughBuffer =
          isInBuffer(violation.signal())
              || violation.readers().stream().allMatch(Cosimulation::isInBuffer);
      if (chip.isSynchronised() || !throughBuffer) {
        findings.add(
            new Finding(
                Finding.Kind.UNSYNCHRONISED_CROSSING,
                -1,
                -1,
                -1,
                List.copyOf(signals.subList(0, Math.min(4, signals.size()))),
                violation.signal() + " " + violation.problem()));
      }
    }
    return findings;
  }

  private static boolean isInBuffer(String signal) {
    return signal.matches("symbols(_\\d+)?\\..*");
  }
}
