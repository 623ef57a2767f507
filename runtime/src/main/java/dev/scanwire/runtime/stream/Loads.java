package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Decoder;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.symbol.SymbolReader;
import dev.scanwire.runtime.symbol.Symbols;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks through what a good chip's chains hold at each capture. For one thread. */
public final class Loads {
  private final List<SymbolReader> readers = new ArrayList<>();
  private final Decoder decoder;
  private final Schedule schedule;
  private final Cube serial;
  private final SerialForm form;
  private final Cube cells;
  private final @Nullable Cube difference;
  private final int patterns;
  private final boolean several;
  private int place = -1;

  /** Captures still to come before the one that applies the pattern at {@code place}. */
  private int early;

  private boolean shiftedIn;
  private boolean unread;
  private boolean unplaced;

  /** {@code known} are the loads in serial form, for a code with no software decoder. */
  Loads(
      CodeSpec code,
      boolean diff,
      ScanArchitecture architecture,
      int patterns,
      Symbols symbols,
      Schedule schedule,
      @Nullable CubeSet known) {
    Chains chains = architecture.chains;
    int width = chains.serialWidth();
    for (int i = 0; i < chains.handshakes(); i++) {
      long first = architecture.firstSymbol(i, symbols);
      readers.add(
          new SymbolReader(symbols.slice(first, architecture.firstSymbol(i + 1, symbols) - first)));
    }
    this.decoder =
        known != null ? into -> known.read(place, into) : architecture.decoder(code, readers);
    this.schedule = schedule;
    this.serial = new Cube(width);
    this.form = new SerialForm(chains);
    this.several = !form.isIdentity();
    this.cells = several ? new Cube(chains.width()) : serial;
    this.difference = diff ? new Cube(width) : null;
    this.patterns = patterns;
  }

  /**
   * Moves to the next capture. Call it before the first.
   *
   * @return false after the last
   * @throws InputException if the symbols do not decode
   */
  public boolean next() {
    if (early == 0) {
      if (place + 1 == patterns) {
        return false;
      }
      early = schedule.steps(++place);
    }
    early--;
    unplaced = several;
    if (decoder instanceof PerClockCode.Register register) {
      shiftedIn = register.clock();
      unread = true;
    } else if (difference == null) {
      decoder.next(serial);
    } else {
      decoder.next(difference);
      for (int word = 0; word < serial.words(); word++) {
        serial.setWord(word, -1L, serial.valueWord(word) ^ difference.valueWord(word));
      }
    }
    return true;
  }

  /** {@return the filled pattern} Ask again after each {@link #next}, which uses the same cube. */
  public Cube load() {
    if (unplaced) {
      form.load(serial, cells);
      unplaced = false;
    }
    return several ? cells : serial();
  }

  /**
   * {@return the load as in {@link #load}, but in the order in which the decoder gives its bits,
   * with padding}
   */
  public Cube serial() {
    if (unread && decoder instanceof PerClockCode.Register register) {
      register.read(serial);
      unread = false;
    }
    return serial;
  }

  /**
   * {@return the pattern's place in the original set} It is -1 at the captures that a
   * test-per-clock code makes on its way from one pattern to the next.
   */
  public int pattern() {
    return early > 0 || place < 0 ? -1 : schedule.pattern(place);
  }

  /**
   * {@return how many of its symbols one of the decoders has needed so far}
   *
   * @param handshake from 0
   */
  public long symbolsRead(int handshake) {
    return readers.get(handshake).position();
  }

  /** Walks through all captures, and gives the filled patterns in the original order. */
  CubeSet patterns() {
    CubeSpool filled = new CubeSpool(cells.width());
    while (next()) {
      if (pattern() >= 0) {
        filled.add(load());
      }
    }
    return schedule.restore(filled);
  }

  /** The bit that entered the counter of a test-per-clock code. */
  boolean shiftedIn() {
    return shiftedIn;
  }

  int counterBits() {
    return decoder.counterBits();
  }
}
