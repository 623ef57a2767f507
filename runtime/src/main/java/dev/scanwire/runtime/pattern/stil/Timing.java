package dev.scanwire.runtime.pattern.stil;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Timing blocks. Only the shape of each waveform and the order of its events matter here. */
final class Timing {
  private static final int MOST_EVENTS = 256;

  private static final Map<String, Character> LONG_NAMES =
      Map.ofEntries(
          Map.entry("ForceDown", 'D'),
          Map.entry("ForceUp", 'U'),
          Map.entry("ForceOff", 'Z'),
          Map.entry("ForcePrior", 'P'),
          Map.entry("ForceUnknown", 'N'),
          Map.entry("CompareLow", 'L'),
          Map.entry("CompareHigh", 'H'),
          Map.entry("CompareLowWindow", 'L'),
          Map.entry("CompareHighWindow", 'H'),
          Map.entry("l", 'L'),
          Map.entry("h", 'H'));
  private static final Pattern NEUTRAL =
      Pattern.compile("[XxTtVvRGQMABF?]|(Compare|Expect|Logic)\\w+|Marker|Unknown");

  private final StilLexer in;
  private final Signals signals;

  /** By name, and then by the name of their Timing block. */
  private final Map<String, Map<String, WaveTable>> tables = new LinkedHashMap<>();

  /**
   * What each label stands for, as {@code LABEL}, {@code TABLE.LABEL} and {@code
   * TIMING.TABLE.LABEL}.
   */
  private final Map<String, Map<Character, Waveform>> labelled = new HashMap<>();

  private String domain = "";
  private String chosen = "";
  private @Nullable WaveTable customary;

  Timing(StilLexer in, Signals signals) {
    this.in = in;
    this.signals = signals;
  }

  /** Takes the Timing block that the PatternExec names. */
  void use(String name) {
    chosen = name;
  }

  /** The signals that have a pulse among their waveforms, and the level at which it rests. */
  Map<String, Character> pulsable() {
    Map<String, Character> pulsable = new HashMap<>();
    for (WaveTable table : applying()) {
      for (int signal = 0; signal < signals.pins().size(); signal++) {
        String name = signals.nameOf(signal);
        table.pulse(signal).ifPresent(pulse -> pulsable.put(name, pulse.level()));
      }
    }
    return pulsable;
  }

  private List<WaveTable> applying() {
    return tables.values().stream().flatMap(all -> among(all, chosen).stream()).toList();
  }

  /** The table of a Timing block if it has one, and otherwise the unnamed block's, or else all. */
  private static Collection<WaveTable> among(Map<String, WaveTable> all, String block) {
    WaveTable table = all.getOrDefault(block, block.isEmpty() ? null : all.get(""));
    return table != null && (!block.isEmpty() || all.size() == 1) ? List.of(table) : all.values();
  }

  /** The table in force before any W statement: the only one, if there is just one. */
  @Nullable WaveTable initial() {
    if (tables.isEmpty()) {
      customary =
          customary != null ? customary : WaveTable.customary(signals.pins().size(), in.values);
      return customary;
    }
    return applying().size() == 1 ? applying().get(0) : null;
  }

  /** The table that a W statement means. Macros may name it before its Timing block. */
  WaveTable table(String name, Function<String, InputException> error) {
    return tables.isEmpty() ? requireNonNull(initial()) : find(name, chosen, error);
  }

  private WaveTable find(String name, String block, Function<String, InputException> error) {
    Collection<WaveTable> found = among(tables.getOrDefault(name, Map.of()), block);
    if (found.size() != 1) {
      throw error.apply(
          found.isEmpty()
              ? "there is no WaveformTable \"" + name + "\""
              : "WaveformTable \""
                  + name
                  + "\" is defined twice; name the Timing block that applies in the PatternExec");
    }
    return found.iterator().next();
  }

  void read() {
    domain = in.optionalName();
    in.expect("{");
    while (!in.accept("}")) {
      if (in.accept("WaveformTable")) {
        readTable(new WaveTable(in.name(), signals.pins().size(), in.values));
      } else {
        in.skipStatement();
      }
    }
  }

  private void readTable(WaveTable table) {
    in.limits.keep(4L * signals.pins().size() + table.name.length());
    in.expect("{");
    while (!in.accept("}")) {
      if (in.accept("InheritWaveformTable")) {
        String parent = in.name();
        int dot = tables.containsKey(parent) ? -1 : parent.indexOf('.');
        table.inherit(
            find(
                parent.substring(dot + 1), dot < 0 ? domain : parent.substring(0, dot), in::error));
        in.expect(";");
      } else if (in.accept("Waveforms")) {
        in.expect("{");
        while (!in.accept("}")) {
          readSignal(table);
        }
      } else {
        in.skipStatement();
      }
    }
    if (tables.computeIfAbsent(table.name, name -> new LinkedHashMap<>()).put(domain, table)
        != null) {
      throw in.error("WaveformTable \"" + table.name + "\" is defined twice");
    }
  }

