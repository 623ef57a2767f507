package dev.scanwire.runtime.error;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file or an option that cannot be used as given. */
public final class InputException extends ScanwireException {
  private final transient Phrase phrase;

  /**
   * An error that mentions no setting.
   *
   * @param message the place, the cause, and what to do
   */
  public InputException(String message) {
    this(Phrase.of("%s", message));
  }

  /**
   * An error that mentions settings.
   *
   * @param phrase the place, the cause, and what to do
   */
  public InputException(Phrase phrase) {
    super(phrase.toString(), null);
    this.phrase = phrase;
  }

  /**
   * An error that another has caused.
   *
   * @param message the place, the cause, and what to do
   * @param cause the other
   */
  public InputException(String message, Throwable cause) {
    super(message, cause);
    phrase = Phrase.of("%s", message);
  }

  /**
   * The message, with the settings that it mentions.
   *
   * @return what {@link #getMessage} words in the library's terms
   */
  public Phrase phrase() {
    return phrase;
  }

  /**
   * A fault in a text file, which mentions settings.
   *
   * @param file its name
   * @param line from 1
   * @param problem the cause, and what to do
   * @return the error, to throw
   */
  public static InputException at(String file, long line, Phrase problem) {
    return new InputException(Phrase.of("%s:%d: %s", file, line, problem));
  }

  /**
   * A fault in a text file.
   *
   * @param file its name
   * @param line from 1
   * @param problem the cause, and what to do
   * @return the error, to throw
   */
  public static InputException at(String file, long line, String problem) {
    return new InputException(file + ":" + line + ": " + problem);
  }

  /**
   * A file that the system refused.
   *
   * @param verb what was tried, such as "read" or "write"
   * @param file its path or name
   * @param cause what the system said
   * @return the error, to throw
   */
  public static InputException cannot(String verb, Object file, IOException cause) {
    return new InputException(file + ": cannot " + verb + " it: " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof EOFException) {
      return "it is cut off";
    }
    String reason = cause instanceof FileSystemException f ? f.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
