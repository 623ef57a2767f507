package dev.scanwire.hdl.write;

import dev.scanwire.runtime.Internal;
import java.util.ArrayList;
import java.util.List;

/** The connections of an instance, for the testbenches and bridges that are HDL text. */
@Internal
public final class PortMap {
  private final Language language;
  private final List<String> joins = new ArrayList<>();

  /** Starts an empty list in that language. */
  public PortMap(Language language) {
    this.language = language;
  }

  /** {@return this list, with a port joined to a whole signal} */
  public PortMap join(String port, String signal) {
    joins.add(language == Language.VHDL ? port + " => " + signal : "." + port + "(" + signal + ")");
    return this;
  }

  /**
   * {@return this list, with a port joined to {@code width} bits of a vector from bit {@code low}
   * up}
   */
  public PortMap join(String port, String vector, int low, int width) {
    boolean vhdl = language == Language.VHDL;
    String range = (width == 1 ? "" : (low + width - 1) + (vhdl ? " downto " : ":")) + low;
    return join(port, vector + (vhdl ? "(" + range + ")" : "[" + range + "]"));
  }

  /** {@return this list, with an output that is joined to nothing} */
  public PortMap leaveOpen(String port) {
    return join(port, language == Language.VHDL ? "open" : "");
  }

  /** {@return the connections, one on each line} */
  @Override
  public String toString() {
    return "    " + String.join(",\n    ", joins);
  }
}
