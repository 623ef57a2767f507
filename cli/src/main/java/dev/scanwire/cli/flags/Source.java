package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cosim.flow.Flow;
import dev.scanwire.cosim.flow.TestFile;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The FILE that a command reads: patterns or a stream. */
public final class Source {
  @Parameters(
      index = "0+",
      paramLabel = "FILE",
      description = "A pattern file or a stream; - is standard input.")
  @ReadOnly
  private Path file;

  @Option(
      names = "--no-inputs",
      description = "Take only the scan loads, and leave the primary inputs out.")
  private boolean noInputs;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** A flow from this file, which reports to the command. */
  public Flow flow() {
    Flow flow = Flow.of(file).listener(Job.of(command));
    return noInputs ? flow.withoutInputs() : flow;
  }

  public TestFile read() {
    TestFile contents = flow().read();
    checkInputs();
    return contents;
  }

  /** To be called once the file has been read. */
  void checkInputs() {
    Job job = Job.of(command);
    if (job.warnings().stream()
        .noneMatch(warning -> warning.kind() == Warning.Kind.INPUTS_LEFT_OUT)) {
      job.idle("unless the file drives data inputs beside its scan chains", "--no-inputs");
    }
  }

  public String name() {
    return String.valueOf(file.getFileName());
  }
}
