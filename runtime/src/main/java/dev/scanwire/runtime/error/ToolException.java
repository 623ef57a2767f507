package dev.scanwire.runtime.error;

/** An outside tool, such as a simulator, is missing or failed. */
public final class ToolException extends ScanwireException {
  /**
   * A tool that is missing or failed.
   *
   * @param message the tool, and what it printed or how to install it
   */
  public ToolException(String message) {
    super(message, null);
  }

  /**
   * A tool that could not be run.
   *
   * @param message the tool, and what happened
   * @param cause what the system said
   */
  public ToolException(String message, Throwable cause) {
    super(message, cause);
  }
}
