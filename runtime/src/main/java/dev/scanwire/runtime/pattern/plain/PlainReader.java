package dev.scanwire.runtime.pattern.plain;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.pattern.scan.BitRow;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.PatternSet;
import org.jspecify.annotations.Nullable;

/** Reads one cube per line, as people and spreadsheets save them. */
public final class PlainReader {
  private final TextSource text;
  private final Limits limits;
  private final Preamble preamble;
  private final HeaderReader header;
  private final BitRow row = new BitRow();
  private final TextSource.Run run = this::takeBits;
  private int unknown = 'X';
  private int leadingCommas;
  private int firstLeadingCommas;
  private long firstLine;
  private @Nullable CubeSpool cubes;
  private Cube cube = new Cube(1);

  private PlainReader(TextSource text) {
    this.text = text;
    limits = new Limits(text::error);
    preamble = new Preamble(text);
    header = new HeaderReader(text);
  }

  public static PatternSet read(TextSource text) {
    return new PlainReader(text).readAll();
  }

  private PatternSet readAll() {
    do {
      if (cubes == null || cubes.size() == 1) {
        preamble.startLine();
      }
      row.clear();
      if (!readLine()) {
        InputException stray =
            text.error(
                "bit %d is %s, but a cube holds only 0, 1 and X"
                    .formatted(row.size() + 1, text.describeNext()));
        if (cubes != null) {
          throw stray;
        }
        preamble.addText(row.size(), stray);
      } else if (row.size() > 0) {
        addCube();
      }
    } while (text.next() != TextSource.END);
    if (cubes == null) {
      throw preamble.noCubes();
    }
    return header.describe(cubes, firstLine, preamble.check(cubes));
  }

  private int takeBits(byte[] bytes, int from, int to) {
    int end = row.addRun(bytes, from, to, '0', '1', unknown);
    limits.require(row.size(), Cube.MAX_WIDTH, "bits in a cube");
    return end;
  }

  static boolean isBit(int c) {
    return c == '0' || c == '1' || c == 'X' || c == 'x' || c == '-' || c == 'N' || c == 'n';
  }

  /** Spreadsheets add the quotes, and DOS the Ctrl-Z. */
  static boolean isSeparator(int c) {
    return c == ' ' || c == ',' || c == '\t' || c == ';' || c == '"' || c == '\'' || c == '\f'
        || c == 0x1a;
  }

  /** Reads up to the line's end, or gives false at a character that no cube line has. */
  private boolean readLine() {
    int commas = 0;
    for (int c = text.peek(); c != '\n' && c != TextSource.END; c = text.peek()) {
      if (isBit(c)) {
        if (row.size() == 0) {
          leadingCommas = commas;
        } else if (commas > 1) {
          throw emptyCell("after bit " + row.size());
        }
        commas = 0;
        unknown = c == '0' || c == '1' ? unknown : c;
        text.take(run);
      } else if (isSeparator(c)) {
        commas += c == ',' || c == ';' ? 1 : 0;
        text.next();
      } else if (c == '#' && row.size() == 0) {
        header.readComment(cubes != null);
      } else if (c == '#' || text.skipIf("//") || (row.size() == 0 && (c == '*' || c == '%'))) {
        text.skipLine();
      } else if (!text.skipIf("\u00a0") && !text.skipIf("\ufeff")) {
        return false;
      }
    }
    return true;
  }

  private InputException emptyCell(String where) {
    return text.error("there is an empty cell " + where + "; write X for a don't-care");
  }

  private void addCube() {
    if (cubes != null && row.size() != cube.width()) {
      InputException ragged =
          text.error(
              "this cube has %d bits, but the one on line %d has %d; all must be equally wide"
                  .formatted(row.size(), firstLine, cube.width()));
      if (cubes.size() > 1 || !preamble.takeFirstCubeAsCount(ragged)) {
        throw ragged;
      }
      cubes = null;
    }
    if (cubes == null) {
      cubes = new CubeSpool(row.size());
      cube = new Cube(row.size());
      firstLine = text.line();
      firstLeadingCommas = leadingCommas;
      preamble.markFirstCube();
    }
    if (leadingCommas != firstLeadingCommas) {
      throw emptyCell("at the start of this line or of line " + firstLine);
    }
    limits.requireSet(cubes.size() + 1L, cube.width());
    cube.clear();
    row.copyTo(cube, 0);
    cubes.add(cube);
  }
}
