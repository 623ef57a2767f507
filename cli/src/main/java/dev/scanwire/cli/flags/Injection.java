package dev.scanwire.cli.flags;

import dev.scanwire.cosim.Fault;
import dev.scanwire.hdl.chip.Flaw;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of {@code --inject}: a fault in the run, a flaw in the RTL, or a stuck net. */
record Injection(@Nullable Fault fault, @Nullable Flaw flaw, Map<String, Boolean> stuck) {
  static final class Converter implements ITypeConverter<Injection> {
    private static final Pattern SYMBOL = Pattern.compile("(symbol|hi-z):(\\d{1,18})");
    private static final Pattern CELL = Pattern.compile("cell:(\\d{1,9})/([01])");
    private static final Pattern NET = Pattern.compile("(?!cell:)(.+)/([01])");

    @Override
    public Injection convert(String text) {
      Matcher symbol = SYMBOL.matcher(text);
      if (symbol.matches()) {
        long index = Long.parseLong(symbol.group(2));
        return new Injection(
            symbol.group(1).equals("symbol")
                ? new Fault.FlippedSymbol(index)
                : new Fault.FloatingSymbol(index),
            null,
            Map.of());
      }
      Matcher cell = CELL.matcher(text);
      if (cell.matches()) {
        return new Injection(
            new Fault.StuckCell(Integer.parseInt(cell.group(1)), cell.group(2).equals("1")),
            null,
            Map.of());
      }
      Matcher net = NET.matcher(text);
      if (net.matches()) {
        return new Injection(null, null, Map.of(net.group(1), net.group(2).equals("1")));
      }
      for (Flaw flaw : Flaw.values()) {
        if (flaw.toString().equals(text)) {
          return new Injection(null, flaw, Map.of());
        }
      }
      throw new TypeConversionException(
          "'%s' is not symbol:N, hi-z:N, cell:N/0, cell:N/1, NET/0, NET/1, or one of %s"
              .formatted(text, List.of(Flaw.values())));
    }
  }
}
