package dev.scanwire.runtime.tester;

import dev.scanwire.runtime.error.LinkException;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A tester with a chip on its pins: embedded, behind a socket, or behind a serial port. One thread
 * arms it, then calls {@link #offer} and {@link #advance} in turn until there is a result. It can
 * be armed again at any time. Every method throws {@link LinkException} if the tester is lost.
 */
public interface Tester extends AutoCloseable {
  /** {@return what it can do} */
  Abilities abilities();

  /**
   * Empties the buffer, resets the chip, and loads the capture count.
   *
   * @param plan the test that is to come
   * @return the chip's identity word, or nothing if it does not answer
   */
  OptionalInt arm(TestPlan plan);

  /**
   * What the chip's outputs did during the last {@link #arm}. It lets a player tell a stuck pin
   * from another chip. A tester that does not watch them says that all have moved.
   *
   * @return the sensed {@link Pins} that were ever high; four bits up, those that were ever low
   */
  default int levelsSeen() {
    return 0xff;
  }

  /**
   * Gives the tester the next packed symbols, without waiting.
   *
   * @param packed symbols, from the top bit of each byte
   * @param offset the index of the first byte
   * @param length the number of bytes
   * @return how many of the bytes it took; 0 if its buffer is full
   */
  int offer(byte[] packed, int offset, int length);

  /**
   * Lets the test go on for a bounded time, or until the buffer has room.
   *
   * @return the result, or null while the test is still running
   */
  @Nullable Measurement advance();

  /** Stops a test, if one is running, and releases the pins. */
  void abort();

  @Override
  void close();
}
