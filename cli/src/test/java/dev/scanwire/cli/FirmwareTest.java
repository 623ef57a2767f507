package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.RemoteTester;
import dev.scanwire.link.TesterServer;
import dev.scanwire.link.Testers;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Player;
import dev.scanwire.runtime.tester.TestPlan;
import dev.scanwire.runtime.tester.TestResult;
import dev.scanwire.runtime.tester.Tester;
import dev.scanwire.testkit.FaultProxy;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the C firmware does when the link does not behave. */
@Timeout(180)
class FirmwareTest {
  private static final TestStream STREAM = TesterContractTest.stream("fdr");

  /** Longer than either port's buffer, with the same chip. */
  private static final TestStream LONG =
      Samples.encode(Samples.random(5, 1200, 150, 0.3), "fdr", Fill.PAPER);

  @TempDir Path folder;

  private static void playThroughNoise(String address) throws IOException {
    long resent = 0;
    TestStream stream = Samples.encode(Samples.random(4, 250, 150, 0.3), "fdr", Fill.PAPER);
    for (int seed = 0; seed < 200; seed++) {
      try (FaultProxy proxy = new FaultProxy(address, seed, 2000);
          RemoteTester tester = Testers.connect(proxy.address(), LinkOptions.defaults())) {
        assertThat(new Player(stream).play(tester).measurement().signature())
            .as("seed %d", seed)
            .isEqualTo(stream.signature());
        resent += tester.resentBytes();
      }
    }
    assertThat(resent).as("the noise did harm").isGreaterThan(200 * 100);
  }

  @Test
  void twoHundredNoisyRunsGiveTheRightSignature() throws IOException {
    try (Firmware firmware = Firmware.nativePort(STREAM, "--listen", "0")) {
      playThroughNoise(firmware.address());
    }
  }

  @Test
  @Tag("slow")
  void soDoesTheJavaServer() throws IOException {
    PinTester tester = new Cosimulation(STREAM, ChipOptions.DEFAULTS).tester();
    try (TesterServer server =
        TesterServer.listen("127.0.0.1:0", tester, LinkOptions.defaults(), line -> {})) {
      playThroughNoise(server.address());
    }
  }

  @Test
  void theUnoPlaysAStreamLongerThanItsBuffer() {
    assertThat(LONG.symbols().bytes()).isGreaterThan(8 * 1024);
    Measurement model = new Cosimulation(LONG, ChipOptions.DEFAULTS).run().test().measurement();
    try (Firmware uno = Firmware.uno(STREAM);
        Tester tester = uno.connect()) {
      TestResult result = new Player(LONG).play(tester);
      assertThat(result.passed()).isTrue();
      assertThat(result.measurement().ateCycles()).isEqualTo(model.ateCycles());
      assertThat(result.measurement().elapsed()).isGreaterThan(result.measurement().dryTime());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void releasesThePinsAfterAnAbortAndAfterATest(boolean isUno) {
    try (Firmware firmware = isUno ? Firmware.uno(STREAM) : Firmware.nativePort(STREAM, "--pty");
        Tester tester = firmware.connect()) {
      tester.arm(TestPlan.of(STREAM, 1));
      assertThat(firmware.nextLine()).isEqualTo("pins driven");
      tester.abort();
      assertThat(firmware.nextLine()).isEqualTo("pins released");
      new Player(STREAM).play(tester);
      assertThat(List.of(firmware.nextLine(), firmware.nextLine()))
          .containsExactly("pins driven", "pins released");
    }
  }

  @Test
  void aCutLinkIsExit3AndReleasesThePins() throws IOException {
    try (Firmware firmware = Firmware.nativePort(STREAM, "--listen", "0");
        FaultProxy proxy = new FaultProxy(firmware.address(), 1, 0)) {
      CompletableFuture<Invocation> run = playForEver(proxy.address());
      assertThat(firmware.nextLine()).isEqualTo("pins driven");
      proxy.cut();
      run.join().assertRefused(3, proxy.address());
    }
  }

  @Test
  void releasesThePinsWhenTheHostFallsSilent() throws IOException {
    try (Firmware firmware = Firmware.nativePort(STREAM, "--listen", "0");
        FaultProxy proxy = new FaultProxy(firmware.address(), 1, 0);
        Tester tester =
            Testers.connect(
                proxy.address(), LinkOptions.defaults().withTimeout(Duration.ofMinutes(1)))) {
      tester.arm(TestPlan.of(STREAM, 1));
      proxy.cut();
      assertThat(List.of(firmware.nextLine(), firmware.nextLine()))
          .containsExactly("pins driven", "pins released");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--pty", "--listen 0"})
  void aKilledTesterIsExit3(String flags) {
    CompletableFuture<Invocation> run;
    String address;
    try (Firmware firmware = Firmware.nativePort(STREAM, flags.split(" "))) {
      address = firmware.address();
      run = playForEver(address);
      assertThat(firmware.nextLine()).isEqualTo("pins driven");
    }
    run.join().assertRefused(3, address);
  }

  @Test
  void tellsASecondHostThatItIsBusy() {
    try (Firmware firmware = Firmware.nativePort(STREAM, "--listen", "0");
        Tester first = firmware.connect()) {
      Invocation.of("probe", firmware.address()).assertRefused(3, "busy");
      assertThat(new Player(STREAM).play(first).passed()).isTrue();
    }
  }

  private CompletableFuture<Invocation> playForEver(String address) {
    Path file = folder.resolve("long.scw");
    StreamFile.write(LONG, file);
    return CompletableFuture.supplyAsync(
        () -> Invocation.of("run", file, "--repeat 100000 --timeout 1s --tester", address));
  }
}
