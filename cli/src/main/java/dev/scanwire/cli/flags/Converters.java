package dev.scanwire.cli.flags;

import dev.scanwire.cli.report.Units;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags. */
public final class Converters {
  private Converters() {}

  /** An enum is read as it prints. */
  public static void register(CommandLine line) {
    line.registerConverter(Duration.class, Units::duration);
    for (CommandLine command : line.getSubcommands().values()) {
      for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
        for (Class<?> type : option.auxiliaryTypes()) {
          if (type.isEnum()) {
            register(command, type);
          }
        }
      }
    }
  }

  private static <T> void register(CommandLine command, Class<T> type) {
    command.registerConverter(type, text -> choice(text, List.of(type.getEnumConstants())));
  }

  static <T> T choice(String text, List<T> choices) {
    for (T choice : choices) {
      if (choice.toString().equalsIgnoreCase(text)) {
        return choice;
      }
    }
    String all = choices.stream().map(Object::toString).collect(Collectors.joining(", "));
    throw new TypeConversionException("'" + text + "' is not one of " + all);
  }
}
