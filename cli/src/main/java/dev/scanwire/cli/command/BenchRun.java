package dev.scanwire.cli.command;

import dev.scanwire.cli.flags.Datalogs;
import dev.scanwire.cli.job.Job;
import dev.scanwire.cli.report.Exit;
import dev.scanwire.cli.report.Progress;
import dev.scanwire.cli.report.Report;
import dev.scanwire.cli.report.SiteTally;
import dev.scanwire.cli.report.Summaries;
import dev.scanwire.cli.report.Wording;
import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.link.site.Sites;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.ScanwireException;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.tester.Player;
import dev.scanwire.runtime.tester.Tester;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A run that is more than one play on the embedded tester: links, sites, repeats or datalogs. */
final class BenchRun {
  /** How long Ctrl-C waits for the datalogs to be closed. */
  private static final long WIND_UP_SECONDS = 3;

  private final TestStream stream;
  private final Cosimulation chip;
  private final List<String> addresses;
  private final Job job;
  private final List<SiteTally> tallies;

  /** A run of the stream; {@code chip} is the model, with any faults that the user has planted. */
  BenchRun(TestStream stream, Cosimulation chip, List<String> addresses, Job job) {
    this.stream = stream;
    this.chip = chip;
    this.addresses = addresses;
    this.job = job;
    tallies = Stream.generate(SiteTally::new).limit(addresses.size()).toList();
  }

  /** Plays at every site. Ctrl-C releases the pins and closes the logs before the program ends. */
  void play(
      Function<String, Tester> connect, int times, boolean diagnose, Supplier<Datalogs> openLogs) {
    Sites sites = new Sites(addresses, connect);
    CountDownLatch finished = new CountDownLatch(1);
    Thread hook = new Thread(() -> windUp(sites, finished), "scanwire-stop");
    Runtime.getRuntime().addShutdownHook(hook);
    try (sites) {
      try (Datalogs logs = openLogs.get()) {
        playAll(sites, times, logs);
      }
      if (diagnose) {
        diagnose(sites);
      }
    } finally {
      forget(hook, finished);
    }
  }

  private void playAll(Sites sites, int times, Datalogs logs) {
    long symbols = stream.symbols().size();
    AtomicLong total = new AtomicLong();
    try (Progress progress = new Progress("playing", symbols * times * addresses.size())) {
      IntFunction<Player> players =
          site -> {
            long[] last = {0};
            return chip.player()
                .withProgress(
                    sent -> {
                      progress.accept(total.addAndGet(sent < last[0] ? sent : sent - last[0]));
                      last[0] = sent;
                    });
          };
      sites.play(
          players,
          times,
          part -> {
            logs.add(part, stream);
            tallies.get(part.site() - 1).add(part);
          });
    }
  }

  private static void windUp(Sites sites, CountDownLatch finished) {
    sites.close();
    try {
      finished.await(WIND_UP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A run that was stopped gives no verdict: the program ends as soon as the hook does. */
  private void forget(Thread hook, CountDownLatch finished) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      job.tell("stopped; the pins are released, and any datalog has every finished part");
      finished.countDown();
      while (true) {
        LockSupport.park();
      }
    }
  }

  private void diagnose(Sites sites) {
    for (int site = 1; site <= tallies.size(); site++) {
      SiteTally tally = tallies.get(site - 1);
      String address = addresses.get(site - 1);
      if (tally.hasFailed() && tally.error() == null) {
        try {
          Tester suspect = sites.tester(site);
          chip.player()
              .diagnose(suspect, chip.sound(suspect.abilities().clockHz()).tester())
              .ifPresentOrElse(
                  tally::diagnosed,
                  () ->
                      job.omit(
                          address
                              + ": no pattern can be blamed: the chip does not answer, or passed when it was played again"));
        } catch (ScanwireException e) {
          job.omit(address + ": the diagnosis stopped: " + Wording.of(e));
        }
      }
    }
  }

  /** The model's cycles under a tester of that frequency. */
  private OptionalLong predict(long ateHz) {
    try {
      return OptionalLong.of(chip.soundCycles(ateHz));
    } catch (InputException e) {
      job.omit("there is no prediction: " + Wording.of(e));
      return OptionalLong.empty();
    }
  }

  /** Fills the report, and gives the exit code. The error of a lone site is thrown. */
  int report(Report report, boolean predicts) {
    Map<Long, OptionalLong> predictions = new HashMap<>();
    LongFunction<OptionalLong> predicted =
        hertz ->
            predicts ? predictions.computeIfAbsent(hertz, this::predict) : OptionalLong.empty();
    if (tallies.size() == 1) {
      SiteTally only = tallies.get(0);
      if (only.error() != null) {
        throw only.error();
      }
      only.addTo(report, stream, predicted);
      return Summaries.verdict(report, !only.hasFailed());
    }

    List<Report> sites = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    int exit = Exit.PASS;
    for (SiteTally tally : tallies) {
      String address = addresses.get(sites.size());
      Report site = new Report().put("site", sites.size() + 1).put("tester", address);
      tally.addTo(site, stream, predicted);
      sites.add(site.put("verdict", tally.verdict()));
      rows.add(tally.row(sites.size() + " " + address));
      ScanwireException error = tally.error();
      if (error != null) {
        job.tell("site " + sites.size() + ": " + Wording.of(error));
      }
      exit =
          Math.max(
              exit, error != null ? Exit.of(error) : tally.hasFailed() ? Exit.FAIL : Exit.PASS);
    }
    report
        .rows(sites)
        .put("sites", sites)
        .text("")
        .table(List.of("site", "cycles", "measured", "signature", "verdict"), rows)
        .text("");
    report
        .put("passed", count("pass"))
        .put("failed", count("fail"))
        .put("untested", count("error"));
    report.line(
        "sites",
        "%d passed, %d failed, %d not tested",
        count("pass"),
        count("fail"),
        count("error"));
    if (exit == Exit.PASS || count("fail") > 0) {
      Summaries.verdict(report, exit == Exit.PASS);
    }
    return exit;
  }

  private long count(String verdict) {
    return tallies.stream().filter(tally -> tally.verdict().equals(verdict)).count();
  }
}
