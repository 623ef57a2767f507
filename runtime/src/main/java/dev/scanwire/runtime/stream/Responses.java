package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.logic.Gates;
import dev.scanwire.runtime.logic.Logic;
import java.util.List;
import java.util.stream.Stream;

/** Walks through what a good chip's logic answers to a stream, 64 captures to one evaluation. */
@Internal
public final class Responses {
  /** Hears of each capture. The cubes are in serial form, and are used again. */
  @FunctionalInterface
  public interface Listener {
    /** {@code pins} is what the output pins add into the MISR. */
    void capture(Cube load, Cube response, int pins);
  }

  private Responses() {}

  /** Gives every capture of a stream that has its logic. */
  public static void forEach(TestStream stream, Listener listener) {
    Logic logic = Compactor.of(stream).folded(stream.logic().orElseThrow());
    if (stream.architecture().isSequential()) {
      inSequence(stream, logic, listener);
      return;
    }
    long[] rails = new long[2 * logic.gates().size()];
    SerialForm form = new SerialForm(stream.chains());
    Cube cells = new Cube(stream.width());
    Cube response = new Cube(stream.chains().serialWidth());
    List<Cube> held = Stream.generate(() -> new Cube(response.width())).limit(Long.SIZE).toList();
    Loads loads = stream.loads();
    for (int lanes = Long.SIZE; lanes == Long.SIZE; ) {
      for (lanes = 0; lanes < Long.SIZE && loads.next(); lanes++) {
        Gates.apply(loads.load(), lanes, rails);
        held.get(lanes).copy(loads.serial());
      }
      logic.evaluate(rails);
      for (int lane = 0; lane < lanes; lane++) {
        int pins = logic.respond(rails, lane, cells);
        form.place(cells, response);
        listener.capture(held.get(lane), response, pins);
      }
    }
  }

  /**
   * The flip-flops of a non-scan core start at 0, and carry each pattern's effect into the next.
   */
  private static void inSequence(TestStream stream, Logic logic, Listener listener) {
    long[] rails = new long[2 * logic.gates().size()];
    Cube state = new Cube(logic.gates().inputs());
    state.setRun(0, state.width(), false);
    for (Loads loads = stream.loads(); loads.next(); ) {
      Gates.apply(state, 0, rails);
      Gates.apply(loads.load(), 0, rails);
      logic.evaluate(rails);
      listener.capture(loads.load(), loads.load(), logic.respond(rails, 0, state));
    }
  }
}
