package dev.scanwire.cosim.netlist;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.file.InputFile;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.pattern.scan.Layout;
import dev.scanwire.testkit.Project;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Netlists for tests. */
public final class Netlists {
  private static final List<String> GATES =
      List.of("AND", "NAND", "OR", "NOR", "XOR", "XNOR", "NOT", "BUFF");

  private Netlists() {}

  /** Reads text as a file named {@code f}. */
  public static Netlist read(byte[] text, Path... libraries) {
    NetlistOptions options = NetlistOptions.NONE;
    for (Path library : libraries) {
      options = options.withLibrary(library);
    }
    return read(text, options);
  }

  private static Netlist read(byte[] text, NetlistOptions options) {
    return NetlistReader.read(InputFile.of("f", new ByteArrayInputStream(text)), options);
  }

  public static Netlist read(String text, NetlistOptions options) {
    return read(text.getBytes(UTF_8), options);
  }

  public static Netlist read(String text, Path... libraries) {
    return read(text.getBytes(UTF_8), libraries);
  }

  public static Circuit circuit(String text, Path... libraries) {
    return ScanDesign.of(read(text, libraries), Layout.NONE).circuit();
  }

  public static String fixture(String name) {
    try {
      return Files.readString(Project.fixture("netlists/" + name));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** What the flip-flops store and then the output pins, for a cube. */
  public static String response(Circuit circuit, String cube) {
    long[] rails = new long[2 * circuit.gates().size()];
    Gates.apply(Cube.parse(cube), 0, rails);
    circuit.gates().evaluate(rails);
    return IntStream.range(circuit.firstObserved(), circuit.gates().size())
        .mapToObj(node -> String.valueOf(Gates.level(rails, node, 0)))
        .collect(Collectors.joining());
  }

  /** Every pattern of a width, counting up with the first column as the top bit. */
  public static List<String> every(int width) {
    return IntStream.range(0, 1 << width)
        .mapToObj(count -> Integer.toBinaryString(count | 1 << width).substring(1))
        .toList();
  }

  /** The responses to {@link #every} pattern, with a space between. */
  public static String table(Circuit circuit) {
    return every(circuit.width()).stream()
        .map(cube -> response(circuit, cube))
        .collect(Collectors.joining(" "));
  }

  /**
   * A seeded .bench circuit with nets {@code n0} on, in which every gate is read or is an output.
   */
  public static String random(long seed, int inputs, int flops, int gates) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = inputs + flops + gates;
    BitSet read = new BitSet();
    StringBuilder text = new StringBuilder();
    for (int net = 0; net < size; net++) {
      String type = net < inputs + flops ? "DFF" : GATES.get(random.nextInt(GATES.size()));
      int count = type.matches("DFF|NOT|BUFF") ? 1 : 2 + random.nextInt(5) / 3;
      int[] sources =
          random.ints(0, type.equals("DFF") ? size : net).distinct().limit(count).toArray();
      if (net < inputs) {
        text.append("INPUT(n%d)\n".formatted(net));
      } else {
        Arrays.stream(sources).forEach(read::set);
        text.append(
            "n%d = %s(%s)\n"
                .formatted(
                    net,
                    type,
                    Arrays.stream(sources)
                        .mapToObj(source -> "n" + source)
                        .collect(Collectors.joining(", "))));
      }
    }
    IntStream.range(0, size)
        .filter(net -> !read.get(net))
        .forEach(net -> text.append("OUTPUT(n%d)\n".formatted(net)));
    return text.toString();
  }
}
