package dev.scanwire.runtime.pattern.stil;

import static java.util.Objects.requireNonNull;

import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Design;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The data of one call, as a queue of values for each signal. */
final class Arguments {
  /** Every {@code stride}-th character of some data, from {@code first} on. */
  static final class Queue {
    final String group;
    final byte[] data;
    final int first;
    final int stride;
    private final int size;
    private int taken;
    private boolean used;

    Queue(String group, byte[] data, int first, int stride) {
      this.group = group;
      this.data = data;
      this.first = first;
      this.stride = stride;
      size = data.length == stride ? 1 : data.length / stride;
    }

    int size() {
      return size;
    }

    /** The next value, or 0 if there is none. A {@code %} leaves it there for the next time. */
    byte take(boolean advance) {
      byte value = taken < size() ? data[first + taken * stride] : 0;
      taken += advance && value != 0 ? 1 : 0;
      used |= !advance;
      return value;
    }

    void takeAll() {
      taken = size();
    }

    boolean hasUnusedValues() {
      return taken + (used ? 1 : 0) < size();
    }
  }

  private final @Nullable Queue[] queues;

  /** A bidirectional pin may get data twice, from a group of inputs and from one of outputs. */
  private final Map<Integer, Queue> seconds = new HashMap<>();

  private final IntFunction<InputException> givenTwice;

  /** Deals out a call's data. A {@code #} in it hands on the caller's own for that signal. */
  Arguments(
      List<Design.Pin> pins,
      List<Statement.Assignment> assignments,
      @Nullable Arguments caller,
      Function<String, InputException> error) {
    givenTwice =
        signal -> error.apply("this call gives \"" + pins.get(signal).name() + "\" data twice");
    queues = new Queue[pins.size()];
    for (Statement.Assignment assignment : assignments) {
      Group group = assignment.group();
      int[] signals = group.signals;
      byte[] data = assignment.data();
      for (int i = 0; i < signals.length && data.length > 0; i++) {
        boolean handedOn =
            caller != null && data.length == signals.length && (data[i] == '#' || data[i] == '%');
        Queue queue =
            handedOn
                ? requireNonNull(caller).of(signals[i], group)
                : new Queue(group.name, data, i, signals.length);
        if (queue != null) {
          add(signals[i], pins.get(signals[i]), queue);
        }
      }
    }
  }

  private void add(int signal, Design.Pin pin, Queue queue) {
    Queue first = queues[signal];
    if (first == null) {
      queues[signal] = queue;
    } else if (!pin.input()
        || !pin.output()
        || first.group.equals(queue.group)
        || seconds.put(signal, queue) != null) {
      throw givenTwice.apply(signal);
    }
  }

  @Nullable Queue of(int signal) {
    if (!seconds.isEmpty() && seconds.containsKey(signal)) {
      throw givenTwice.apply(signal);
    }
    return queues[signal];
  }

  /** The data for a signal where a routine names it by this group. */
  @Nullable Queue of(int signal, Group group) {
    Queue first = queues[signal];
    Queue second = seconds.isEmpty() ? null : seconds.get(signal);
    if (second != null && second.group.equals(group.name)) {
      return second;
    }
    return first != null && first.group.equals(group.name) ? first : of(signal);
  }

  /** A signal that was given more values than the routine took. */
  OptionalInt leftOver() {
    for (int signal = 0; signal < queues.length; signal++) {
      Queue queue = queues[signal];
      if (queue != null && queue.hasUnusedValues()) {
        return OptionalInt.of(signal);
      }
    }
    return seconds.entrySet().stream()
        .filter(each -> each.getValue().hasUnusedValues())
        .mapToInt(Map.Entry::getKey)
        .min();
  }
}
