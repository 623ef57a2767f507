package dev.scanwire.runtime.pattern.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Warning;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.Chain;
import dev.scanwire.runtime.pattern.scan.InputPin;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import dev.scanwire.runtime.text.Labels;
import java.io.ByteArrayOutputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a {@link ColumnHeader}. Files that were joined have several, which must agree. */
final class HeaderReader {
  private static final int LINE_BYTES = 1 << 16;
  private static final Pattern START = Pattern.compile("columns \\d+ .*");
  private static final Set<String> KEYWORDS =
      Set.of("sequential", "chain", "cells", "inversions", "input", "warning", "end");
  private static final String ADVICE =
      "; convert the source again, or remove all the #scanwire lines";

  private record Header(Layout layout, boolean sequential) {}

  private record OpenChain(
      String name, int length, String in, String out, List<String> cells, BitSet inversions) {}

  private final TextSource text;
  private final Limits limits;
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final List<Chain> chains = new ArrayList<>();
  private final List<InputPin> inputs = new ArrayList<>();
  private @Nullable OpenChain chain;
  private @Nullable Header header;
  private boolean open;
  private boolean withInputs;
  private boolean sequential;
  private long cells;
  private long firstLine;

  HeaderReader(TextSource text) {
    this.text = text;
    limits = new Limits(text::error);
  }

  /** Takes a comment, up to the end of its line. */
  void readComment(boolean afterCubes) {
    if (!text.skipIf(ColumnHeader.MARK)) {
      text.skipLine();
      return;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int kept = 0;
    while (text.peek() != '\n' && text.peek() != TextSource.END) {
      limits.require(bytes.size() + 1L, LINE_BYTES, "bytes in a line of the header");
      kept = PlainReader.isSeparator(text.peek()) ? kept : bytes.size() + 1;
      bytes.write(text.next());
    }
    String line = new String(bytes.toByteArray(), 0, kept, UTF_8);
    String[] words = line.split("[ \\t]+", line.startsWith("warning") ? 3 : 0);
    if (START.matcher(line).matches()) {
      start(words, afterCubes);
    } else if (open) {
      take(words);
    } else if (words.length > 0 && KEYWORDS.contains(words[0])) {
      throw damaged("this line is outside the header");
    }
  }

  private InputException damaged(String problem) {
    return text.error(problem + ADVICE);
  }

  private void start(String[] words, boolean afterCubes) {
    if (!words[1].equals(ColumnHeader.VERSION)) {
      throw text.error("this header is of version " + words[1] + "; use a later Scanwire");
    }
    if (open || (afterCubes && header == null)) {
      throw damaged(
          open ? "the header before this one has no end" : "the header must stand above all cubes");
    }
    if (words.length != 3 || !words[2].matches("(with|no)-inputs")) {
      throw damaged("expected with-inputs or no-inputs");
    }
    open = true;
    withInputs = words[2].startsWith("with");
    sequential = false;
    cells = 0;
    chains.clear();
    inputs.clear();
    firstLine = header == null ? text.line() : firstLine;
  }

  private void take(String[] words) {
    String keyword = words.length == 0 ? "" : words[0];
    if (chain != null && keyword.equals("cells")) {
      Arrays.stream(words).skip(1).map(this::name).forEach(chain.cells::add);
      return;
    }
    if (chain != null && keyword.equals("inversions")) {
      for (int i = 1; i < words.length; i++) {
        chain.inversions.set(number(words[i], 0, chain.length));
      }
      return;
    }
    endChain();
    switch (keyword + "/" + words.length) {
      case "sequential/1" -> sequential = true;
      case "chain/5" -> {
        int length = number(words[2], 1, Cube.MAX_WIDTH);
        cells += length;
        limits.require(cells, Cube.MAX_WIDTH, "scan cells");
        chain =
            new OpenChain(
                name(words[1]),
                length,
                name(words[3]),
                name(words[4]),
                new ArrayList<>(),
                new BitSet());
      }
      case "input/4" -> inputs.add(input(words));
      case "warning/3" ->
          warnings.add(
              new Warning(
                  Labels.find(Warning.Kind.class, words[1]).orElse(Warning.Kind.OTHER),
                  name(words[2])));
      case "end/1" -> end();
      default -> throw damaged("this line of the header is not understood");
    }
  }

  private InputPin input(String[] words) {
    Optional<InputPin.Role> role = Labels.find(InputPin.Role.class, words[2]);
    if (role.isEmpty() || !words[3].matches("[01X]")) {
      throw damaged("expected an input's name, its role, and 0, 1 or X");
    }
    return new InputPin(name(words[1]), role.get(), words[3].charAt(0));
  }

  private void endChain() {
    if (chain != null) {
      if (!chain.cells.isEmpty() && chain.cells.size() != chain.length) {
        throw damaged(
            "chain \"%s\" has %d cells, but the header names %d"
                .formatted(chain.name, chain.length, chain.cells.size()));
      }
      chains.add(
          new Chain(chain.name, chain.in, chain.out, chain.length, chain.cells, chain.inversions));
    }
    chain = null;
  }

  private void end() {
    if (chains.isEmpty() ? !withInputs : sequential) {
      throw damaged("the header contradicts itself on whether there are chains");
    }
    Header read =
        new Header(new Layout(List.copyOf(chains), List.copyOf(inputs), withInputs), sequential);
    if (header != null && !header.equals(read)) {
      throw text.error(
          "this header gives other columns than the one on line "
              + firstLine
              + "; keep the two sets in separate files");
    }
    header = read;
    open = false;
  }

  private int number(String word, int least, int most) {
    int value = word.matches("\\d{1,9}") ? Integer.parseInt(word) : -1;
    if (value < least || value > most) {
      throw damaged("expected a number from " + least + " to " + most);
    }
    return value;
  }

  private String name(String word) {
    limits.keep(word.length());
    try {
      return word.equals(ColumnHeader.EMPTY)
          ? ""
          : URLDecoder.decode(word.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw damaged("a % is not followed by two hexadecimal digits");
    }
  }

  /** The cubes with what the header says of them, if there is one. */
  PatternSet describe(CubeSet cubes, long cubeLine, List<String> skipped) {
    if (open) {
      throw damaged("the header has no end");
    }
    Layout layout = header == null ? Layout.NONE : header.layout;
    long width = ColumnHeader.width(layout);
    if (!layout.isEmpty() && width != cubes.width()) {
      throw InputException.at(
          text.file().name(),
          cubeLine,
          "this cube has %d bits, but the header on line %d describes %d columns%s"
              .formatted(cubes.width(), firstLine, width, ADVICE));
    }
    skipped.forEach(message -> warnings.add(new Warning(Warning.Kind.SKIPPED_TEXT, message)));
    return PatternSet.plain(cubes, layout, sequential, List.copyOf(warnings));
  }
}
