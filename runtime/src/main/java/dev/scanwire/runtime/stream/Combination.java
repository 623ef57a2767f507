package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.Loading;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.code.broadcast.BroadcastCode;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.symbol.Alphabet;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one place that says which architectures, codes and features go together. Describe what is
 * wanted, and then call {@link #require} or {@link #isValid}. It is immutable.
 */
@Internal
public final class Combination {
  /** What may be asked for besides the architecture and the code. */
  public enum Feature {
    /** Each pattern is coded XOR the one before. */
    DIFFERENCES,
    /** The patterns may be reordered. */
    REORDERING,
    /** The patterns lie in scan chains, or go through several channels. */
    SCAN_CHAINS,
    /** The tester reaches the chip through a TAP. */
    TAP,
    /** The chip senses Hi-Z with the detector for an FPGA. */
    FPGA_DETECTOR,
    /** Each decoder is synthesised from the user's source. */
    USER_DECODER,
    /** The user's HDL takes the place of the chip's only decoder. */
    USER_DECODER_HDL,
    /** The symbols were encoded elsewhere. */
    FOREIGN_SYMBOLS,
    /** The decoder is written in C. */
    C_DECODER,
    /** The tester leaves one symbol undriven, as a planted fault. */
    FLOATING_SYMBOL,
    /** The simulator has no Hi-Z. */
    TWO_STATE_SIMULATOR,
    /** The HDL testbench answers the handshake itself, instead of replaying vectors. */
    HANDSHAKE_TESTBENCH,
    /** The test is ended early, to find the first pattern that fails. */
    DIAGNOSIS
  }

  private final ScanArchitecture.Kind kind;
  private final CodeSpec code;
  private final Alphabet alphabet;
  private final Chains chains;
  private final Set<Feature> features;

  private Combination(
      ScanArchitecture.Kind kind,
      CodeSpec code,
      Alphabet alphabet,
      Chains chains,
      Set<Feature> features) {
    this.kind = kind;
    this.code = code;
    this.alphabet = alphabet;
    this.chains = chains;
    this.features = features;
  }

  /** A code, which may be {@link TestStream#FOREIGN}, on the chains that are asked for. */
  public static Combination of(CodeSpec code, Chains chains) {
    Alphabet alphabet =
        code.equals(TestStream.FOREIGN) ? Alphabet.BINARY : Codes.of(code).alphabet();
    return new Combination(
        ScanArchitecture.Kind.of(code, chains), code, alphabet, chains, Set.of());
  }

  /** A code on chains that are not known yet, and so are taken to suit it. */
  public static Combination of(CodeSpec code) {
    return of(code, Chains.even(2, 2, Loading.PARALLEL));
  }

  /** Chains under a code that is not known yet, and so is taken to suit them. */
  public static Combination of(Chains chains) {
    return of(TestStream.FOREIGN, chains);
  }

  /** A stream that has been encoded. */
  public static Combination of(TestStream stream) {
    return new Combination(
        stream.architecture().kind(),
        stream.code(),
        stream.symbols().alphabet(),
        stream.chains(),
        Set.of());
  }

  static Combination interleaving(CodeSpec code) {
    return new Combination(
        ScanArchitecture.Kind.INTERLEAVED, code, Alphabet.BINARY, Chains.single(1), Set.of());
  }

  /** Refuses a core that cannot be interleaved with the first. */
  static void requireBeside(TestStream first, TestStream core) {
    if (!core.code().equals(first.code())
        || core.isDiff() != first.isDiff()
        || core.chains().channels() > 1
        || core.netlist().isPresent()) {
      throw new InputException(
          "interleaved cores share one channel and one code, and take no netlist");
    }
  }

  /** The same with one more feature. */
  public Combination with(Feature feature) {
    Set<Feature> more = EnumSet.of(feature);
    more.addAll(features);
    return new Combination(kind, code, alphabet, chains, more);
  }

  /** The same with one more feature, if that is wanted. */
  public Combination with(Feature feature, boolean wanted) {
    return wanted ? with(feature) : this;
  }

  /** Whether no rule is broken. */
  public boolean isValid() {
    return refusal().isEmpty();
  }

  /**
   * Whether the code can take part. The rest may still be invalid, as it would be with any code.
   */
  public boolean suitsCode() {
    return codeRule() == null;
  }

  /** The first rule that is broken, with what to do about it. */
  public Optional<Phrase> refusal() {
    return Stream.of(codeRule(), channelRule(), architectureRule())
        .filter(Objects::nonNull)
        .findFirst();
  }

  /**
   * Refuses what is not valid.
   *
   * @throws InputException with the {@link #refusal}
   */
  public void require() {
    refusal()
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
  }

  private boolean has(Feature feature) {
    return features.contains(feature);
  }

  private boolean isPerClock() {
    return !code.equals(TestStream.FOREIGN) && Codes.of(code) instanceof PerClockCode;
  }

  private @Nullable Phrase codeRule() {
    if (isPerClock() && has(Feature.DIFFERENCES)) {
      return Phrase.of(
          "code %s applies a pattern on every clock, so there is no load for a cyclical scan register to add a difference to; leave out %s",
          code, Setting.DIFF);
    }
    if (isPerClock() && (chains.isBoundary() || chains.channels() > 1)) {
      return Phrase.of(
          "code %s is one counter that applies a pattern of its own on every clock; leave out %s",
          code, chains.isBoundary() ? Setting.NON_SCAN : Setting.CHANNELS);
    }
    if (alphabet == Alphabet.TERNARY && has(Feature.TAP)) {
      return Phrase.of("%s needs Hi-Z, which TDI and SVF cannot carry; choose a binary code", code);
    }
    if (has(Feature.C_DECODER) && !code.name().equals("geometric")) {
      return Phrase.of(
          "only the geometric code has a decoder in C, but this stream is %s; use %s geometric",
          code, Setting.CODE);
    }
    return null;
  }

  /** The features that need the symbols on one pin of their own. */
  private @Nullable Phrase channelRule() {
    boolean several = chains.channels() > 1;
    if (several && has(Feature.TAP)) {
      return Phrase.of(
          "the stream has %d channels, and a TAP and SVF have only TDI; encode it for one",
          chains.channels());
    }
    if (several && alphabet == Alphabet.TERNARY && has(Feature.FPGA_DETECTOR)) {
      return Phrase.of("the fpga detector is built for one channel only");
    }
    if (several && alphabet == Alphabet.TERNARY && has(Feature.TWO_STATE_SIMULATOR)) {
      return Phrase.of(
          "Verilator has no Hi-Z, and is given it on one channel only; use %s icarus or %s ghdl",
          Setting.SIMULATOR, Setting.SIMULATOR);
    }
    if (several && has(Feature.FOREIGN_SYMBOLS)) {
      return Phrase.of(
          "%s gives one channel, and these chains have %d", Setting.SYMBOLS, chains.channels());
    }
    if (several && has(Feature.C_DECODER)) {
      return Phrase.of("the decoder in C takes one channel; leave out %s", Setting.CHANNELS);
    }
    if ((several || has(Feature.TAP)) && has(Feature.FLOATING_SYMBOL)) {
      return Phrase.of("hi-z:N needs one bit_in; plant symbol:N in its place");
    }
    return (several || has(Feature.TAP)) ? noHandshakeTestbench() : null;
  }

  private @Nullable Phrase architectureRule() {
    return switch (kind) {
      case ONE_CHAIN, PARALLEL, SELECTOR -> null;
      case CHANNELS -> noOneDecoder();
      case INTERLEAVED -> interleavedRule();
      case BROADCAST -> broadcastRule();
      case NON_SCAN -> nonScanRule();
    };
  }

  private @Nullable Phrase interleavedRule() {
    if (!code.name().equals("golomb")) {
      return Phrase.of(
          "only golomb can be interleaved, since its tails have one length that the demultiplexer can count; %s has no such words",
          code);
    }
    if (has(Feature.DIAGNOSIS)) {
      return Phrase.of(
          "interleaved cores cannot be stopped at one pattern; each has its own verdict");
    }
    return has(Feature.HANDSHAKE_TESTBENCH) ? noHandshakeTestbench() : noOneDecoder();
  }

  private @Nullable Phrase broadcastRule() {
    if (!code.name().equals(BroadcastCode.NAME) && !code.equals(TestStream.FOREIGN)) {
      return Phrase.of(
          "these chains are behind a fan-out, which only broadcast can feed, not %s", code);
    }
    if (has(Feature.DIFFERENCES)) {
      return Phrase.of(
          "broadcast has no register for the last pattern; leave out %s", Setting.DIFF);
    }
    if (chains.count() == 1 || chains.loading() != Loading.PARALLEL || chains.handshakes() > 1) {
      return Phrase.of(
          "broadcast feeds several chains that shift together; give %s N and broadcast:channels=M, and no %s selector or %s",
          Setting.CHAINS, Setting.LOADING, Setting.CHANNELS);
    }
    if (has(Feature.USER_DECODER)) {
      return Phrase.of(
          "broadcast has a fan-out network and no decoder, so leave out %s", Setting.DECODER);
    }
    return noOneDecoder();
  }

  private @Nullable Phrase nonScanRule() {
    if (has(Feature.SCAN_CHAINS)) {
      return Phrase.of(
          "a non-scan core has one boundary register, and no scan chains or further channels");
    }
    return has(Feature.REORDERING)
        ? Phrase.of("a non-scan core's patterns are a sequence; leave out %s search", Setting.ORDER)
        : null;
  }

  private @Nullable Phrase noOneDecoder() {
    return has(Feature.USER_DECODER_HDL)
        ? Phrase.of(
            "this chip has no one decoder for %s to replace; give the whole chip", Setting.DUT)
        : null;
  }

  private @Nullable Phrase noHandshakeTestbench() {
    return has(Feature.HANDSHAKE_TESTBENCH)
        ? Phrase.of("the testbench that answers the handshake drives one bit_in, for one core")
        : null;
  }
}
