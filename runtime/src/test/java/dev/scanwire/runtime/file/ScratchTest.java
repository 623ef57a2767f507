package dev.scanwire.runtime.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a killed program leaves is removed, and nothing else is. */
@Timeout(60)
class ScratchTest {
  @TempDir Path folder;

  /** Stages a file and a temporary folder, says so, and commits when its input ends. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) throws IOException {
      try (OutputFiles files = new OutputFiles();
          Scratch tools = Scratch.folder()) {
        files.add(Path.of(args[0]), file -> Files.writeString(file, "theirs"));
        Files.writeString(tools.path().resolve("chip.v"), "module");
        // Another write of its own must not cost it the lock.
        OutputFiles.write(Path.of(args[0]).resolveSibling("side"), file -> {});
        System.out.println("staged");
        System.in.readAllBytes();
        files.commit();
      }
    }
  }

  private Process startWriter() throws IOException {
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                folder.resolve("theirs").toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(writer.inputReader(UTF_8).readLine()).isEqualTo("staged");
    return writer;
  }

  private void write() {
    OutputFiles.write(folder.resolve("ours"), file -> Files.writeString(file, "ours"));
  }

  @Test
  void theNextWriteRemovesWhatAKilledProgramLeft() throws Exception {
    startWriter().destroyForcibly().waitFor();
    assertThat(folder.toFile().list()).filteredOn(name -> name.endsWith(".part")).hasSize(2);
    write();
    assertThat(folder.toFile().list()).containsOnly("ours", "side");
  }

  @Test
  void aLiveProgramKeepsItsFiles() throws Exception {
    Process writer = startWriter();
    try {
      write();
      assertThat(folder.toFile().list()).filteredOn(name -> name.endsWith(".part")).hasSize(2);
      writer.getOutputStream().close();
      assertThat(writer.waitFor()).isZero();
    } finally {
      writer.destroyForcibly();
    }
    assertThat(folder.toFile().list()).containsOnly("ours", "side", "theirs");
    assertThat(folder.resolve("theirs")).hasContent("theirs");
  }

  @Test
  void aProgramThatIsAskedToStopLeavesNothing() throws Exception {
    Process writer = startWriter();
    writer.toHandle().destroy();
    writer.waitFor();
    assertThat(folder.toFile().list()).containsOnly("side");
  }

  @Test
  void aPartWithNoLockGoesAfterADayAndAUsersFileNever() throws IOException {
    String fresh = ".scanwire-" + new UUID(1, 1) + ".part";
    Files.createFile(folder.resolve(fresh));
    FileTime old = FileTime.from(Instant.now().minus(Duration.ofHours(25)));
    for (String name :
        List.of(".scanwire-" + new UUID(2, 2) + ".part", ".scanwire-notes.part", "film.part")) {
      Files.setLastModifiedTime(Files.createFile(folder.resolve(name)), old);
    }
    write();
    assertThat(folder.toFile().list())
        .containsOnly("ours", fresh, ".scanwire-notes.part", "film.part");
  }
}
