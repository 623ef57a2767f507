package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.ChipFlags;
import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.IdleFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.TestSummary;
import dev.scanwire.cli.report.Units;
import dev.scanwire.cosim.HdlFiles;
import dev.scanwire.cosim.area.Area;
import dev.scanwire.cosim.area.FpgaFit;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.cosim.tool.Tool;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Flaw;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.software.CDecoder;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.text.Labels;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write the chip's RTL, a self-checking testbench and timing constraints.",
    footer = {"%nExample:", "  scanwire hdl b15.scw --lang vhdl -o rtl --area"})
final class HdlCommand extends Job {
  enum Target {
    VERILOG,
    VHDL,
    C;

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  @Mixin private Source source;

  @Option(
      names = "--lang",
      paramLabel = "LANGUAGE",
      description =
          "verilog (default) or vhdl; or c, for the geometric code on an embedded processor.")
  private Target target = Target.VERILOG;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "The folder to write into.")
  private @Nullable Path output;

  @Option(
      names = "--area",
      description = "Report the decoder's size from Yosys, and its iCE40 fit from nextpnr.")
  private boolean area;

  @Mixin private EncodeFlags encoding;
  @Mixin private ChipFlags chip;

  @Override
  public int run(Report report) {
    if (target == Target.C) {
      return writeC(report);
    }
    if (output == null && !area) {
      throw new InputException("give -o FOLDER to write the RTL, or --area to measure it");
    }
    if (!chip.faults().isEmpty()) {
      throw new InputException(
          "only these faults can be built into RTL: NET/0, NET/1 and " + List.of(Flaw.values()));
    }
    ChipOptions options = chip.options();
    EncodedTest test = chip.encode(encoding, source, options, report);
    TestStream stream = test.stream();
    Summaries.stream(report, stream);
    if (output == null) {
      String reason = "without -o, since --area measures only the decoder";
      idle(reason, "--lang");
      IdleFlags.withNoChip(this, test, reason);
      if (options.flaws().stream().noneMatch(Flaw.SHORT_COUNTER::equals)) {
        idle(reason, "--inject");
      }
    }
    if (TestSummary.decoderFails(report, test, options.clocks().ateHz())) {
      return Summaries.verdict(report, false);
    }
    Summaries.expectation(report, stream);

    Language language = target == Target.VHDL ? Language.VHDL : Language.VERILOG;
    Map<String, String> texts = output == null ? Map.of() : test.hdl(language, chip.stuck());
    if (output != null) {
      files.writeFolder(output, texts);
    }
    if (area) {
      measure(report, Chip.decoder(stream, options));
    }
    if (output != null) {
      report.put("top", Chip.TOP).put("output", output).put("files", texts.keySet());
      report.line("written", "%d files in %s; the top is %s", texts.size(), output, Chip.TOP);
      if (!HdlFiles.hasTestbench(stream)) {
        omit("the stream is too large for a testbench; check the RTL with scanwire cosim --dut");
      }
    }
    return Exit.PASS;
  }

  private int writeC(Report report) {
    refuse(
        "is for RTL, not for --lang c",
        "--area",
        "--inject",
        "--counter-bits",
        "--pin-delay",
        "--detector",
        "--decoder");
    if (output == null) {
      throw new InputException("give -o FOLDER to write the C files");
    }
    EncodedTest test =
        encoding.encode(
            source,
            encoding.flow(source, chip.options()).codeIfNone("geometric").allowStimuliOnly(),
            report);
    TestStream stream = test.stream();
    IdleFlags.withNoChip(this, test, "on --lang c");
    Map<String, String> texts = CDecoder.files(stream);
    files.writeFolder(output, texts);
    Summaries.stream(report, stream);
    report.put("output", output).put("files", texts.keySet());
    report.line("written", "%s in %s", String.join(", ", texts.keySet()), output);
    return Exit.PASS;
  }

  private void measure(Report report, RtlModule decoder) {
    Optional<Area> synthesised = Area.synthesise(decoder);
    Area size = synthesised.orElseGet(() -> Area.estimate(decoder));
    String from = synthesised.isPresent() ? "yosys" : "estimate";
    report.put("flipFlops", size.flipFlops()).put("gates", size.gates()).put("areaFrom", from);
    report.line(
        "decoder", "%,d flip-flops and %,d gates (%s)", size.flipFlops(), size.gates(), from);
    FpgaFit.of(decoder)
        .ifPresentOrElse(
            fit -> {
              report.put("luts", fit.luts()).put("blockRams", fit.blockRams());
              fit.megahertz().ifPresent(top -> report.put("megahertz", Units.rounded(top)));
              report.line(
                  "iCE40",
                  "%,d LUTs and %d block RAMs, %s (nextpnr, HX8K)",
                  fit.luts(),
                  fit.blockRams(),
                  fit.megahertz().isPresent()
                      ? "up to " + Math.round(fit.megahertz().getAsDouble()) + " MHz"
                      : "which do not fit");
            },
            () -> omit((synthesised.isPresent() ? Tool.NEXTPNR : Tool.YOSYS).advice()));
  }
}
