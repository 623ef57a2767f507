package dev.scanwire.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.cube.CubeSet;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final PrintStream terminal = new PrintStream(shown, true, UTF_8);

  @Test
  void drawsTheBarAndWipesIt() {
    try (Progress progress = new Progress("playing", 200, terminal, 0)) {
      progress.accept(50);
    }
    assertThat(shown.toString(UTF_8)).contains("playing", "25%").endsWith(" \r");
  }

  @Test
  void countsThePassesOverASetAndIsSilentOnceClosed() {
    CubeSet watched;
    try (Progress progress = new Progress("encoding", 4, terminal, 0)) {
      watched = progress.passesOver(CubeSet.of("0", "1", "X", "1"));
      watched.careBits();
      watched.get(0);
    }
    assertThat(shown.toString(UTF_8)).contains("pass 2");
    shown.reset();
    assertThat(watched.careBits()).isEqualTo(3);
    assertThat(shown.size()).isZero();
  }

  @Test
  void quickWorkShowsNothing() {
    try (Progress progress = new Progress("playing", 200, terminal, Long.MAX_VALUE)) {
      progress.accept(50);
    }
    assertThat(shown.size()).isZero();
  }
}
