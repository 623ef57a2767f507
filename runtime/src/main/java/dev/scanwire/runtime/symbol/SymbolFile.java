package dev.scanwire.runtime.symbol;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.file.TextSource;
import java.nio.file.Path;

/** Reads symbols as the text that {@link Symbols#writeText} writes. */
public final class SymbolFile {
  private SymbolFile() {}

  /**
   * Reads a file of 0, 1 and Z. White space is ignored.
   *
   * @param path the file
   * @return the symbols, whose alphabet has Hi-Z only if the file does
   * @throws InputException for any other character, or if there is no symbol
   */
  public static Symbols read(Path path) {
    SymbolWriter binary = new SymbolWriter(Alphabet.BINARY);
    SymbolWriter ternary = new SymbolWriter(Alphabet.TERNARY);
    try (InputFile file = InputFile.open(path)) {
      TextSource in = new TextSource(file);
      for (int c = in.peek(); c != TextSource.END; c = in.peek()) {
        int symbol = "01Z".indexOf(c == 'z' ? 'Z' : c);
        if (symbol >= 0) {
          ternary.symbol(symbol);
          if (symbol != Symbol.HI_Z) {
            binary.symbol(symbol);
          }
        } else if (in.skipIf("\u00a0")) {
          continue;
        } else if (" \t\n\f".indexOf(c) < 0) {
          throw in.error(
              in.describeNext()
                  + " is not a symbol; the file may hold only 0, 1, Z and white space");
        }
        in.next();
      }
      if (ternary.size() == 0) {
        throw new InputException(file.name() + ": there are no symbols");
      }
    }
    return (binary.size() == ternary.size() ? binary : ternary).finish();
  }
}
