package dev.scanwire.runtime.pattern.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scan chain. Position 0 is the cell nearest the scan-out pin, which holds the first bit in. Pin
 * names are empty where the file gives none.
 */
public final class Chain {
  private final String name;
  private final String scanIn;
  private final String scanOut;
  private final int length;
  private final List<String> cells;
  private final BitSet loadInverted = new BitSet();
  private final boolean inverts;

  /**
   * A chain as files list it, from scan-in to scan-out.
   *
   * @param name the chain's
   * @param scanIn its scan-in pin, or empty
   * @param scanOut its scan-out pin, or empty
   * @param length its number of cells
   * @param cellsFromIn their names, or none
   * @param inversions bit {@code i} is set if there is one just before cell {@code i}, and bit
   *     {@code length} if there is one just before the scan-out pin
   */
  public Chain(
      String name,
      String scanIn,
      String scanOut,
      int length,
      List<String> cellsFromIn,
      BitSet inversions) {
    this.name = name;
    this.scanIn = scanIn;
    this.scanOut = scanOut;
    this.length = length;
    List<String> reversed = new ArrayList<>(cellsFromIn);
    Collections.reverse(reversed);
    cells = Collections.unmodifiableList(reversed);
    boolean odd = false;
    for (int cell = 0; cell < length; cell++) {
      odd ^= inversions.get(cell);
      loadInverted.set(length - 1 - cell, odd);
    }
    inverts = odd ^ inversions.get(length);
  }

  /** {@return its name in the file} */
  public String name() {
    return name;
  }

  /** {@return its scan-in pin, or empty} */
  public String scanIn() {
    return scanIn;
  }

  /** {@return its scan-out pin, or empty} */
  public String scanOut() {
    return scanOut;
  }

  /** {@return its number of cells} */
  public int length() {
    return length;
  }

  /** {@return the cells' names by position, or none if the file does not list them} */
  public List<String> cells() {
    return cells;
  }

  /**
   * Tells a cell's polarity on the way in.
   *
   * @param position from 0, at scan-out
   * @return whether the cell holds the opposite of the level that was shifted in for it
   */
  public boolean loadInverted(int position) {
    return loadInverted.get(position);
  }

  /**
   * Tells a cell's polarity on the way out.
   *
   * @param position from 0, at scan-out
   * @return whether the scan-out pin shows the opposite of what the cell held
   */
  public boolean unloadInverted(int position) {
    return loadInverted.get(position) ^ inverts;
  }

  /** {@return whether a bit comes out as the opposite of what went in} */
  public boolean inverts() {
    return inverts;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Chain chain && parts().equals(chain.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(name, scanIn, scanOut, length, cells, loadInverted, inverts);
  }
}
