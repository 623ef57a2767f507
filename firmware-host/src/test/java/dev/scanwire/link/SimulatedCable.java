package dev.scanwire.link;

import dev.scanwire.runtime.error.LinkException;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.testkit.Noise;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Both sessions on a serial line with a made-up clock, so that hours of timeouts take no time. */
final class SimulatedCable {
  private static final long TICK_NANOS = 250_000;

  /** One direction, which carries a byte in ten bit times and then delays it as USB does. */
  final class Wire implements Line {
    private record Packet(long due, byte[] bytes) {}

    private final Deque<Packet> packets = new ArrayDeque<>();
    private long freeAt;
    UnaryOperator<byte[]> fault = bytes -> bytes;
    int copies = 1;

    @Override
    public void send(byte[] bytes, int length) {
      for (int copy = 0; copy < copies; copy++) {
        for (int from = 0; from < length; from += 64) {
          byte[] part = Arrays.copyOfRange(bytes, from, Math.min(length, from + 64));
          freeAt = Math.max(now, freeAt) + part.length * 10_000_000_000L / baud;
          packets.add(new Packet(freeAt + 4_000_000, fault.apply(part)));
        }
      }
    }

    void addNoise(Noise noise) {
      fault = bytes -> noise.apply(bytes, bytes.length);
    }

    void cut() {
      fault = bytes -> new byte[0];
    }

    private void deliver(Consumer<ByteBuffer> to) {
      while (!packets.isEmpty() && packets.peek().due() <= now) {
        byte[] bytes = packets.remove().bytes();
        if (bytes.length > 0) {
          to.accept(ByteBuffer.wrap(bytes));
        }
      }
    }

    @Override
    public void hangUp() {}

    @Override
    public String peer() {
      return "cable";
    }
  }

  final FakeChip chip = new FakeChip();
  final Wire down = new Wire();
  final Wire up = new Wire();
  final HostSession host;
  long now;

  private final int baud;
  private final int bufferBytes;
  private final LinkOptions options;
  private final FrameWriter out = new FrameWriter(1 << 13);
  private HostAcceptor acceptor;
  private Line.Listener tester;

  SimulatedCable(int baud, int bufferBytes, LinkOptions options) {
    this.baud = baud;
    this.bufferBytes = bufferBytes;
    this.options = options;
    host = new HostSession(Pace.serial(baud), options, 77, now);
    resetTester();
  }

  void resetTester() {
    acceptor =
        new HostAcceptor(
            new PinTester(chip, "fake", bufferBytes, 1_000_000), options, line -> {}, () -> now);
    tester = acceptor.admit(up);
  }

  private void tick() {
    now += TICK_NANOS;
    up.deliver(bytes -> host.received(bytes, now));
    host.transmit(out, now);
    out.flush(down);
    down.deliver(bytes -> tester.received(bytes, now));
    acceptor.turn();
  }

  void pass(Duration time) {
    for (long end = now + time.toNanos(); now < end; ) {
      tick();
    }
  }

  void until(BooleanSupplier done) {
    for (long end = now + Duration.ofMinutes(10).toNanos(); !done.getAsBoolean(); tick()) {
      if (host.failure() != null) {
        throw new LinkException(host.failure());
      }
      if (now > end) {
        throw new AssertionError("the sessions hang");
      }
    }
  }

  void arm(Job job) {
    until(() -> host.state() == HostSession.State.IDLE);
    host.arm(job.plan, now);
    until(() -> host.state() == HostSession.State.RUNNING);
  }

  Measurement finish(Job job) {
    int[] sent = {0};
    until(
        () -> {
          sent[0] += host.window().offer(job.packed, sent[0], job.packed.length - sent[0]);
          return host.result() != null;
        });
    return host.result();
  }

  Measurement play(Job job) {
    arm(job);
    return finish(job);
  }
}
