package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.Code;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.code.broadcast.BroadcastCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.stream.StreamLayout.Section;
import dev.scanwire.runtime.symbol.Symbols;
import dev.scanwire.runtime.text.Labels;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Reads and writes .scw files. */
public final class StreamFile {
  private StreamFile() {}

  /** Whether a file is meant as a stream. One wrong byte, or a cut, in the magic is let pass. */
  public static boolean recognises(InputFile file) {
    byte[] head = file.peek(Long.BYTES);
    int agreeing = 0;
    for (int i = 0; i < head.length; i++) {
      agreeing += head[i] == (byte) (StreamLayout.MAGIC >>> (56 - 8 * i)) ? 1 : 0;
    }
    return agreeing >= 4 || (agreeing > 0 && agreeing == head.length);
  }

  /** Writes a file, whole or not at all. */
  public static void write(TestStream stream, Path path) {
    if (stream.isForeign()) {
      throw new InputException("a stream file cannot hold symbols in a foreign code");
    }
    OutputFiles.write(
        path,
        temporary -> {
          try (FileChannel file = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
            write(stream, new SectionWriter(file));
          }
        });
  }

  static void write(TestStream stream, SectionWriter file) throws IOException {
    Symbols symbols = stream.symbols();
    file.add(Section.HEAD, out -> writeHead(stream.header(), symbols.size(), out));
    file.add(Section.SYMB, out -> symbols.packed().bytes(symbols.bytes()).transferTo(out));
    ChainSection.write(stream.chains(), file);
    stream.schedule().write(file);
    if (!stream.cores().isEmpty()) {
      file.add(Section.CORE, out -> CoreSection.write(stream.cores(), file, out));
    }
    stream.origin().write(file);
    Optional<CubeSet> cubes = stream.cores().isEmpty() ? stream.cubes() : Optional.empty();
    if (cubes.isPresent()) {
      file.add(Section.CARE, out -> CareSection.write(cubes.get(), out));
    }
    file.finish();
  }

  private static void writeHead(StreamHeader header, long symbols, DataOutputStream out)
      throws IOException {
    out.writeUTF(header.code().toString());
    out.writeUTF(header.fill().toString());
    out.writeBoolean(header.diff());
    out.writeInt(header.chains().count());
    out.writeInt(header.width());
    out.writeInt(header.patterns());
    out.writeLong(header.careBits());
    out.writeByte(header.counterBits());
    out.writeInt(header.signature());
    out.writeLong(symbols);
  }

  /**
   * Opens a file and verifies all its checksums.
   *
   * @throws InputException if it is not a stream, or is damaged, cut off or of a newer version
   */
  public static TestStream read(Path path) {
    try (InputFile file = InputFile.open(path)) {
      return read(file);
    }
  }

  /** As {@link #read(Path)}, from a file that is open. */
  public static TestStream read(InputFile file) {
    if (!recognises(file)) {
      throw new InputException(
          file.name() + ": this is not a Scanwire stream; make one with scanwire encode");
    }
    SectionReader sections;
    try {
      sections = new SectionReader(file);
    } catch (IOException e) {
      throw file.failure(e);
    }
    try {
      TestStream stream = read(sections, file.name());
      Optional<SectionReader.Payload> cores = sections.find(Section.CORE);
      return cores.isEmpty()
          ? stream
          : CoreSection.read(sections, cores.get().words(), stream, file.name());
    } catch (IOException e) {
      throw sections.damaged("a section is incomplete");
    }
  }

  static TestStream read(SectionReader file, String name) throws IOException {
    DataInputStream head = file.require(Section.HEAD).open();
    CodeSpec spec;
    Code code;
    try {
      spec = CodeSpec.parse(head.readUTF());
      code = Codes.ofComplete(spec);
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage() + "; a newer Scanwire may read it", e);
    }
    Fill fill =
        Labels.find(Fill.class, head.readUTF())
            .orElseThrow(() -> file.damaged("it names no known fill"));
    int diff = head.readUnsignedByte();
    Chains chains = ChainSection.read(file, head.readInt(), head.readInt());
    StreamHeader header =
        new StreamHeader(
            spec,
            fill,
            diff == 1,
            chains,
            head.readInt(),
            head.readLong(),
            head.readUnsignedByte(),
            head.readInt());
    long count = head.readLong();
    SectionReader.Payload packed = file.require(Section.SYMB);
    boolean perClock = code instanceof PerClockCode;
    if ((perClock && (chains.count() > 1 || chains.isBoundary()))
        || (code instanceof BroadcastCode) != chains.fanOut().isPresent()
        || (chains.fanOut().isPresent() && (diff > 0 || count % chains.channels() != 0))
        || diff > (perClock ? 0 : 1)
        || header.patterns() < 1
        || count < 1
        || count > packed.length() * 8
        || code.alphabet().bytesFor(count) != packed.length()) {
      throw file.damaged("its counts are out of range");
    }
    return new TestStream(
            header,
            new Symbols(code.alphabet(), count, packed.words()),
            Schedule.read(
                file, header.patterns(), perClock ? count : 0, chains.handshakes(), count),
            file.find(Section.CARE).isPresent() ? new CareSection(file, header) : null)
        .from(Origin.read(file, header.width()));
  }
}
