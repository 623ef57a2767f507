package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.Symbols;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups of chains, each with its own channel and decoder. The stream has all symbols of the first
 * channel, then those of the second, and so on. CHAN says where each starts.
 */
final class ChannelScan extends ScanArchitecture {
  /** The first symbol of each channel. All are 0 until the symbols have been written or read. */
  private final long[] starts;

  ChannelScan(Chains chains) {
    this(chains, new long[chains.handshakes()]);
  }

  private ChannelScan(Chains chains, long[] starts) {
    super(Kind.CHANNELS, chains);
    this.starts = starts;
  }

  @Override
  public boolean hasHandshakePerChannel() {
    return true;
  }

  @Override
  public boolean hasOneDecoder() {
    return false;
  }

  @Override
  public String identityText() {
    return super.identityText() + " on " + handshakes();
  }

  @Override
  public long busiestScanCycles(TestStream stream) {
    return (long) IntStream.range(0, handshakes()).map(this::scanCyclesPerLoad).max().orElseThrow()
        * stream.patterns();
  }

  @Override
  Encoder encoder(CubeSet serial) {
    List<CubeSet> parts =
        IntStream.range(0, handshakes())
            .mapToObj(
                channel -> serial.columns(chains.firstBit(channel), chains.firstBit(channel + 1)))
            .toList();
    return (code, fill, out) -> {
      long[] written = new long[parts.size()];
      for (int channel = 0; channel < written.length; channel++) {
        written[channel] = out.size();
        Codes.of(code).encode(code, parts.get(channel), fill, out);
      }
      return new ChannelScan(chains, written);
    };
  }

  @Override
  Decoder decoder(CodeSpec code, List<SymbolReader> readers) {
    return new ChannelDecoders(code, chains, readers);
  }

  @Override
  long firstSymbol(int handshake, Symbols symbols) {
    return handshake < starts.length ? starts[handshake] : symbols.size();
  }

  @Override
  void writeShape(SectionWriter file) throws IOException {
    ChainSection.write(chains, file);
  }

  @Override
  void writeIndex(SectionWriter file) throws IOException {
    file.add(
        StreamLayout.Section.CHAN,
        out -> {
          for (int channel = 1; channel < starts.length; channel++) {
            out.writeLong(starts[channel]);
          }
        });
  }

  /** Groups the chains as the file does. */
  static Chains readChains(SectionReader file, Chains chains) {
    long further =
        file.find(StreamLayout.Section.CHAN)
            .map(section -> section.length() / Long.BYTES)
            .orElse(0L);
    return chains.onChannels((int) Math.min(further, Chains.MOST_CHANNELS) + 1);
  }

  @Override
  ScanArchitecture read(SectionReader file, long symbols) {
    long[] stored = new long[handshakes()];
    for (int channel = 1; channel < stored.length; channel++) {
      stored[channel] = file.require(StreamLayout.Section.CHAN).words().get(channel - 1);
      if (stored[channel] <= stored[channel - 1] || stored[channel] >= symbols) {
        throw file.damaged("its channels do not share its symbols out");
      }
    }
    return new ChannelScan(chains, stored);
  }

  /** A decoder for each channel, whose bits lie side by side in a pattern's serial form. */
  private static final class ChannelDecoders implements Decoder {
    private final List<Decoder> decoders = new ArrayList<>();
    private final List<Cube> parts = new ArrayList<>();

    ChannelDecoders(CodeSpec code, Chains chains, List<SymbolReader> readers) {
      for (SymbolReader in : readers) {
        int width = chains.group(parts.size()).serialWidth();
        decoders.add(Codes.ofComplete(code).decoder(code, width, in));
        parts.add(new Cube(width));
      }
    }

    @Override
    public void next(Cube into) {
      int at = 0;
      for (int channel = 0; channel < parts.size(); channel++) {
        Cube part = parts.get(channel);
        decoders.get(channel).next(part);
        for (int bit = 0; bit < part.width(); bit++) {
          into.set(at++, part.isOne(bit));
        }
      }
    }

    @Override
    public int counterBits() {
      return decoders.stream().mapToInt(Decoder::counterBits).max().orElseThrow();
    }
  }
}
