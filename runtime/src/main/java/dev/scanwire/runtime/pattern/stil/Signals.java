package dev.scanwire.runtime.pattern.stil;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Design;
import dev.scanwire.runtime.pattern.scan.Limits;
import dev.scanwire.runtime.pattern.scan.Ranges;
import dev.scanwire.runtime.pattern.scan.Wave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Signals and SignalGroups blocks, and the expressions that refer to them. */
final class Signals {
  private static final Pattern TERM =
      Pattern.compile("\\s*+(?:([-+()])|(?:\"([^\"]*+)\"|([\\w.]++))\\s*+(\\[[^\\]]*+\\])?)\\s*+");

  private final StilLexer in;
  private final List<Design.Pin> pins = new ArrayList<>();
  private final Map<String, Group> groups = new HashMap<>();

  /** The signals that are marked ScanIn and ScanOut, themselves or through a group. */
  final BitSet scanIns = new BitSet();

  final BitSet scanOuts = new BitSet();

  private final Map<Integer, Integer> scanLengths = new HashMap<>();
  private final Map<Integer, Wave> defaults = new HashMap<>();

  /** By signal: what one or two waveform characters stand for. */
  private final Map<Integer, Map<String, Byte>> maps = new HashMap<>();

  Signals(StilLexer in) {
    this.in = in;
  }

  List<Design.Pin> pins() {
    return pins;
  }

  String nameOf(int signal) {
    return pins.get(signal).name();
  }

  /** The group that is just this signal. */
  Group alone(int signal) {
    return requireNonNull(groups.get(nameOf(signal)));
  }

  /** The one signal that a name stands for, if it does. */
  Optional<Integer> single(StilLexer.Token token) {
    boolean known = token.kind() == StilLexer.Kind.EXPRESSION || groups.containsKey(token.text());
    int[] found = known ? resolve(token).signals : new int[0];
    return found.length == 1 ? Optional.of(found[0]) : Optional.empty();
  }

  /** The length that is declared for a signal's scan data, or 0. */
  int scanLength(int signal) {
    return scanLengths.getOrDefault(signal, alone(signal).dataLength);
  }

  /** The marked scan pins in pairs, if there are as many of each kind. */
  List<Design.ScanPins> scanPins() {
    int[] ins = scanIns.stream().toArray();
    int[] outs = scanOuts.stream().toArray();
    List<Design.ScanPins> pairs = new ArrayList<>();
    for (int i = 0; ins.length == outs.length && i < ins.length; i++) {
      if (!pins.get(ins[i]).input() || !pins.get(outs[i]).output()) {
        return List.of();
      }
      pairs.add(new Design.ScanPins(nameOf(ins[i]), nameOf(outs[i]), scanLength(ins[i])));
    }
    return pairs;
  }

  /** What a signal's WFCMap makes of a character; one that it does not list stays. */
  byte mapped(int signal, byte character) {
    return maps.getOrDefault(signal, Map.of())
        .getOrDefault(Character.toString(character), character);
  }

  /** What a signal's WFCMap makes of two characters in either order, or 0. */
  byte joined(int signal, byte one, byte other) {
    Map<String, Byte> map = maps.getOrDefault(signal, Map.of());
    return map.getOrDefault(
        "" + (char) one + (char) other, map.getOrDefault("" + (char) other + (char) one, (byte) 0));
  }

  void readSignals() {
    in.expect("{");
    while (!in.accept("}")) {
      List<String> names = Ranges.expand(in.name(), Limits.SIGNALS, in.limits);
      StilLexer.Token type = in.next();
      if (Stream.of("In", "Out", "InOut", "Supply", "Pseudo").noneMatch(type::is)) {
        throw in.unexpected("In, Out, InOut, Supply or Pseudo", type);
      }
      List<Group> declared = new ArrayList<>();
      for (String name : names) {
        in.limits.require(pins.size() + 1L, Limits.SIGNALS, "signals");
        declared.add(define(new Group(name, new int[] {pins.size()})));
        pins.add(new Design.Pin(name, type.text().startsWith("In"), type.text().endsWith("Out")));
      }
      readAttributes(declared);
    }
  }

  void readGroups() {
    in.optionalName();
    in.expect("{");
    while (!in.accept("}")) {
      String name = in.name();
      in.expect("=");
      readAttributes(List.of(define(new Group(name, resolve(in.next()).signals))));
    }
  }

  private Group define(Group group) {
    in.limits.keep(128L + group.name.length());
    Group earlier = groups.put(group.name, group);
    if (earlier != null && !Arrays.equals(earlier.signals, group.signals)) {
      throw in.error("\"" + group.name + "\" is declared twice, as different signals");
    }
    return group;
  }

  private void readAttributes(List<Group> targets) {
    if (in.accept(";")) {
      return;
    }
    in.expect("{");
    while (!in.accept("}")) {
      if (in.accept("Base")) {
        int radix = in.accept("Hex") ? 16 : 10;
        if (radix == 10) {
          in.expect("Dec");
        }
        String digits = in.name();
        targets.forEach(group -> group.radix = radix);
        targets.forEach(group -> group.digits = digits);
      } else if (in.accept("Alignment")) {
        boolean low = in.name().equals("LSB");
        targets.forEach(group -> group.alignedLow = low);
      } else if (in.accept("DataBitCount")) {
        readLength(targets);
      } else if (in.peek().is("ScanIn") || in.peek().is("ScanOut")) {
        BitSet marks = in.next().is("ScanIn") ? scanIns : scanOuts;
        readLength(targets);
        targets.forEach(group -> mark(group, marks));
      } else if (in.accept("DefaultState")) {
        readDefault(targets);
      } else if (in.accept("WFCMap")) {
        readMap(targets);
        continue;
      }
      in.skipStatement();
    }
    in.accept(";");
  }

