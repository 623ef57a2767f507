package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.link.LinkOptions;
import dev.scanwire.link.Testers;
import dev.scanwire.runtime.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to talk over a serial line or TCP. */
public final class LinkFlags {
  private static final String SECRET_VARIABLE = "SCANWIRE_SECRET";

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long the other end may stay silent, such as 5s.")
  private @Nullable Duration timeout;

  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "The speed of a serial line. Default: 115200.")
  private @Nullable Integer baud;

  @Option(
      names = "--secret-file",
      paramLabel = "FILE",
      description =
          "Holds the secret that host and tester share. Default: the variable "
              + SECRET_VARIABLE
              + ".")
  @ReadOnly
  private @Nullable Path secretFile;

  /** Warns of those that none of these testers' links would heed. */
  public static void check(Job job, List<String> addresses) {
    if (addresses.isEmpty()) {
      job.idle("without a tester on a link", "--timeout", "--secret-file");
    }
    if (addresses.stream().noneMatch(address -> Testers.address(address).startsWith("serial:"))) {
      job.idle("without a tester on a serial line", "--baud");
    }
  }

  public LinkOptions options() {
    LinkOptions options = LinkOptions.defaults();
    options = timeout == null ? options : options.withTimeout(timeout);
    options = baud == null ? options : options.withBaud(baud);
    String secret = secretFile == null ? System.getenv(SECRET_VARIABLE) : read(secretFile);
    return secret == null ? options : options.withSecret(secret.strip());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
