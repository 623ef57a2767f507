package dev.scanwire.hdl.decoder;

import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.rtl.StateMachine;
import dev.scanwire.runtime.code.geometric.GeometricCode;
import dev.scanwire.runtime.code.geometric.GeometricHeader;

/**
 * After Khan, "A Two-Dimensional Geometric-Shapes-Based Compression Scheme for Deterministic
 * Testing of Systems-on-a-Chip", section 5.2.
 *
 * <p>It draws straight into the {@link SegmentStore}, a row in each cycle. Every shape is a span of
 * columns whose ends move by at most one from row to row. The block size and the width are built
 * in, and the header's fields for them are skipped.
 */
final class GeometricDecoder {
  private enum State {
    SIZE,
    SEGMENTS,
    BLOCKS,
    LAST_ROWS,
    LAST_COLUMNS,
    FORM,
    RAW,
    FILL_VALUE,
    CLEAR,
    SHAPES,
    KIND,
    TURN,
    ROW,
    COLUMN,
    DISTANCE,
    ACROSS,
    DRAW
  }

  private static final int POINT = 0b00;
  private static final int LINE = 0b01;
  private static final int TRIANGLE = 0b10;
  private static final int RECTANGLE = 0b11;
  private static final int LENGTH_BITS = Expr.bitsFor(GeometricHeader.WIDE_SEGMENT_BITS);

  private final DecoderPorts d;
  private final RtlModule m;
  private final int size;
  private final int indexBits;
  private final StateMachine<State> state;
  private final SegmentStore store;

  /** The field being read, with the symbol on offer as its last bit. */
  private final Signal value;

  private final Signal fieldLength;
  private final Signal fieldEnds;
  private final Signal block;
  private final Signal row;
  private final Signal left;
  private final Signal right;
  private final Signal ink;
  private final Signal shapesLeft;
  private final Signal segmentsLeft;
  private final Signal finalRow;
  private final Signal lastRow;
  private final Signal lastColumn;
  private final Signal paint;
  private final Signal blockEnds;

  private GeometricDecoder(DecoderPorts d) {
    this.d = d;
    m = d.module;
    size = d.spec.number("n");
    indexBits = Expr.bitsFor(size - 1);
    state = new StateMachine<>(m, "state", d.scan, State.class);
    store = new SegmentStore(d, size, GeometricCode.memories(d.spec));
    shapesLeft = m.register("shapes_left", d.scan, 2 * indexBits - 3);
    Signal field = m.register("field", d.scan, shapesLeft.width() - 1);
    value = m.wire("value", Expr.concat(field, d.bit()));
    fieldLength = m.wire("field_length", LENGTH_BITS);
    fieldEnds = m.wire("field_ends", 1);
    block = m.register("block_index", d.scan, Expr.bitsFor(store.blocks() - 1));
    row = m.register("row", d.scan, indexBits);
    left = m.register("span_first", d.scan, indexBits);
    right = m.register("span_last", d.scan, indexBits);
    ink = m.register("ink", d.scan, 1);
    segmentsLeft = m.register("segments_left", d.scan, GeometricHeader.WIDE_SEGMENT_BITS);
    finalRow = m.register("final_row", d.scan, indexBits);
    lastRow = m.wire("last_row", segmentsLeft.is(0).choose(finalRow, Expr.of(size - 1, indexBits)));
    lastColumn = m.wire("last_column", store.lastColumn(block));
    paint = m.wire("paint", 1);
    blockEnds = m.wire("block_ends", 1);
    readFields(field);
  }

  static void describe(DecoderPorts d) {
    GeometricDecoder decoder = new GeometricDecoder(d);
    decoder.readHeader();
    decoder.readBlock();
    decoder.readShape();
    decoder.store();
  }

