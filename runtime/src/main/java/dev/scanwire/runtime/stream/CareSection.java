package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.cube.Pieces;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import java.util.zip.Adler32;
import java.util.zip.Deflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The original cubes in a stream file: each 64 columns as a care word and a value word, deflated.
 */
final class CareSection implements Supplier<CubeSet> {
  private static final int ZLIB_HEADER = 0x7801;
  private static final int EMPTY_LAST_BLOCK = 0x0300;
  private static final int PIECE_BITS = 1 << 21;

  private final SectionReader file;
  private final int width;
  private final int patterns;
  private @Nullable CubeSet cubes;

  /** Cubes that are inflated when first asked for: playing on a bench never needs them. */
  CareSection(SectionReader file, int width, int patterns) {
    this.file = file;
    this.width = width;
    this.patterns = patterns;
  }

  /** One zlib stream, whose blocks are deflated side by side. */
  static void write(CubeSet cubes, DataOutputStream section) throws IOException {
    Adler32 checksum = new Adler32();
    section.writeShort(ZLIB_HEADER);
    try {
      // Narrow cubes still take whole words.
      int bits = (int) ((long) PIECE_BITS * cubes.width() / (64L * Cube.wordsFor(cubes.width())));
      Pieces.ofPatterns(
          cubes,
          bits,
          Block::of,
          block -> {
            checksum.update(block.planes);
            try {
              block.deflated.writeTo(section);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    section.writeShort(EMPTY_LAST_BLOCK);
    section.writeInt((int) checksum.getValue());
  }

  private record Block(ByteBuffer planes, ByteArrayOutputStream deflated) {
    static Block of(CubeSet cubes) {
      ByteBuffer planes = ByteBuffer.allocate(16 * Cube.wordsFor(cubes.width()) * cubes.size());
      cubes.forEach(
          cube -> {
            for (int word = 0; word < cube.words(); word++) {
              planes.putLong(cube.careWord(word)).putLong(cube.valueWord(word));
            }
          });
      Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
      deflater.setInput(planes.array());
      ByteArrayOutputStream deflated = new ByteArrayOutputStream();
      byte[] part = new byte[1 << 16];
      for (int count = part.length; count == part.length; ) {
        count = deflater.deflate(part, 0, part.length, Deflater.SYNC_FLUSH);
        deflated.write(part, 0, count);
      }
      deflater.end();
      return new Block(planes.flip(), deflated);
    }
  }

  @Override
  public synchronized CubeSet get() {
    if (cubes == null) {
      cubes = inflate();
    }
    return cubes;
  }

  private CubeSet inflate() {
    CubeSpool set = new CubeSpool(width);
    Cube cube = new Cube(width);
    ByteBuffer planes = ByteBuffer.allocate(16 * cube.words());
    InputStream deflated = file.require(StreamLayout.Section.CARE).open();
    try (DataInputStream in = new DataInputStream(new InflaterInputStream(deflated))) {
      while (set.size() < patterns) {
        in.readFully(planes.clear().array());
        for (int word = 0; word < cube.words(); word++) {
          cube.setWord(word, planes.getLong(), planes.getLong());
        }
        set.add(cube);
      }
      return set;
    } catch (IOException e) {
      throw file.damaged("its care bits do not inflate");
    }
  }
}
