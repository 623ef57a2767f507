package dev.scanwire.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.symbol.Alphabet;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.TestPlan;
import dev.scanwire.testkit.Project;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Holds the code to the recorded exchange and the manual, whose bytes were worked out with Python's
 * zlib.
 */
class WireProtocolTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  private final List<String> transcript = new ArrayList<>();
  private final FrameWriter out = new FrameWriter(1 << 17);
  private final ByteBuffer toHost = ByteBuffer.allocate(1 << 17);
  private final ByteBuffer toTester = ByteBuffer.allocate(1 << 17);
  private final HostSession host = new HostSession(Pace.TCP, LinkOptions.defaults(), 0x12345678, 0);
  private final HostAcceptor acceptor =
      new HostAcceptor(
          new PinTester(new FakeChip(), "demo", 1024, 1_000_000),
          LinkOptions.defaults(),
          line -> {},
          () -> 0);
  private final Line down = line("host   ", toTester);
  private final Line.Listener tester = acceptor.admit(line("tester ", toHost));
  private boolean recording = true;

  private Line line(String sender, ByteBuffer to) {
    return new DirectLine(
        (bytes, length) -> {
          to.put(bytes, 0, length);
          if (recording) {
            transcript.add(sender + HEX.formatHex(bytes, 0, length));
          }
        });
  }

  private void exchange() {
    host.transmit(out, 0);
    out.flush(down);
    tester.received(toTester.flip(), 0);
    toTester.clear();
    for (int i = 0; i < 8; i++) {
      acceptor.turn();
    }
    host.received(toHost.flip(), 0);
    toHost.clear();
  }

  private static String document() throws IOException {
    return Files.readString(Project.ROOT.resolve("docs/wire-protocol.md"));
  }

  @Test
  void bothEndsSendTheBytesOfTheExample() throws IOException {
    exchange();
    host.arm(new TestPlan(Alphabet.TERNARY, 6, 6, 1000, 4096), 0);
    exchange();
    host.window().offer(new byte[] {0x19, 0x20}, 0, 2);
    exchange();
    host.ping(0);
    exchange();
    host.abort(0);
    exchange();
    assertThat(transcript)
        .containsExactlyElementsOf(
            Files.readString(Project.fixture("compatibility/exchange.txt"))
                .replaceAll("\n {7}(?=\\p{XDigit})", " ")
                .lines()
                .filter(line -> line.matches("(host|tester) +a5 .*"))
                .toList());
  }

  @Test
  void theProofIsThatOfTheExample() throws IOException {
    byte[] proof =
        new Secret("bench").proof(HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f"));
    assertThat(document()).contains(HexFormat.of().formatHex(proof));
  }

  @Test
  void aHostOfAnotherVersionIsToldTheTestersOwn() {
    out.begin(Frame.HELLO, 0).put((byte) 2).putInt(1);
    out.end();
    out.flush(down);
    tester.received(toTester.flip(), 0);
    host.received(toHost.flip(), 0);
    assertThat(host.failure()).startsWith("the tester speaks version 1 of the protocol");
  }

  @Test
  void neitherSessionAllocatesForAFrame() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    recording = false;
    byte[] block = new byte[1024];
    exchange();
    host.arm(new TestPlan(Alphabet.BINARY, 1 << 30, 1 << 30, 1000, 4096), 0);
    exchange();
    long least = Long.MAX_VALUE;
    long offered = 0;
    for (int round = 0; round < 8; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 500; i++) {
        offered += host.window().offer(block, 0, block.length);
        exchange();
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(offered).isEqualTo(4000L * block.length);
    // The JIT may allocate a little on this thread; one object for each frame would be 8,000 bytes.
    assertThat(least).isLessThan(500);
  }
}
