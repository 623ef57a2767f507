package dev.scanwire.hdl.synth;

import static java.util.Objects.requireNonNull;

import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.DecoderSource;
import dev.scanwire.hdl.rtl.Domain;
import dev.scanwire.hdl.rtl.Expr;
import dev.scanwire.hdl.rtl.Instance;
import dev.scanwire.hdl.rtl.Port;
import dev.scanwire.hdl.rtl.RtlModule;
import dev.scanwire.hdl.rtl.Signal;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.schedule.Constraints;
import dev.scanwire.hdl.synth.schedule.Design;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.symbol.Alphabet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A user's decoder. It takes symbols through one handshake, and gives scan bits through another.
 * Any number of threads may use it.
 */
public final class SynthesisedDecoder implements DecoderSource {
  private static final String NAME = "scanwire_decoder";
  private static final Pattern RESET = Pattern.compile("(?i)n?(rst|reset)(_?n)?");

  private final SourceFile file;
  private final SourceOptions options;
  private final Map<Map<String, String>, Design> designs = new HashMap<>();

  public SynthesisedDecoder(SourceFile file, SourceOptions options) {
    this.file = file;
    this.options = options;
  }

  @Override
  public synchronized RtlModule build(
      CodeSpec code, Alphabet alphabet, int width, int counterBits) {
    Map<String, String> offered =
        new HashMap<>(
            Map.of(
                "SCAN_BITS", String.valueOf(width), "COUNTER_BITS", String.valueOf(counterBits)));
    code.parameters()
        .forEach(
            (key, value) -> {
              if (value.matches("\\d+")) {
                offered.put("CODE_" + key.toUpperCase(Locale.ROOT), value);
              }
            });
    Design design = designs.get(offered);
    if (design == null) {
      design = Synthesis.build(Synthesis.read(file, options.offering(offered)), Constraints.NONE);
      // Channels whose loads differ in length have a module each.
      design.module().rename(Chip.numbered(design.module().name(), designs.size()));
      designs.put(offered, design);
    }
    return wrap(design, alphabet);
  }

  private InputException error(String problem) {
    return new InputException(file.name() + ": " + problem);
  }

  /**
   * The one port that goes that way with a {@code _valid}, and has a {@code _ready} that comes
   * back.
   */
  private Signal handshake(RtlModule module, boolean isInput) {
    Map<String, Boolean> directions =
        module.ports().stream()
            .filter(port -> port.signal().width() == 1)
            .collect(Collectors.toMap(port -> port.signal().name(), Port::isInput));
    List<Signal> found =
        module.ports().stream()
            .filter(
                port ->
                    port.isInput() == isInput
                        && Objects.equals(directions.get(port.signal() + "_valid"), isInput)
                        && Objects.equals(directions.get(port.signal() + "_ready"), !isInput))
            .map(Port::signal)
            .toList();
    if (found.size() != 1) {
      throw error(
          "a decoder needs one "
              + (isInput ? "input for the symbols" : "output for the scan bits")
              + " with a handshake, and this has "
              + found.size()
              + "; use "
              + (isInput ? "port_read" : "port_write")
              + " in C, or ports NAME, NAME_valid and NAME_ready in VHDL");
    }
    return found.get(0);
  }

  private RtlModule wrap(Design design, Alphabet alphabet) {
    RtlModule inner = design.module();
    Signal in = handshake(inner, true);
    Signal out = handshake(inner, false);
    if (in.width() < alphabet.bits()) {
      throw error(in + " needs two bits, since this stream has Hi-Z, which is 2");
    }
    if (inner.name().toLowerCase(Locale.ROOT).startsWith("scanwire_")) {
      throw error("names that start with scanwire_ are taken; rename " + inner.name());
    }
    RtlModule m =
        new RtlModule(
            NAME,
            "Joins "
                + inner.name()
                + ", from "
                + file.name().replaceFirst("^.*[/\\\\]", "")
                + ", to the chip.");
    Domain scan = m.domain("", "Scan clock");
    Signal symbol =
        m.input(
            "symbol",
            alphabet.bits(),
            "The oldest symbol" + (alphabet.bits() == 1 ? "" : "; 2 is Hi-Z"));
    Signal available = m.input("available", 1, "There is a symbol");
    Signal take = m.output(m.wire("take", 1), "The symbol is used on this edge");
    Signal bit = m.output(m.wire("out", 1), "A bit for the chain");
    Signal valid = m.output(m.wire("valid", 1), "The chain shifts it in on this edge");
    Signal ready = m.input("ready", 1, "Low holds the decoder, as during a capture");
    Signal offer = m.wire("offer", available.and(ready));

    // An empty buffer shows a slot that was never written, which is X in a simulator.
    Map<String, Expr> inputs =
        new HashMap<>(
            Map.of(
                in.name(),
                offer.choose(symbol, Expr.of(0, symbol.width())).widen(in.width()),
                in + "_valid",
                offer,
                out + "_ready",
                ready));
    design
        .domain()
        .ifPresent(
            domain ->
                inputs.putAll(
                    Map.of(
                        domain.clock().name(), scan.clock(), domain.reset().name(), scan.reset())));
    Instance user = m.instance("user", inner);
    Signal awake = null;
    for (Port port : inner.ports()) {
      String name = port.signal().name();
      if (port.isInput() && !inputs.containsKey(name)) {
        if (awake != null || port.signal().width() > 1 || !RESET.matcher(name).matches()) {
          throw error(
              "the chip has nothing to give the input "
                  + name
                  + "; a decoder has only its handshakes, a clock and a reset");
        }
        // A synchronous reset lasts for the first edge, long before the controller is ready.
        awake = m.register("awake", scan, 1);
        awake.set(1);
        inputs.put(name, name.matches("(?i).*n.*") ? awake : awake.not());
      }
      if (port.isInput()) {
        user.connect(name, requireNonNull(inputs.get(name)));
      }
    }
    take.set(offer.and(user.output(in + "_ready")));
    bit.set(user.output(out.name()).bit(0));
    valid.set(ready.and(user.output(out + "_valid")));
    return m;
  }
}
