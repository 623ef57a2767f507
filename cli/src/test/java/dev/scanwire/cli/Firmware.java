package dev.scanwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.cli.report.Summaries;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.Testers;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Tester;
import dev.scanwire.testkit.Project;
import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The C firmware as a running program, with a Verilator build of a stream's chip on its pins. */
final class Firmware implements Bench {
  private static final Path SOURCE = Project.ROOT.resolve("firmware-host/firmware");

  /** Test classes run in several processes at once, and each builds in a folder of its own. */
  private static final Path WORK =
      Project.ROOT.resolve("cli/target/firmware/" + ProcessHandle.current().pid()).toAbsolutePath();

  /** A build takes seconds, so there is one for each chip. */
  private static final Map<Integer, Path> BUILT = new HashMap<>();

  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final Thread reader;
  private final String address;

  private Firmware(List<String> command) {
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    reader = new Thread(this::read, "firmware output");
    reader.start();
    String line = nextLine();
    while (!line.startsWith("listening on ")) {
      assertThat(line).as("at power-up").isNotEqualTo("pins driven");
      line = nextLine();
    }
    address = line.substring("listening on ".length());
  }

  static Firmware nativePort(TestStream stream, String... flags) {
    return new Firmware(
        Stream.concat(
                Stream.of(build(stream).resolve("scanwire-native").toString()), Stream.of(flags))
            .toList());
  }

  /** The .hex file that a user flashes, under simavr. */
  static Firmware uno(TestStream stream) {
    Path built = build(stream);
    return new Firmware(
        List.of(
            built.resolve("simulated-uno").toString(),
            built.resolve("scanwire-uno.hex").toString(),
            "--pty"));
  }

  private static synchronized Path build(TestStream stream) {
    Stream.of("verilator", "g++", "avr-gcc").forEach(Tools::require);
    return BUILT.computeIfAbsent(
        Chip.identity(stream, ChipOptions.DEFAULTS),
        identity -> {
          try {
            Path folder = Files.createDirectories(WORK.resolve(Summaries.hex(identity)));
            for (Map.Entry<String, String> file :
                Language.VERILOG.files(Chip.build(stream, ChipOptions.DEFAULTS)).entrySet()) {
              Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
            Path shared = WORK.resolve("build");
            assertThat(
                    Tools.succeed(
                        SOURCE,
                        "make",
                        "-s",
                        "-j2",
                        "native",
                        "simulated-uno",
                        "RTL=" + folder,
                        "BUILD=" + shared))
                .doesNotContain("warning");
            for (String name : List.of("scanwire-native", "simulated-uno", "scanwire-uno.hex")) {
              Files.copy(
                  shared.resolve(name),
                  folder.resolve(name),
                  StandardCopyOption.REPLACE_EXISTING,
                  StandardCopyOption.COPY_ATTRIBUTES);
            }
            return folder;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private void read() {
    try {
      process.inputReader().lines().forEach(lines::add);
    } catch (UncheckedIOException closed) {
      // The process was ended.
    }
  }

  /** Waits for the next line, which says that the pins are driven or released. */
  String nextLine() {
    try {
      return Objects.requireNonNull(lines.poll(30, TimeUnit.SECONDS), "the firmware said nothing");
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  String address() {
    return address;
  }

  @Override
  public Tester connect() {
    return Testers.connect(address, LinkOptions.defaults());
  }

  @Override
  public void close() {
    try {
      process.destroyForcibly().waitFor();
      reader.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
