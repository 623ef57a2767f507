package dev.scanwire.runtime.pattern.scan;

/** The kinds of pattern file. */
public enum PatternFormat {
  PLAIN("plain cubes"),
  STIL("STIL"),
  WGL("WGL"),
  FAN("FAN"),
  ATALANTA("Atalanta"),
  /** The ASCII format of Tessent, FastScan and FlexTest. */
  TESSENT_ASCII("Tessent ASCII"),
  /** The {@code .tv.json} of the open-source tool Fault. */
  FAULT("Fault");

  private final String title;

  PatternFormat(String title) {
    this.title = title;
  }

  /** Its name for people. */
  public String title() {
    return title;
  }
}
