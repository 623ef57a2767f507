package dev.scanwire.cosim.export;

import dev.scanwire.cosim.Cosimulation;
import dev.scanwire.cosim.kernel.Edges;
import dev.scanwire.cosim.kernel.Kernel;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Probe;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.SafeText;
import dev.scanwire.runtime.jtag.Tap;
import dev.scanwire.runtime.jtag.TapRegisters;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.symbol.Symbols;
import dev.scanwire.runtime.tester.PinTester;
import dev.scanwire.runtime.tester.Pins;
import dev.scanwire.runtime.tester.TestPlan;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * Writes a test in the Serial Vector Format. The symbols go in scans that cannot overfill the
 * chip's buffer, with waits between them. A player that is slower anywhere does no harm.
 */
public final class SvfExport {
  /** The cycles from a symbol leaving the buffer to {@code en} showing it. */
  private static final int EN_LATENCY = 4;

  /** Some players hold a whole scan in memory. */
  private static final int LONGEST_SCAN = 4096;

  private static final int DIGITS_PER_LINE = 64;
  private static final int WORD_BITS = PinTester.WORD_BITS;
  private static final int ALL_STATUS = (1 << TapRegisters.IR_BITS) - 1;

  private final TestStream stream;
  private final int fifo;
  private final Writer out;
  private final Drain drain;
  private final Tap tap;

  /** The most by which a crossing each way can be later with other phases than in the model. */
  private final long slack;

  private final long patience;
  private long pushed;
  private long cycles;
  private long scanBits;
  private long storedBits;
  private long waits;

  /** Counts the symbols that leave the buffer, and tells of them some cycles late. */
  private static final class Drain implements Kernel.Observer {
    private final long[] history;
    private int oldest;
    private long taken;
    private boolean done;

    Drain(int lag) {
      history = new long[lag];
    }

    @Override
    public void edge(int clocks, int sample) {
      taken +=
          (clocks & Edges.SCAN) != 0 && (sample >>> Session.PROBE_SHIFT & Probe.TAKE) != 0 ? 1 : 0;
    }

    @Override
    public void cycle(int driven, int sensed) {
      done = (sensed & Pins.DONE) != 0;
      history[oldest] = taken;
      oldest = (oldest + 1) % history.length;
    }

    long surelyTaken() {
      return history[oldest];
    }
  }

  private SvfExport(TestStream stream, ChipOptions chip, Writer out) {
    this.stream = stream;
    this.out = out;
    fifo = chip.fifo();
    slack = 1 + chip.clocks().slowness();
    patience = TestPlan.of(stream, chip.clocks().slowness()).patience();
    drain = new Drain((int) (EN_LATENCY + slack));
    tap = new Cosimulation(stream, chip.ideal()).tap(drain);
  }

  /**
   * Writes the test for one chip, behind a TAP.
   *
   * @param stream the encoded test
   * @param chip the chip's options
   * @param title any text, such as the name of the pattern file
   * @param out is left open
   * @return what the test takes on its tester
   * @throws InputException if a TAP cannot carry the stream
   * @throws IOException if writing fails
   */
  public static VectorMemory write(TestStream stream, ChipOptions chip, String title, Writer out)
      throws IOException {
    SvfExport export = new SvfExport(stream, chip.withJtag(true), out);
    int identity = Chip.identity(stream, chip);
    out.write(
        """
        ! "%s", from Scanwire
        ! For the chip with identity %08x: a buffer of %d, and scan_clk at %d Hz or more.
        ! Its TAP must be the only one in the chain.%s
        FREQUENCY %.6E HZ;
        ENDIR IDLE;
        ENDDR IDLE;
        STATE RESET;
        STATE IDLE;
        """
            .formatted(
                SafeText.of(title),
                identity,
                chip.fifo(),
                chip.clocks().scanHz(),
                Remarks.of(stream, "\n! %s"),
                (double) chip.clocks().ateHz()));
    export.setUp(identity);
    export.sendSymbols();
    export.readSignature();
    return new VectorMemory(export.cycles, export.scanBits, export.waits, export.storedBits);
  }

  /**
   * The identity goes back as the count comes in, a handshake for each bit, so the waits are ample.
   */
  private void setUp(int identity) throws IOException {
    move("111110");
    comment("The right device?");
    select(TapRegisters.IDCODE, TapRegisters.FIXED);
    expectWord(TapRegisters.idcode(identity));
    comment("Set-up");
    select(TapRegisters.STREAM, TapRegisters.FIXED);
    long word = TestPlan.of(stream, 1).captures();
    idle(8 * slack);
    for (int left = WORD_BITS; left > 0; ) {
      BitSet scan = new BitSet();
      int count = Math.min(left, fifo);
      move("100");
      for (int i = 0; i < count; i++) {
        scan.set(i, push((word >>> --left & 1) != 0));
      }
      endScan(scan, count);
      idle(4 * slack * (count + 2));
    }
    comment("The right decoder?");
    select(TapRegisters.REPLY, TapRegisters.FIXED | TapRegisters.IDENTIFIED);
    expectWord(identity);
  }

