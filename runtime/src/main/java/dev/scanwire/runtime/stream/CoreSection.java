package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.file.Scratch;
import dev.scanwire.runtime.file.Words;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cores of an interleaved stream. Each is a whole stream file of its own, after a word with its
 * slot and the length of its name, the name, and a word with the file's length.
 */
final class CoreSection {
  private CoreSection() {}

  static void write(List<CoreTest> cores, SectionWriter outer, DataOutputStream out)
      throws IOException {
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

  /** The stream of a file's cores, which must agree with its head. */
  static TestStream read(SectionReader file, Words words, TestStream head, String fileName)
      throws IOException {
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
        || !head.code().name().equals("golomb")) {
      throw file.damaged("its cores cannot be interleaved");
    }
    TestStream joined = Interleaving.join(cores, head.symbols());
    if (!joined.code().equals(head.code()) || joined.signature() != head.signature()) {
      throw file.damaged("its cores do not agree with its head");
    }
    return joined.from(head.origin());
  }
}