  private void readFields(Signal field) {
    Signal taken = m.register("field_bits", d.scan, Expr.of(1, LENGTH_BITS));
    d.onSymbol(
        fieldLength.is(0).not().and(store.hasRoom()),
        () ->
            m.when(
                    taken.is(fieldLength),
                    () -> {
                      fieldEnds.set(1);
                      field.set(0);
                      taken.set(1);
                    })
                .otherwise(
                    () -> {
                      field.set(value.bits(0, field.width()));
                      taken.set(taken.plus(1));
                    }));
  }

  /**
   * A state that reads a field, and then goes on to {@code next} unless {@code then} chooses
   * another state.
   */
  private void field(State in, Expr length, State next, Runnable then) {
    state.in(
        in,
        () -> {
          fieldLength.set(length);
          m.when(
              fieldEnds,
              () -> {
                state.goTo(next);
                then.run();
              });
        });
  }

  private static Expr length(int bits) {
    return Expr.of(bits, LENGTH_BITS);
  }

  /** The width of a field that holds 0 to {@code last}; at least 1. */
  private Signal lengthFor(String name, Expr last) {
    Expr length = length(indexBits);
    for (int bits = indexBits - 1; bits >= 1; bits--) {
      length = last.isBelow(1L << bits).choose(length(bits), length);
    }
    return m.wire(name, length);
  }

  private void readHeader() {
    Signal wide = m.register("wide_header", d.scan, 1);
    field(
        State.SIZE,
        length(GeometricHeader.SIZE_BITS),
        State.SEGMENTS,
        () ->
            m.when(
                value.is(GeometricHeader.WIDE),
                () -> {
                  wide.set(1);
                  state.goTo(State.SIZE);
                }));
    field(
        State.SEGMENTS,
        wide.choose(
            length(GeometricHeader.WIDE_SEGMENT_BITS), length(GeometricHeader.SEGMENT_BITS)),
        State.BLOCKS,
        () -> {});
    d.onSymbol(state.is(State.SEGMENTS), () -> segmentsLeft.set(segmentsLeft.shiftedUp(d.bit())));
    field(
        State.BLOCKS,
        wide.choose(length(GeometricHeader.WIDE_BLOCK_BITS), length(GeometricHeader.BLOCK_BITS)),
        State.LAST_ROWS,
        () -> {});
    Expr remainder = length(GeometricHeader.REMAINDER_BITS);
    field(State.LAST_ROWS, remainder, State.LAST_COLUMNS, () -> finalRow.set(index().minus(1)));
    field(State.LAST_COLUMNS, remainder, State.FORM, () -> {});
  }

  private Expr index() {
    return value.bits(0, indexBits);
  }

  private void readBlock() {
    Signal hasShapes = m.register("has_shapes", d.scan, 1);
    field(
        State.FORM,
        length(2),
        State.RAW,
        () -> {
          hasShapes.set(value.bit(1));
          ink.set(value.bit(0));
          row.set(0);
          left.set(0);
          right.set(0);
          m.when(value.bit(1), () -> state.goTo(State.CLEAR))
              .elseWhen(value.bit(0), () -> state.goTo(State.FILL_VALUE));
        });
    d.onSymbol(
        state.is(State.RAW),
        () -> {
          paint.set(1);
          d.count(right, lastColumn, () -> {});
          d.count(left, lastColumn, () -> d.count(row, lastRow, () -> blockEnds.set(1)));
        });
    field(State.FILL_VALUE, length(1), State.CLEAR, () -> ink.set(d.bit().not()));
    state.in(
        State.CLEAR,
        () -> {
          paint.set(1);
          d.count(
              row,
              lastRow,
              () ->
                  m.when(hasShapes, () -> state.goTo(State.SHAPES))
                      .otherwise(() -> blockEnds.set(1)));
        });
    field(State.SHAPES, length(shapesLeft.width()), State.KIND, () -> shapesLeft.set(value));
  }

