package dev.scanwire.cosim.netlist;

import dev.scanwire.testkit.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Levels for a design's input pins in which one pin changes at a time, so that no simulator has a
 * race. A response has the output pins after each step, with X for a pin that floats.
 */
record Trace(List<String> inputs, List<String> outputs, List<String> steps) {
  /** Starts with every pin low, and goes on at random. */
  static Trace walk(Netlist netlist, long seed, int length) {
    SplittableRandom random = new SplittableRandom(seed);
    char[] levels = "0".repeat(netlist.inputs().size()).toCharArray();
    List<String> steps = new ArrayList<>(List.of(new String(levels)));
    while (steps.size() < length && levels.length > 0) {
      levels[random.nextInt(levels.length)] ^= 1;
      steps.add(new String(levels));
    }
    return new Trace(netlist.inputs(), List.copyOf(netlist.outputs().keySet()), steps);
  }

  /** The response under {@link Stepper}. */
  List<String> of(Netlist netlist) {
    Stepper stepper = new Stepper(netlist);
    int[] pins = inputs.stream().mapToInt(netlist.inputs()::indexOf).toArray();
    int[] nodes =
        outputs.stream().mapToInt(pin -> netlist.outputs().getOrDefault(pin, -1)).toArray();
    List<String> response = new ArrayList<>();
    for (String step : steps) {
      for (int pin = 0; pin < pins.length; pin++) {
        stepper.set(pins[pin], 0, step.charAt(pin));
      }
      stepper.settle(true, 0);
      StringBuilder levels = new StringBuilder();
      for (int node : nodes) {
        levels.append(stepper.level(node, 0));
      }
      response.add(levels.toString());
    }
    return response;
  }

  /**
   * The response of the module {@code t} under Icarus. Its buses must run down to 0.
   *
   * @param arguments its other files and its macros
   */
  List<String> underIcarus(Path folder, String design, String... arguments) {
    try {
      Files.writeString(folder.resolve("design.v"), "`timescale 1ns/1ps\n" + design);
      Files.writeString(folder.resolve("bench.v"), bench());
      Files.write(folder.resolve("steps.txt"), steps);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Tools.succeed(
        folder,
        Stream.of(
                Stream.of("iverilog", "-s", "bench"),
                Arrays.stream(arguments),
                Stream.of("design.v", "bench.v"))
            .flatMap(words -> words)
            .toArray(String[]::new));
    return Tools.succeed(folder, "vvp", "-n", "a.out")
        .lines()
        .filter(line -> line.startsWith("="))
        .map(line -> line.substring(1).toUpperCase(Locale.ROOT).replace('Z', 'X'))
        .toList();
  }

  private String bench() {
    Map<String, Long> widths =
        Stream.concat(inputs.stream(), outputs.stream())
            .distinct()
            .collect(
                Collectors.groupingBy(
                    pin -> pin.replaceAll("\\[.*", ""), LinkedHashMap::new, Collectors.counting()));
    StringBuilder text = new StringBuilder("module bench;\n");
    text.append(
        "reg [0:%d] all [0:%d], now; integer step;\n"
            .formatted(Math.max(0, inputs.size() - 1), steps.size() - 1));
    widths.forEach((port, width) -> text.append("wire [%d:0] %s;\n".formatted(width - 1, port)));
    for (int pin = 0; pin < inputs.size(); pin++) {
      // A tester yields to the chip on a bidirectional pin.
      String strength = outputs.contains(inputs.get(pin)) ? "(pull0, pull1)" : "";
      text.append("assign %s %s = now[%d];\n".formatted(strength, inputs.get(pin), pin));
    }
    return text
        + """
        t dut (%s);
        initial begin
          $readmemb("steps.txt", all);
          for (step = 0; step < %d; step = step + 1) begin
            #50 now = all[step];
            #50 $display("=%%b", {%s});
          end
        end
        endmodule
        """
            .formatted(
                widths.keySet().stream()
                    .map(port -> ".%s(%1$s)".formatted(port))
                    .collect(Collectors.joining(", ")),
                steps.size(),
                String.join(", ", outputs));
  }

  /**
   * The output pins on which two responses differ. Simulators differ in how soon they know a state,
   * so in the first quarter only 0 against 1 counts.
   */
  Set<String> differences(List<String> one, List<String> other) {
    Set<String> pins = new LinkedHashSet<>();
    for (int step = 0; step < steps.size(); step++) {
      for (int pin = 0; pin < outputs.size(); pin++) {
        char a = one.get(step).charAt(pin);
        char b = other.get(step).charAt(pin);
        if (a != b && (step >= steps.size() / 4 || (a != 'X' && b != 'X'))) {
          pins.add(outputs.get(pin));
        }
      }
    }
    return pins;
  }

  /** The output pins that do not show both 0 and 1, and so would agree with too much. */
  List<String> idle(List<String> response) {
    return IntStream.range(0, outputs.size())
        .filter(
            pin ->
                Stream.of('0', '1')
                    .anyMatch(
                        level -> response.stream().noneMatch(step -> step.charAt(pin) == level)))
        .mapToObj(outputs::get)
        .toList();
  }
}
