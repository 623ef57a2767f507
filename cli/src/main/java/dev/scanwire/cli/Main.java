package dev.scanwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.cli.command.Commands;
import java.io.PrintWriter;
import java.util.Locale;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Numbers in reports and in generated files must not follow the user's locale.
    Locale.setDefault(Locale.ROOT);
    // picocli would load these by reflection, for types that no flag has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(
        Commands.run(
            args,
            new PrintWriter(System.out, false, UTF_8),
            new PrintWriter(System.err, true, UTF_8)));
  }
}
