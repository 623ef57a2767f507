package dev.scanwire.cli.flags;

import dev.scanwire.runtime.code.Codes;
import java.util.Iterator;
import java.util.stream.Stream;

/** What {@code --code} offers in the help and in a shell's completion. */
public final class CodeNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Codes.all().stream()
        .flatMap(code -> Stream.concat(Stream.of(code.name()), code.variants().stream()))
        .distinct()
        .iterator();
  }
}
