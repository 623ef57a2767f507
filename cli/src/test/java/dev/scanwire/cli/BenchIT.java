package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.TesterServer;
import dev.scanwire.runtime.stream.StreamFile;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs that need a process of their own: signals, and the library. */
@Timeout(180)
class BenchIT {
  private static final TestStream STREAM = TesterContractTest.stream("fdr");

  @TempDir Path folder;

  @BeforeEach
  void writeTheStream() {
    StreamFile.write(STREAM, folder.resolve("a.scw"));
  }

  /** Starts an endless run, and returns once three parts have finished. */
  private Process start(Firmware firmware) throws IOException {
    Process run =
        new ProcessBuilder(
                Packaged.JAVA,
                "-jar",
                Packaged.JAR,
                "run",
                "a.scw",
                "--repeat",
                "1000000",
                "--stdf",
                "a.stdf",
                "--jsonl",
                "a.jsonl",
                "--tester",
                firmware.address())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    for (int play = 0; play < 4; play++) {
      assertThat(List.of(firmware.nextLine(), firmware.nextLine()))
          .containsExactly("pins driven", "pins released");
    }
    return run;
  }

  @Test
  void aKilledRunKeepsEveryFinishedPart() throws IOException {
    try (Firmware firmware = Firmware.nativePort(STREAM, "--listen", "0")) {
      start(firmware).destroyForcibly().onExit().join();
    }
    assertThat(Stdf.parts(folder.resolve("a.stdf")))
        .hasSizeGreaterThanOrEqualTo(3)
        .containsOnly("site 1 flags 0 bin 1");
    assertThat(Files.readAllLines(folder.resolve("a.jsonl")))
        .hasSizeGreaterThanOrEqualTo(3)
        .allMatch(line -> line.endsWith("\"verdict\":\"pass\",\"warnings\":[]}"));
  }

  /** The JVM takes SIGTERM as it takes Ctrl-C, which a test in the background would ignore. */
  @Test
  void aStoppedRunClosesItsLogsAndGivesNoVerdict() throws IOException {
    try (Firmware firmware = Firmware.nativePort(STREAM, "--pty")) {
      Process run = start(firmware);
      run.destroy();
      assertThat(run.onExit().join().exitValue()).isEqualTo(143);
    }
    assertThat(Files.readString(folder.resolve("log")))
        .contains("the pins are released")
        .doesNotContain("verdict", "Exception");
    assertThat(Stdf.kinds(folder.resolve("a.stdf"))).endsWith("1/20");
  }

  @Test
  void theManualsProgramPlaysAStream() throws IOException {
    Path example = Packaged.example("PlayStream.java", "bench.md");
    Cosimulation chip = new Cosimulation(STREAM, ChipOptions.DEFAULTS);
    try (TesterServer server =
        TesterServer.listen("127.0.0.1:0", chip.tester(), LinkOptions.defaults(), line -> {})) {
      assertThat(
              Tools.succeed(
                  folder,
                  Packaged.JAVA,
                  "-cp",
                  Packaged.JAR,
                  example.toString(),
                  "a.scw",
                  "tcp://" + server.address()))
          .contains("pass in " + chip.run().test().measurement().ateCycles() + " cycles");
    }
  }
}
