package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.Scratch;
import dev.scanwire.runtime.file.Words;
import dev.scanwire.runtime.symbol.Symbols;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Cores that share a channel; {@link Interleaving} lays their symbols out. The chains are nominal:
 * one, as wide as all cores together.
 *
 * <p>CORE holds each core as a whole stream file of its own, after a word with its slot and the
 * length of its name, the name, and a word with the file's length.
 */
final class InterleavedScan extends ScanArchitecture {
  /** In set-up, this asks for the signature of all cores together. */
  private static final int ALL_CORES = 1;

  private final List<CoreTest> cores;
  private final List<TestStream> parts;

  private InterleavedScan(List<CoreTest> cores) {
    super(
        Kind.INTERLEAVED,
        Chains.of(
            List.of(cores.stream().mapToInt(core -> core.alone().width()).sum()),
            0,
            Loading.PARALLEL));
    this.cores = List.copyOf(cores);
    parts = cores.stream().map(CoreTest::alone).toList();
  }

  /** The stream of some cores and their composite symbols. */
  static TestStream join(List<CoreTest> cores, Symbols symbols) {
    InterleavedScan architecture = new InterleavedScan(cores);
    List<TestStream> all = architecture.parts;
    TestStream first = all.get(0);
    all.forEach(core -> Combination.requireBeside(first, core));
    return new TestStream(
        new StreamHeader(
            first.code(),
            first.fill(),
            first.isDiff(),
            Math.toIntExact(all.stream().mapToLong(TestStream::patterns).sum()),
            all.stream().mapToLong(TestStream::careBits).sum(),
            0,
            Compactor.of(architecture, first.fold())
                .collect(all.stream().mapToInt(TestStream::signature).toArray()),
            null),
        architecture,
        symbols,
        new Schedule(Schedule.PLAIN, Schedule.PLAIN),
        null);
  }

  @Override
  public boolean hasOneDecoder() {
    return false;
  }

  @Override
  public boolean hasOnePatternSet() {
    return false;
  }

  @Override
  public Optional<String> coreName(int part) {
    return Optional.of(cores.get(part).name());
  }

  @Override
  public long setupWord(long captures) {
    return ALL_CORES;
  }

  @Override
  public String identityText() {
    return cores.stream()
        .map(core -> core.slot() + ": " + core.alone().architecture().identityText())
        .toList()
        .toString();
  }

  @Override
  public long busiestScanCycles(TestStream stream) {
    return Collections.max(
        cores.stream()
            .collect(
                Collectors.groupingBy(
                    CoreTest::slot, Collectors.summingLong(core -> core.alone().scanBits())))
            .values());
  }

  @Override
  public String toString() {
    return cores.size() + " interleaved cores";
  }

  @Override
  void requireOnePatternSet() {
    throw new InputException(
        "this stream interleaves "
            + cores.size()
            + " cores, and has no one set of patterns; give one core's file");
  }

  @Override
  List<CoreTest> cores() {
    return cores;
  }

  @Override
  List<TestStream> parts(TestStream whole) {
    return parts;
  }

  @Override
  ScanArchitecture stripped() {
    return new InterleavedScan(
        cores.stream()
            .map(core -> new CoreTest(core.name(), core.slot(), core.alone().stripped()))
            .toList());
  }

  @Override
  void writeShape(SectionWriter file) {}

  @Override
  void writeIndex(SectionWriter file) throws IOException {
    file.add(StreamLayout.Section.CORE, out -> writeCores(file, out));
  }

  private void writeCores(SectionWriter outer, DataOutputStream out) throws IOException {
    try (Scratch folder = Scratch.folder()) {
      Path scratch = folder.path().resolve("core.scw");
      for (CoreTest core : cores) {
        byte[] name = core.name().getBytes(StandardCharsets.UTF_8);
        out.writeInt(core.slot());
        out.writeInt(name.length);
        out.write(Arrays.copyOf(name, (int) StreamLayout.padded(name.length)));
        try (FileChannel file =
            FileChannel.open(scratch, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          SectionWriter inner = new SectionWriter(file);
          StreamFile.write(core.alone(), inner);
          outer.holds(inner);
        }
        out.writeLong(Files.size(scratch));
        Files.copy(scratch, out);
        Files.delete(scratch);
      }
    }
  }

  /**
   * The stream of a file's cores, which must agree with its head; or the head, if it has no cores.
   */
  static TestStream readCores(SectionReader file, TestStream head, String fileName)
      throws IOException {
    if (file.find(StreamLayout.Section.CORE).isEmpty()) {
      return head;
    }
    Words words = file.require(StreamLayout.Section.CORE).words();
    List<CoreTest> cores = new ArrayList<>();
    for (long at = 0; at < words.size(); ) {
      int slot = (int) (words.get(at) >>> 32);
      int nameBytes = words.get(at) << 32 >>> 48 == 0 ? (int) words.get(at) : -1;
      long start = at + 2 + StreamLayout.padded(nameBytes) / 8;
      long length = nameBytes >= 0 && start <= words.size() ? words.get(start - 1) / 8 : -1;
      if (length < 0 || length > words.size() - start || cores.size() == Interleaving.MOST_CORES) {
        throw file.damaged("a core runs past the end of its section");
      }
      byte[] name = new byte[nameBytes];
      words.getBytes(8 * (at + 1), name, 0, nameBytes);
      SectionReader inner = new SectionReader(file, words.slice(start, length));
      if (inner.find(StreamLayout.Section.CORE).isPresent()) {
        throw file.damaged("a core has cores of its own");
      }
      cores.add(
          new CoreTest(
              new String(name, StandardCharsets.UTF_8), slot, StreamFile.read(inner, fileName)));
      at = start + length;
    }
    int[] slots = cores.stream().mapToInt(CoreTest::slot).distinct().toArray();
    if (cores.size() < 2
        || !Schedule.isPermutation(slots)
        || !Combination.interleaving(head.code()).isValid()) {
      throw file.damaged("its cores cannot be interleaved");
    }
    TestStream joined = join(cores, head.symbols());
    if (!joined.code().equals(head.code()) || joined.signature() != head.signature()) {
      throw file.damaged("its cores do not agree with its head");
    }
    return joined.from(head.origin());
  }
}
