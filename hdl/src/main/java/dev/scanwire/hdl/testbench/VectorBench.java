package dev.scanwire.hdl.testbench;

import dev.scanwire.hdl.chip.Clocks;
import dev.scanwire.hdl.chip.Pinout;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.hdl.write.PortMap;
import dev.scanwire.hdl.write.Template;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A testbench for any chip. It replays vectors from a file, and compares the outputs. */
public final class VectorBench {
  /** The vectors: on each line the cycles, the inputs, and the outputs with x for any. */
  public static final String VECTORS = Testbench.TOP + ".vec";

  private VectorBench() {}

  /**
   * Writes the testbench.
   *
   * @param pinout the chip's ports
   * @param clocks the clocks that it makes
   * @param vectors what it drives and expects, from power-up
   * @param language that of the chip's files
   * @return the text of the testbench and of its vectors, by file name
   */
  public static Map<String, String> files(
      Pinout pinout, Clocks clocks, List<Vector> vectors, Language language) {
    int inputs = Vector.width(pinout, Vector.inputs(pinout));
    PortMap ports =
        new PortMap(language).join(pinout.clock(), "ate_clk").join(Pinout.SCAN_CLOCK, "scan_clk");
    join(ports, pinout, Vector.inputs(pinout), "inputs");
    join(ports, pinout, pinout.compared(), "outputs");
    pinout.outputs().stream()
        .filter(port -> !pinout.compared().contains(port))
        .forEach(ports::leaveOpen);
    Map<String, Object> values = Testbench.timing(clocks);
    values.put("inputTop", inputs - 1);
    values.put("outputTop", Vector.width(pinout, pinout.compared()) - 1);
    values.put("inputs", String.join(", ", Vector.inputs(pinout)));
    values.put("outputs", String.join(", ", pinout.compared()));
    values.put("ports", ports);
    values.put("cycles", vectors.stream().mapToLong(Vector::cycles).sum());
    StringBuilder text = new StringBuilder();
    for (Vector vector : vectors) {
      String expected = vector.levels().substring(inputs).replace('L', '0').replace('H', '1');
      text.append(vector.cycles())
          .append(' ')
          .append(vector.levels(), 0, inputs)
          .append(' ')
          .append(expected)
          .append('\n');
    }
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        language.fileName(Testbench.TOP), Template.fill(language.resource("vector_bench"), values));
    files.put(VECTORS, text.toString());
    return files;
  }

  private static void join(PortMap map, Pinout pinout, List<String> ports, String vector) {
    int low = Vector.width(pinout, ports);
    for (String port : ports) {
      low -= pinout.width(port);
      map.join(port, vector, low, pinout.width(port));
    }
  }
}
