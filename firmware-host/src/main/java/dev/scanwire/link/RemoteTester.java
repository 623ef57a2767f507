package dev.scanwire.link;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.LinkException;
import dev.scanwire.runtime.tester.Abilities;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.TestPlan;
import dev.scanwire.runtime.tester.Tester;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A tester at the far end of a link. A thread of its own keeps the tester fed and the link alive.
 * Another thread may {@link #close} it during a test, which releases the pins. Once a method has
 * thrown {@link LinkException}, connect again.
 */
public final class RemoteTester implements Tester {
  private static final long WAIT_MILLIS = 20;
  private static final long FAREWELL_NANOS = 1_000_000_000;

  private final String address;
  private final Object lock = new Object();
  private final FrameWriter out;
  private final LinkThread thread;
  private final Transport transport;
  private final HostSession session;
  private @Nullable Connection connection;
  private boolean closed;

  RemoteTester(
      String address,
      Pace pace,
      LinkOptions options,
      Function<Function<Line, Line.Listener>, Transport> opener) {
    this.address = address;
    out = new FrameWriter(2 * (pace.frameBytes() + Frame.MAX_CONTROL));
    CompletableFuture<HostSession> opened = new CompletableFuture<>();
    Function<Line, Line.Listener> attach =
        line -> {
          connection =
              new Connection(
                  line,
                  new HostSession(
                      pace, options, ThreadLocalRandom.current().nextInt(), System.nanoTime()));
          opened.complete(connection.host);
          return connection;
        };
    thread =
        new LinkThread(
            address, () -> opener.apply(attach), () -> requireNonNull(connection).turn(), () -> {});
    transport = thread.awaitOpen(options);
    session = requireNonNull(opened.getNow(null));
    try {
      synchronized (lock) {
        awaitAnswer();
      }
    } catch (RuntimeException e) {
      thread.stop();
      throw e;
    }
  }

  /** The link thread's side. It sends outside the lock, so a stuck write still meets a deadline. */
  private final class Connection implements Line.Listener {
    private final Line line;
    private final HostSession host;

    Connection(Line line, HostSession host) {
      this.line = line;
      this.host = host;
    }

    long turn() {
      long wait;
      synchronized (lock) {
        wait = host.transmit(out, System.nanoTime());
      }
      out.flush(line);
      return wait;
    }

    @Override
    public void received(ByteBuffer bytes, long now) {
      synchronized (lock) {
        host.received(bytes, now);
        if (host.state() != HostSession.State.RUNNING || host.window().wantsMore()) {
          lock.notifyAll();
        }
      }
    }

    @Override
    public void lost(String reason) {
      synchronized (lock) {
        host.fail(reason + "; check the cable, and that the tester is still running");
        lock.notifyAll();
      }
    }
  }

  @Override
  public Abilities abilities() {
    synchronized (lock) {
      return session.abilities();
    }
  }

  @Override
  public OptionalInt arm(TestPlan plan) {
    synchronized (lock) {
      requireLink();
      session.arm(plan, System.nanoTime());
      awaitAnswer();
      return session.identity();
    }
  }

  @Override
  public int offer(byte[] packed, int offset, int length) {
    synchronized (lock) {
      if (!isRunning()) {
        return 0;
      }
      boolean drained = session.window().isDrained();
      int count = session.window().offer(packed, offset, length);
      if (drained && count > 0) {
        transport.wake();
      }
      return count;
    }
  }

  @Override
  public @Nullable Measurement advance() {
    synchronized (lock) {
      if (isRunning() && !session.window().wantsMore()) {
        pause();
      }
      return session.result();
    }
  }

  /** Whether the test has yet to give its result. A result outlives the link that brought it. */
  private boolean isRunning() {
    if (session.result() != null) {
      return false;
    }
    requireLink();
    if (session.state() != HostSession.State.RUNNING) {
      throw new IllegalStateException("the tester is not armed");
    }
    return true;
  }

  @Override
  public void abort() {
    synchronized (lock) {
      requireLink();
      session.abort(System.nanoTime());
      awaitAnswer();
    }
  }

  /**
   * Times one request and its reply, between tests.
   *
   * @return the time that they took
   * @throws IllegalStateException during a test
   * @throws LinkException if the tester is lost
   */
  public Duration roundTrip() {
    synchronized (lock) {
      if (session.state() == HostSession.State.RUNNING) {
        throw new IllegalStateException("a test is running");
      }
      requireLink();
      session.ping(System.nanoTime());
      awaitAnswer();
      return Duration.ofNanos(session.roundTripNanos());
    }
  }

  /**
   * {@return the symbol bytes that link faults have made the host send again, since it connected}
   */
  public long resentBytes() {
    synchronized (lock) {
      return session.window().resent();
    }
  }

  @Override
  public int levelsSeen() {
    synchronized (lock) {
      return session.levelsSeen();
    }
  }

  private void awaitAnswer() {
    transport.wake();
    do {
      requireLink();
      pause();
    } while (session.state() != HostSession.State.IDLE
        && session.state() != HostSession.State.RUNNING);
    if (closed) {
      requireLink();
    }
  }

  private void requireLink() {
    thread.rethrow();
    session.checkDeadline(System.nanoTime());
    if (closed) {
      throw new LinkException(address + ": the link was closed");
    }
    if (session.failure() != null) {
      throw new LinkException(address + ": " + session.failure());
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller loops, or is called in a loop.
  private void pause() {
    try {
      lock.wait(WAIT_MILLIS);
    } catch (InterruptedException e) {
      throw LinkThread.interrupted(address, e);
    }
  }

  /** Aborts any test, and ends the link. It takes a bounded time, and throws nothing. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    synchronized (lock) {
      if (!closed && session.state() != HostSession.State.IDLE) {
        session.abort(System.nanoTime());
      }
      closed = true;
      transport.wake();
      long start = System.nanoTime();
      try {
        while (session.state() == HostSession.State.ABORTING
            && session.failure() == null
            && System.nanoTime() - start < FAREWELL_NANOS) {
          lock.wait(WAIT_MILLIS);
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
      lock.notifyAll();
    }
    thread.stop();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
