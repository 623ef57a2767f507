package dev.scanwire.cosim.kernel;

import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.tester.Pins;
import java.util.function.LongSupplier;

/**
 * Makes a simulated chip look like a tester's {@link Pins}. It generates the edges of both clocks,
 * and models the delay of the cable and the settling of a released pin. It is for one thread.
 */
public final class Kernel implements Pins {
  private static final int SENSED = EN | DONE | SIG_VALID | SIG_OUT;

  /** Sees everything that happens at the pins. It is called on the kernel's thread. */
  public interface Observer extends Session.Listener {
    /** An observer that does nothing. */
    Observer NONE =
        new Observer() {
          @Override
          public void edge(int clocks, int sample) {}

          @Override
          public void cycle(int driven, int sensed) {}
        };

    /**
     * A tester cycle has ended.
     *
     * @param driven what the tester drove, as for {@link Pins#cycle}
     * @param sensed what it saw, after the delay of the cable
     */
    void cycle(int driven, int sensed);

    /**
     * Reports a channel after the first, just before {@link #cycle}.
     *
     * @param channel from 1 up
     * @param driven what the tester drove on it
     * @param sensed {@link Pins#EN} if the tester saw its enable high, and else 0
     */
    default void channel(int channel, int driven, int sensed) {}

    /** {@return an observer that tells this one of each event, and then the other} */
    default Observer and(Observer other) {
      Observer first = this;
      return new Observer() {
        @Override
        public void edge(int clocks, int sample) {
          first.edge(clocks, sample);
          other.edge(clocks, sample);
        }

        @Override
        public void cycle(int driven, int sensed) {
          first.cycle(driven, sensed);
          other.cycle(driven, sensed);
        }

        @Override
        public void channel(int channel, int driven, int sensed) {
          first.channel(channel, driven, sensed);
          other.channel(channel, driven, sensed);
        }
      };
    }
  }

  private final Session session;
  private final Observer observer;
  private final Edges edges;
  private final int delayBits;
  private final long settleCycles;

  /** Outputs on their way to the tester, four bits a cycle, the newest lowest. */
  private long cable;

  private final int[] lastLevel;
  private final long[] releasedFor;

  /** What the tester drives on each channel after the first. */
  private final int[] channelPins;

  /** Each of those channels' {@code en} on its way to the tester, as in {@link #cable}. */
  private final long[] enCables;

  private final LongSupplier enables;
  private long scanCycles;
  private boolean counting;

  /**
   * Attaches a chip that has had no edge yet.
   *
   * @param session the chip, which the caller must close
   * @param chip gives the clocks and the delay of the cable
   * @param disturbances gives the jitter and the settling time
   * @param observer is told of every edge and cycle
   * @throws dev.scanwire.runtime.error.InputException if the settling time is out of range
   */
  public Kernel(Session session, ChipOptions chip, Disturbances disturbances, Observer observer) {
    this.session = session;
    this.observer = observer;
    edges = new Edges(chip.clocks(), disturbances.jitter(), disturbances.random("jitter"));
    delayBits = 4 * chip.pinDelay();
    settleCycles = disturbances.settleCycles(chip.clocks());
    Pinout pinout = session.pinout();
    channelPins = new int[pinout.channels()];
    lastLevel = new int[channelPins.length];
    releasedFor = new long[channelPins.length];
    enCables = new long[pinout.handshakes()];
    enables = enCables.length > 1 ? session.output("en") : () -> 0;
  }

  @Override
  public int cycle(int driven) {
    edges.advance();
    for (int channel = 1; channel < channelPins.length; channel++) {
      session.drive(channel, atTheChip(channel, channelPins[channel]));
    }
    int sample = session.cycle(settleCycles == 0 ? driven : atTheChip(0, driven), edges, observer);
    for (int channel = 1; channel < enCables.length; channel++) {
      enCables[channel] = enCables[channel] << 4 | (enables.getAsLong() >>> channel & 1);
    }
    for (int channel = 1; channel < channelPins.length; channel++) {
      observer.channel(channel, channelPins[channel], isEnabled(channel) ? EN : 0);
    }
    cable = cable << 4 | (sample & SENSED);
    int sensed = (int) (cable >>> delayBits) & SENSED;
    scanCycles += counting && (sensed & DONE) == 0 ? edges.scanEdges() : 0;
    observer.cycle(driven, sensed);
    return sensed;
  }

  @Override
  public int channels() {
    return channelPins.length;
  }

  @Override
  public void drive(int channel, int driven) {
    channelPins[channel] = driven;
  }

  @Override
  public boolean isEnabled(int channel) {
    return channel < enCables.length && (enCables[channel] >>> delayBits & 1) != 0;
  }

  /** A pin that has been released keeps its last level until it has settled. */
  private int atTheChip(int channel, int driven) {
    if ((driven & BIT_IN) != Symbol.HI_Z) {
      lastLevel[channel] = driven & BIT_IN;
      releasedFor[channel] = 0;
    } else if (releasedFor[channel]++ < settleCycles) {
      return (driven & ~BIT_IN) | lastLevel[channel];
    }
    return driven;
  }

  /** Counts scan edges from now until the tester sees {@code done}. */
  public void startCounting() {
    scanCycles = 0;
    counting = true;
  }

  /** {@return the scan edges counted since {@link #startCounting}} */
  public long scanCycles() {
    return scanCycles;
  }
}
