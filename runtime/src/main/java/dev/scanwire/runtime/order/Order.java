package dev.scanwire.runtime.order;

import dev.scanwire.runtime.text.Labels;

/** Whether patterns may change places. Those of a sequential test must not. */
public enum Order {
  /** The patterns are applied in their original order. */
  KEEP,
  /** The encoder looks for an order that gives fewer symbols. */
  SEARCH;

  /** The name on the command line and in reports. */
  @Override
  public String toString() {
    return Labels.of(this);
  }
}
