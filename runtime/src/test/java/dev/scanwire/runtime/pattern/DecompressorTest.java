package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Channel data for another maker's decompressor is refused, and its bypass mode is read. */
class DecompressorTest {
  private static final String CUBE = "0111";

  /** {@code pins} are held at {@code levels} in the shift. */
  private static String stil(String header, String chain, String pins, String levels) {
    return """
        STIL 1.0;
        %s
        Signals { ck In; se In; feed In; a In; tap Out; %s In; }
        ScanStructures { ScanChain %s { ScanLength 3; ScanIn feed; ScanOut tap; } }
        MacroDefs { scan { C { se = 1; '%s' = %s; } Shift { V { ck = P; feed = #; tap = #; } } } }
        Pattern p { Macro scan { feed = 011; } V { se = 0; a = 1; } Macro scan { tap = LLH; } }
        """
        .formatted(header, pins.replace("+", "In;"), chain, pins, levels);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Header { History { Ann {*  test_set_type  = EDT_SCAN_TEST *} } } | c | m | 1 | EDT_SCAN_TEST",
        "// test_set_type = EDT_ALL_TEST | c | a_edt_bypass + b_edt_bypass | 10 | EDT_ALL_TEST",
        "//  TESTMODE......COMPRESSION  // | c | m | 1 | the test mode COMPRESSION",
        "//  TESTMODE......OPMISRPLUS  // | c | m | 1 | the test mode OPMISRPLUS",
        "CompressorStructures { Compressor u { } } | c | m | 1 | a CompressorStructures block",
        "// | cpu_edt_block_channel1 | m | 1 | is an EDT channel",
        "// | edt_channel2 | m | 1 | \"edt_channel2\" is an EDT channel",
        "// | c | edt_bypass + edt_clock | 0P | \"edt_bypass\" is 0 during the shift"
      })
  void refusesChannelData(String header, String chain, String pins, String levels, String sign) {
    String text = stil(header, chain, pins, levels);
    Texts.assertRefused(text, sign);
    Texts.assertRefused(text, "decompressor");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "// test_set_type = EDT_ALL_TEST | edt_channel1 | edt_bypass | 1",
        "// test_set_type = ALL_TEST | edt_channel1 | m | 1",
        "//  TESTMODE......FULLSCAN  // | c | m | 0",
        "//  TESTMODE......COMPRESSION_BYPASS  // | c | m | 0"
      })
  void readsBypassMode(String header, String chain, String pins, String levels) {
    assertThat(Texts.cubes(stil(header, chain, pins, levels))).containsExactly(CUBE + levels);
  }

  @Test
  void refusesChainsThatNoPinFeeds() {
    Texts.assertRefused(stil("", "c", "m", "1").replace("ScanIn feed;", ""), "decompressor");
  }

  @Test
  void takesTheTestModeThatTheBurstNames() {
    String modes =
        """
        ScanStructures packed { ScanChain inner { ScanLength 1; } }
        CompressorStructures packed { Compressor u { } }
        PatternBurst b { ScanStructures %s; PatList { p; } } PatternExec { PatternBurst b; }
        MacroDefs""";
    String text = stil("", "c", "m", "1").replace("ScanStructures", "ScanStructures direct");
    assertThat(Texts.cubes(text.replace("MacroDefs", modes.formatted("direct"))))
        .containsExactly(CUBE + "1");
    Texts.assertRefused(text.replace("MacroDefs", modes.formatted("packed")), "decompressor");
  }

  @Test
  void refusesWglAndFlatVectorsByTheirHeaders() {
    String claim = "test_set_type = EDT_ALL_TEST";
    Texts.assertRefused("{ " + claim + " }\n" + Texts.sample("two-chains.wgl"), "decompressor");
    Texts.assertRefused("// " + claim + "\n" + Texts.sample("unrolled.stil"), "decompressor");
  }
}
