package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.text.Labels;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * CHNS, which the architectures with several chains share: the loading, the inputs, and each one's
 * scan cells.
 */
final class ChainSection {
  private ChainSection() {}

  static void write(Chains chains, SectionWriter file) throws IOException {

    file.add(
        StreamLayout.Section.CHNS,
        out -> {
          out.writeUTF(chains.loading().toString());
          out.writeInt(chains.inputs());
          for (int cells : chains.scanCells()) {
            out.writeInt(cells);
          }
        });
  }

  /** Reads the chains, and checks them against the count and the width in the head. */
  static Chains read(SectionReader file, int count, int width) throws IOException {
    if (count < 1 || count > Chains.MOST_CHAINS || width < 1 || width > Cube.MAX_WIDTH) {
      throw file.damaged("its counts are out of range");
    }
    if (count == 1) {
      return NonScan.readChains(file, width).orElseGet(() -> Chains.single(width));
    }
    DataInputStream in = file.require(StreamLayout.Section.CHNS).open();
    Loading loading =
        Labels.find(Loading.class, in.readUTF())
            .orElseThrow(() -> file.damaged("it names no known loading"));
    int inputs = in.readInt();
    List<Integer> scanCells = new ArrayList<>();
    while (scanCells.size() < count) {
      scanCells.add(in.readInt());
    }
    Chains chains;
    try {
      chains =
          BroadcastScan.readChains(
              file, ChannelScan.readChains(file, Chains.of(scanCells, inputs, loading)));
    } catch (InputException e) {
      throw file.damaged("its chains are out of range");
    }
    if (chains.width() != width) {
      throw file.damaged("its chains do not add up to its width");
    }
    return chains;
  }
}
