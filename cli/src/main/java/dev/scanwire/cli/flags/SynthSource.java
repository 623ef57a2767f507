package dev.scanwire.cli.flags;

import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.job.ReadOnly;
import dev.scanwire.cli.report.Report;
import dev.scanwire.hdl.synth.Synthesis;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.graph.GcdListReader;
import dev.scanwire.hdl.synth.graph.Gcdfg;
import dev.scanwire.hdl.synth.graph.GcdfgBuilder;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The source that a synthesis command starts with, and how to read it. */
public final class SynthSource {
  @Parameters(index = "0+", paramLabel = "SOURCE", description = "A .c, .pal, .vhd or .gcd file.")
  @ReadOnly
  private Path file;

  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The function or entity, if there are several.")
  private @Nullable String top;

  @Option(
      names = "-D",
      paramLabel = "NAME=VALUE",
      mapFallbackValue = "1",
      description = "Define a macro of C, or set a generic of VHDL.")
  private Map<String, String> defines = new LinkedHashMap<>();

  @Option(
      names = "--width",
      paramLabel = "BITS",
      description = "The width of PAL's words, and of a GCD-List that gives none. Default: 32.")
  private @Nullable Integer width;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private @Nullable SourceFile source;
  private @Nullable Program program;
  private @Nullable List<Gcdfg> graphs;

  public Program program() {
    if (read().ending().equals("gcd")) {
      throw new InputException(
          read().name()
              + ": a GCD-List is for scanwire pipeline, and for --emit gcdfg, asap or lifetimes");
    }
    if (program == null) {
      program = Synthesis.read(read(), options());
    }
    return program;
  }

  /** Those of the processes, or the one that a GCD-List holds. */
  public List<Gcdfg> combinedGraphs() {
    if (graphs == null) {
      graphs =
          read().ending().equals("gcd")
              ? List.of(
                  GcdListReader.read(
                      read(),
                      message ->
                          Job.of(command).warn(new Warning(Warning.Kind.SKIPPED_TEXT, message))))
              : Synthesis.deeply(
                  read().name(),
                  () ->
                      program().processes().stream()
                          .map(task -> GcdfgBuilder.build(task.flow()))
                          .toList());
    }
    return graphs;
  }

  public SourceFile read() {
    if (source == null) {
      source = SourceFile.read(file);
    }
    if (source.ending().equals("gcd")) {
      Job.of(command).idle("on a GCD-List, which is one graph and has no macros", "--top", "-D");
    }
    if (width != null && !source.ending().matches("pal|gcd")) {
      throw new InputException(
          "--width is for PAL and GCD-List; the types of " + source.name() + " give its widths");
    }
    return source;
  }

  public SourceOptions options() {
    return new SourceOptions(
        top, defines, Map.of(), width == null ? SourceOptions.DEFAULT_WORD_BITS : width);
  }

  /** Writes files into a folder, unless one would replace an input, and reports them. */
  public void write(Report report, Path folder, Map<String, String> files) {
    Job.of(command).files.writeFolder(folder, files);
    report.put("output", folder).put("files", files.keySet());
    report.line("written", "%s in %s", String.join(", ", files.keySet()), folder);
  }
}