  private void readShape() {
    Signal kind = m.register("kind", d.scan, 2);
    Signal turn = m.register("turn", d.scan, 2);
    Signal rowsLeft = m.register("rows_left", d.scan, indexBits);
    Signal rowLength = lengthFor("row_length", lastRow);
    Signal columnLength = lengthFor("column_length", lastColumn);
    Signal isLevel = m.wire("is_level", kind.is(LINE).and(turn.is(0)));
    Signal isUpright = m.wire("is_upright", kind.is(RECTANGLE).or(kind.is(LINE).and(turn.is(1))));
    field(
        State.KIND,
        length(2),
        State.ROW,
        () -> {
          kind.set(value.bits(0, 2));
          m.when(value.bit(0).xor(value.bit(1)), () -> state.goTo(State.TURN));
        });
    field(State.TURN, length(2), State.ROW, () -> turn.set(value.bits(0, 2)));
    field(State.ROW, rowLength, State.COLUMN, () -> row.set(index()));
    field(
        State.COLUMN,
        columnLength,
        State.DISTANCE,
        () -> {
          left.set(index());
          right.set(index());
          m.when(kind.is(POINT), () -> state.goTo(State.DRAW));
        });
    Expr byRows = isUpright.or(isLevel.not().and(rowLength.isBelow(columnLength)));
    Signal reach = m.wire("reach", left.plus(index()));
    field(
        State.DISTANCE,
        byRows.choose(rowLength, columnLength),
        State.DRAW,
        () -> {
          m.when(isLevel.not(), () -> rowsLeft.set(index()));
          m.when(kind.is(TRIANGLE).and(turn.bit(0)), () -> left.set(left.minus(index())))
              .elseWhen(kind.is(TRIANGLE).or(isLevel), () -> right.set(reach));
          m.when(kind.is(RECTANGLE), () -> state.goTo(State.ACROSS));
        });
    field(State.ACROSS, columnLength, State.DRAW, () -> right.set(reach));
    state.in(
        State.DRAW,
        () -> {
          paint.set(1);
          m.when(rowsLeft.is(0).not(), () -> nextRow(kind, turn, rowsLeft))
              .elseWhen(shapesLeft.is(0), () -> blockEnds.set(1))
              .otherwise(
                  () -> {
                    shapesLeft.set(shapesLeft.minus(1));
                    state.goTo(State.KIND);
                  });
        });
  }

  private void nextRow(Signal kind, Signal turn, Signal rowsLeft) {
    Signal isTriangle = m.wire("is_triangle", kind.is(TRIANGLE));
    Signal isDiagonal = m.wire("is_diagonal", kind.is(LINE).and(turn.bit(1)));
    Expr leftwards = turn.bit(0);
    rowsLeft.set(rowsLeft.minus(1));
    row.set(isTriangle.and(turn.bit(1)).choose(row.minus(1), row.plus(1)));
    m.when(
            isDiagonal,
            () -> {
              left.set(leftwards.choose(left.minus(1), left.plus(1)));
              right.set(leftwards.choose(right.minus(1), right.plus(1)));
            })
        .elseWhen(isTriangle.and(leftwards), () -> left.set(left.plus(1)))
        .elseWhen(isTriangle, () -> right.set(right.minus(1)));
  }

  private void store() {
    Expr ones = Expr.of(0, size).not();
    Expr span = ones.shiftLeft(left).and(ones.shiftRight(right.not()));
    Signal mask = m.wire("mask", state.is(State.CLEAR).choose(ones, span));
    Signal colour =
        m.wire("colour", state.is(State.RAW).choose(d.bit(), ink.xor(state.is(State.CLEAR))));
    store.connect(paint, block, row, mask, colour);
    m.when(
        blockEnds,
        () -> {
          state.goTo(State.FORM);
          d.count(
              block,
              store.blocks() - 1,
              () -> {
                segmentsLeft.set(segmentsLeft.minus(1));
                store.finishSegment();
              });
        });
  }
}
