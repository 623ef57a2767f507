package dev.scanwire.cli.command;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    description = "Print a script that completes commands and flags in bash or zsh.",
    footer = {"%nExample:", "  source <(scanwire completion)"})
final class CompletionCommand extends Job {
  @Override
  public int run(Report report) {
    String script = AutoComplete.bash("scanwire", Commands.commandLine());
    report.put("script", script).text(script.stripTrailing());
    return Exit.PASS;
  }
}
