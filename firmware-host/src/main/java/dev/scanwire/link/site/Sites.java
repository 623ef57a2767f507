package dev.scanwire.link.site;

import dev.scanwire.link.RemoteTester;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.LinkException;
import dev.scanwire.runtime.error.ScanwireException;
import dev.scanwire.runtime.tester.Abilities;
import dev.scanwire.runtime.tester.Player;
import dev.scanwire.runtime.tester.TestResult;
import dev.scanwire.runtime.tester.Tester;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays a test on several testers at once, each from a thread of its own. A site that is lost gives
 * a part with an error, and does not stop the others.
 *
 * <pre>{@code
 * try (Sites sites = new Sites(addresses, address -> Testers.connect(address, options))) {
 *   sites.play(site -> new Player(stream), 1, part -> System.out.println(part.passed()));
 * }
 * }</pre>
 */
public final class Sites implements AutoCloseable {
  /** STDF numbers its sites in one byte. */
  public static final int MOST_SITES = 255;

  private final List<String> addresses;
  private final Function<String, Tester> connect;
  private final Map<Integer, Tester> testers = new ConcurrentHashMap<>();
  private volatile boolean closed;

  /**
   * Prepares the sites. None is connected yet.
   *
   * @param addresses that of each site's tester
   * @param connect opens a tester, on the site's thread
   * @throws InputException if there are too many sites
   */
  public Sites(List<String> addresses, Function<String, Tester> connect) {
    if (addresses.size() > MOST_SITES) {
      throw new InputException(
          "at most " + MOST_SITES + " testers can run at once, not " + addresses.size());
    }
    this.addresses = List.copyOf(addresses);
    this.connect = connect;
  }

  /**
   * Plays the test at each site, and returns when all have finished.
   *
   * @param playerOfSite gives the player for a site, counted from 1
   * @param times the plays at each site
   * @param log takes each part as it ends, one at a time; if it throws, every site stops
   */
  public void play(IntFunction<Player> playerOfSite, int times, Consumer<Part> log) {
    Object turn = new Object();
    inParallel(
        site -> {
          Player player = playerOfSite.apply(site);
          for (int play = 1; play <= times && !closed; play++) {
            Part part = playOnce(site, play, player);
            synchronized (turn) {
              log.accept(part);
            }
            if (part.error() != null) {
              return;
            }
          }
        });
  }

  private Part playOnce(int site, int play, Player player) {
    String address = addresses.get(site - 1);
    Abilities abilities = null;
    try {
      Tester tester = tester(site);
      abilities = tester.abilities();
      long before = resent(tester);
      TestResult result = player.play(tester);
      return new Part(
          site, address, play, Instant.now(), abilities, result, null, resent(tester) - before);
    } catch (ScanwireException e) {
      return new Part(site, address, play, Instant.now(), abilities, null, e, 0);
    }
  }

  private static long resent(Tester tester) {
    return tester instanceof RemoteTester remote ? remote.resentBytes() : 0;
  }

  /**
   * {@return the tester of a site, which stays connected until the sites are closed}
   *
   * @param site from 1
   * @throws LinkException if it cannot be reached, or the sites are closed
   */
  public Tester tester(int site) {
    Tester tester = testers.get(site);
    if (tester == null) {
      tester = connect.apply(addresses.get(site - 1));
      testers.put(site, tester);
    }
    if (closed) {
      tester.close();
      throw new LinkException(addresses.get(site - 1) + ": the run was stopped");
    }
    return tester;
  }

  private void inParallel(IntConsumer job) {
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    for (int site : IntStream.rangeClosed(1, addresses.size()).toArray()) {
      Thread thread = new Thread(() -> job.accept(site), "scanwire-site " + site);
      thread.setUncaughtExceptionHandler(
          (failed, error) -> {
            failure.compareAndSet(null, error);
            closed = true;
          });
      thread.start();
      threads.add(thread);
    }
    joinAll(threads);
    Throwable first = failure.get();
    if (first instanceof Error error) {
      throw error;
    }
    if (first != null) {
      throw (RuntimeException) first;
    }
  }

  /** An interrupt is passed on to the sites, whose links then give up. */
  private static void joinAll(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          threads.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Aborts every test on a link, which releases the pins. Any thread may call it, at any time. */
  @Override
  public void close() {
    closed = true;
    inParallel(
        site -> {
          if (testers.get(site) instanceof RemoteTester remote) {
            remote.close();
          }
        });
  }
}
