package dev.scanwire.cli.report;

import dev.scanwire.cosim.flow.FlowListener;
import dev.scanwire.runtime.cube.CubeSet;
import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error. It appears only on a terminal, and only once the work proves slow. */
public final class Progress implements FlowListener.Step {

  private static final long QUIET_NANOS = 1_000_000_000;
  private static final int WIDTH = 78;

  private final String task;
  private final long total;
  private final long start = System.nanoTime();
  private final long quietNanos;
  private final @Nullable PrintStream terminal;
  private long done;
  private long reads;
  private boolean closed;

  private @Nullable ProgressBar bar;

  public Progress(String task, long total) {
    this(task, total, onTerminal() ? System.err : null, QUIET_NANOS);
  }

  public Progress(String task, long total, @Nullable PrintStream terminal, long quietNanos) {
    this.task = task;
    this.total = total;
    this.terminal = terminal;
    this.quietNanos = quietNanos;
  }

  private static boolean onTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return hasConsole();
    }
  }

  /** Says how much has been done. */
  @Override
  public synchronized void accept(long amount) {
    done = amount;
    if (bar == null && terminal != null && !closed && System.nanoTime() - start >= quietNanos) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .hideEta()
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(
                  new DelegatingProgressBarConsumer(text -> terminal.print("\r" + text), WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(amount);
    }
  }

  /** Says that one more item has been done. */
  public synchronized void step() {
    accept(done + 1);
  }

  /** A view of a set of {@code total} patterns. The bar fills once for each pass over it. */
  @Override
  public CubeSet passesOver(CubeSet cubes) {
    return terminal != null ? cubes.map(cube -> stepInPass()) : cubes;
  }

  private synchronized void stepInPass() {
    reads++;
    if (reads % Math.max(1, total / 1000) == 0) {
      accept(reads % total);
      if (bar != null) {
        bar.setExtraMessage("pass " + (reads / total + 1));
      }
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (bar != null && terminal != null) {
      bar.close();
      bar = null;

      terminal.print("\r" + " ".repeat(WIDTH) + "\r");
    }
  }

  /** From Java 22 on there can be a console with no terminal, and a method that tells. */
  private static boolean hasConsole() {
    Optional<Console> console = Optional.ofNullable(System.console());
    try {
      return console.isPresent()
          && (boolean) Console.class.getMethod("isTerminal").invoke(console.get());
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
