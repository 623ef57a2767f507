package dev.scanwire.runtime.jtag;

/** The TAP's instructions, and the status that its instruction register captures. */
public final class TapRegisters {
  /** The length of the instruction register. */
  public static final int IR_BITS = 6;

  /** Instruction: read the device's identification. Reset selects it. */
  public static final int IDCODE = 0x01;

  /** Instruction: each bit of a scan but the last is a symbol. TDO says whether it is taken. */
  public static final int STREAM = 0x02;

  /** Instruction: read the chip's identity or, after the test, its signature. */
  public static final int REPLY = 0x03;

  /** Status: the two low bits, which the standard fixes. */
  public static final int FIXED = 0x01;

  /** Status: the identity can be read. */
  public static final int IDENTIFIED = 0x04;

  /** Status: the last capture has been made. */
  public static final int DONE = 0x08;

  /** Status: the signature can be read. */
  public static final int SIGNED = 0x10;

  /** Status: since reset, a symbol came while the buffer was full. */
  public static final int REFUSED = 0x20;

  private TapRegisters() {}

  /**
   * {@return the chip's IDCODE: the top 20 bits of its identity as version and part number, and no
   * manufacturer}
   *
   * @param identity its identity word
   */
  public static int idcode(int identity) {
    return (identity & 0xfffff000) | 1;
  }
}
