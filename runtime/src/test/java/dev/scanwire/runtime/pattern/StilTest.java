package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.Cycle;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked out from the text of two-chains.stil. */
class StilTest {
  private static final String SAMPLE = "two-chains.stil";
  private static final List<String> CUBES = List.of("10X0101X1010", "101111101XX0", "0011X1000101");

  @TempDir Path folder;

  @Test
  void readsLoadsInputsAndResponses() {
    PatternSet set = Texts.load(Texts.sample(SAMPLE));
    assertThat(Samples.lines(set.cubes(true))).isEqualTo(CUBES);
    assertThat(set.cubeInputs()).containsExactly("d[3]", "d[2]", "d[1]", "d[0]");
    assertThat(Samples.lines(set.unloads().orElseThrow()))
        .containsExactly("10XX1001", "1110001X", "10100111");
    assertThat(set.outputs()).containsExactly("so_a", "so_b", "q[0]", "q[1]");
  }

  @Test
  void keepsTheOrderOfClocksAndStrobes() {
    PatternSet set = Texts.load(Texts.sample(SAMPLE));
    assertThat(set.cycles(0))
        .containsExactly(new Cycle("0010XX1010", "XX01", List.of(List.of(0), List.of(1))));
    assertThat(set.cycles(2))
        .containsExactly(
            new Cycle("0010XX0101", "XXXX", List.of(List.of(0))),
            new Cycle("0010XX0101", "XX01", List.of()));
  }

