package dev.scanwire.runtime.cube;

import dev.scanwire.runtime.Internal;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;

/**
 * Work that idle threads of the present pool may take off one thread. That thread does the rest
 * itself, the oldest first, when it needs a result.
 */
@Internal
public final class WorkQueue implements AutoCloseable {
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

  @SuppressWarnings("FutureReturnValueIgnored") // A failure goes to the task's own future.
  public <R> CompletableFuture<R> offer(Supplier<R> work) {
    CompletableFuture<R> result = CompletableFuture.supplyAsync(work, waiting::add);
    ForkJoinTask.adapt(this::runOne).fork();
    return result;
  }

  /** Gives a task's result, or throws what it threw. */
  public <R> R await(CompletableFuture<R> result) {
    for (boolean more = true; more && !result.isDone(); ) {
      more = runOne();
    }
    return join(result);
  }

  /** Waits for work on another thread, and throws its failure as it is. */
  public static <R> R join(CompletableFuture<R> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private boolean runOne() {
    Runnable next = waiting.poll();
    if (next != null) {
      next.run();
    }
    return next != null;
  }

  /** Drops the tasks that have not begun. */
  @Override
  public void close() {
    waiting.clear();
  }
}
