package dev.scanwire.runtime.stream;

import dev.scanwire.runtime.chain.Chains;
import dev.scanwire.runtime.chain.SerialForm;
import dev.scanwire.runtime.code.CodeSpec;
import dev.scanwire.runtime.code.Codes;
import dev.scanwire.runtime.code.PerClockCode;
import dev.scanwire.runtime.cube.Cube;
import dev.scanwire.runtime.cube.CubeSet;
import dev.scanwire.runtime.cube.WorkQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Checks decoded loads against the cubes, and signs them. One batch is checked while the next is
 * decoded.
 */
final class Audit {
  private static final int BATCH_BITS = 1 << 22;
  private static final int BATCH_LOADS = 1 << 12;

  private final CodeSpec spec;
  private final CubeSet cubes;
  private final Chains chains;
  private final SerialForm form;
  private final boolean perClock;
  private final Signer signer;
  private long careBits;

  Audit(CodeSpec spec, CubeSet cubes, ScanArchitecture architecture) {
    this.spec = spec;
    this.cubes = cubes;
    this.chains = architecture.chains;
    this.form = new SerialForm(chains);
    this.perClock = Codes.of(spec) instanceof PerClockCode;
    this.signer = new Signer(chains, Compactor.of(architecture, Origin.NONE.fold()), perClock);
  }

  void takeAll(Loads loads) {
    try (WorkQueue queue = new WorkQueue()) {
      CompletableFuture<Batch> checked = CompletableFuture.completedFuture(new Batch());
      Batch batch = new Batch();
      while (batch.fill(loads)) {
        Batch spare = queue.await(checked);
        checked = queue.offer(batch::check);
        batch = spare;
      }
      queue.await(checked);
      batch.check();
    }
  }

  long careBits() {
    return careBits;
  }

  int signature() {
    return signer.finish();
  }

  /** Loads in serial form, and the patterns that they apply. */
  private final class Batch {
    private final int[] patterns =
        new int[Math.min(BATCH_LOADS, BATCH_BITS / chains.serialWidth() + 1)];
    private final List<Cube> serial = new ArrayList<>();
    private int size;

    /** Takes the next loads, and says whether there may be more. */
    boolean fill(Loads loads) {
      for (size = 0; size < patterns.length && loads.next(); ) {
        if (perClock) {
          signer.capture(loads);
        }
        if (loads.pattern() >= 0) {
          if (size == serial.size()) {
            serial.add(new Cube(chains.serialWidth()));
          }
          serial.get(size).copy(loads.serial());
          patterns[size++] = loads.pattern();
        }
      }
      return size == patterns.length;
    }

    Batch check() {
      Cube original = new Cube(cubes.width());
      Cube cells = new Cube(cubes.width());
      long cared = 0;
      for (int i = 0; i < size; i++) {
        Cube load = serial.get(i);
        if (!perClock) {
          signer.capture(load);
        }
        if (!form.isIdentity()) {
          form.load(load, cells);
          load = cells;
        }
        cubes.read(patterns[i], original);
        if (original.conflicts(load) > 0) {
          throw new IllegalStateException(
              "the " + spec + " encoder lost a care bit of pattern " + patterns[i]);
        }
        cared += original.careBits();
      }
      careBits += cared;
      return this;
    }
  }
}
