package dev.scanwire.hdl.synth;

import dev.scanwire.hdl.synth.c.CReader;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.ir.Program;
import dev.scanwire.hdl.synth.pal.PalReader;
import dev.scanwire.hdl.synth.schedule.Constraints;
import dev.scanwire.hdl.synth.schedule.Design;
import dev.scanwire.hdl.synth.schedule.Scheduler;
import dev.scanwire.hdl.synth.vhdl.VhdlReader;
import dev.scanwire.runtime.cube.WorkQueue;
import dev.scanwire.runtime.error.InputException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Reads a source in the language that its name's ending gives, and builds it. */
public final class Synthesis {
  /** Terms and nets are walked by recursion, and an unrolled loop makes them deep. */
  private static final long STACK_BYTES = 256L << 20;

  private Synthesis() {}

  /**
   * Runs the front end.
   *
   * @throws InputException for whatever lies outside the language's subset
   */
  public static Program read(SourceFile file, SourceOptions options) {
    return deeply(
        file.name(),
        () ->
            switch (file.ending()) {
              case "c" -> CReader.read(file, options);
              case "vhd", "vhdl" -> VhdlReader.read(file, options);
              case "pal" -> PalReader.read(file, options);
              default ->
                  throw new InputException(
                      file.name()
                          + ": the name must end in .c, .pal, .vhd or .vhdl, to tell the language");
            });
  }

  /**
   * Schedules, binds and emits.
   *
   * @throws InputException if the program cannot be built, or not within the constraints
   */
  public static Design build(Program program, Constraints constraints) {
    return deeply(program.file(), () -> Scheduler.build(program, constraints));
  }

  /** Does work on a file's terms with a stack that is large enough for them. */
  public static <T> T deeply(String file, Supplier<T> work) {
    try {
      return WorkQueue.join(
          CompletableFuture.supplyAsync(
              work, task -> new Thread(null, task, "synthesis", STACK_BYTES).start()));
    } catch (StackOverflowError e) {
      throw new InputException(
          file + ": its logic is too deep to build; spread it over more cycles", e);
    }
  }
}