  private void readDefault(List<Group> targets) {
    Wave wave =
        switch (in.name()) {
          case "U", "ForceUp" -> Wave.drive('1');
          case "D", "ForceDown" -> Wave.drive('0');
          default -> Wave.NONE;
        };
    for (Group group : targets) {
      Arrays.stream(group.signals).forEach(signal -> defaults.put(signal, wave));
    }
  }

  /** What a signal does until it is given a character. */
  Wave defaultWave(int signal) {
    return defaults.getOrDefault(signal, Wave.NONE);
  }

  private void readLength(List<Group> targets) {
    if (!in.peek().is(";")) {
      long length = in.number();
      in.limits.require(length, Cube.MAX_WIDTH, "values for a signal");
      targets.forEach(group -> group.dataLength = (int) length);
    }
  }

  private void mark(Group group, BitSet marks) {
    Arrays.stream(group.signals).forEach(marks::set);
    if (group.signals.length == 1 && group.dataLength > 0) {
      scanLengths.putIfAbsent(group.signals[0], group.dataLength);
    }
  }

  private void readMap(List<Group> targets) {
    in.expect("{");
    while (!in.accept("}")) {
      String from = in.name();
      in.expect("-");
      in.expect(">");
      String to = in.name();
      in.expect(";");
      if (!from.matches("[0-9A-Za-z]{1,2}") || !to.matches("[0-9A-Za-z]+")) {
        throw in.error("expected one or two waveform characters, ->, and what they stand for");
      }
      // A list on the right is for reading a tester's results back.
      for (Group group : to.length() == 1 ? targets : List.<Group>of()) {
        for (int signal : group.signals) {
          in.limits.keep(0);
          maps.computeIfAbsent(signal, first -> new HashMap<>()).put(from, (byte) to.charAt(0));
        }
      }
    }
  }

  /** The signals that a name, a range or an expression in single quotes stands for. */
  Group resolve(StilLexer.Token token) {
    Group named = token.isName() ? groups.get(token.text()) : null;
    if (named != null) {
      return named;
    }
    if (!token.isName() && token.kind() != StilLexer.Kind.EXPRESSION) {
      throw in.unexpected("a signal or a group", token);
    }
    Set<Integer> signals = token.isName() ? lookUp(token.text()) : evaluate(token.text());
    in.limits.keep(64 + 4L * signals.size() + token.text().length());
    return new Group(token.text().strip(), signals.stream().mapToInt(Integer::intValue).toArray());
  }

  private Set<Integer> lookUp(String reference) {
    Set<Integer> signals = new LinkedHashSet<>();
    for (String name : Ranges.expand(reference, Limits.SIGNALS, in.limits)) {
      Group group = groups.get(name);
      if (group == null) {
        throw in.error("there is no signal or group \"" + name + "\"");
      }
      Arrays.stream(group.signals).forEach(signals::add);
    }
    return signals;
  }

  private Set<Integer> evaluate(String expression) {
    Matcher term = TERM.matcher(expression.replaceAll("//[^\"\\n]*+(?=\\n)", ""));
    Set<Integer> signals = sum(term, 0);
    if (term.regionStart() < term.regionEnd()) {
      throw malformed();
    }
    return signals;
  }

  private Set<Integer> sum(Matcher term, int depth) {
    in.limits.require(depth, Limits.NESTING, "levels of nesting");
    Set<Integer> signals = new LinkedHashSet<>();
    if (depth == 0 && term.regionEnd() == 0) {
      return signals;
    }
    boolean adding = true;
    do {
      Set<Integer> operand = operand(term, depth);
      if (!adding) {
        signals.removeAll(operand);
      } else {
        for (int signal : operand) {
          if (!signals.add(signal)) {
            throw in.error("\"" + nameOf(signal) + "\" is in this group twice");
          }
        }
      }
      adding = take(term, "+");
    } while (adding || take(term, "-"));
    return signals;
  }

  private Set<Integer> operand(Matcher term, int depth) {
    if (take(term, "(")) {
      Set<Integer> inner = sum(term, depth + 1);
      if (!take(term, ")")) {
        throw malformed();
      }
      return inner;
    }
    if (!term.lookingAt() || term.group(1) != null) {
      throw malformed();
    }
    String name = term.group(2) != null ? term.group(2) : term.group(3);
    String index = term.group(4) == null ? "" : term.group(4).replaceAll("\\s", "");
    term.region(term.end(), term.regionEnd());
    return lookUp(name + index);
  }

  private static boolean take(Matcher term, String mark) {
    boolean found = term.lookingAt() && mark.equals(term.group(1));
    if (found) {
      term.region(term.end(), term.regionEnd());
    }
    return found;
  }

  private InputException malformed() {
    return in.error("expected signals joined by + and - between the single quotes");
  }
}
