package dev.scanwire.cosim;

import dev.scanwire.cosim.kernel.BuiltinSession;
import dev.scanwire.cosim.kernel.Disturbances;
import dev.scanwire.cosim.kernel.Session;
import dev.scanwire.hdl.chip.Chip;
import dev.scanwire.hdl.chip.ChipOptions;
import dev.scanwire.hdl.chip.DetectorForm;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.error.Phrase;
import dev.scanwire.runtime.error.Setting;
import dev.scanwire.runtime.stream.TestStream;
import dev.scanwire.runtime.symbol.Alphabet;

/** Runs the chip as JVM bytecode. */
final class BuiltinSimulator implements Simulator {
  @Override
  public Session start(TestStream stream, ChipOptions chip, Disturbances disturbances) {
    if (chip.detector() != DetectorForm.BEHAVIOURAL
        && stream.symbols().alphabet() == Alphabet.TERNARY) {
      throw new InputException(
          Phrase.of(
              "the built-in model has no drive strengths; try the %s detector with %s icarus or %s ghdl",
              chip.detector(), Setting.SIMULATOR, Setting.SIMULATOR));
    }
    return new BuiltinSession(Chip.build(stream, chip), stream, chip.clocks(), disturbances);
  }

  @Override
  public String toString() {
    return "builtin";
  }
}
