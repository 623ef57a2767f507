package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.symbol.Symbol;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A tester that works a chip's {@link Pins} from the calling thread.
 *
 * <p>When its buffer runs dry it holds the clock, so its cycle counts do not depend on the link.
 * {@link #pace} makes it behave as a tester whose clock runs on.
 */
public final class PinTester implements Tester {
  /** How long reset is held. Outputs from before it must have left the cable by then. */
  public static final int RESET_CYCLES = 16;

  /** The length of the capture count, the identity and the signature. */
  public static final int WORD_BITS = 32;

  private static final int CYCLES_PER_ADVANCE = 1 << 16;

  /** A server must answer its host between advances, however slow the chip's model is. */
  private static final long NANOS_PER_ADVANCE = 10_000_000;

  private static final int CYCLES_PER_TIME_CHECK = 512;

  private final Pins pins;
  private final Abilities abilities;
  private final byte[] buffer;

  private @Nullable TestPlan plan;
  private @Nullable Measurement result;

  /** Only for a plan with several channels. */
  private @Nullable ChannelFeed feed;

  private long bytesReceived;
  private long taken;
  private long waited;
  private long ateCycles;
  private long stallCycles;
  private long unloadCycles;
  private long underruns;
  private long underrunCycles;
  private int hiZWait;
  private final int[] releasedFor;
  private @Nullable BooleanSupplier late;
  private boolean dry;
  private boolean done;
  private int word;
  private int wordBits;
  private int levelsSeen;

  /**
   * Makes a tester with a three-level channel for each of the chip's.
   *
   * @param pins the chip
   * @param name for people
   * @param bufferBytes the size of its symbol buffer, a power of two
   * @param clockHz the frequency that it reports, in hertz
   * @throws IllegalArgumentException if the size is no power of two
   */
  public PinTester(Pins pins, String name, int bufferBytes, long clockHz) {
    if (Integer.bitCount(bufferBytes) != 1) {
      throw new IllegalArgumentException("the buffer must be a power of two: " + bufferBytes);
    }
    this.pins = pins;
    this.abilities =
        Abilities.builder(name, bufferBytes, clockHz).channels(pins.channels()).hiZ(true).build();
    this.buffer = new byte[bufferBytes];
    this.releasedFor = new int[pins.channels()];
  }

  /**
   * Adds cycles in which no symbol is on offer.
   *
   * @param newHiZWait the cycles that the pin must have been undriven before Hi-Z is offered
   * @param isLate asked in each cycle; true makes it an underrun cycle
   */
  public void pace(int newHiZWait, @Nullable BooleanSupplier isLate) {
    hiZWait = newHiZWait;
    late = isLate;
  }

  @Override
  public Abilities abilities() {
    return abilities;
  }

  @Override
  public OptionalInt arm(TestPlan newPlan) {
    plan = null;
    result = null;
    bytesReceived = taken = waited = ateCycles = stallCycles = unloadCycles = underruns = 0;
    dry = done = false;
    underrunCycles = wordBits = levelsSeen = 0;
    feed = newPlan.channels() > 1 ? ChannelFeed.of(newPlan, buffer) : null;
    idleFurtherChannels();
    for (int i = 0; i < RESET_CYCLES; i++) {
      noteLevels(pins.cycle(0));
    }
    int countBits = WORD_BITS;
    for (long cycle = 0; cycle < newPlan.setupPatience(); cycle++) {
      int bit = (int) (newPlan.captures() >>> (countBits - 1)) & 1;
      int sensed = pins.cycle(countBits > 0 ? Pins.RST_N | Pins.IN_VALID | bit : Pins.RST_N);
      noteLevels(sensed);
      // Inputs that float high would pass for en and sig_valid, but for done too.
      boolean ready = (sensed & (Pins.EN | Pins.DONE)) == Pins.EN;
      if (ready && countBits > 0) {
        countBits--;
      } else if (ready && wordBits == WORD_BITS) {
        plan = newPlan;
        wordBits = 0;
        return OptionalInt.of(word);
      }
      collect(sensed);
    }
    pins.release();
    return OptionalInt.empty();
  }

  private void noteLevels(int sensed) {
    levelsSeen |= (sensed & 0xf) | (~sensed & 0xf) << 4;
  }

  @Override
  public int levelsSeen() {
    return levelsSeen;
  }

  private void collect(int sensed) {
    if ((sensed & Pins.SIG_VALID) != 0 && wordBits < WORD_BITS) {
      word = word << 1 | ((sensed & Pins.SIG_OUT) != 0 ? 1 : 0);
      wordBits++;
    }
  }

  /** {@return the bytes that have left the buffer since the tester was armed} */
  public long bytesConsumed() {
    return plan == null
        ? 0
        : feed != null ? feed.bytesConsumed() : (taken * plan.alphabet().bits()) >>> 3;
  }

  /** {@return whether {@link #advance} can do nothing until more symbols are offered} */
  public boolean isWaitingForSymbols() {
    return plan != null
        && !done
        && (feed != null
            ? !feed.fill(bytesReceived)
            : taken < plan.symbols() && taken == buffered(plan));
  }

  @Override
  public int offer(byte[] packed, int offset, int length) {
    armed();
    int count = (int) Math.min(length, buffer.length - (bytesReceived - bytesConsumed()));
    int at = (int) bytesReceived & (buffer.length - 1);
    int beforeWrap = Math.min(count, buffer.length - at);
    System.arraycopy(packed, offset, buffer, at, beforeWrap);
    System.arraycopy(packed, offset + beforeWrap, buffer, 0, count - beforeWrap);
    bytesReceived += count;
    return count;
  }

  @Override
  public @Nullable Measurement advance() {
    TestPlan running = armed();
    if (result == null) {
      if (done) {
        readSignature(running);
      } else if (feed != null) {
        sendOnChannels(running, feed);
      } else {
        sendSymbols(running);
      }
    }
    return result;
  }

  private void sendSymbols(TestPlan running) {
    int bits = running.alphabet().bits();
    long buffered = buffered(running);
    if (taken == buffered && taken < running.symbols()) {
      underruns += dry || taken == 0 ? 0 : 1;
      dry = true;
      return;
    }
    boolean sending = taken < buffered;
    long start = System.nanoTime();
    for (int i = 1; hasTime(i, start) && sending == (taken < buffered); i++) {
      boolean underrun = sending && late != null && late.getAsBoolean();
      int driven =
          driven(
              0, sending && !underrun ? ChannelFeed.unpack(buffer, taken, bits) : ChannelFeed.NONE);
      boolean offering = (driven & Pins.IN_VALID) != 0;
      int sensed = pins.cycle(Pins.RST_N | driven);
      int accepted = offering && (sensed & Pins.EN) != 0 ? 1 : 0;
      if (!count(running, sensed, underrun, sending, offering, accepted)) {
        return;
      }
    }
  }

  /**
   * Counts one cycle, in which so many symbols were accepted, and says whether the stream goes on.
   */
  private boolean count(
      TestPlan running,
      int sensed,
      boolean underrun,
      boolean sending,
      boolean offering,
      int accepted) {
    if ((sensed & Pins.DONE) != 0) {
      done = true;
      unloadCycles = 1;
      waited = 0;
      collect(sensed);
      idleFurtherChannels();
      return false;
    }
    underruns += underrun && !dry ? 1 : 0;
    dry = underrun;
    if (underrun) {
      underrunCycles++;
      return true;
    }
    ateCycles++;
    taken += accepted;
    stallCycles += offering && accepted == 0 ? 1 : 0;
    waited = accepted == 0 ? waited + 1 : 0;
    if (waited > running.patience()) {
      finish(sending ? Outcome.STALLED : Outcome.STARVED);
      return false;
    }
    return true;
  }

  private void sendOnChannels(TestPlan running, ChannelFeed source) {
    long start = System.nanoTime();
    for (int i = 1; hasTime(i, start); i++) {
      if (!source.fill(bytesReceived)) {
        underruns += dry || taken == 0 || i > 1 ? 0 : 1;
        dry |= i == 1;
        return;
      }
      boolean sending = false;
      for (int channel = 0; channel < running.channels(); channel++) {
        sending |= source.symbol(channel) != ChannelFeed.NONE;
      }
      boolean underrun = sending && late != null && late.getAsBoolean();
      long offers = 0;
      int driven = 0;
      for (int channel = running.channels() - 1; channel >= 0; channel--) {
        driven = driven(channel, underrun ? ChannelFeed.NONE : source.symbol(channel));
        offers |= (driven & Pins.IN_VALID) != 0 ? 1L << channel : 0;
        if (channel > 0) {
          pins.drive(channel, driven);
        }
      }
      int sensed = pins.cycle(Pins.RST_N | driven);
      int accepted = 0;
      for (int channel = 0; channel < running.channels(); channel++) {
        boolean enabled =
            (channel > 0 && running.handshakePerChannel())
                ? pins.isEnabled(channel)
                : (sensed & Pins.EN) != 0;
        if (enabled && (offers >>> channel & 1) != 0) {
          source.take(channel);
          accepted++;
        }
      }
      if (!count(running, sensed, underrun, sending, offers != 0, accepted)) {
        return;
      }
    }
  }

  /** A channel's pins for its next symbol, which is not offered while Hi-Z settles. */
  private int driven(int channel, int symbol) {
    int cycles = symbol == Symbol.HI_Z ? Math.min(releasedFor[channel], hiZWait) + 1 : 0;
    releasedFor[channel] = cycles;
    return symbol == ChannelFeed.NONE
        ? Symbol.ZERO
        : cycles == 0 || cycles > hiZWait ? Pins.IN_VALID | symbol : symbol;
  }

  private void idleFurtherChannels() {
    Arrays.fill(releasedFor, 0);
    for (int channel = 1; channel < releasedFor.length; channel++) {
      pins.drive(channel, Symbol.ZERO);
    }
  }

  private static boolean hasTime(int cycle, long start) {
    return cycle % CYCLES_PER_TIME_CHECK != 0
        || (cycle < CYCLES_PER_ADVANCE && System.nanoTime() - start < NANOS_PER_ADVANCE);
  }

  private long buffered(TestPlan running) {
    return Math.min(running.symbols(), bytesReceived * 8 / running.alphabet().bits());
  }

  private void readSignature(TestPlan running) {
    long start = System.nanoTime();
    for (int i = 1; hasTime(i, start) && result == null; i++) {
      collect(pins.cycle(Pins.RST_N));
      unloadCycles++;
      if (wordBits == WORD_BITS) {
        finish(Outcome.COMPLETE);
      } else if (++waited > running.patience()) {
        finish(Outcome.NO_SIGNATURE);
      }
    }
  }

  private void finish(Outcome outcome) {
    pins.release();
    int signature = outcome == Outcome.COMPLETE ? word : 0;
    result =
        Measurement.builder(outcome)
            .signature(signature)
            .symbolsTaken(taken)
            .ateCycles(ateCycles)
            .stallCycles(stallCycles)
            .underrunCycles(underrunCycles)
            .underruns(underruns)
            .unloadCycles(unloadCycles)
            .build();
  }

  private TestPlan armed() {
    if (plan == null) {
      throw new IllegalStateException("the tester is not armed");
    }
    return plan;
  }

  @Override
  public void abort() {
    plan = null;
    pins.release();
  }

  @Override
  public void close() {
    abort();
  }
}
