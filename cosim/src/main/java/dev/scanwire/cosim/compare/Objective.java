package dev.scanwire.cosim.compare;

import dev.scanwire.cosim.area.Area;
import dev.scanwire.runtime.analysis.ScanPower;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.text.Labels;

/** What a code is chosen for. Of codes that do equally well, the one with fewer bits wins. */
public enum Objective {
  /** The fewest tester bits. */
  BITS,
  /** The fewest tester cycles, by co-simulation. */
  TIME,
  /** The lowest average of weighted transitions. */
  POWER,
  /** The smallest decoder, by {@link Area#weight} of the estimate, among those that save bits. */
  AREA;

  /** {@return the fill that suits it, where the user names none} */
  public Fill fill() {
    return this == POWER ? Fill.LOW_POWER : Fill.OPTIMAL;
  }

  /** Lower is better. */
  long score(TestStream stream, Settings settings) {
    return switch (this) {
      case BITS -> stream.symbols().testerBits();
      case TIME -> settings.sound(stream).ateCycles(stream);
      case POWER -> Math.round(ScanPower.of(stream).average());
      case AREA -> settings.sound(stream).area(stream, Area::estimate).weight();
    };
  }

  /** The name on the command line and in reports. */
  @Override
  public String toString() {
    return Labels.of(this);
  }
}
