package dev.scanwire.runtime.file;

import dev.scanwire.runtime.error.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A user's file, opened once so that it may be a pipe, and unpacked if it is gzipped.
 *
 * <p>It is for one thread.
 */
public final class InputFile implements AutoCloseable {
  /** The most that {@link #peek} can look ahead. */
  public static final int PEEK_LIMIT = 1 << 16;

  private final String name;
  private final @Nullable Path path;
  private PushbackInputStream bytes;
  private boolean gzipped;
  private LongConsumer progress = count -> {};

  private InputFile(String name, @Nullable Path path, InputStream source) {
    this.name = name;
    this.path = path;
    this.bytes = new PushbackInputStream(new Counted(source), PEEK_LIMIT);
  }

  /**
   * Opens a file.
   *
   * @param path the file, or {@code -} for standard input
   * @return it, to be closed by the caller
   * @throws InputException if it cannot be read
   */
  public static InputFile open(Path path) {
    if (path.toString().equals("-")) {
      return of("standard input", System.in);
    }
    if (Files.isDirectory(path)) {
      throw new InputException(path + ": this is a folder; name a file");
    }
    try {
      return new InputFile(path.toString(), path, Files.newInputStream(path)).unpacked();
    } catch (IOException e) {
      throw InputException.cannot("read", path, e);
    }
  }

  /**
   * Wraps bytes that have no path.
   *
   * @param name stands for them in messages
   * @param source the bytes
   * @return them as a file
   */
  public static InputFile of(String name, InputStream source) {
    return new InputFile(name, null, source).unpacked();
  }

  private InputFile unpacked() {
    try {
      gzipped = startsWith(new byte[] {0x1f, (byte) 0x8b});
      if (gzipped) {
        bytes =
            new PushbackInputStream(new GZIPInputStream(new Endless(bytes), 1 << 16), PEEK_LIMIT);
      }
      return this;
    } catch (IOException e) {
      close();
      throw failure(e);
    }
  }

  /**
   * Reports the reading from now on.
   *
   * @param listener gets the bytes read so far, as they are stored
   */
  public void onProgress(LongConsumer listener) {
    progress = listener;
  }

  /** {@return the name that messages give it} */
  public String name() {
    return name;
  }

  /** {@return where the file lies, unless it is standard input} */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /**
   * {@return whether {@link #bytes} are those of a regular file at {@link #path}, so it can be
   * mapped}
   */
  public boolean isMappable() {
    return path != null && !gzipped && Files.isRegularFile(path);
  }

  /** {@return the content} It is not buffered: read it in blocks. */
  public InputStream bytes() {
    return bytes;
  }

  /**
   * {@return the next bytes, which stay unread} There are fewer than asked for only at the end.
   *
   * @param count how many
   */
  public byte[] peek(int count) {
    try {
      byte[] head = bytes.readNBytes(count);
      bytes.unread(head);
      return head;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private boolean startsWith(byte[] magic) {
    return Arrays.equals(peek(magic.length), magic);
  }

  /**
   * {@return the error to throw when reading {@link #bytes} fails}
   *
   * @param cause what reading threw
   */
  public InputException failure(IOException cause) {
    return InputException.cannot(gzipped ? "unpack" : "read", name, cause);
  }

  @Override
  public void close() {
    try {
      bytes.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private final class Counted extends java.io.FilterInputStream {
    private long total;

    Counted(InputStream source) {
      super(source);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      total += Math.max(0, count);
      progress.accept(total);
      return count;
    }
  }

  /**
   * GZIPInputStream looks for a further member only if bytes are available at once, so on a slow
   * pipe it would drop the rest of a concatenated file in silence.
   */
  private static final class Endless extends java.io.FilterInputStream {
    Endless(InputStream source) {
      super(source);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
