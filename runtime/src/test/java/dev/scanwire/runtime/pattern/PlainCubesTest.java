package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.testkit.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainCubesTest {
  private static final String CLEAN = "01XX1\nX0X10\n";
  private static final List<String> CUBES = List.of("01XX1", "X0X10");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "01xx1\n-0N10",
        "0 1 X X 1 \n\tX\t0\tX\t1\t0\n",
        "0,1,X,X,1\r\nX,0,X,1,0\r\n,,,,\r\n",
        "0;1;X;X;1;\rX;0;X;1;0;\r",
        "\"01XX1\"\n\"X0X10\"\n",
        "# a\n01XX1 // b\n\n\n* c\nX0X10 # d\n\u001a",
        "Cubes for s27\n01XX1\nX0X10\n",
        "sep=,\nb0,b1,b2,b3,b4\n0,1,X,X,1\nX,0,X,1,0\n",
        "2\n01XX1\nX0X10\n",
        "title\n2 5\n01XX1\nX0X10\n",
        "5,2\n01XX1\nX0X10\n",
        "01XX\u00a01\nX0X10\n"
      })
  void readsCubesAsPeopleSaveThem(String text) {
    assertThat(Texts.cubes(text)).isEqualTo(CUBES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEveryFormatInAnyUnicodeEncodingAndGzipped(String encoding) throws IOException {
    for (String sample :
        List.of("small.cubes", "small.pat", "small.test", "two-chains.stil", "two-chains.wgl")) {
      String text = Texts.sample(sample);
      for (String mark : List.of("", "\ufeff")) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
          out.write((mark + text.replace("\n", "\r\n")).getBytes(Charset.forName(encoding)));
        }
        assertThat(Samples.lines(Texts.load(packed.toByteArray()).cubes(true)))
            .isEqualTo(Texts.cubes(text));
      }
    }
  }

  @Test
  void aCountMayLookLikeBits() {
    assertThat(Texts.cubes("10\n" + CLEAN.repeat(5))).hasSize(10);
    Texts.assertRefused("10\n" + CLEAN, "f:2: this cube has 5 bits, but the one on line 1 has 2");
    Texts.assertRefused("10\n" + "0X\n".repeat(10), "f:1: this line may be a cube, or a count");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "01ZX1\\nX0X10 | f:1: bit 3 is 'Z'",
        "01XX1\\nX0?10 | f:2: bit 3 is '?'",
        "01XX1\\nX0\u201310 | f:2: bit 3 is U+2013",
        "01XX1\\r\\n\\r\\nX0X1 | f:3: this cube has 4 bits, but the one on line 1 has 5",
        "3\\n01XX1\\nX0X10 | f:1: this line is neither a cube of 0, 1 and X nor a count of the 2 cubes",
        "0,,1\\n0,1, | f:1: there is an empty cell after bit 1",
        ",0,1\\n0,1, | f:2: there is an empty cell at the start",
        "\\n# nothing | f: the file holds no patterns",
        "Dear reader | is not STIL, WGL, Tessent ASCII, Fault, FAN or Atalanta",
        "module top (a); | this is a netlist",
        "PK\\3\\4 | not a text file"
      })
  void namesWhatIsWrong(String text, String message) {
    Texts.assertRefused(text.translateEscapes(), message);
  }

  @Test
  void readsEveryWidthBitForBit() {
    for (int width : new int[] {1, 7, 8, 9, 63, 64, 65, 127, 129, 1000, 70_001}) {
      List<String> lines = Samples.lines(Samples.random(width, 9, width, 0.6));
      assertThat(Texts.cubes(String.join("\n", lines))).isEqualTo(lines);
    }
  }

  @Test
  void refusesAnEndlessLine() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '0';
          }
        };
    assertThatThrownBy(() -> PatternFiles.read(InputFile.of("f", endless)))
        .hasMessage("f:1: more than 16,777,216 bits in a cube, which is the limit");
  }
}
