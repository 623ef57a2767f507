package dev.scanwire.cosim.fault;

import dev.scanwire.cosim.netlist.FreeCircuit;
import dev.scanwire.runtime.cube.Cube;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Settles the faults that no capture detects. One is redundant only if it has no test with every
 * pin, state and source of X free. Otherwise that test shows what a capture cannot do.
 */
final class Excuses {
  /** The reason of a fault that has no test whatever is assumed. */
  static final String REDUNDANT = "";

  private final FreeCircuit free;
  private final Faults faults;
  private final Cube held;

  private Excuses(FreeCircuit free, Faults captured, int[] undetected) {
    this.free = free;
    faults = captured.in(free, undetected);
    held = free.held();
  }

  /** By fault: {@link #REDUNDANT}, or why it is out of reach. */
  static Map<Integer, String> of(Faults faults, BitSet undetected) {
    int[] all = undetected.stream().toArray();
    FreeCircuit free = new FreeCircuit(faults.circuit());
    Map<Integer, String> reasons = new TreeMap<>();
    if (all.length == 0 || free.isSameAsCapture()) {
      undetected.stream().forEach(fault -> reasons.put(fault, REDUNDANT));
      return reasons;
    }
    Excuses excuses = new Excuses(free, faults, all);
    List<Miter.Answer> answers =
        IntStream.range(0, all.length).parallel().mapToObj(excuses::solve).toList();
    Relaxation relaxation = new Relaxation(excuses.faults);
    Implication values = new Implication(excuses.faults);
    for (int i = 0; i < all.length; i++) {
      int fault = i;
      reasons.put(
          all[i],
          answers
              .get(i)
              .test()
              .map(
                  test ->
                      excuses.reason(
                          fault,
                          relaxation.part(test, excuses.agreeing(test), List.of(fault)),
                          values))
              .orElse(
                  answers.get(i).redundant()
                      ? REDUNDANT
                      : "no capture detects it, but the proof that nothing does was given up"));
    }
    return reasons;
  }

  /** A test that keeps to the held levels, if there is one, since they are then not to blame. */
  private Miter.Answer solve(int fault) {
    Miter.Answer any = Miter.solve(faults, fault);
    Miter.Answer keeping =
        any.test().isPresent() && held.careBits() > 0 ? Miter.solve(faults, fault, held) : any;
    return keeping.test().isPresent() ? keeping : any;
  }

  /** The held levels that a test has too. */
  private Cube agreeing(Cube test) {
    Cube both = new Cube(test.width());
    for (int word = 0; word < both.words(); word++) {
      long same =
          test.careWord(word)
              & held.careWord(word)
              & ~(test.valueWord(word) ^ held.valueWord(word));
      both.setWord(word, same, test.valueWord(word) & same);
    }
    return both;
  }

  private String reason(int fault, Cube test, Implication values) {
    Optional<String> unset =
        IntStream.range(0, test.width())
            .filter(test::isCare)
            .mapToObj(input -> free.whyNotSet(input, test.isOne(input)))
            .flatMap(Optional::stream)
            .findFirst();
    if (unset.isPresent()) {
      return unset.get();
    }
    values.load(test);
    values.inject(fault);
    int first = faults.topology.firstObserved;
    return free.whyNotSeen(
        IntStream.range(first, faults.topology.gates.size())
                .filter(values::differs)
                .findFirst()
                .orElseThrow()
            - first);
  }
}
