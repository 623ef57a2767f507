package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cosim.compare.Objective;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;
import java.util.List;
import java.util.Optional;

/**
 * Warns of flags that several commands share, where the stream or the task leaves them without
 * effect. A command warns of its own flags itself, through {@link Job#idle}.
 */
public final class IdleFlags {
  private IdleFlags() {}

  /** {@code streams} are all that the command has made. */
  public static void ofChains(Job job, List<TestStream> streams) {
    if (streams.stream().allMatch(TestStream::isPerClock)) {
      job.idle(
          "under a test-per-clock code, which joins all chains into one counter",
          "--chains",
          "--loading");
    } else if (streams.stream()
        .allMatch(stream -> stream.chains().count() == stream.chains().handshakes())) {
      job.idle("where a decoder has only one chain", "--loading");
    }
  }

  /** {@code chosen} says that the codes were chosen among those that fit the chip. */
  public static void ofChip(Job job, List<TestStream> streams, boolean chosen) {
    if (streams.stream().allMatch(stream -> stream.symbols().alphabet() == Alphabet.BINARY)) {
      job.idle(
          "under a binary code, which has no Hi-Z", "--detector", "--hiz-settle", "--hiz-wait");
    }
    if (!chosen
        && !job.wasGiven("--decoder")
        && streams.stream().allMatch(stream -> stream.counterBits() == 0)) {
      job.idle("under a code whose decoder has no run counter", "--counter-bits");
    }
  }

  /** Whether the encoding is judged by its test time, and so depends on the chip's timing. */
  public static boolean isTimed(Job job) {
    return job.given("--objective").equals(Optional.of(Objective.TIME));
  }

  /** For a task that builds no chip, so that the chip's flags can only steer the encoding. */
  public static void withNoChip(Job job, EncodedTest test, String reason) {
    if (isTimed(job) || job.wasGiven("--decoder")) {
      return;
    }
    job.idle(
        reason,
        "--ate-clock",
        "--ratio",
        "--scan-clock",
        "--phase",
        "--fifo",
        "--pin-delay",
        "--detector");
    if (test.choice().isEmpty()) {
      job.idle(reason, "--jtag");
      if (!job.wasGiven("--area")) {
        job.idle(reason, "--counter-bits");
      }
    }
  }
}
