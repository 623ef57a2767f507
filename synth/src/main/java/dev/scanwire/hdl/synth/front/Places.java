package dev.scanwire.hdl.synth.front;

import dev.scanwire.hdl.synth.ir.Term;
import java.util.function.UnaryOperator;

/** Parts of variables that are named once and used later. */
public final class Places {
  private Places() {}

  /**
   * The same place whatever is written afterwards: each index that can change is given to {@code
   * keep}, which copies it.
   */
  public static Term pinned(Term place, UnaryOperator<Term> keep) {
    if (place instanceof Term.Part part) {
      return new Term.Part(
          part.type(),
          pinned(part.base(), keep),
          part.at() instanceof Term.Constant ? part.at() : keep.apply(part.at()),
          part.origin(),
          part.reversed(),
          part.slice());
    }
    return place instanceof Term.Field ? place.map(base -> pinned(base, keep)) : place;
  }
}
