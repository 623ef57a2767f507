package dev.scanwire.runtime.stream;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/**
 * The frame of a .scw file; docs/formats.md describes it. Numbers are big-endian.
 *
 * <pre>
 *  0  magic                   8
 *  8  format version          4
 * 12  CRC-32C of 0-11, 16-23  4
 * 16  length of the file      8
 * 24  sections, to the end
 *
 * A section:
 *  0  tag                     4
 *  4  CRC-32C                 4   of the padded payload, then the tag and the length
 *  8  length of the payload   8
 * 16  payload, padded with zeros to a multiple of 8
 * </pre>
 *
 * <p>The first 24 bytes mean the same in every version, so a newer file can be told from a damaged
 * one.
 *
 * <p>From version 2 on, a new section needs no new version. A reader passes over an unknown one
 * whose tag starts with a small letter, and refuses any other.
 */
final class StreamLayout {
  /** As in PNG, the line ends show up a transfer in text mode. */
  static final long MAGIC = 0x89_53_43_57_0D_0A_1A_0AL;

  /** The newest version. A file has the oldest one that has all its sections. */
  static final int VERSION = 2;

  static final int FILE_HEADER_BYTES = 24;
  static final int SECTION_HEADER_BYTES = 16;

  /** The sections. Each one's name is its tag, in ASCII. */
  enum Section {
    /** The code, the chain shape, the counts and the signature. */
    HEAD,
    /** The chains, if there are several. */
    CHNS,
    /** Where each channel's symbols start, if there are several with a decoder each. */
    CHAN,
    /** A broadcast stream's fan-out. */
    FANO,
    /** Empty. The chain is the boundary register of a non-scan core. */
    BNDY,
    /** The cores of an interleaved stream. */
    CORE,
    /** The packed symbols. */
    SYMB,
    /** The original index of each pattern, in the order applied. A kept order has none. */
    ORDR,
    /** The clocks that lead to each pattern, under a test-per-clock code. */
    STEP,
    /** The name of the netlist whose responses the signature covers. */
    LOGC,
    /** The cells and pins that the columns stand for, if the pattern file named them; gzipped. */
    NAME,
    /** The original cubes, deflated. A stripped stream has none. */
    CARE,
    /** How the pins go into the signature. A stream with LOGC and without this has triples. */
    FOLD(2),
    /** The warnings that concern the test. */
    WARN(2);

    /** The format version that brought it. */
    final int since;

    Section() {
      this(1);
    }

    Section(int since) {
      this.since = since;
    }

    int tag() {
      return ByteBuffer.wrap(name().getBytes(StandardCharsets.US_ASCII)).getInt();
    }
  }

  private StreamLayout() {}

  /** Whether a reader that does not know a section may pass over it. */
  static boolean isSkippable(int tag) {
    return tag >>> 24 >= 'a' && tag >>> 24 <= 'z';
  }

  static long padded(long length) {
    return (length + 7) & ~7L;
  }

  static int fileChecksum(int version, long length) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(20).putLong(MAGIC).putInt(version).putLong(length).flip());
    return (int) crc.getValue();
  }

  /** Completes a section's checksum, given that of its padded payload. */
  static int sectionChecksum(CRC32C payload, int tag, long length) {
    payload.update(ByteBuffer.allocate(12).putInt(tag).putLong(length).flip());
    return (int) payload.getValue();
  }
}
