package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.code.Code;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.stream.Combination.Feature;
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

/**
 * Reads and writes .scw files. Any thread may use it.
 *
 * <pre>{@code
 * StreamFile.write(stream, Path.of("b15.scw"));
 * TestStream again = StreamFile.read(Path.of("b15.scw"));
 * }</pre>
 */
public final class StreamFile {
  private StreamFile() {}

  /**
   * {@return whether a file is meant as a stream, even if its first bytes are slightly damaged or
   * cut off}
   *
   * @param file one that is open, and still at its start
   */
  public static boolean recognises(InputFile file) {
    byte[] head = file.peek(Long.BYTES);
    int agreeing = 0;
    for (int i = 0; i < head.length; i++) {
      agreeing += head[i] == (byte) (StreamLayout.MAGIC >>> (56 - 8 * i)) ? 1 : 0;
    }
    return agreeing >= 4 || (agreeing > 0 && agreeing == head.length);
  }

  /**
   * Writes a file, whole or not at all.
   *
   * @param stream the encoded test
   * @param path the file
   * @throws InputException if it cannot be written, or the stream is foreign
   */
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
    file.add(Section.HEAD, out -> writeHead(stream, out));
    file.add(Section.SYMB, out -> symbols.packed().bytes(symbols.bytes()).transferTo(out));
    stream.architecture().writeShape(file);
    stream.schedule().write(file);
    stream.architecture().writeIndex(file);
    stream.origin().write(file);
    Optional<CubeSet> cubes = stream.ownCubes();
    if (cubes.isPresent()) {
      file.add(Section.CARE, out -> CareSection.write(cubes.get(), out));
    }
    file.finish();
  }

  private static void writeHead(TestStream stream, DataOutputStream out) throws IOException {
    StreamHeader header = stream.header();
    out.writeUTF(header.code().toString());
    out.writeUTF(header.fill().toString());
    out.writeBoolean(header.diff());
    out.writeInt(stream.chains().count());
    out.writeInt(stream.width());
    out.writeInt(header.patterns());
    out.writeLong(header.careBits());
    out.writeByte(header.counterBits());
    out.writeInt(header.signature());
    out.writeLong(stream.symbols().size());
  }

  /**
   * Opens a file and verifies all its checksums.
   *
   * @param path the file
   * @return the test
   * @throws InputException if it is not a stream, or is damaged, cut off or of a newer version
   */
  public static TestStream read(Path path) {
    try (InputFile file = InputFile.open(path)) {
      return read(file);
    }
  }

  /**
   * As {@link #read(Path)}, from a file that is open.
   *
   * @param file one that is open, and still at its start
   * @return the test
   * @throws InputException if it is not a sound stream
   */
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
      return InterleavedScan.readCores(sections, read(sections, file.name()), file.name());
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
            head.readInt(),
            head.readLong(),
            head.readUnsignedByte(),
            head.readInt(),
            null);
    long count = head.readLong();
    SectionReader.Payload packed = file.require(Section.SYMB);
    boolean perClock = code instanceof PerClockCode;
    if (!Combination.of(spec, chains).with(Feature.DIFFERENCES, header.diff()).isValid()
        || (perClock && chains.longest() != chains.width())
        || diff > 1
        || header.patterns() < 1
        || count < 1
        || count > packed.length() * 8
        || code.alphabet().bytesFor(count) != packed.length()) {
      throw file.damaged("its counts are out of range");
    }
    return new TestStream(
            header,
            ScanArchitecture.of(spec, chains).read(file, count),
            new Symbols(code.alphabet(), count, packed.words()),
            Schedule.read(file, header.patterns(), perClock ? count : 0),
            file.find(Section.CARE).isPresent()
                ? new CareSection(file, chains.width(), header.patterns())
                : null)
        .from(Origin.read(file, chains.width()));
  }
}
