package dev.scanwire.cosim.kernel;

import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.runtime.symbol.Symbol;
import dev.scanwire.runtime.tester.Pins;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Writes a value change dump (IEEE 1364, section 18) of a span of time. It is for one thread. */
public final class Waveform {

  private static final class Trace {
    final String path;
    final String id;
    final int width;
    final boolean isLevel;
    final LongSupplier source;
    long written;

    Trace(String path, String id, int width, boolean isLevel, LongSupplier source) {
      this.path = path;
      this.id = id;
      this.width = width;
      this.isLevel = isLevel;
      this.source = source;
    }
  }

  private final Writer out;
  private final long fromPs;
  private final long toPs;
  private final long[] halfPeriods;
  private final long[] fallsAt = {-1, -1};
  private final List<Trace> traces = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private boolean started;
  private long lastEdge;
  private int lastClocks;

  /**
   * Starts a dump that has the two clocks.
   *
   * @param out takes the text; the caller must close it
   * @param clocks gives the periods
   * @param fromCycle the first tester cycle to record, counted from power-up
   * @param toCycle the last
   */
  public Waveform(Writer out, Clocks clocks, long fromCycle, long toCycle) {
    this.out = out;
    long period = clocks.atePeriodPs();
    fromPs = fromCycle * period;
    toPs = Math.min(toCycle, Long.MAX_VALUE / period - 1) * period;
    halfPeriods = new long[] {period / 2, clocks.scanPeriodPs() / 2};
    add("ate_clk", 1, () -> fallsAt[0] < 0 ? 0 : 1);
    add("scan_clk", 1, () -> fallsAt[1] < 0 ? 0 : 1);
  }

  /**
   * Adds a signal. Call it before the first sample.
   *
   * @param path its name, in which dots make scopes
   * @param width 1 to 64 bits
   * @param source gives its present value
   */
  public void add(String path, int width, LongSupplier source) {
    traces.add(new Trace(path, nextId(), width, false, source));
  }

  /**
   * Adds each channel's {@code bit_in}, with Hi-Z shown as z. Call it before the first sample.
   *
   * @param pinout gives the number of channels
   * @param driven gives the {@link Pins} that are driven on a channel
   */
  public void addChannels(Pinout pinout, IntUnaryOperator driven) {
    IntStream.range(0, pinout.channels())
        .forEach(
            channel ->
                traces.add(
                    new Trace(
                        pinout.channels() == 1 ? "bit_in" : "bit_in_" + channel,
                        nextId(),
                        1,
                        true,
                        () -> driven.applyAsInt(channel) & Pins.BIT_IN)));
  }

  private String nextId() {
    return Integer.toString(traces.size(), Character.MAX_RADIX);
  }

  boolean isRecording(long timePs) {
    return timePs > fromPs && lastEdge <= toPs;
  }

  /**
   * Records the values that have held since the last edge. Call it just before each edge.
   *
   * @param clocks those about to rise: {@link Edges#ATE}, {@link Edges#SCAN} or both
   * @param timePs the time of that edge, in picoseconds since power-up
   * @throws UncheckedIOException if the text cannot be written
   */
  public void sample(int clocks, long timePs) {
    for (int clock = 0; clock < 2; clock++) {
      if ((lastClocks >> clock & 1) != 0) {
        fallsAt[clock] = lastEdge + halfPeriods[clock];
      } else if (fallsAt[clock] <= lastEdge) {
        fallsAt[clock] = -1;
      }
    }
    if (isRecording(timePs)) {
      changes(lastEdge, traces);
      long earlier = Math.min(fallsAt[0], fallsAt[1]);
      long later = Math.max(fallsAt[0], fallsAt[1]);
      fall(earlier, timePs);
      fall(later, timePs);
      flush();
    }
    lastEdge = timePs;
    lastClocks = clocks;
  }

  private void fall(long time, long before) {
    if (time >= 0 && time < before && (fallsAt[0] == time || fallsAt[1] == time)) {
      Arrays.setAll(fallsAt, clock -> fallsAt[clock] == time ? -1 : fallsAt[clock]);
      changes(time, traces.subList(0, 2));
    }
  }

  private void changes(long time, List<Trace> candidates) {
    if (!started) {
      header();
    }
    text.append('#').append(time).append('\n');
    for (Trace trace : candidates) {
      long value = trace.source.getAsLong();
      if (value != trace.written || !started) {
        trace.written = value;
        if (trace.width > 1) {
          text.append('b').append(Long.toBinaryString(value)).append(' ');
        } else {
          text.append(trace.isLevel && value == Symbol.HI_Z ? 'z' : (char) ('0' + value));
        }
        text.append(trace.id).append('\n');
      }
    }
    started = true;
  }

  private void header() {
    text.append("$version Scanwire $end\n$timescale 1ps $end\n");
    scope(Chip.TOP, "");
    text.append("$enddefinitions $end\n");
  }

  private void scope(String name, String prefix) {
    text.append("$scope module ").append(name).append(" $end\n");
    Set<String> inner = new LinkedHashSet<>();
    for (Trace trace : traces) {
      if (trace.path.startsWith(prefix)) {
        String rest = trace.path.substring(prefix.length());
        if (rest.contains(".")) {
          inner.add(rest.substring(0, rest.indexOf('.')));
        } else {
          text.append("$var wire %d %s %s $end\n".formatted(trace.width, trace.id, rest));
        }
      }
    }
    inner.forEach(instance -> scope(instance, prefix + instance + "."));
    text.append("$upscope $end\n");
  }

  private void flush() {
    try {
      out.append(text);
      text.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
