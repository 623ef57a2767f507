package dev.scanwire.cli.flags;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The {@code -D} that a command has once, for its decoder's source or else for its netlist. */
public final class MacroFlag {
  public static final String NAME = "-D";

  @Option(
      names = NAME,
      paramLabel = "NAME=VALUE",
      mapFallbackValue = "1",
      description =
          "Define a macro of the netlist and its libraries; or, with --decoder, a macro or a generic of that.")
  Map<String, String> macros = new LinkedHashMap<>();

  /** Those of the command that a mixin belongs to. */
  public static Map<String, String> of(CommandSpec mixee) {
    return mixee.commandLine().getParseResult().matchedOptionValue(NAME, Map.of());
  }
}
