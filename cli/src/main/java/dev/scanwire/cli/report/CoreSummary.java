package dev.scanwire.cli.report;

import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.runtime.stream.CoreTest;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** What a report says of interleaved cores. For any other stream it adds nothing. */
public final class CoreSummary {
  private CoreSummary() {}

  static void describe(Report report, TestStream stream) {
    report
        .put("patterns", stream.patterns())
        .put("width", stream.width())
        .put("slots", stream.slots());
    report
        .put("chains", stream.parts().stream().mapToInt(part -> part.chains().count()).sum())
        .put("channels", 1);
    report.put("originalBits", stream.originalBits()).put("careBits", stream.careBits());
    for (CoreTest core : stream.cores()) {
      report.line(
          "core",
          "%s in slot %d: %,d patterns for %s",
          core.name(),
          core.slot(),
          core.alone().patterns(),
          core.alone().chains());
    }
    List<Report> cores = stream.cores().stream().map(CoreSummary::core).toList();
    report.put("cores", cores).rows(cores);
  }

  private static Report core(CoreTest core) {
    TestStream alone = core.alone();
    return new Report()
        .put("name", core.name())
        .put("slot", core.slot())
        .put("patterns", alone.patterns())
        .put("width", alone.width())
        .put("symbols", alone.symbols().size())
        .put("expectedSignature", Summaries.hex(alone.signature()));
  }

  /** The model's time for the cores together, and for one after another on chips of their own. */
  public static void times(Report report, TestStream stream, ChipOptions chip) {
    if (!stream.architecture().hasOnePatternSet()) {
      long hertz = chip.clocks().ateHz();
      long together = new Cosimulation(stream, chip).soundCycles(hertz);
      long inTurn =
          stream.parts().parallelStream()
              .mapToLong(part -> new Cosimulation(part, chip).soundCycles(hertz))
              .sum();
      report.put("interleavedCycles", together).put("sequentialCycles", inTurn);
      report.line(
          "interleaved",
          "%,d cycles, against %,d one after another: %.2f of the time",
          together,
          inTurn,
          (double) together / (double) inTurn);
    }
  }

  static void judge(Report report, TestStream stream, TestResult result) {
    List<Report> cores = new ArrayList<>();
    for (OptionalInt signature : result.coreSignatures()) {
      CoreTest core = stream.cores().get(cores.size());
      String verdict =
          signature.isEmpty()
              ? "untested"
              : signature.getAsInt() == core.alone().signature() ? "pass" : "fail";
      Report row = core(core);
      signature.ifPresent(word -> row.put("signature", Summaries.hex(word)));
      report.line("core " + cores.size(), "%s: %s", core.name(), verdict);
      cores.add(row.put("verdict", verdict));
    }
    if (!cores.isEmpty()) {
      report.put("cores", cores).rows(cores);
    }
  }
}
