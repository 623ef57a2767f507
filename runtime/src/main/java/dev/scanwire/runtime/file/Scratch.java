package dev.scanwire.runtime.file;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file or folder that does not outlive its program for long. Closing it, or Ctrl-C,
 * removes it. That of a killed program is removed when the next one is made in the same folder.
 *
 * <p>Beside {@code .scanwire-ID.part} lies {@code .scanwire-ID.lock}, which its owner keeps locked.
 * The system drops a lock when its program dies, so whoever can take one may remove both. The lock
 * needs a file of its own, because under POSIX a program loses it by closing any handle on its
 * file.
 */
@Internal
public final class Scratch implements AutoCloseable {
  private static final Pattern NAME =
      Pattern.compile(
          "(\\.scanwire-\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\\.(lock|part)");

  /** A part with no lock, as from a file system that has none, counts as live for so long. */
  private static final Duration UNLOCKED_LIFE = Duration.ofDays(1);

  /** This program's own, by stem. A sweep must not even open their locks. */
  private static final Map<String, Scratch> OWN = new ConcurrentHashMap<>();

  static {
    try {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(() -> OWN.values().forEach(Scratch::close), "scanwire-scratch"));
    } catch (IllegalStateException stopping) {
      // What a program leaves while it stops is swept like that of a killed one.
    }
  }

  private final String stem = ".scanwire-" + UUID.randomUUID();
  private final Path folder;
  private volatile @Nullable FileChannel lock;

  private Scratch(Path folder) {
    this.folder = folder;
  }

  /** An empty file in a folder, from where it can be moved into place. */
  static Scratch fileIn(Path folder, boolean sweep) throws IOException {
    return make(folder, Files::createFile, sweep);
  }

  /** An empty folder in the system's temporary directory, which only this user can read. */
  public static Scratch folder() throws IOException {
    Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    return make(
        parent,
        parent.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? path ->
                Files.createDirectory(
                    path,
                    PosixFilePermissions.asFileAttribute(
                        PosixFilePermissions.fromString("rwx------")))
            : Files::createDirectory,
        true);
  }

  private static Scratch make(Path folder, OutputFiles.Content create, boolean sweep)
      throws IOException {
    Scratch scratch = new Scratch(folder);
    OWN.put(scratch.stem, scratch);
    try {
      if (!scratch.takeLock()) {
        scratch.close();
        return make(folder, create, sweep);
      }
      create.writeTo(scratch.path());
    } catch (IOException e) {
      scratch.close();
      throw e;
    }
    if (sweep) {
      scratch.sweep();
    }
    return scratch;
  }

  /** Fails if another program's sweep found the file before it was locked. */
  private boolean takeLock() throws IOException {
    Path file = folder.resolve(stem + ".lock");
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    lock = channel;
    try {
      return channel.tryLock() != null && Files.exists(file);
    } catch (IOException noLocksHere) {
      Files.deleteIfExists(file);
      return true;
    }
  }

  public Path path() {
    return folder.resolve(stem + ".part");
  }

  private void sweep() {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        Matcher name = NAME.matcher(String.valueOf(entry.getFileName()));
        if (name.matches() && !OWN.containsKey(name.group(1))) {
          removeIfDead(entry, name.group(1));
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A folder that cannot be listed may still be written to.
    }
  }

  private void removeIfDead(Path entry, String other) {
    Path file = folder.resolve(other + ".lock");
    try {
      if (!Files.getOwner(entry, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(path()))) {
        return;
      }
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        try (FileChannel channel =
            FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
          if (channel.tryLock() != null) {
            remove(other);
          }
        }
      } else if (Files.getLastModifiedTime(entry, LinkOption.NOFOLLOW_LINKS)
          .toInstant()
          .plus(UNLOCKED_LIFE)
          .isBefore(Instant.now())) {
        remove(other);
      }
    } catch (IOException | OverlappingFileLockException e) {
      // It is gone, or another sweep has it, or it cannot be shown to be dead.
    }
  }

  /** The lock goes last, so that a later sweep can finish the job. */
  private void remove(String which) throws IOException {
    Path part = folder.resolve(which + ".part");
    if (Files.exists(part, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> all = Files.walk(part)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      }
    }
    Files.deleteIfExists(folder.resolve(which + ".lock"));
  }

  @Override
  public void close() {
    FileChannel held = lock;
    try (held) {
      remove(stem);
    } catch (IOException e) {
      // It is no longer locked, so the next sweep takes it.
    } finally {
      OWN.remove(stem);
    }
  }
}
