package dev.scanwire.cli.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.SiteTally;
import dev.scanwire.link.site.LogFile;
import dev.scanwire.link.site.Part;
import dev.scanwire.link.site.StdfLog;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.stream.TestStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for datalogs, and the logs while they are open. */
public final class Datalogs implements AutoCloseable {
  @Option(
      names = "--stdf",
      paramLabel = "FILE",
      description = "Log each part in STDF V4, to a new file.")
  private @Nullable Path stdfPath;

  @Option(
      names = "--jsonl",
      paramLabel = "FILE",
      description = "Add each part to this file, as a line of JSON.")
  private @Nullable Path linesPath;

  @Option(names = "--lot", paramLabel = "NAME", description = "The lot's name, for the datalogs.")
  private String lot = "";

  private @Nullable StdfLog stdf;
  private @Nullable LogFile lines;
  private String job = "";
  private List<Warning> warnings = List.of();

  public boolean areWanted() {
    return stdfPath != null || linesPath != null;
  }

  /** Opens the logs. Each gets the warnings that have been heard before the first play. */
  public Datalogs open(Source source, int sites, List<Warning> heard) {
    warnings = heard;
    job = source.name();
    lines = linesPath == null ? null : new LogFile(linesPath);
    try {
      stdf = stdfPath == null ? null : new StdfLog(stdfPath, lot, job, sites);
      if (stdf != null) {
        warnings.forEach(stdf::warn);
      }
    } catch (InputException e) {
      close();
      throw e;
    }
    return this;
  }

  public void add(Part part, TestStream stream) {
    if (stdf != null) {
      stdf.add(part);
    }
    if (lines != null) {
      Report entry = new Report().put("time", part.finished()).put("lot", lot).put("job", job);
      entry.put("code", stream.code()).put("site", part.site()).put("play", part.play());
      SiteTally.describe(entry, part, stream);
      entry.put("verdict", part.error() != null ? "error" : part.passed() ? "pass" : "fail");
      StringWriter text = new StringWriter();
      entry.warnings(warnings).writeJson(new PrintWriter(text));
      lines.append(text.toString().getBytes(UTF_8));
    }
  }

  @Override
  public void close() {
    if (lines != null) {
      lines.close();
    }
    if (stdf != null) {
      stdf.close();
    }
  }
}
