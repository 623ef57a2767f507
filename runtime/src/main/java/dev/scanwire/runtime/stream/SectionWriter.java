package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.stream.StreamLayout.Section;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Writes the frame of {@link StreamLayout} around payloads. */
final class SectionWriter {
  @FunctionalInterface
  interface Payload {
    void writeTo(DataOutputStream out) throws IOException;
  }

  private final FileChannel file;
  private int version = 1;

  SectionWriter(FileChannel file) throws IOException {
    this.file = file.position(StreamLayout.FILE_HEADER_BYTES);
  }

  /** Makes this file's version no older than that of a stream within it. */
  void holds(SectionWriter inner) {
    version = Math.max(version, inner.version);
  }

  void add(Section section, Payload payload) throws IOException {
    version = Math.max(version, section.since);
    long header = file.position();
    long start = header + StreamLayout.SECTION_HEADER_BYTES;
    CRC32C crc = new CRC32C();
    OutputStream checked =
        new CheckedOutputStream(Channels.newOutputStream(file.position(start)), crc);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked, 1 << 16));
    payload.writeTo(out);
    out.flush();
    long length = file.position() - start;
    checked.write(new byte[(int) (StreamLayout.padded(length) - length)]);
    writeAt(
        header,
        ByteBuffer.allocate(StreamLayout.SECTION_HEADER_BYTES)
            .putInt(section.tag())
            .putInt(StreamLayout.sectionChecksum(crc, section.tag(), length))
            .putLong(length));
  }

  void finish() throws IOException {
    writeAt(
        0,
        ByteBuffer.allocate(StreamLayout.FILE_HEADER_BYTES)
            .putLong(StreamLayout.MAGIC)
            .putInt(version)
            .putInt(StreamLayout.fileChecksum(version, file.size()))
            .putLong(file.size()));
    file.force(false);
  }

  private void writeAt(long position, ByteBuffer filled) throws IOException {
    for (filled.flip(); filled.hasRemaining(); ) {
      file.write(filled, position + filled.position());
    }
  }
}
