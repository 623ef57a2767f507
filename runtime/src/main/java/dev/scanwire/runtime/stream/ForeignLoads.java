package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.Fill;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.CubeSpool;
import dev.scanwire.runtime.symbol.Symbols;

/** What a good chip loads from symbols in a code that has no software decoder here. */
final class ForeignLoads {
  private ForeignLoads() {}

  /**
   * A test that is not yet signed. Care bits come from the cubes, and the rest from {@code given}.
   */
  static TestStream stream(CubeSet cubes, Chains chains, Symbols symbols, CubeSet given) {
    SerialForm form = new SerialForm(chains);
    CubeSpool loads = new CubeSpool(chains.serialWidth());
    Cube wanted = new Cube(loads.width());
    Cube load = new Cube(loads.width());
    cubes.forEach(
        cube -> {
          form.place(cube, wanted);
          given.read(loads.size(), load);
          for (int word = 0; word < load.words(); word++) {
            load.setWord(
                word,
                -1L,
                wanted.valueWord(word) | (load.valueWord(word) & ~wanted.careWord(word)));
          }
          loads.add(load);
        });
    StreamHeader header =
        new StreamHeader(
            TestStream.FOREIGN, Fill.PAPER, false, cubes.size(), cubes.careBits(), 0, 0, loads);
    return new TestStream(
        header,
        ScanArchitecture.of(TestStream.FOREIGN, chains),
        symbols,
        new Schedule(Schedule.PLAIN, Schedule.PLAIN),
        () -> cubes);
  }
}
