package dev.scanwire.runtime.error;

/** The link or the tester failed. It says nothing about the chip. */
public final class LinkException extends ScanwireException {
  /**
   * A link that failed.
   *
   * @param message the tester's address, and what happened
   */
  public LinkException(String message) {
    super(message, null);
  }

  /**
   * A link that the system broke off.
   *
   * @param message the tester's address, and what happened
   * @param cause what the system said
   */
  public LinkException(String message, Throwable cause) {
    super(message, cause);
  }
}
