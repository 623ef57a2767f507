package dev.scanwire.cli.report;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.ScanwireException;

/** The exit codes. */
public final class Exit {
  public static final int PASS = 0;
  public static final int FAIL = 1;
  public static final int BAD_INPUT = 2;
  public static final int BROKEN = 3;

  private Exit() {}

  public static int of(ScanwireException error) {
    return error instanceof InputException ? BAD_INPUT : BROKEN;
  }
}
