package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.LinkException;
import dev.scanwire.runtime.stream.CoreTest;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.symbol.Symbols;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Plays one stream on any tester, as often as wanted. In steady state it allocates nothing.
 *
 * <pre>{@code
 * Player player = new Player(StreamFile.read(Path.of("b15.scw")));
 * try (Tester tester = Testers.connect("tcp://127.0.0.1:5025", LinkOptions.defaults())) {
 *   boolean good = player.play(tester).passed();
 * }
 * }</pre>
 *
 * <p>It is immutable, so several threads may play it at once, each on its own tester.
 */
public final class Player {
  private static final int BLOCK_BYTES = 1 << 14;

  private final TestStream stream;
  private final Symbols symbols;
  private final long slowness;
  private final LongConsumer progress;

  /**
   * Makes a player.
   *
   * @param stream the encoded test
   */
  public Player(TestStream stream) {
    this(stream, stream.symbols(), 1, sent -> {});
  }

  private Player(TestStream stream, Symbols symbols, long slowness, LongConsumer progress) {
    this.stream = stream;
    this.symbols = symbols;
    this.slowness = slowness;
    this.progress = progress;
  }

  /**
   * {@return a player that sends one symbol wrong, to show that the test can fail}
   *
   * @param index the symbol, from 0
   * @throws InputException if there is no such symbol
   */
  public Player withFlippedSymbol(long index) {
    if (index < 0 || index >= symbols.size()) {
      throw new InputException(
          "there is no symbol %d; the stream has 0 to %d".formatted(index, symbols.size() - 1));
    }
    return new Player(stream, symbols.flip(index), slowness, progress);
  }

  /**
   * {@return a player that waits longer, for a chip whose scan clock is slower than the tester's}
   *
   * @param testerCycles the tester cycles that one scan cycle may take
   */
  public Player withSlowness(long testerCycles) {
    return new Player(stream, symbols, Math.max(1, testerCycles), progress);
  }

  /**
   * {@return a player that reports how many symbols it has handed to the tester}
   *
   * @param listener gets the count so far, on the playing thread
   */
  public Player withProgress(LongConsumer listener) {
    return new Player(stream, symbols, slowness, listener);
  }

  /**
   * Runs the test. A chip that fails is a result, not an exception.
   *
   * @param tester one that no other thread is using
   * @return the verdict and the times
   * @throws InputException if the tester or the chip cannot take this stream
   * @throws LinkException if the tester is lost
   */
  public TestResult play(Tester tester) {
    return judgeCores(playOnce(tester), () -> tester);
  }

  /**
   * Runs the test as {@link #play} does, but does not find out which of several cores failed.
   *
   * @param tester one that no other thread is using
   * @return the verdict and the times
   */
  public TestResult playOnce(Tester tester) {
    return play(tester, UnaryOperator.identity());
  }

  /**
   * Adds each interleaved core's signature to a result. A tester reads only one in a test, so a
   * chip that gave a wrong one is played again for each core.
   *
   * @param whole what {@link #playOnce} gave
   * @param tester is asked for a tester for each further play
   * @return the result with {@link TestResult#coreSignatures}
   */
  public TestResult judgeCores(TestResult whole, Supplier<Tester> tester) {
    List<OptionalInt> signatures = new ArrayList<>();
    for (CoreTest core : stream.cores()) {
      int index = signatures.size();
      if (whole.passed()) {
        signatures.add(OptionalInt.of(core.alone().signature()));
      } else {
        Measurement own =
            whole.measurement().outcome() == Outcome.COMPLETE
                ? withProgress(sent -> {})
                    .play(tester.get(), plan -> plan.forCore(index))
                    .measurement()
                : whole.measurement();
        signatures.add(
            own.outcome() == Outcome.COMPLETE
                ? OptionalInt.of(own.signature())
                : OptionalInt.empty());
      }
    }
    return new TestResult(
        whole.measurement(), whole.expectedSignature(), whole.wallTime(), List.copyOf(signatures));
  }

  /**
   * Finds where a chip first fails, by bisecting the test.
   *
   * @param suspect a tester with the failing chip on its pins
   * @param good a tester with a sound chip on its pins, such as the model
   * @return nothing if the chip passes now, or does not answer
   * @throws InputException if the good chip does not pass
   */
  public Optional<Diagnosis> diagnose(Tester suspect, Tester good) {
    Player exact = new Player(stream).withSlowness(slowness);
    return Bisection.diagnose(
        stream, change -> play(suspect, change), change -> exact.play(good, change));
  }

  private TestResult play(Tester tester, UnaryOperator<TestPlan> change) {
    if (stream.chains().channels() > tester.abilities().channels()) {
      throw new InputException(
          "the stream needs %d channels, and the tester \"%s\" has %d"
              .formatted(
                  stream.chains().channels(),
                  tester.abilities().name(),
                  tester.abilities().channels()));
    }
    Symbols wire =
        stream.architecture().hasHandshakePerChannel()
            ? BlockFeed.blocks(stream, symbols)
            : symbols;
    TestPlan plan = change.apply(TestPlan.of(stream, wire, slowness));
    if (symbols.alphabet() == Alphabet.TERNARY && !tester.abilities().hiZ()) {
      throw new InputException(
          "%s needs Hi-Z, which the tester \"%s\" cannot give; choose a binary code"
              .formatted(stream.code(), tester.abilities().name()));
    }
    OptionalInt identity = tester.arm(plan);
    if (identity.isEmpty()) {
      return new TestResult(Measurement.NO_ANSWER, stream.signature(), Duration.ZERO);
    }
    if (!ChipIdentity.isValid(identity.getAsInt(), stream) || stayedHigh(tester, Pins.SIG_VALID)) {
      tester.abort();
      return new TestResult(Measurement.NO_IDENTITY, stream.signature(), Duration.ZERO);
    }
    try {
      ChipIdentity.check(identity.getAsInt(), stream);
    } catch (InputException e) {
      tester.abort();
      throw e;
    }
    long start = System.nanoTime();
    Measurement measurement = feed(tester, wire);
    return new TestResult(
        measurement, stream.signature(), Duration.ofNanos(System.nanoTime() - start));
  }

  private static boolean stayedHigh(Tester tester, int pin) {
    return (tester.levelsSeen() & (pin | pin << 4)) == pin;
  }

  private Measurement feed(Tester tester, Symbols wire) {
    byte[] block = new byte[BLOCK_BYTES];
    int from = 0;
    int end = 0;
    long sent = 0;
    Measurement measurement = null;
    while (measurement == null) {
      while (sent < wire.bytes()) {
        if (from == end) {
          from = 0;
          end = (int) Math.min(block.length, wire.bytes() - sent);
          wire.packed().getBytes(sent, block, 0, end);
        }
        int taken = tester.offer(block, from, end - from);
        from += taken;
        sent += taken;
        if (from < end) {
          break;
        }
      }
      progress.accept(Math.min(symbols.size(), sent * 8 / symbols.alphabet().bits()));
      measurement = tester.advance();
    }
    return measurement;
  }
}
