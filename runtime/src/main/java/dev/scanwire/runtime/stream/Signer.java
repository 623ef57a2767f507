package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.cube.Cube;
import java.util.Arrays;

/** Works out a good chip's signature. */
final class Signer {
  private final Compactor compactor;
  private final Misr misr;

  /** The state of each MISR. The first also takes the output pins. */
  private final int[] states;

  private final Chains chains;
  private final boolean perClock;

  /**
   * The last response, and then what leaves the chains while the next goes in; both in serial form.
   */
  private final Cube held;

  private final Cube leaving;
  private boolean loaded;

  Signer(Chains chains, Compactor compactor, boolean perClock) {
    this.chains = chains;
    this.perClock = perClock;
    this.compactor = compactor;
    this.misr = compactor.misr();
    this.states = new int[compactor.misrs()];
    Arrays.fill(states, misr.seed());
    this.held = new Cube(chains.serialWidth());
    this.leaving = new Cube(chains.serialWidth());
  }

  /** The signature of a stream, with its logic if it has any. */
  static int sign(TestStream stream) {
    Signer signer = new Signer(stream.chains(), Compactor.of(stream), stream.isPerClock());
    if (stream.logic().isPresent()) {
      Responses.forEach(stream, signer::capture);
    } else {
      for (Loads loads = stream.loads(); loads.next(); ) {
        signer.capture(loads);
      }
    }
    return signer.finish();
  }

  /** Takes the capture that {@code loads} has just moved to. With no logic it changes no cell. */
  void capture(Loads loads) {
    if (perClock) {
      states[0] = misr.step(states[0], loads.shiftedIn() ? 1 : 0);
    } else {
      capture(loads.serial());
    }
  }

  /** Takes a scan load in serial form, on a chip with no logic. */
  void capture(Cube load) {
    capture(load, load, 0);
  }

  private void capture(Cube load, Cube response, int pins) {
    if (perClock) {
      states[0] = misr.step(states[0], pins ^ (load.isOne(0) ? 1 : 0));
      return;
    }
    unloadUnder(load);
    for (int i = 0; i < states.length; i++) {
      states[i] = misr.step(states[i], i == 0 ? pins : 0);
    }
    held.copy(response);
    loaded = true;
  }

  /** Ends the test. The last response is pushed out by zeros. */
  int finish() {
    unloadUnder(new Cube(held.width()));
    return compactor.collect(states);
  }

  /** For each bit that goes to a chain, the MISR takes that chain's scan-out. */
  private void unloadUnder(Cube next) {
    if (!loaded) {
      return;
    }
    if (chains.serialWidth() == chains.width()) {
      unload(held);
      return;
    }
    for (int chain = 0; chain < chains.count(); chain++) {
      int shifts = chains.shifts(chain);
      int length = chains.length(chain);
      for (int shift = 0; shift < shifts; shift++) {
        // Once its cells are out, a short chain gives back the padding of the next load.
        boolean one =
            shift < length
                ? held.isOne(chains.position(chain, shifts - length + shift))
                : next.isOne(chains.position(chain, shift - length));
        leaving.set(chains.position(chain, shift), one);
      }
    }
    unload(leaving);
  }

  private void unload(Cube bits) {
    for (int i = 0; i < states.length; i++) {
      states[i] = misr.unload(states[i], bits, chains.firstBit(i), chains.firstBit(i + 1));
    }
  }
}
