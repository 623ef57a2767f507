package dev.scanwire.cosim.fault;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulates a .bench text for one fault and one cube at a time. It shares no code with the product.
 */
final class NaiveSimulator {
  private final List<String> columns = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();
  private final Map<String, List<String>> flops = new LinkedHashMap<>();
  private final Map<String, List<String>> gates = new LinkedHashMap<>();

  /** Takes the text of {@link Netlists#random}. */
  NaiveSimulator(String bench) {
    for (String line : bench.lines().toList()) {
      List<String> words = List.of(line.split("\\W+"));
      switch (words.get(0)) {
        case "INPUT" -> columns.add(words.get(1));
        case "OUTPUT" -> outputs.add(words.get(1));
        default ->
            (words.get(1).equals("DFF") ? flops : gates)
                .put(words.get(0), words.subList(1, words.size()));
      }
    }
    columns.addAll(flops.keySet());
  }

  /** Every fault on a net or a pin, uncollapsed. */
  List<String> faults() {
    List<String> sites = new ArrayList<>(columns);
    sites.addAll(gates.keySet());
    Stream.of(flops, gates)
        .forEach(
            parts ->
                parts.forEach(
                    (net, words) ->
                        words.stream().skip(1).forEach(source -> sites.add(source + "->" + net))));
    return sites.stream().flatMap(site -> Stream.of(site + "/0", site + "/1")).toList();
  }

  boolean detects(String cube, String fault) {
    String good = respond(cube, "");
    String bad = respond(cube, fault);
    return IntStream.range(0, good.length())
        .anyMatch(at -> good.charAt(at) + bad.charAt(at) == '0' + '1');
  }

  private String respond(String cube, String fault) {
    Map<String, Character> nets = new HashMap<>();
    BiFunction<String, Character, Character> at =
        (site, level) -> fault.startsWith(site + "/") ? fault.charAt(fault.length() - 1) : level;
    for (int column = 0; column < columns.size(); column++) {
      nets.put(columns.get(column), at.apply(columns.get(column), cube.charAt(column)));
    }
    gates.forEach(
        (net, words) -> {
          StringBuilder ins = new StringBuilder();
          words.stream()
              .skip(1)
              .forEach(source -> ins.append(at.apply(source + "->" + net, nets.get(source))));
          nets.put(net, at.apply(net, gate(words.get(0), ins.toString())));
        });
    StringBuilder response = new StringBuilder();
    flops.forEach(
        (net, words) ->
            response.append(at.apply(words.get(1) + "->" + net, nets.get(words.get(1)))));
    outputs.forEach(net -> response.append(nets.get(net)));
    return response.toString();
  }

  private static char gate(String type, String ins) {
    String settles = type.contains("AND") ? "0" : type.matches("N?OR") ? "1" : "none";
    boolean one;
    if (ins.contains(settles)) {
      one = settles.equals("1");
    } else if (ins.contains("X")) {
      return 'X';
    } else {
      one = settles.equals("none") ? ins.replace("0", "").length() % 2 == 1 : settles.equals("0");
    }
    return one ^ type.contains("N") ^ type.equals("AND") ? '1' : '0';
  }
}
