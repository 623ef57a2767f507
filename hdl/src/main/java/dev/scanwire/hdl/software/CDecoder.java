package dev.scanwire.hdl.software;

import dev.scanwire.hdl.write.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.stream.Combination;
import dev.scanwire.runtime.stream.Combination.Feature;
import dev.scanwire.runtime.stream.Loads;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Symbols;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** The geometric code's software decoder, after section 5.1 of Khan's thesis. */
public final class CDecoder {
  /** The stream is written into the self-test as an array, and compilers choke on a larger one. */
  private static final long MOST_BYTES = 1 << 23;

  private static final int BYTES_PER_LINE = 16;

  private CDecoder() {}

  /**
   * The decoder, its header and a self-test with the stream in it, by file name.
   *
   * @throws InputException if the stream is of another code, or too large for the self-test
   */
  public static Map<String, String> files(TestStream stream) {
    Combination.of(stream).with(Feature.C_DECODER).require();
    if (stream.symbols().bytes() > MOST_BYTES) {
      throw new InputException(
          ("the self-test holds at most %d bytes, but the stream has %d; use fewer patterns of the"
                  + " same width, which gives the same decoder")
              .formatted(MOST_BYTES, stream.symbols().bytes()));
    }
    Map<String, Object> values =
        Map.of(
            "size", stream.code().number("n"),
            "width", stream.chains().serialWidth(),
            "diff", stream.isDiff() ? 1 : 0,
            "patterns", stream.patterns(),
            "symbols", stream.symbols().size(),
            "checksum", HexFormat.of().toHexDigits(checksum(stream)),
            "bytes", array(stream.symbols()));
    Map<String, String> files = new LinkedHashMap<>();
    for (String name : List.of("scanwire_decoder.h", "scanwire_decoder.c", "scanwire_selftest.c")) {
      files.put(name, Template.fill(Template.load(CDecoder.class, name), values));
    }
    return files;
  }

  /** The CRC-32 of the loads, in the order applied, as lines of 0 and 1. */
  private static int checksum(TestStream stream) {
    CRC32 crc = new CRC32();
    for (Loads loads = stream.loads(); loads.next(); ) {
      crc.update((loads.serial() + "\n").getBytes(StandardCharsets.US_ASCII));
    }
    return (int) crc.getValue();
  }

  private static String array(Symbols symbols) {
    byte[] bytes = new byte[(int) symbols.bytes()];
    symbols.packed().getBytes(0, bytes, 0, bytes.length);
    HexFormat format = HexFormat.ofDelimiter(" ").withPrefix("0x").withSuffix(",");
    return IntStream.iterate(0, from -> from < bytes.length, from -> from + BYTES_PER_LINE)
        .mapToObj(
            from ->
                "  " + format.formatHex(bytes, from, Math.min(from + BYTES_PER_LINE, bytes.length)))
        .collect(Collectors.joining("\n"));
  }
}
