package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.LinkFlags;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Percentiles;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.Units;
import dev.scanwire.link.RemoteTester;
import dev.scanwire.link.Testers;
import dev.scanwire.link.Wiring;
import dev.scanwire.runtime.tester.Abilities;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the serial ports, or identify a tester and check its wiring.",
    footer = {"%nExamples:", "  scanwire probe", "  scanwire probe serial:/dev/ttyACM0"})
final class ProbeCommand extends Job {
  private static final int PINGS = 50;

  @Parameters(
      arity = "0..1",
      paramLabel = "ADDRESS",
      description = "tcp://HOST:PORT or serial:PATH. Its chip is reset.")
  private @Nullable String address;

  @Option(names = "--tester", paramLabel = "ADDRESS", description = "The same, as run takes it.")
  private @Nullable String flagged;

  @Mixin private LinkFlags link;

  @Override
  public int run(Report report) {
    if (address != null) {
      refuse("and an address cannot both be given", "--tester");
    }
    String chosen = address == null ? flagged : address;
    LinkFlags.check(this, chosen == null ? List.of() : List.of(chosen));
    if (chosen == null) {
      List<String> ports = Testers.serialPorts();
      report
          .put("ports", ports)
          .text(ports.isEmpty() ? "no serial ports" : String.join("\n", ports));
      return Exit.PASS;
    }
    try (RemoteTester tester = Testers.connect(chosen, link.options())) {
      describe(report, chosen, tester.abilities());
      Percentiles trips = new Percentiles();
      IntStream.range(0, PINGS).forEach(ping -> trips.add(tester.roundTrip()));
      trips.addTo(report, "roundTripSeconds", "round trip");
      Wiring wiring = Wiring.check(tester);
      wiring
          .identity()
          .ifPresent(
              word ->
                  report
                      .put("identity", Summaries.hex(word))
                      .line("chip", "identity %s", Summaries.hex(word)));
      report.put("wiring", wiring.problems());
      wiring.problems().forEach(problem -> report.line("wiring", "%s", problem));
      if (wiring.problems().isEmpty()) {
        report.line("wiring", "the chip answers; bit_in is checked only by a test");
      }
      return Summaries.verdict(report, wiring.problems().isEmpty());
    }
  }

  private static void describe(Report report, String address, Abilities can) {
    report.put("tester", address).put("name", can.name()).put("channels", can.channels());
    report.put("hiZ", can.hiZ()).put("bufferBytes", can.bufferBytes()).put("ateHz", can.clockHz());
    report.line("tester", "%s at %s", can.name(), address);
    report.line(
        "abilities",
        "%d channel%s %s Hi-Z, at %s, with %,d bytes of buffer",
        can.channels(),
        can.channels() == 1 ? "" : "s",
        can.hiZ() ? "with" : "without",
        Units.hertz((double) can.clockHz()),
        can.bufferBytes());
  }
}
