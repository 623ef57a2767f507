package dev.scanwire.hdl.decoder;

import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Handshake;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;

/**
 * The module that a decoder describes itself in, with the ports that all decoders share. Whatever
 * it describes happens only on edges at which the scan controller is ready.
 */
final class DecoderPorts {
  final RtlModule module;
  final Domain scan;
  final CodeSpec spec;

  /** The bits in a pattern. */
  final int width;

  /** The width that the user chose for a run counter. */
  final int counterBits;

  private final Handshake.Source symbols;
  private final Signal out;
  private final Signal valid;

  DecoderPorts(RtlModule module, CodeSpec spec, int width, int counterBits) {
    this.module = module;
    this.spec = spec;
    this.width = width;
    this.counterBits = counterBits;
    int bits = Codes.of(spec).alphabet().bits();
    scan = module.domain("", "Scan clock");
    symbols =
        new Handshake("symbol", "available", "take", bits)
            .input(module, "The oldest symbol" + (bits == 1 ? "" : "; 2 is Hi-Z"));
    out = module.output(module.wire("out", 1), "A bit for the chain");
    valid = module.output(module.wire("valid", 1), "The chain shifts it in on this edge");
  }

  /** The level of the symbol that is being taken. */
  Expr bit() {
    return symbols.data().bit(0);
  }

  /** Whether that symbol is Hi-Z. */
  Expr isHiZ() {
    return symbols.data().bit(1);
  }

  /** If there is a symbol, takes it and does {@code body}. */
  void onSymbol(Runnable body) {
    module.when(
        symbols.valid(),
        () -> {
          symbols.accept(Expr.TRUE);
          body.run();
        });
  }

  /** As {@link #onSymbol(Runnable)}, but only while a condition holds. */
  void onSymbol(Expr condition, Runnable body) {
    module.when(condition, () -> onSymbol(body));
  }

  /** Counts up by one. After {@code last} it starts again from zero, and does {@code atEnd}. */
  void count(Signal counter, Expr last, Runnable atEnd) {
    module
        .when(
            counter.is(last),
            () -> {
              counter.set(0);
              atEnd.run();
            })
        .otherwise(() -> counter.set(counter.plus(1)));
  }

  void count(Signal counter, int last, Runnable atEnd) {
    count(counter, Expr.of(last, counter.width()), atEnd);
  }

  /** Gives the chain one bit. */
  void emit(Expr bit) {
    out.set(bit);
    valid.set(1);
  }
}