  @Test
  void keepsCellsAndInversionsFromTheScanOutEnd() {
    List<Chain> chains = Texts.load(Texts.sample(SAMPLE)).chains();
    Chain a = chains.get(0);
    assertThat(a.cells()).containsExactly("a[4]", "a[3]", "a[2]", "a1", "a0");
    assertThat(IntStream.range(0, 5).mapToObj(a::loadInverted))
        .containsExactly(true, true, true, false, false);
    assertThat(IntStream.range(0, 5).mapToObj(a::unloadInverted))
        .containsExactly(false, false, false, true, true);
    assertThat(chains.get(1).loadInverted(0) && chains.get(1).unloadInverted(0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "Shift { | Loop 5 {",
        "\\h01 B8 | \\l5 \\h01 B8",
        "\\h01 B8 | \\d01 23",
        "\\h01 B8 | \\h10 4 \\w 1",
        "si_a = 10N01; | 'si_a' = 10X01;",
        "Macro capture { data = A; | Ann {* } *} Macro capture { data = \\r2 \\w10;",
        "data = %; | data = \\r4 #;",
        "Procedures { | Procedures other { shift { } } Procedures {"
      })
  void otherSpellingsGiveTheSameCubes(String from, String to) {
    assertThat(Texts.cubes(Texts.edited(SAMPLE, from, to))).isEqualTo(CUBES);
  }

  @Test
  void alignsHexAsDeclared() {
    assertThat(
            Texts.cubes(
                Texts.edited(
                    SAMPLE,
                    "\\h01 B8",
                    "\\h01 17",
                    "si_a In { ScanIn;",
                    "si_a In { ScanIn; Alignment LSB;")))
        .isEqualTo(CUBES);
  }

  @Test
  void repeatsTheLoadsInALoop() {
    String looped =
        Texts.edited(
            SAMPLE,
            "p0: Call",
            "Loop 2 { Call",
            "clocks = 11; }\n  \"p 1\"",
            "clocks = 11; } }\n  \"p 1\"");
    assertThat(Texts.cubes(looped))
        .containsExactly(CUBES.get(0), CUBES.get(0), CUBES.get(1), CUBES.get(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "10N01 | 10N0 | f:70: chain \"a\" has 5 cells, but this load has 4",
        "10N01 | 10N011 | f:70: chain \"a\" has 5 cells, but this load has 6",
        "10N01 | 10Q01 | f:70: 'Q' means nothing for \"si_a\"",
        "10N01 | 10Z01 | f:70: 'Z' is not a level to load",
        "\\h01 B8 | \\h01 17 | check the Alignment",
        "\\h01 B8 | \\e DUDUD | the data flag 'e' is not supported",
        "data = A; | data = A5; | does not use all the data",
        "data = A; | data = \\w101; | has 4 signals, but this data has 3 values",
        "data = A; | nothing = 1; | no signal or group \"nothing\"",
        "Note \"ignored\"; | Goto p0; | Goto is not supported",
        "Note \"ignored\"; | MatchLoop 3 { V { } } | MatchLoop is not supported",
        "Note \"ignored\"; | F { mode = 1; } | \"mode\" is fixed at 1, but is given 0",
        "Note \"ignored\"; | Loop 999999999999 { V { } } | more than 268,435,456 pin and cell values",
        "Note \"ignored\"; | Loop 9999 { Loop 9999 { Call shift; } } | more than 268,435,456 pin and cell values",
        "\\r7 N | \\r99999999999 N | more than 16,777,216 repeats",
        "\\r7 N | \\r9999 \\r9999 N | more than 16,777,216 values",
        "d[3..0] In | d[2000000000..0] In | more than 9 digits in an index",
        "d[3..0] In | d[999999..0] In | more than 65,536 names in a range",
        "ScanLength 3; | ScanLength 99999999; | more than 16,777,216 scan cells",
        "ScanLength 3; | ScanLength 4; | has ScanLength 4, but lists 3 cells",
        "ScanInversion 1 | ScanInversion 0 | which the marks among its cells contradict",
        "ScanIn si_b; | ~ ~ | has no ScanIn pin",
        "first; second { } | second; first; | does not run Pattern \"first\" at this place",
        "second { } | second; third; | runs Pattern \"third\" next",
        "second { } | second { Start p0; } | Start in a PatternBurst is not supported",
        "Note \"ignored\"; | Include \"more.stil\"; | cannot be included from standard input"
      })
  void refusesByName(String from, String to, String message) {
    Texts.assertRefused(Texts.edited(SAMPLE, from, to), message);
  }

  @Test
  void refusesDeepNestingAndCallsThatMultiply() {
    Texts.assertRefused(
        Texts.edited(SAMPLE, "Note \"ignored\";", "Loop 1 { ".repeat(100_000)),
        "levels of nesting");
    String calls =
        IntStream.range(1, 31)
            .mapToObj(i -> "m%d { Macro m%d; Macro m%<d; }".formatted(i, i - 1))
            .collect(Collectors.joining());
    Texts.assertRefused(
        Texts.edited(SAMPLE, "MacroDefs {", "MacroDefs { m0 { V { } } " + calls),
        "in one loop or call");
  }

  @Test
  void inputsThatChangeBetweenLaunchAndCaptureNeedNoInputs() {
    String launch = "Macro capture { data = %s; clocks = 10; }\n  \"p 1\"";
    assertThat(Texts.cubes(Texts.edited(SAMPLE, "\"p 1\"", launch.formatted("\\w1NN0"))))
        .isEqualTo(CUBES);
    String changing = Texts.edited(SAMPLE, "\"p 1\"", launch.formatted("B"));
    Texts.assertRefused(
        changing,
        "f:72: input \"d[0]\" changes between launch and capture, and a cube has one value for it; pass `no-inputs`");
    assertThat(Samples.lines(Texts.load(changing).cubes(false)))
        .containsExactly("10X0101X", "10111110", "0011X100");
  }

  @Test
  void launchOnShiftNeedsNoInputs() {
    Texts.assertRefused(
        Texts.edited(
            SAMPLE, "clocks = 11; } }\n  }", "clocks = 11; } } V { }\n  }", "mode", "scan_en"),
        "scan enable \"scan_en\" is still on");
  }

  @Test
  void warnsOfWhatCubesLeaveOut() {
    String text =
        Texts.edited(
            SAMPLE,
            "Note \"ignored\";",
            "V { rst_n = P; } C { rst_n = 1; }",
            "first; second { }",
            "first;");
    assertThat(Texts.load(text).warnings())
        .anyMatch(line -> line.startsWith("f:69: the set-up before the first load"))
        .anyMatch(line -> line.contains("Pattern \"second\" is in no PatternBurst"));
    assertThat(Texts.load(text).setUp())
        .last()
        .isEqualTo(new Cycle("0011XXXXXX", "XXXX", List.of(List.of(2))));
  }

  @Test
  void findsChainsThatAreNotDeclared() {
    String text =
        """
        STIL 1.0;
        Signals { ck In; si In { ScanIn; } a In; so Out; }
        MacroDefs { scan { Shift { V { ck=P; si=#; so=#; } } C { ck=0; } } }
        Pattern p { V { ck=0; } Macro scan { si=01N1; } V { a=1; ck=P; } Macro scan { so=LLHX; } }
        """;
    assertThat(Texts.cubes(text)).containsExactly("01X11");
  }

  @Test
  void readsVectorsWithoutScan() {
    String text =
        "STIL 1.0; Signals { a In; b In; y Out; } Pattern p { V { a=0; b=N; y=H; } V { b=1; y=L; } }";
    assertThat(Texts.cubes(text)).containsExactly("0X", "01");
    assertThat(Texts.load(text).isSequential()).isFalse();
    PatternSet clocked = Texts.load(text.replace("a=0", "a=P"));
    assertThat(clocked.isSequential()).isTrue();
    assertThat(clocked.cycles(1)).containsExactly(new Cycle("01", "0", List.of(List.of(0))));
  }

  @Test
  void includesFilesFromItsOwnFolderOnly() throws IOException {
    String text = Texts.sample(SAMPLE);
    int from = text.indexOf("Procedures");
    int to = text.indexOf("Pattern first");
    Path inner = Files.createDirectory(folder.resolve("inner"));
    Files.writeString(inner.resolve("protocol.stil"), "STIL 1.0;\n" + text.substring(from, to));
    Files.writeString(folder.resolve("outside.stil"), text.substring(from, to));
    Function<String, Path> including =
        name ->
            write(
                inner.resolve("main.stil"),
                text.substring(0, from) + "Include \"" + name + "\";\n" + text.substring(to));
    assertThat(Samples.lines(PatternFiles.read(including.apply("protocol.stil")))).isEqualTo(CUBES);
    assertThat(PatternFiles.load(inner.resolve("main.stil")).includedFiles())
        .containsExactly(inner.resolve("protocol.stil"));
    assertThatThrownBy(() -> PatternFiles.read(including.apply("../outside.stil")))
        .hasMessageContaining("outside the pattern file's folder");
    assertThatThrownBy(() -> PatternFiles.read(including.apply("lost.stil")))
        .hasMessageContaining("lost.stil is missing");
    write(inner.resolve("self.stil"), "Include \"self.stil\";");
    assertThatThrownBy(() -> PatternFiles.read(including.apply("self.stil")))
        .hasMessageContaining("self.stil:1: more than 32 includes within includes");
  }

  private static Path write(Path path, String text) {
    OutputFiles.write(path, OutputFiles.text(out -> out.write(text)));
    return path;
  }
}
