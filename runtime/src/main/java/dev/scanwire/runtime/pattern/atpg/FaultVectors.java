package dev.scanwire.runtime.pattern.atpg;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.Spool;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.PatternFormat;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.pattern.scan.Recorder;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Fault's vectors, which wait outside the heap since a file may name its ports after them.
 *
 * <p>An input's number is its value as Verilog has it, so the index {@code from} is the most
 * significant bit. The golden output is hexadecimal: from its least significant bit up, each output
 * port in turn, by rising index (Simulation.swift).
 */
final class FaultVectors {
  /** A port {@code [from:to]}. */
  record Port(String name, int from, int to) {
    long width() {
      return Math.abs((long) from - to) + 1;
    }

    /** The names of its pins, from the most significant one. */
    List<String> pins() {
      List<String> pins = new ArrayList<>();
      for (int i = 0; i < width(); i++) {
        pins.add(
            from == 0 && to == 0 ? name : name + "[" + (from < to ? from + i : from - i) + "]");
      }
      return pins;
    }
  }

  private static final int HEX_BITS = 4;

  private final String file;
  private final Limits limits = new Limits(this::error);

  /**
   * For each vector: its line, its count of values, whether its outputs are known, and then each
   * number.
   */
  private final Spool words = new Spool();

  private long count;
  private long line = 1;
  private long at;
  private int mostDigits;
  private int fewestDigits = Integer.MAX_VALUE;
  private boolean onlyBinaryDigits = true;

  FaultVectors(String file) {
    this.file = file;
  }

  private InputException error(String problem) {
    return InputException.at(file, line, problem);
  }

  /** Takes a vector; {@code golden} is empty, or has an x or a z, if its outputs are not known. */
  void add(long atLine, List<BigInteger> values, String golden) {
    line = atLine;
    limits.require(++count, Limits.PATTERNS, "patterns");
    limits.require(words.size(), Limits.BITS / 32, "words of pin levels");
    if (!golden.matches("[0-9a-fA-F]*+|[01xzXZ]++")) {
      throw error("the goldenOutput is not a hexadecimal number");
    }
    boolean known = golden.matches("[0-9a-fA-F]++");
    mostDigits = Math.max(mostDigits, golden.length());
    fewestDigits = Math.min(fewestDigits, golden.length());
    onlyBinaryDigits &= golden.matches("[01xzXZ]*+");
    words.add(atLine);
    words.add(values.size());
    words.add(known ? 1 : 0);
    for (BigInteger value : values) {
      BitSet bits = new BitSet();
      for (int bit = 0; bit < value.bitLength(); bit++) {
        bits.set(bit, value.testBit(bit));
      }
      put(bits);
    }
    BitSet bits = new BitSet();
    for (int bit = 0; known && bit < HEX_BITS * golden.length(); bit++) {
      int digit = Character.digit(golden.charAt(golden.length() - 1 - bit / HEX_BITS), 16);
      bits.set(bit, (digit >> bit % HEX_BITS & 1) != 0);
    }
    put(bits);
  }

  private void put(BitSet bits) {
    long[] number = bits.toLongArray();
    words.add(number.length);
    words.add(number);
  }

  private BitSet take() {
    long[] number = new long[(int) words.get(at++)];
    words.get(at, number);
    at += number.length;
    return BitSet.valueOf(number);
  }

  PatternSet toPatterns(List<Port> inputs, List<Port> outputs) {
    List<String> driven = inputs.stream().flatMap(port -> port.pins().stream()).toList();
    List<String> compared = outputs.stream().flatMap(port -> port.pins().stream()).toList();
    if (Set.copyOf(driven).size() != driven.size()) {
      throw error("two inputs have the same name");
    }
    Recorder recorder =
        new Recorder(
            new Design(LineScanner.pins(driven, compared), List.of(), Set.of(), Map.of(), Set.of()),
            () -> file + ":" + line);
    boolean binary = isBinary(outputs.size(), compared.size());
    Wave[] waves = new Wave[driven.size() + compared.size()];
    while (at < words.size()) {
      line = words.get(at++);
      long values = words.get(at++);
      boolean known = words.get(at++) != 0 && !binary && !compared.isEmpty();
      if (values != inputs.size()) {
        throw error(
            "the file names %d inputs, but this vector has %d values"
                .formatted(inputs.size(), values));
      }
      drive(inputs, waves);
      BitSet golden = take();
      Arrays.fill(waves, driven.size(), waves.length, Wave.NONE);
      if (known) {
        expect(outputs, golden, waves, driven.size());
      } else if (binary) {
        recorder.warn(
            Warning.Kind.RESPONSES_LEFT_OUT,
            "the golden outputs look binary, as early versions of Fault write them, in a bit order that the file does not give; they are left out");
      }
      recorder.combinational(waves);
    }
    return recorder.finish(PatternFormat.FAULT);
  }

  /**
   * Early versions write a binary digit for each output port or for each pin, in an order that
   * changed between them.
   */
  private boolean isBinary(int ports, int pins) {
    return onlyBinaryDigits
        && mostDigits > 1
        && (mostDigits == pins || pins == 0 || (mostDigits == ports && fewestDigits == ports));
  }

  private void drive(List<Port> inputs, Wave[] waves) {
    int pin = 0;
    for (Port port : inputs) {
      BitSet value = take();
      if (value.length() > port.width()) {
        throw error(
            "\"%s\" has %d bits, but its value has %d"
                .formatted(port.name, port.width(), value.length()));
      }
      for (int bit = (int) port.width() - 1; bit >= 0; bit--) {
        waves[pin++] = Wave.drive(value.get(bit) ? '1' : '0');
      }
    }
  }

  private void expect(List<Port> outputs, BitSet golden, Wave[] waves, int first) {
    if (golden.length() > waves.length - first) {
      throw error(
          "the outputs have %d bits, but this goldenOutput has %d"
              .formatted(waves.length - first, golden.length()));
    }
    int base = 0;
    for (Port port : outputs) {
      int width = (int) port.width();
      for (int i = 0; i < width; i++) {
        boolean one = golden.get(base + (port.from < port.to ? i : width - 1 - i));
        waves[first + base + i] = Wave.expect(one ? '1' : '0');
      }
      base += width;
    }
  }
}
