package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.FanOut;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.code.broadcast.Broadcast;
import dev.scanwire.runtime.code.broadcast.FanOutDecoder;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.symbol.SymbolReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chains that shift together behind a {@link FanOut}. Each tester cycle brings a symbol on every
 * channel, and shifts every chain. FANO holds the fan-out, which the encoder chooses.
 */
final class BroadcastScan extends ScanArchitecture {
  BroadcastScan(Chains chains) {
    super(Kind.BROADCAST, chains);
  }

  private FanOut fanOut() {
    return chains.fanOut().orElseThrow();
  }

  @Override
  public int bitsPerScanCycle() {
    return chains.count();
  }

  @Override
  public boolean hasOneDecoder() {
    return false;
  }

  @Override
  public String identityText() {
    return super.identityText() + " " + fanOut();
  }

  @Override
  boolean usesFaults() {
    return true;
  }

  @Override
  TestStream encode(CubeSet cubes, EncodeOptions options) {
    Broadcast coded =
        Broadcast.of(
            cubes, options.code(), chains, options.fill(), options.order(), options.faults());
    boolean kept =
        IntStream.range(0, coded.order().length).allMatch(place -> coded.order()[place] == place);
    return new Encoding(
            coded.spec(),
            new BroadcastScan(coded.chains()),
            coded.symbols(),
            new Schedule(kept ? Schedule.PLAIN : coded.order(), Schedule.PLAIN))
        .checked(coded.cubes(), options);
  }

  @Override
  Decoder decoder(CodeSpec code, List<SymbolReader> readers) {
    return new FanOutDecoder(fanOut(), readers.get(0));
  }

  @Override
  void writeShape(SectionWriter file) throws IOException {
    file.add(StreamLayout.Section.FANO, out -> write(fanOut(), out));
    ChainSection.write(chains, file);
  }

  /** Puts the chains behind the file's fan-out, if it has one. */
  static Chains readChains(SectionReader file, Chains chains) throws IOException {
    Optional<SectionReader.Payload> section = file.find(StreamLayout.Section.FANO);
    return section.isPresent()
        ? chains.withFanOut(readFanOut(section.get(), chains.count()))
        : chains;
  }

  @Override
  ScanArchitecture read(SectionReader file, long symbols) {
    if (chains.fanOut().isEmpty() || symbols % channels() != 0) {
      throw file.damaged("its counts are out of range");
    }
    return this;
  }

  private static void write(FanOut fanOut, DataOutputStream out) throws IOException {
    out.writeByte(fanOut.channels());
    out.writeByte(fanOut.sizeBits());
    for (int partition = 0; partition < fanOut.partitions(); partition++) {
      for (int chain = 0; chain < fanOut.chains(); chain++) {
        out.writeByte(fanOut.source(partition, chain));
      }
    }
  }

  private static FanOut readFanOut(SectionReader.Payload payload, int chains) throws IOException {
    DataInputStream in = payload.open();
    int channels = in.readUnsignedByte();
    int sizeBits = in.readUnsignedByte();
    List<int[]> sources = new ArrayList<>();
    // One partition too many is enough for the fan-out to refuse them.
    for (long left = Math.min(payload.length() - 2, FanOut.MOST_CONNECTIONS + 1L);
        left > 0;
        left -= chains) {
      int[] row = new int[chains];
      for (int chain = 0; chain < chains; chain++) {
        row[chain] = in.readUnsignedByte();
      }
      sources.add(row);
    }
    return new FanOut(channels, sizeBits, sources);
  }
}
