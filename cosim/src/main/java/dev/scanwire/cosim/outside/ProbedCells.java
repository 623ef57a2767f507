package dev.scanwire.cosim.outside;

import dev.scanwire.cosim.model.Ring;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.stream.TestStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Mirrors a core's cells, which cannot be read in another process, from the bits that its probes
 * show going in.
 */
final class ProbedCells {
  private final Chains chains;
  private final SerialForm form;
  private final Cube serial;
  private final List<LongSupplier> probes = new ArrayList<>();
  private final List<Ring> rings = new ArrayList<>();
  private final List<LongSupplier> row;

  /** The cells of one of a stream's parts. */
  ProbedCells(TestStream stream, int part, Function<String, LongSupplier> outputs) {
    chains = stream.parts().get(part).chains();
    int rowBits = stream.architecture().bitsPerScanCycle();
    form = new SerialForm(chains);
    serial = new Cube(chains.serialWidth());
    for (int channel = 0; channel < chains.handshakes(); channel++) {
      probes.add(outputs.apply(Probe.ofLoads(stream, part, channel)));
      rings.add(new Ring(chains.group(channel).serialWidth()));
    }
    row =
        IntStream.range(0, rowBits > 1 ? Cube.wordsFor(rowBits) : 0)
            .mapToObj(Probe::ofRow)
            .map(outputs)
            .toList();
  }

  /** Call it on each scan edge. */
  void edge() {
    for (int channel = 0; channel < probes.size(); channel++) {
      long probe = probes.get(channel).getAsLong();
      if ((probe & Probe.VALID) != 0 && row.isEmpty()) {
        rings.get(channel).shift((probe & Probe.OUT) / Probe.OUT);
      } else if ((probe & Probe.VALID) != 0) {
        long[] words = row.stream().mapToLong(LongSupplier::getAsLong).toArray();
        for (int chain = 0; chain < chains.count(); chain++) {
          rings.get(0).shift(words[chain / Long.SIZE] >>> chain & 1);
        }
      }
    }
  }

  void copyTo(Cube into) {
    for (int channel = 0; channel < rings.size(); channel++) {
      for (int at = chains.firstBit(channel); at < chains.firstBit(channel + 1); at++) {
        serial.set(at, rings.get(channel).get(at - chains.firstBit(channel)));
      }
    }
    form.load(serial, into);
  }
}
