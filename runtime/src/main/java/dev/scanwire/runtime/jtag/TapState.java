package dev.scanwire.runtime.jtag;

/** The states of the TAP controller. */
public enum TapState {
  /** Test-Logic-Reset. */
  RESET,
  /** Run-Test/Idle. */
  IDLE,
  /** Select-DR-Scan. */
  SELECT_DR,
  /** Capture-DR. */
  CAPTURE_DR,
  /** Shift-DR. */
  SHIFT_DR,
  /** Exit1-DR. */
  EXIT1_DR,
  /** Pause-DR. */
  PAUSE_DR,
  /** Exit2-DR. */
  EXIT2_DR,
  /** Update-DR. */
  UPDATE_DR,
  /** Select-IR-Scan. */
  SELECT_IR,
  /** Capture-IR. */
  CAPTURE_IR,
  /** Shift-IR. */
  SHIFT_IR,
  /** Exit1-IR. */
  EXIT1_IR,
  /** Pause-IR. */
  PAUSE_IR,
  /** Exit2-IR. */
  EXIT2_IR,
  /** Update-IR. */
  UPDATE_IR;

  /**
   * {@return the state after a rising edge of TCK}
   *
   * @param tms the level of TMS
   */
  public TapState next(boolean tms) {
    return switch (this) {
      case RESET -> tms ? RESET : IDLE;
      case IDLE, UPDATE_DR, UPDATE_IR -> tms ? SELECT_DR : IDLE;
      case SELECT_DR -> tms ? SELECT_IR : CAPTURE_DR;
      case CAPTURE_DR, SHIFT_DR -> tms ? EXIT1_DR : SHIFT_DR;
      case EXIT1_DR -> tms ? UPDATE_DR : PAUSE_DR;
      case PAUSE_DR -> tms ? EXIT2_DR : PAUSE_DR;
      case EXIT2_DR -> tms ? UPDATE_DR : SHIFT_DR;
      case SELECT_IR -> tms ? RESET : CAPTURE_IR;
      case CAPTURE_IR, SHIFT_IR -> tms ? EXIT1_IR : SHIFT_IR;
      case EXIT1_IR -> tms ? UPDATE_IR : PAUSE_IR;
      case PAUSE_IR -> tms ? EXIT2_IR : PAUSE_IR;
      case EXIT2_IR -> tms ? UPDATE_IR : SHIFT_IR;
    };
  }

  /** {@return whether TDO is driven} */
  public boolean shifts() {
    return this == SHIFT_DR || this == SHIFT_IR;
  }
}
