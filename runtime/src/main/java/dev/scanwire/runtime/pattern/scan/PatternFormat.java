package dev.scanwire.runtime.pattern.scan;

/** The kinds of pattern file. */
public enum PatternFormat {
  /** A line of 0, 1 and X for each cube. */
  PLAIN("plain cubes"),
  /** IEEE 1450. */
  STIL("STIL"),
  /** The Waveform Generation Language. */
  WGL("WGL"),
  /** The patterns of the FAN test generator. */
  FAN("FAN"),
  /** The patterns of the Atalanta test generator. */
  ATALANTA("Atalanta"),
  /** The ASCII format of Tessent, FastScan and FlexTest. */
  TESSENT_ASCII("Tessent ASCII"),
  /** The {@code .tv.json} of the open-source tool Fault. */
  FAULT("Fault");

  private final String title;

  PatternFormat(String title) {
    this.title = title;
  }

  /** {@return its name for people} */
  public String title() {
    return title;
  }
}
