package dev.scanwire.hdl.decoder;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Memory;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import java.util.ArrayList;
import java.util.List;

/**
 * The geometric decoder's segment memories, and the counters that shift a finished segment out. A
 * word is one row of one block. With two memories, one is drawn in while the other is shifted out,
 * and each still needs only one port.
 */
final class SegmentStore {
  private final DecoderPorts d;
  private final RtlModule m;
  private final int size;
  private final int blocks;
  private final List<Memory> memories = new ArrayList<>();
  private final List<Signal> full = new ArrayList<>();
  private final Expr drawBank;
  private final Expr shiftBank;

  SegmentStore(DecoderPorts d, int size, int banks) {
    this.d = d;
    this.m = d.module;
    this.size = size;
    this.blocks = (d.width + size - 1) / size;
    for (int bank = 0; bank < banks; bank++) {
      memories.add(m.memory("segment_" + bank, d.scan, size, blocks * size));
      full.add(m.register("full_" + bank, d.scan, 1));
    }
    this.drawBank = banks == 1 ? Expr.FALSE : m.register("draw_bank", d.scan, 1);
    this.shiftBank = banks == 1 ? Expr.FALSE : m.register("shift_bank", d.scan, 1);
  }

  /** The blocks in a segment. */
  int blocks() {
    return blocks;
  }

  /** The last column of a block. */
  Expr lastColumn(Expr block) {
    int bits = Expr.bitsFor(size - 1);
    return block
        .is(blocks - 1)
        .choose(Expr.of((d.width - 1) % size, bits), Expr.of(size - 1, bits));
  }

  /** Whether there is a memory to draw in. */
  Expr hasRoom() {
    return pick(drawBank, full).not();
  }

  /** Starts shifting out the segment that has just been drawn. */
  void finishSegment() {
    handOver(drawBank, 1);
  }

  /**
   * Describes the memories' ports: while {@code paint} is 1, the cells of a row that the mask picks
   * are written with the value being drawn.
   */
  void connect(Expr paint, Expr block, Expr row, Expr mask, Expr ink) {
    Signal outRow = m.register("out_row", d.scan, row.width());
    Signal outBlock = m.register("out_block", d.scan, block.width());
    Signal outColumn = m.register("out_column", d.scan, row.width());
    List<Signal> words = new ArrayList<>();
    for (int bank = 0; bank < memories.size(); bank++) {
      Memory memory = memories.get(bank);
      Signal address =
          m.wire(
              "address_" + bank,
              full.get(bank).choose(address(outBlock, outRow), address(block, row)));
      Signal word = m.wire("word_" + bank, memory.read(address));
      words.add(word);
      m.when(
          paint.and(drawBank.is(bank)),
          () -> memory.write(address, ink.choose(word.or(mask), word.and(mask.not()))));
    }
    Expr shifting = pick(shiftBank, full);
    Expr cell = cell(m.wire("out_word", pick(shiftBank, words)), outColumn);
    m.when(
        shifting,
        () -> {
          d.emit(cell);
          d.count(
              outColumn,
              lastColumn(outBlock),
              () ->
                  d.count(
                      outBlock,
                      blocks - 1,
                      () -> d.count(outRow, size - 1, () -> handOver(shiftBank, 0))));
        });
  }

  /** Selects one bit of a word, with a level of multiplexers for each bit of the column number. */
  private Expr cell(Signal word, Signal column) {
    Signal part = word;
    for (int bit = column.width() - 1; bit >= 0; bit--) {
      int half = 1 << bit;
      part =
          m.wire(
              "out_part_" + half,
              column.bit(bit).choose(part.bits(half, half), part.bits(0, half)));
    }
    return part;
  }

  private Expr address(Expr block, Expr row) {
    return blocks == 1 ? row : Expr.concat(block, row);
  }

  private void handOver(Expr bank, int isFull) {
    for (int i = 0; i < full.size(); i++) {
      Signal flag = full.get(i);
      m.when(bank.is(i), () -> flag.set(isFull));
    }
    if (bank instanceof Signal register) {
      register.set(register.not());
    }
  }

  private static Expr pick(Expr bank, List<Signal> ofBanks) {
    return bank.choose(ofBanks.get(ofBanks.size() - 1), ofBanks.get(0));
  }
}
