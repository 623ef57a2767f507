package dev.scanwire.cli.job;

import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Wording;
import dev.scanwire.cosim.flow.FlowListener;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.ScanwireException;
import dev.scanwire.runtime.error.Warning;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: the report, and turning failures into messages and exit codes. */
@Command(sortOptions = false, sortSynopsis = false, abbreviateSynopsis = true)
public abstract class Job implements Callable<Integer>, FlowListener {
  private static final int MOST_THREADS = 1024;

  @Spec private CommandSpec spec;

  @Option(names = "--json", order = 97, description = "Print the result as one JSON object.")
  private boolean json;

  @Option(
      names = "--csv",
      order = 97,
      description = "Print the result's table, or else one row, as CSV.")
  private boolean csv;

  @Option(
      names = "--threads",
      order = 97,
      paramLabel = "N",
      description = "Compute on N threads. Default: one for each core.")
  private @Nullable Integer threads;

  @Option(names = "--debug", order = 98, description = "Show the stack trace of an error.")
  private boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public final FileGuard files = new FileGuard();
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final Set<String> idle = new HashSet<>();

  /** The command that a mixin belongs to. */
  public static Job of(CommandSpec command) {
    return (Job) command.commandLine().getCommandSpec().userObject();
  }

  @Override
  public void read(Path file) {
    files.reads(file);
  }

  @Override
  public FlowListener.Step begin(String name, long total) {
    return new Progress(name, total);
  }

  /** Tells the user now, once, and keeps the warning for the result. */
  @Override
  public void warn(Warning warning) {
    if (warnings.add(warning)) {
      tell("warning: " + warning.message());
    }
  }

  /** What has been heard so far, in order. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Warns that a part of the result is missing. */
  public void omit(String message) {
    warn(new Warning(Warning.Kind.INCOMPLETE_RESULT, message));
  }

  /** Warns of each of these flags that was given, once. The reason follows "has no effect". */
  public void idle(String reason, String... flags) {
    for (String flag : flags) {
      if (wasGiven(flag) && idle.add(flag)) {
        warn(new Warning(Warning.Kind.NO_EFFECT, flag + " has no effect " + reason));
      }
    }
  }

  /** Does the work, fills the report, and gives the exit code. */
  public abstract int run(Report report);

  @Override
  public Integer call() {
    if (threads == null) {
      return attempt();
    }
    if (threads < 1 || threads > MOST_THREADS) {
      InputException refusal =
          new InputException("--threads must be 1 to " + MOST_THREADS + ", not " + threads);
      return failure(refusal, String.valueOf(refusal.getMessage()), Exit.BAD_INPUT);
    }
    // Parallel streams run in the pool that they are started from.
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(this::attempt).join();
    } finally {
      pool.shutdown();
    }
  }

  private int attempt() {
    try {
      if (json) {
        refuse("and --json cannot both be given", "--csv");
      }
      files.watch(spec);
      Report report = new Report();
      int exit = run(report);
      print(report);
      return exit;
    } catch (ScanwireException e) {
      return failure(e, Wording.of(e), Exit.of(e));
    } catch (OutOfMemoryError e) {
      return failure(
          e, "out of memory; give Java more, as with SCANWIRE_JAVA_OPTS=-Xmx8g", Exit.BROKEN);
    } catch (RuntimeException | Error e) {
      // Never exit 1, which would say that the chip failed.
      return failure(e, "internal error: " + e + "; --debug shows where", Exit.BROKEN);
    }
  }

  private int failure(Throwable error, String message, int exit) {
    tell(message);
    if (debug) {
      error.printStackTrace(spec.commandLine().getErr());
    }
    if (json) {
      print(new Report().put("error", message));
    }
    return exit;
  }

  /** Prints a result now. */
  public void print(Report report) {
    PrintWriter out = spec.commandLine().getOut();
    if (!report.isEmpty()) {
      report.warnings(warnings());
    }
    if (!json && !csv) {
      report.writeText(out);
    } else if (!report.isEmpty()) {
      if (json) {
        report.writeJson(out);
      } else {
        report.writeCsv(out);
      }
    }
    out.flush();
  }

  /** A message on standard error. */
  public void tell(String message) {
    spec.commandLine().getErr().println("scanwire: " + message);
  }

  public boolean wasGiven(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  /** The value of a flag, if it was given. */
  public Optional<Object> given(String flag) {
    return Optional.ofNullable(spec.commandLine().getParseResult().matchedOptionValue(flag, null));
  }

  /** Refuses any of these flags that was given. */
  public void refuse(String reason, String... flags) {
    for (String flag : flags) {
      if (wasGiven(flag)) {
        throw new InputException(flag + " " + reason);
      }
    }
  }
}
