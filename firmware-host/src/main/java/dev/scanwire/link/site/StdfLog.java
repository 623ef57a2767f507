package dev.scanwire.link.site;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.tester.Measurement;
import dev.scanwire.runtime.tester.Outcome;
import dev.scanwire.runtime.tester.TestResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A datalog in STDF V4. A part's records are written together as it ends, and the summary when the
 * log is closed. It is for one thread at a time.
 */
public final class StdfLog implements AutoCloseable {
  private enum Bin {
    PASS(1, 'P', "pass"),
    SIGNATURE(2, 'F', "wrong signature"),
    PROTOCOL(3, 'F', "no signature"),
    UNTESTED(9, ' ', "not tested");

    final int number;
    final char verdict;
    final String title;

    Bin(int number, char verdict, String title) {
      this.number = number;
      this.verdict = verdict;
      this.title = title;
    }

    static Bin of(@Nullable TestResult result) {
      if (result == null || result.passed()) {
        return result == null ? UNTESTED : PASS;
      }
      return result.measurement().outcome() == Outcome.COMPLETE ? SIGNATURE : PROTOCOL;
    }
  }

  private static final int HEAD = 1;
  private static final int ALL_HEADS = 255;
  private static final int NO_COORDINATE = -32_768;
  private static final int TEST_FAILED = 0x80;
  private static final int TEST_HAS_NO_VERDICT = 0x40;
  private static final int PART_FAILED = 0x08;
  private static final int PART_ABORTED_WITHOUT_VERDICT = 0x14;
  private static final int ONLY_CYCLE_COUNT_VALID = 0xfe;
  private static final int NO_LIMITS = 0xce;
  private static final int TEXT_PER_RECORD = 250;

  private final LogFile file;
  private final String job;
  private final Map<Bin, Long> counts = new EnumMap<>(Bin.class);
  private long parts;

  /**
   * Starts a log.
   *
   * @param path a new or empty file
   * @param lot the lot's name
   * @param job names the test, such as its file
   * @param sites the number of sites
   * @throws InputException if the file already holds something, which cannot be added to
   */
  public StdfLog(Path path, String lot, String job, int sites) {
    if (Files.isRegularFile(path) && path.toFile().length() > 0) {
      throw new InputException(
          path + ": this file exists, and a datalog is never replaced; name another, or remove it");
    }
    this.job = job;
    file = new LogFile(path);
    long now = Instant.now().getEpochSecond();
    StdfRecords out = new StdfRecords();
    out.record(0, 10).u1(2).u1(4); // FAR: little-endian, version 4
    out.record(1, 10).u4(now).u4(now).u1(1).u1(' ').u1(' ').u1(' ').u2(65_535).u1(' '); // MIR
    out.cn(lot).cn("").cn("").cn("Scanwire").cn(job).cn("").cn("").cn("").cn("scanwire");
    out.record(1, 80).u1(HEAD).u1(1).u1(sites); // SDR
    IntStream.rangeClosed(1, sites).forEach(out::u1);
    file.append(out.bytes());
  }

  /**
   * Writes a warning as datalog text (DTR): {@code warning KIND: MESSAGE}. What one record cannot
   * hold goes on in the next, after {@code "... "}. A character outside ASCII becomes {@code ?}.
   *
   * @param warning what a reader should know of the verdicts that follow
   * @throws InputException if the file cannot be written
   */
  public void warn(Warning warning) {
    String text = "warning " + warning.kind() + ": " + warning.message();
    for (int from = 0; from < text.length(); from += TEXT_PER_RECORD) {
      String piece = text.substring(from, Math.min(text.length(), from + TEXT_PER_RECORD));
      file.append(new StdfRecords().record(50, 30).cn(from == 0 ? piece : "... " + piece).bytes());
    }
  }

  /**
   * Writes the records of one part.
   *
   * @param part one play at one site
   * @throws InputException if the file cannot be written
   */
  public void add(Part part) {
    TestResult result = part.result();
    Bin bin = Bin.of(result);
    counts.merge(bin, 1L, Long::sum);
    StdfRecords out = new StdfRecords();
    out.record(5, 10).u1(HEAD).u1(part.site()); // PIR
    if (result != null) {
      addTests(out, part, result);
    }
    int flags = result == null ? PART_ABORTED_WITHOUT_VERDICT : result.passed() ? 0 : PART_FAILED;
    out.record(5, 20).u1(HEAD).u1(part.site()).u1(flags).u2(result == null ? 0 : 2); // PRR
    out.u2(bin.number).u2(bin.number).u2(NO_COORDINATE).u2(NO_COORDINATE);
    out.u4(result == null ? 0 : result.wallTime().toMillis()).cn(Long.toString(++parts));
    out.cn(part.error() == null ? part.address() : String.valueOf(part.error().getMessage()));
    file.append(out.bytes());
  }

  private void addTests(StdfRecords out, Part part, TestResult result) {
    Measurement m = result.measurement();
    String text =
        m.outcome() == Outcome.COMPLETE
            ? "signature %08x, expected %08x".formatted(m.signature(), result.expectedSignature())
            : m.outcome().meaning();
    out.record(15, 20).u4(1).u1(HEAD).u1(part.site()).u1(result.passed() ? 0 : TEST_FAILED); // FTR
    out.u1(ONLY_CYCLE_COUNT_VALID)
        .u4(m.ateCycles())
        .u4(0)
        .u4(0)
        .u4(0)
        .u4(0)
        .u4(0)
        .u2(0)
        .u2(0)
        .u2(0)
        .u2(0);
    out.cn(job).cn("").cn("").cn("scan signature").cn("").cn("").cn(text);
    out.record(15, 10).u4(2).u1(HEAD).u1(part.site()).u1(TEST_HAS_NO_VERDICT).u1(0); // PTR
    out.r4((double) result.measuredTime().toNanos() / 1e9).cn("test time").cn("");
    out.u1(NO_LIMITS).u1(0).u1(0).u1(0).r4(0).r4(0).cn("s");
  }

  @Override
  public void close() {
    StdfRecords out = new StdfRecords();
    for (int subtype : new int[] {40, 50}) { // HBR, SBR
      counts.forEach(
          (bin, count) ->
              out.record(1, subtype)
                  .u1(ALL_HEADS)
                  .u1(0)
                  .u2(bin.number)
                  .u4(count)
                  .u1(bin.verdict)
                  .cn(bin.title));
    }
    out.record(1, 30).u1(ALL_HEADS).u1(0).u4(parts).u4(0); // PCR
    out.u4(counts.getOrDefault(Bin.UNTESTED, 0L)).u4(counts.getOrDefault(Bin.PASS, 0L));
    out.record(1, 20).u4(Instant.now().getEpochSecond()); // MRR
    try (file) {
      file.append(out.bytes());
    }
  }
}
