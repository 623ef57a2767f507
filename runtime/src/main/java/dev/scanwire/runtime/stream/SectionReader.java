package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.SafeText;
import dev.scanwire.runtime.file.Spool;
import dev.scanwire.runtime.file.Words;
import dev.scanwire.runtime.stream.StreamLayout.Section;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Checks the frame of {@link StreamLayout}, every byte of it, and finds the payloads. */
final class SectionReader {
  /** A section's content: {@code length} bytes, in padded words. */
  record Payload(Words words, long length) {
    DataInputStream open() {
      return new DataInputStream(new BufferedInputStream(words.bytes(length)));
    }
  }

  private final String name;
  private int version;
  private final Map<Section, Payload> sections = new EnumMap<>(Section.class);

  SectionReader(InputFile file) throws IOException {
    name = file.name();
    readSections(load(file, checkedLength(file)));
  }

  /** A stream within another's section, whose checksum covers its header. */
  SectionReader(SectionReader outer, Words words) throws IOException {
    name = outer.name;
    version = outer.version;
    readSections(words);
  }

  private void readSections(Words words) throws IOException {
    for (long at = StreamLayout.FILE_HEADER_BYTES / 8; at < words.size(); ) {
      at = readSection(words, at);
    }
  }

  Optional<Payload> find(Section section) {
    return Optional.ofNullable(sections.get(section));
  }

  Payload require(Section section) {
    return find(section).orElseThrow(() -> damaged("it has no " + section + " section"));
  }

  InputException damaged(String how) {
    return new InputException(
        name + ": the stream is damaged: " + how + "; copy or encode it again");
  }

  /** The refusal of something in a sound file that this version does not know. */
  InputException newer(String what, String label) {
    return new InputException(
        "%s: the stream has the %s %s, which is from a newer Scanwire; upgrade Scanwire"
            .formatted(name, what, SafeText.of(label)));
  }

  private long checkedLength(InputFile file) {
    ByteBuffer head = ByteBuffer.wrap(file.peek(StreamLayout.FILE_HEADER_BYTES));
    if (head.remaining() < StreamLayout.FILE_HEADER_BYTES) {
      throw cutOff("it ends within its header");
    }
    long magic = head.getLong();
    version = head.getInt();
    int checksum = head.getInt();
    long length = head.getLong();
    boolean intact =
        magic == StreamLayout.MAGIC && checksum == StreamLayout.fileChecksum(version, length);
    if (magic == StreamLayout.MAGIC && Integer.compareUnsigned(version, StreamLayout.VERSION) > 0) {
      throw new InputException(
          "%s: the stream has format version %s, which is newer than this Scanwire reads (%d); upgrade Scanwire%s"
              .formatted(
                  name,
                  Integer.toUnsignedString(version),
                  StreamLayout.VERSION,
                  intact ? "" : ", or copy the file again, since its header also looks damaged"));
    }
    if (!intact || version < 1 || length < StreamLayout.FILE_HEADER_BYTES || length % 8 != 0) {
      throw damaged("its header fails its checksum");
    }
    return length;
  }

  private Words load(InputFile file, long length) throws IOException {
    if (file.isMappable() && MappedWords.suits(length)) {
      Path path = file.path().orElseThrow();
      requireLength(Files.size(path), length);
      return new MappedWords(path, length);
    }
    Spool words = new Spool();
    byte[] block = new byte[1 << 16];
    long read = 0;
    for (int count;
        read <= length && (count = file.bytes().readNBytes(block, 0, block.length)) > 0; ) {
      read += count;
      for (LongBuffer longs = ByteBuffer.wrap(block, 0, count).asLongBuffer();
          longs.hasRemaining(); ) {
        words.add(longs.get());
      }
    }
    requireLength(read, length);
    return words;
  }

  private void requireLength(long actual, long stated) {
    if (actual < stated) {
      throw cutOff("it has " + actual + " of its " + stated + " bytes");
    }
    if (actual > stated) {
      throw damaged("it goes on after its " + stated + " bytes");
    }
  }

  private InputException cutOff(String how) {
    return new InputException(
        name + ": the stream is cut off: " + how + "; copy or encode it again");
  }

  /** Takes the section at a word index, and gives the index after it. */
  private long readSection(Words words, long at) throws IOException {
    String place = "the section at byte " + at * 8;
    long start = at + StreamLayout.SECTION_HEADER_BYTES / 8;
    long length = start <= words.size() ? words.get(at + 1) : -1;
    if (length < 0 || length > (words.size() - start) * 8) {
      throw damaged(place + " runs past the end");
    }
    int tag = (int) (words.get(at) >>> 32);
    Words payload = words.slice(start, StreamLayout.padded(length) / 8);
    CRC32C crc = new CRC32C();
    new CheckedInputStream(payload.bytes(payload.size() * 8), crc)
        .transferTo(OutputStream.nullOutputStream());
    if (StreamLayout.sectionChecksum(crc, tag, length) != (int) words.get(at)) {
      throw damaged(place + " fails its checksum");
    }
    Optional<Section> section =
        Arrays.stream(Section.values())
            .filter(known -> known.tag() == tag && known.since <= version)
            .findAny();
    if (section.isPresent()) {
      if (sections.put(section.get(), new Payload(payload, length)) != null) {
        throw damaged("it has two " + section.get() + " sections");
      }
    } else if (version == 1) {
      throw damaged(place + " has an unknown tag");
    } else if (!StreamLayout.isSkippable(tag)) {
      throw newer(
          "section",
          new String(
              ByteBuffer.allocate(Integer.BYTES).putInt(tag).array(), StandardCharsets.ISO_8859_1));
    }
    return start + payload.size();
  }
}
