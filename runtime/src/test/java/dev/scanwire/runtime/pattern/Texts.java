package dev.scanwire.runtime.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.testkit.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Pattern files held in strings. */
final class Texts {
  private Texts() {}

  static String sample(String name) {
    try (InputStream in = Texts.class.getResourceAsStream("/patterns/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A sample with each text, which must be there, replaced by the one after it. */
  static String edited(String name, String... pairs) {
    String text = sample(name);
    for (int i = 0; i < pairs.length; i += 2) {
      assertThat(text).contains(pairs[i]);
      text = text.replace(pairs[i], pairs[i + 1]);
    }
    return text;
  }

  static PatternSet load(byte[] bytes) {
    return PatternFiles.load(InputFile.of("f", new ByteArrayInputStream(bytes)));
  }

  static PatternSet load(String text) {
    return load(text.getBytes(UTF_8));
  }

  static List<String> cubes(String text) {
    return Samples.lines(load(text).cubes(true));
  }

  static List<String> unloads(String text) {
    return Samples.lines(load(text).unloads().orElseThrow());
  }

  static List<Warning.Kind> warningKinds(String text) {
    return load(text).typedWarnings().stream().map(Warning::kind).toList();
  }

  static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> cubes(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
