package dev.scanwire.cli.flags;

import dev.scanwire.cli.html.Page;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Report;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --html}, which asks for the report as a page. */
public final class HtmlFlag {
  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write the report as one page, with charts.")
  private @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /**
   * Writes the page, if one is wanted: the report's lines so far, and then what {@code fill} adds.
   */
  public void write(
      Report report, Source source, String heading, boolean passed, Consumer<Page> fill) {
    if (file != null) {
      Page page = new Page(heading, source.name(), passed);
      Job.of(command).warnings().forEach(page::warning);
      page.facts(report.facts());
      fill.accept(page);
      page.write(file);
      report.put("html", file).line("page", "%s", file);
    }
  }
}
