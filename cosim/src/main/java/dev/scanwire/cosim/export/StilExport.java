package dev.scanwire.cosim.export;

import dev.scanwire.cosim.OpenLoop;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.testbench.Vector;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.file.SafeText;
import dev.scanwire.runtime.stream.TestStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes a test as IEEE 1450 (STIL) vectors.
 *
 * <pre>{@code
 * try (Writer out = Files.newBufferedWriter(Path.of("test.stil"))) {
 *   StilExport.write(stream, ChipOptions.DEFAULTS, "b15", out);
 * }
 * }</pre>
 */
public final class StilExport {
  /** The parts of a period, in thousandths, at which things happen. */
  private static final int STROBE = 450;

  private static final int RISE = 500;
  private static final int FALL = 900;

  private final Pinout pinout;
  private final Clocks clocks;
  private final Writer out;
  private long cycles;
  private long vectors;
  private long loops;

  private StilExport(Pinout pinout, Clocks clocks, Writer out) {
    this.pinout = pinout;
    this.clocks = clocks;
    this.out = out;
  }

  /**
   * Writes the test for one chip.
   *
   * @param stream the encoded test
   * @param chip the chip's options
   * @param title any text, such as the name of the pattern file
   * @param out is left open
   * @return what the test takes on its tester
   * @throws InputException if the chip's timing cannot be known to the cycle
   * @throws IOException if writing fails
   */
  public static VectorMemory write(TestStream stream, ChipOptions chip, String title, Writer out)
      throws IOException {
    if (!chip.clocks().isAligned() || chip.pinDelay() > 0) {
      throw new InputException(
          Phrase.of(
              "STIL fixes the cycle of every output, so it needs aligned clocks and a deskewed tester; give %s, and no %s or %s",
              Setting.RATIO, Setting.SCAN_CLOCK, Setting.PIN_DELAY));
    }
    Pinout pinout = Pinout.of(Chip.build(stream, chip));
    StilExport export = new StilExport(pinout, chip.clocks(), out);
    out.write(
        """
        STIL 1.0;

        Header {
          Title "%s";
          Source "Scanwire";
          History {
            Ann {* For the chip with identity %08x: code %s, buffer of %d, ratio %d. *}
            Ann {* The expected signature is %08x. *}%s
          }
        }
        """
            .formatted(
                SafeText.of(title),
                Chip.identity(stream, chip),
                stream.code(),
                chip.fifo(),
                chip.clocks().ratio(),
                stream.signature(),
                Remarks.of(stream, "\n    Ann {* %s *}")));
    export.signals();
    export.timing();
    out.write(
        """

        PatternBurst burst { PatList { test; } }

        PatternExec { PatternBurst burst; }

        Pattern test {
          W cycle;
          C { clocks = PP; }
        """);
    OpenLoop.record(stream, chip, export::vector);
    out.write("}\n");
    return new VectorMemory(
        export.cycles, export.vectors, export.loops, export.vectors * export.bitsPerVector(stream));
  }

  /** A bit for each two-level input, and two for a three-level one or an output. */
  private int bitsPerVector(TestStream stream) {
    return 1
        + pinout.handshakes()
        + pinout.channels() * stream.symbols().alphabet().bits()
        + 2 * Vector.width(pinout, pinout.compared());
  }

  private List<String> names(List<String> ports) {
    List<String> names = new ArrayList<>();
    for (String port : ports) {
      int width = pinout.width(port);
      for (int bit = width - 1; bit >= 0; bit--) {
        names.add(width == 1 ? port : "\"" + port + "[" + bit + "]\"");
      }
    }
    return names;
  }

  private void signals() throws IOException {
    List<String> clockPins = List.of(pinout.clock(), Pinout.SCAN_CLOCK);
    out.write("\nSignals {\n");
    for (String name :
        names(Stream.concat(clockPins.stream(), Vector.inputs(pinout).stream()).toList())) {
      out.write("  " + name + " In;\n");
    }
    for (String name : names(pinout.compared())) {
      out.write("  " + name + " Out;\n");
    }
    out.write("}\n\nSignalGroups {\n");
    group("clocks", clockPins);
    group("inputs", Vector.inputs(pinout));
    group("outputs", pinout.compared());
    out.write("  all = 'inputs + outputs';\n}\n");
  }

  private void group(String name, List<String> ports) throws IOException {
    out.write("  " + name + " = '" + String.join(" + ", names(ports)) + "';\n");
  }

  /**
   * The model changes the inputs just after a rising tester edge, and reads the outputs just before
   * the next. Here that edge is in mid-period, with a scan edge on it, and the strobe comes after
   * the scan edge before.
   */
  private void timing() throws IOException {
    long period = clocks.atePeriodPs();
    long scanPeriod = clocks.scanPeriodPs();
    long rise = period * RISE / 1000;
    long strobe = rise - scanPeriod * (RISE - STROBE) / 1000;
    // An even ratio has a scan edge at the very start of the period.
    StringBuilder pulses = new StringBuilder(rise % scanPeriod == 0 ? "" : " '0ps' D;");
    for (long edge = rise % scanPeriod; edge < period; edge += scanPeriod) {
      pulses.append(
          "\n          '%dps' U; '%dps' D;"
              .formatted(edge, edge + scanPeriod * (FALL - RISE) / 1000));
    }
    out.write(
        """

        Timing {
          WaveformTable cycle {
            Period '%dps';
            Waveforms {
              %s { P { '0ps' D; '%dps' U; '%dps' D; } }
              scan_clk { P {%s } }
              inputs { 01Z { '0ps' D/U/Z; } }
              outputs { LHX { '0ps' X; '%dps' L/H/X; } }
            }
          }
        }
        """
            .formatted(period, pinout.clock(), rise, period * FALL / 1000, pulses, strobe));
  }

  private void vector(Vector vector) {
    String statement = "V { all = " + vector.levels() + "; }";
    try {
      out.write(
          vector.cycles() == 1
              ? "  " + statement + "\n"
              : "  Loop " + vector.cycles() + " { " + statement + " }\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    cycles += vector.cycles();
    vectors++;
    loops += vector.cycles() > 1 ? 1 : 0;
  }
}
