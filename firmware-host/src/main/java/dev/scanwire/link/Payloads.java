package dev.scanwire.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.tester.Abilities;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.Outcome;
import dev.scanwire.runtime.tester.TestPlan;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The payloads that carry runtime's records, written and read side by side. */
final class Payloads {
  private static final int MAX_NAME_BYTES = 64;
  private static final int HANDSHAKE_PER_CHANNEL = 0x80;

  /** In the order of their codes on the wire. */
  private static final List<Outcome> OUTCOMES =
      List.of(
          Outcome.COMPLETE,
          Outcome.NO_ANSWER,
          Outcome.STALLED,
          Outcome.STARVED,
          Outcome.NO_SIGNATURE);

  /**
   * What follows the version and the nonce in WELCOME.
   *
   * @param maxData the most symbol bytes that the tester takes in a frame
   * @param silenceMillis how long it waits for its host before it releases the pins
   */
  record Welcome(Abilities abilities, int maxData, int silenceMillis) {}

  private Payloads() {}

  static void putWelcome(ByteBuffer out, Welcome welcome) {
    Abilities abilities = welcome.abilities();
    byte[] name = abilities.name().getBytes(US_ASCII);
    out.put((byte) (abilities.hiZ() ? 1 : 0))
        .put((byte) abilities.channels())
        .putChar((char) welcome.maxData())
        .putInt(abilities.bufferBytes())
        .putLong(abilities.clockHz())
        .putChar((char) Math.min(welcome.silenceMillis(), Character.MAX_VALUE))
        .put(name, 0, Math.min(name.length, MAX_NAME_BYTES));
  }

  static Welcome getWelcome(ByteBuffer in) {
    boolean hiZ = (in.get() & 1) != 0;
    int channels = in.get() & 0xff;
    int maxData = in.getChar();
    int bufferBytes = in.getInt();
    long clockHz = in.getLong();
    int silenceMillis = in.getChar();
    String name = US_ASCII.decode(in).toString().replaceAll("[^ -~]", "?");
    return new Welcome(
        Abilities.builder(name, bufferBytes, clockHz).channels(channels).hiZ(hiZ).build(),
        maxData,
        silenceMillis);
  }

  static void putPlan(ByteBuffer out, TestPlan plan) {
    out.put((byte) (plan.channels() | (plan.handshakePerChannel() ? HANDSHAKE_PER_CHANNEL : 0)))
        .put((byte) plan.alphabet().bits())
        .putLong(plan.symbols())
        .putInt((int) plan.captures())
        .putLong(plan.patience())
        .putLong(plan.setupPatience());
  }

  /** The plan in a START frame, or null if it is out of range. */
  static @Nullable TestPlan getPlan(ByteBuffer in) {
    int first = in.get();
    int channels = first & (HANDSHAKE_PER_CHANNEL - 1);
    int bits = in.get();
    long symbols = in.getLong();
    long captures = Integer.toUnsignedLong(in.getInt());
    long patience = in.getLong();
    long setupPatience = in.getLong();
    if (channels == 0 || bits < 1 || bits > 2 || symbols >>> 60 != 0 || captures == 0) {
      return null;
    }
    return TestPlan.builder(bits == 1 ? Alphabet.BINARY : Alphabet.TERNARY, symbols)
        .captures(captures)
        .patience(patience)
        .setupPatience(setupPatience)
        .channels(channels)
        .handshakePerChannel((first & HANDSHAKE_PER_CHANNEL) != 0)
        .build();
  }

  static void putResult(ByteBuffer out, Measurement result, long elapsedNanos, long dryNanos) {
    out.put((byte) OUTCOMES.indexOf(result.outcome()))
        .putInt(result.signature())
        .putLong(result.symbolsTaken())
        .putLong(result.ateCycles())
        .putLong(result.stallCycles())
        .putLong(result.underrunCycles())
        .putLong(result.underruns())
        .putLong(result.unloadCycles())
        .putLong(elapsedNanos)
        .putLong(dryNanos);
  }

  /** The measurement in a RESULT frame, or null if its outcome is unknown. */
  static @Nullable Measurement getResult(ByteBuffer in) {
    int outcome = in.get() & 0xff;
    if (outcome >= OUTCOMES.size()) {
      return null;
    }
    return Measurement.builder(OUTCOMES.get(outcome))
        .signature(in.getInt())
        .symbolsTaken(in.getLong())
        .ateCycles(in.getLong())
        .stallCycles(in.getLong())
        .underrunCycles(in.getLong())
        .underruns(in.getLong())
        .unloadCycles(in.getLong())
        .elapsed(Duration.ofNanos(in.getLong()))
        .dryTime(Duration.ofNanos(in.getLong()))
        .build();
  }
}
