package dev.scanwire.cli.report;

import dev.scanwire.cosim.flow.EncodedTest;
import dev.scanwire.runtime.chain.FanOut;
import dev.scanwire.runtime.code.broadcast.Broadcast;
import dev.scanwire.runtime.stream.TestStream;

/** What a report says of the broadcast code. */
public final class BroadcastSummary {
  private BroadcastSummary() {}

  public static void split(Report report, EncodedTest.Split split) {
    report.put("givenPatterns", split.givenPatterns()).put("givenDetected", split.givenDetected());
    report.line(
        "given",
        "%,d patterns that detect %,d faults; none of those is lost",
        split.givenPatterns(),
        split.givenDetected());
    FaultSummaries.coverage(report, split.faults(), split.detected());
  }

  static void describe(Report report, TestStream stream) {
    FanOut fanOut = stream.chains().fanOut().orElseThrow();
    report.put("partitions", fanOut.partitions());
    report.line(
        "fan-out", "%,d partitions; the RTL is for these patterns only", fanOut.partitions());
    if (!stream.isStripped() && !stream.code().has("algorithm")) {
      int least = Broadcast.leastChannels(stream.cubes().orElseThrow(), stream.chains());
      report
          .put("leastChannels", least)
          .line("reach", "%d channels; fewer need --netlist, to split patterns", least);
    }
  }
}
