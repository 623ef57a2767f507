package dev.scanwire.runtime.cube;

import dev.scanwire.runtime.Internal;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Works on numbered pieces of a job on all cores, with results that do not depend on their count.
 */
@Internal
public final class Pieces {
  /** No more results than this are held at once. */
  private static final int AHEAD = 32;

  private Pieces() {}

  /** As {@link #inOrder}, for pieces of a set of up to so many bits, or of one pattern. */
  public static <R> void ofPatterns(
      CubeSet cubes, int bits, Function<CubeSet, R> work, Consumer<R> sink) {
    int patterns = Math.max(1, bits / cubes.width());
    inOrder(
        (cubes.size() - 1) / patterns + 1,
        piece ->
            work.apply(
                cubes.select(
                    Math.min(patterns, cubes.size() - piece * patterns),
                    pattern -> piece * patterns + pattern)),
        sink);
  }

  /** Gives the result of each piece to the sink, in order, on the calling thread. */
  public static <R> void inOrder(int count, IntFunction<R> work, Consumer<R> sink) {
    if (count == 1) {
      sink.accept(work.apply(0));
      return;
    }
    try (WorkQueue queue = new WorkQueue()) {
      Queue<CompletableFuture<R>> ahead = new ArrayDeque<>();
      for (int taken = 0; taken < count; taken++) {
        while (ahead.size() < Math.min(AHEAD, count - taken)) {
          int piece = taken + ahead.size();
          ahead.add(queue.offer(() -> work.apply(piece)));
        }
        sink.accept(queue.await(ahead.remove()));
      }
    }
  }
}