  /** A token, and the label before it or an empty one. */
  private record Labelled(String label, StilLexer.Token token) {}

  private Labelled next() {
    StilLexer.Token token = in.next();
    return in.accept(":") ? new Labelled(token.text(), in.next()) : new Labelled("", token);
  }

  private void readSignal(WaveTable table) {
    Labelled start = next();
    int[] group = signals.resolve(start.token).signals;
    // A tag only names the kind of waveform.
    in.optionalName();
    Map<Character, Waveform> waveforms = new HashMap<>();
    in.expect("{");
    while (!in.accept("}")) {
      Labelled characters = next();
      if (characters.token.is("InheritWaveform")) {
        waveforms.putAll(inherited(in.name()));
        in.expect(";");
      } else if (characters.token.text().matches("[0-9A-Za-z]{1,62}")) {
        Map<Character, Waveform> some = readEvents(characters.token.text());
        remember(table, characters.label, some);
        waveforms.putAll(some);
      } else {
        throw in.unexpected("waveform characters", characters.token);
      }
    }
    remember(table, start.label, waveforms);
    table.define(group, waveforms, in.limits);
  }

  private void remember(WaveTable table, String label, Map<Character, Waveform> waveforms) {
    if (!label.isEmpty()) {
      for (String prefix : List.of("", table.name + ".", domain + "." + table.name + ".")) {
        in.limits.keep(prefix.length() + (long) label.length());
        labelled.put(prefix + label, waveforms);
      }
    }
  }

  private Map<Character, Waveform> inherited(String label) {
    Map<Character, Waveform> waveforms = labelled.get(label);
    if (waveforms == null) {
      throw in.error("there is no waveform with the label \"" + label + "\" before this line");
    }
    return waveforms;
  }

  private Map<Character, Waveform> readEvents(String characters) {
    List<List<Waveform.Event>> events = new ArrayList<>();
    characters.chars().forEach(c -> events.add(new ArrayList<>()));
    in.expect("{");
    while (!in.accept("}")) {
      Labelled time = next();
      if (time.token.is("InheritWaveform")) {
        inheritEvents(characters, events);
      } else if (time.token.kind() != StilLexer.Kind.EXPRESSION) {
        throw in.unexpected("a time in single quotes", time.token);
      } else {
        String letters = in.accept(";") ? "X" : readLetters(characters.length());
        in.limits.keep(time.token.text().length());
        for (int i = 0; i < characters.length(); i++) {
          events
              .get(i)
              .add(
                  new Waveform.Event(
                      time.label, time.token.text(), letters.charAt(i % letters.length())));
        }
      }
      events.forEach(each -> in.limits.require(each.size(), MOST_EVENTS, "events in a waveform"));
    }
    Map<Character, Waveform> waveforms = new HashMap<>();
    for (int i = 0; i < characters.length(); i++) {
      in.limits.keep(24L * events.get(i).size());
      waveforms.put(characters.charAt(i), new Waveform(events.get(i)));
    }
    return waveforms;
  }

  /** Takes each character's events from the same character of a label, or from those named. */
  private void inheritEvents(String characters, List<List<Waveform.Event>> events) {
    String name = in.name();
    in.expect(";");
    int dot = labelled.containsKey(name) ? -1 : name.lastIndexOf('.');
    Map<Character, Waveform> parents = inherited(dot < 0 ? name : name.substring(0, dot));
    String from = dot < 0 ? characters : name.substring(dot + 1);
    for (int i = 0; i < characters.length(); i++) {
      boolean fits = from.length() == 1 || from.length() == characters.length();
      Waveform parent = fits ? parents.get(from.charAt(i % from.length())) : null;
      if (parent == null) {
        throw in.error("\"" + name + "\" has no waveform for '" + characters.charAt(i) + "'");
      }
      events.get(i).addAll(parent.events());
    }
  }

  private String readLetters(int characters) {
    StringBuilder letters = new StringBuilder();
    do {
      letters.append(letter(in.next()));
    } while (letters.length() < characters && in.accept("/"));
    in.expect(";");
    if (letters.length() != 1 && letters.length() != characters) {
      throw in.error(
          "there are %d waveform characters, but %d events"
              .formatted(characters, letters.length()));
    }
    return letters.toString();
  }

  private char letter(StilLexer.Token event) {
    if (event.text().matches("[DUZPNLH]")) {
      return event.text().charAt(0);
    }
    if (event.text().contains("[")) {
      throw in.error("waveforms that take several values in a cycle are not supported");
    }
    if (!LONG_NAMES.containsKey(event.text()) && !NEUTRAL.matcher(event.text()).matches()) {
      throw in.unexpected("an event such as D, U, L or H", event);
    }
    return LONG_NAMES.getOrDefault(event.text(), 'X');
  }
}
