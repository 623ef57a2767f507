package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.ChipFlags;
import dev.scanwire.cli.flags.EncodeFlags;
import dev.scanwire.cli.flags.LinkFlags;
import dev.scanwire.cli.flags.Source;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.Fault;
import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.link.TesterServer;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Be a bench tester, with a simulated chip for this stream on its pins.",
    footer = {"%nExample:", "  scanwire serve b15.scw --listen 127.0.0.1:5025"})
final class ServeCommand extends Job {
  enum Protocol {
    SCANWIRE,
    REMOTE_BITBANG;

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  @Mixin private Source source;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Serve over TCP; port 0 picks one. Default: 127.0.0.1:0.")
  private String listen = "127.0.0.1:0";

  @Option(names = "--serial", paramLabel = "PATH", description = "Serve on a serial port instead.")
  private @Nullable String serial;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "scanwire (default); or remote-bitbang, with --jtag, for OpenOCD.")
  private Protocol protocol = Protocol.SCANWIRE;

  @Mixin private EncodeFlags encoding;
  @Mixin private ChipFlags chip;
  @Mixin private LinkFlags link;

  @Override
  public int run(Report report) {
    if (serial != null) {
      refuse("and --serial cannot both be given", "--listen");
    }
    if (chip.faults().stream().anyMatch(Fault.FlippedSymbol.class::isInstance)) {
      throw new InputException(
          "the host sends the symbols; give --inject symbol:N to scanwire run");
    }
    if (protocol == Protocol.REMOTE_BITBANG) {
      refuse("is not part of remote-bitbang", "--serial", "--secret-file", "--baud", "--timeout");
      if (!chip.options().jtag()) {
        throw new InputException("remote-bitbang works a TAP; give --jtag too");
      }
    }
    if (serial == null) {
      idle("without --serial", "--baud");
    }
    EncodedTest test = chip.encode(encoding, source, chip.options(), new Report());
    try (TesterServer server = open(chip.cosimulation(test))) {
      print(
          new Report().put("listening", server.address()).text("listening on " + server.address()));
      server.await();
    }
    return Exit.PASS;
  }

  private TesterServer open(Cosimulation model) {
    String listen = this.listen.replaceFirst("^tcp://", "");
    if (protocol == Protocol.REMOTE_BITBANG) {
      return TesterServer.bitbang(listen, model.tap(), this::tell);
    }
    return serial == null
        ? TesterServer.listen(listen, model.tester(), link.options(), this::tell)
        : TesterServer.onSerial(
            serial.replaceFirst("^serial:", ""), model.tester(), link.options(), this::tell);
  }
}
