package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.cube.CubeSet;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Which original pattern each capture applies. A place counts patterns in the order applied. */
final class Schedule {
  /** Stands for the kept order, and for one capture a pattern. */
  static final int[] PLAIN = {};

  private final int[] order;
  private final int[] steps;

  /**
   * Either array may be {@link #PLAIN}.
   *
   * @param order the original index of the pattern at each place
   * @param steps the captures from the place before to each place
   */
  Schedule(int[] order, int[] steps) {

    this.order = order;
    this.steps = steps;
  }

  static boolean isPermutation(int[] order) {
    return Arrays.equals(
        Arrays.stream(order).sorted().toArray(), IntStream.range(0, order.length).toArray());
  }

  boolean isReordered() {
    return order.length > 0;
  }

  int pattern(int place) {
    return isReordered() ? order[place] : place;
  }

  int steps(int place) {
    return steps.length > 0 ? steps[place] : 1;
  }

  /** Puts a set that is in the order applied back in the original order. */
  CubeSet restore(CubeSet applied) {
    int[] places = new int[order.length];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
    return isReordered() ? applied.select(places.length, pattern -> places[pattern]) : applied;
  }

  void write(SectionWriter file) throws IOException {
    write(file, StreamLayout.Section.ORDR, order);
    write(file, StreamLayout.Section.STEP, steps);
  }

  private static void write(SectionWriter file, StreamLayout.Section section, int[] numbers)
      throws IOException {
    if (numbers.length > 0) {
      file.add(
          section,
          out -> {
            for (int number : numbers) {
              out.writeInt(number);
            }
          });
    }
  }

  /**
   * Reads and checks the sections.
   *
   * @param clocks the symbols of a test-per-clock code, or 0 for any other
   */
  static Schedule read(SectionReader file, int patterns, long clocks) throws IOException {
    int[] order = read(file, StreamLayout.Section.ORDR, patterns);
    if (!isPermutation(order)) {
      throw file.damaged("its order does not name each pattern once");
    }
    int[] steps = read(file, StreamLayout.Section.STEP, patterns);
    if (Arrays.stream(steps).anyMatch(count -> count < 1)
        || Arrays.stream(steps).asLongStream().sum() != clocks) {
      throw file.damaged("its steps do not add up to its clocks");
    }
    return new Schedule(order, steps);
  }

  private static int[] read(SectionReader file, StreamLayout.Section section, int patterns)
      throws IOException {
    Optional<SectionReader.Payload> payload = file.find(section);
    if (payload.isEmpty()) {
      return PLAIN;
    }
    if (payload.get().length() != (long) Integer.BYTES * patterns) {
      throw file.damaged("its " + section + " section does not have an entry for each pattern");
    }
    DataInputStream in = payload.get().open();
    int[] numbers = new int[patterns];
    for (int place = 0; place < patterns; place++) {
      numbers[place] = in.readInt();
    }
    return numbers;
  }
}
