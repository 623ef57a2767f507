package dev.scanwire.runtime.pattern.tessent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * A test procedure of the SETUP section.
 *
 * @param type such as {@code load}, {@code shift} or {@code test_setup}
 */
record Procedure(String type, String name, List<Event> events) {
  /** Something that a procedure does. */
  sealed interface Event {}

  /** A pin takes a level; {@code returns} if a later force in the procedure moves it again. */
  record Force(int pin, char level, double time, boolean returns) implements Event {}

  record Pulse(int pin, double time) implements Event {}

  record Expect(int pin, char level) implements Event {}

  /** Another procedure, so many times. */
  record Apply(String name, int count) implements Event {}

  /** The moment for a bit of scan data. */
  record ScanBit() implements Event {}

  /** Reads from after the word {@code procedure}; {@code inputs} and {@code outputs} find pins. */
  static Procedure read(
      AsciiLexer in, ToIntFunction<String> inputs, ToIntFunction<String> outputs) {
    String type = in.nextWord("the type of a procedure");
    String name = in.string();
    in.expect('=');
    in.limits.keep(256L + name.length());
    List<Event> events = new ArrayList<>();
    while (!in.acceptEnd()) {
      in.limits.keep(0);
      if (in.accept("force")) {
        events.add(new Force(inputs.applyAsInt(in.path()), level(in), in.time(), false));
      } else if (in.accept("pulse")) {
        events.add(new Pulse(inputs.applyAsInt(in.path()), in.time()));
      } else if (in.accept("expect") || in.accept("measure")) {
        events.add(new Expect(outputs.applyAsInt(in.path()), level(in)));
        in.skipStatement();
      } else if (in.accept("apply")) {
        String other = in.string();
        in.limits.keep(other.length());
        events.add(new Apply(other, in.number()));
        in.skipStatement();
      } else if (in.accept("force_sci") || in.accept("measure_sco")) {
        events.add(new ScanBit());
        in.skipStatement();
      } else if (in.accept("period") || in.accept("break") || in.accept("break_repeat")) {
        in.skipStatement();
      } else {
        throw in.unexpected("force, pulse, expect, apply, force_sci, measure_sco, period or end");
      }
    }
    return new Procedure(type, name, withReturns(events));
  }

  private static char level(AsciiLexer in) {
    if (!in.word().matches("[01xz]")) {
      throw in.unexpected("0, 1, X or Z");
    }
    return Character.toUpperCase(in.nextWord("").charAt(0));
  }

  private static List<Event> withReturns(List<Event> events) {
    Map<Integer, Character> later = new HashMap<>();
    for (int i = events.size() - 1; i >= 0; i--) {
      if (events.get(i) instanceof Force force) {
        Character next = later.put(force.pin, force.level);
        events.set(
            i,
            new Force(
                force.pin, force.level, force.time, next != null && next == (force.level ^ 1)));
      } else if (events.get(i) instanceof Apply) {
        later.clear();
      }
    }
    return events;
  }
}