  private void sendSymbols() throws IOException {
    comment("The stream. The last bit of each scan is no symbol.");
    select(TapRegisters.STREAM, TapRegisters.FIXED | TapRegisters.IDENTIFIED);
    Symbols symbols = stream.symbols();
    for (long sent = 0; sent < symbols.size(); ) {
      // Waiting for half the buffer makes the scans fewer, and the decoder still does not run dry.
      idleUntil(() -> drain.done || (pushed - drain.taken <= fifo / 2 && hasRoom()), 0);
      if (drain.done) {
        return;
      }
      BitSet scan = new BitSet();
      int count = 0;
      move("100");
      while (count < LONGEST_SCAN && sent < symbols.size() && hasRoom()) {
        scan.set(count++, push(symbols.get(sent++) == Symbol.ONE));
      }
      endScan(scan, count);
    }
  }

  private void readSignature() throws IOException {
    long start = cycles;
    idleUntil(() -> drain.done, 0);
    long polled = cycles;
    while ((shiftInstruction(TapRegisters.STREAM) & TapRegisters.SIGNED) == 0) {
      requirePatience(start);
    }
    // The file waits where the model polled, and allows for each bit of the reply being later.
    long spare = 2L * WORD_BITS * slack;
    move("0".repeat((int) spare));
    writeWait(cycles - polled);
    comment("Finished, and no symbol refused? If bit 5 is set, TCK was too fast for scan_clk.");
    select(
        TapRegisters.REPLY,
        TapRegisters.FIXED | TapRegisters.IDENTIFIED | TapRegisters.DONE | TapRegisters.SIGNED);
    comment("The signature");
    expectWord(stream.signature());
  }

  private boolean hasRoom() {
    return pushed - drain.surelyTaken() < fifo;
  }

  private boolean push(boolean one) {
    pushed++;
    clock(false, one);
    return one;
  }

  private void endScan(BitSet scan, int symbols) throws IOException {
    move("110");
    out.write("SDR " + (symbols + 1) + " TDI (");
    for (int digit = symbols / 4; digit >= 0; digit--) {
      int value = 0;
      for (int bit = 3; bit >= 0; bit--) {
        value = value << 1 | (scan.get(4 * digit + bit) ? 1 : 0);
      }
      out.write("0123456789ABCDEF".charAt(value));
      out.write(digit > 0 && digit % DIGITS_PER_LINE == 0 ? "\n  " : "");
    }
    out.write(");\n");
    scanBits += symbols + 1;
    storedBits += symbols + 1;
  }

  private void select(int instruction, int status) throws IOException {
    compare(shiftInstruction(instruction), status, TapRegisters.IR_BITS);
    out.write(
        "SIR %d TDI (%02X) TDO (%02X) MASK (%02X);\n"
            .formatted(TapRegisters.IR_BITS, instruction, status, ALL_STATUS));
  }

  private int shiftInstruction(int instruction) {
    move("1100");
    return shift(instruction, TapRegisters.IR_BITS);
  }

  private void expectWord(int word) throws IOException {
    move("100");
    compare(shift(0, WORD_BITS), word, WORD_BITS);
    out.write("SDR %d TDI (00000000) TDO (%08X) MASK (FFFFFFFF);\n".formatted(WORD_BITS, word));
  }

  /** A compared scan stores TDI, TDO and the mask. */
  private void compare(int read, int expected, int bits) {
    if (read != expected) {
      throw new IllegalStateException(
          "the model answered %x to the SVF, not %x".formatted(read, expected));
    }
    scanBits += bits;
    storedBits += 3L * bits;
  }

  /** From a shift state to Run-Test/Idle. */
  private int shift(int in, int bits) {
    int read = 0;
    for (int bit = 0; bit < bits; bit++) {
      read |= (clock(bit == bits - 1, (in >>> bit & 1) != 0) ? 1 : 0) << bit;
    }
    move("10");
    return read;
  }

  private void idle(long count) throws IOException {
    idleUntil(() -> true, count);
  }

  private void idleUntil(BooleanSupplier ready, long least) throws IOException {
    long start = cycles;
    while (cycles - start < least || !ready.getAsBoolean()) {
      clock(false, false);
      requirePatience(start + least);
    }
    writeWait(cycles - start);
  }

  private void requirePatience(long since) {
    if (cycles - since > 2 * patience) {
      throw new IllegalStateException("the model stopped in cycle " + since + " of the SVF");
    }
  }

  private void writeWait(long count) throws IOException {
    if (count > 0) {
      out.write("RUNTEST " + count + " TCK;\n");
      waits++;
    }
  }

  private void comment(String text) throws IOException {
    out.write("! " + text + "\n");
  }

  /** Gives TMS these levels in turn. */
  private void move(String levels) {
    for (int i = 0; i < levels.length(); i++) {
      clock(levels.charAt(i) == '1', false);
    }
  }

  private boolean clock(boolean tms, boolean tdi) {
    cycles++;
    return tap.clock(tms, tdi);
  }
}
