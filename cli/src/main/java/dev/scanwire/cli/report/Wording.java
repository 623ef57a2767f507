package dev.scanwire.cli.report;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.text.Labels;

/** Words the library's errors with the command line's flags. */
public final class Wording {
  private Wording() {}

  public static String of(Throwable error) {
    return error instanceof InputException input
        ? input.phrase().worded(Wording::flag)
        : String.valueOf(error.getMessage());
  }

  public static String flag(Setting setting) {
    return switch (setting) {
      case LIBRARY -> "--lib";
      case CONSTRAINT -> "--constrain";
      case SIMULATOR -> "--sim";
      case MACRO -> "-D";
      default -> "--" + Labels.of(setting);
    };
  }
}
