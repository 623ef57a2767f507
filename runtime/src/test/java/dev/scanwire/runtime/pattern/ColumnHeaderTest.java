package dev.scanwire.runtime.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.OutputFiles;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Samples;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The comment lines with which plain cubes keep what their columns mean. */
class ColumnHeaderTest {
  private static final String SAMPLE = "columns.cubes";

  @TempDir Path folder;

  private Path written(PatternSet set, boolean withInputs) {
    Path file = folder.resolve("out.cubes");
    OutputFiles.write(
        file,
        PatternFiles.plain(
            set.cubes(withInputs),
            set.layout(withInputs),
            set.isSequential(),
            set.typedWarnings()));
    return file;
  }

  @Test
  void readsAndWritesTheDocumentedForm() {
    PatternSet set = Texts.load(Texts.sample(SAMPLE));
    assertThat(set.chains().get(0).cells()).containsExactly("r2", "odd name", "r0");
    assertThat(set.chains().get(0).loadInverted(1)).isTrue();
    assertThat(set.chains().get(0).loadInverted(2)).isFalse();
    assertThat(set.cubeInputs()).containsExactly("b", "a");
    assertThat(set.typedWarnings())
        .containsExactly(new Warning(Warning.Kind.CLOCKING, "two pulses follow each load"));
    assertThat(Samples.lines(set.cubes(false))).containsExactly("110", "0X1");
    assertThat(written(set, true)).hasContent(Texts.sample(SAMPLE));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-chains.stil",
        "two-chains.wgl",
        "two-chains.ascii",
        "pads.stil",
        "unrolled.stil",
        "small.pat",
        "small.test",
        "small.tv.json"
      })
  void everyFormatKeepsItsColumns(String sample) {
    PatternSet set = Texts.load(Texts.sample(sample));
    for (boolean withInputs : List.of(true, false)) {
      PatternSet back = PatternFiles.load(written(set, withInputs));
      assertThat(back.layout(true)).isEqualTo(set.layout(withInputs));
      assertThat(Samples.lines(back.cubes(true))).isEqualTo(Samples.lines(set.cubes(withInputs)));
    }
  }

  @Test
  void clockedVectorsStaySequential() {
    PatternSet set = Texts.load("STIL 1.0; Signals { k In; a In; } Pattern p { V { k=P; a=1; } }");
    assertThat(PatternFiles.load(written(set, true)).isSequential()).isTrue();
  }

  @Test
  void filesMayBeJoinedOnlyIfTheirColumnsAgree() {
    assertThat(Texts.cubes(Texts.sample(SAMPLE).repeat(2))).hasSize(4);
    Texts.assertRefused(
        Texts.sample(SAMPLE) + Texts.edited(SAMPLE, "input b", "input z"),
        "f:20: this header gives other columns than the one on line 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a data | a clock | f:10: this cube has 5 bits, but the header on line 1 describes 4",
        "columns 1 | columns 2 | use a later Scanwire",
        "#scanwire end | # end | the header has no end",
        "#scanwire columns | # columns | f:2: this line is outside the header",
        "cells r0 | cells | chain \"c\" has 3 cells, but the header names 2",
        "inversions 1 | inversions 4 | f:4: expected a number from 0 to 3"
      })
  void refusesADamagedHeader(String from, String to, String message) {
    Texts.assertRefused(Texts.edited(SAMPLE, from, to), message);
  }
}
