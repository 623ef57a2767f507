package dev.scanwire.runtime.pattern.scan;

import dev.scanwire.runtime.Internal;
import dev.scanwire.runtime.error.Warning;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a tester would do, scan by scan and cycle by cycle, into a {@link PatternSet}. Every
 * format with pins reads into one, so they agree on what a pattern is.
 *
 * <p>A scan is {@link #beforeShift} for any cycles that lead into it, {@link #shift}, {@link
 * #scan}, and then {@link #load} and {@link #unload} for its chains.
 */
@Internal
public final class Recorder {
  private final Design design;
  private final Notes notes;
  private final Decompression decompression;
  private final Tape tape;
  private @Nullable ScanAssembler scans;
  private @Nullable VectorAssembler patterns;
  private @Nullable List<Chain> described;

  /** A recorder for a design; {@code where} gives the reader's place as {@code FILE:LINE}. */
  public Recorder(Design design, Supplier<String> where) {
    this(design, where, new Decompression());
  }

  /** The same, for a file whose comments may say that it is compressed. */
  public Recorder(Design design, Supplier<String> where, Decompression decompression) {
    this.design = design;
    this.decompression = decompression;
    notes = new Notes(where);
    tape = new Tape(design, notes);
  }

  /** Tells the user something, at the first place where it is so. */
  public void warn(Warning.Kind kind, String message) {
    notes.warn(kind, message);
  }

  /** Notes that the inputs cannot be part of a cube, and why. */
  public void obstruct(String reason) {
    notes.obstructAt(notes.place(), reason);
  }

  /** The first scan shows that the cycles so far were the set-up. */
  private ScanAssembler scans() {
    if (scans == null) {
      if (design.chains().isEmpty()) {
        throw notes.error("this is a scan, but the file has no chains");
      }
      scans = new ScanAssembler(design, notes, decompression);
      tape.play(scans::cycle);
    }
    return scans;
  }

  /** Records a cycle that leads into a shift. */
  public void beforeShift(Wave[] drives, Wave[] compares) {
    scans().beforeShift(drives, compares);
  }

  /** Follows a cycle that carries scan data, but in which the pins need not be as in a shift. */
  public void edgeOfShift(Wave[] drives) {
    scans().pins.step(drives, drives);
  }

  /** Notes the pins during a shift. */
  public void shift(Wave[] drives) {
    scans().shift(drives);
  }

  /** Starts a scan of some chains. One that follows a scan of other chains at once joins it. */
  public void scan(BitSet chains) {
    scans().scan(chains);
  }

  /** Gives a chain's load; {@code given} is false if its pin only kept an earlier level. */
  public void load(int chain, BitRow bits, boolean given) {
    scans().load(chain, bits, given);
  }

  /** Gives what the current scan expects of a chain, which is the last pattern's response. */
  public void unload(int chain, BitRow bits) {
    scans().unload(chain, bits);
  }

  /** Records a cycle that states every input. */
  public void cycle(Wave[] drives, Wave[] compares) {
    cycle(drives, compares, true);
  }

  /**
   * Records a cycle outside any scan. Both arrays are by pin, and may be the same.
   *
   * @param forces false if the file only adds strobes or pulses here to the inputs that it gave
   */
  public void cycle(Wave[] drives, Wave[] compares, boolean forces) {
    if (scans != null) {
      scans.cycle(drives, compares, forces);
    } else {
      tape.add(drives, compares, forces);
    }
  }

  /** Records a whole pattern, in a format that has neither cycles nor chains. */
  public void combinational(Wave[] waves) {
    patterns = patterns == null ? new VectorAssembler(design, notes) : patterns;
    patterns.pattern(waves);
  }

  /** Gives the same chains again, for a file that names their cells after its patterns. */
  public void describe(List<Chain> chains) {
    described = List.copyOf(chains);
  }

  /** Ends the file. */
  public PatternSet finish(PatternFormat format) {
    return finish(format, List.of());
  }

  /** Ends a file that included others. */
  public PatternSet finish(PatternFormat format, List<Path> includedFiles) {
    PatternSet.Protocol protocol =
        (scans != null ? scans : patterns != null ? patterns : flat()).finish();
    if (described != null && scans != null) {
      protocol = protocol.withChains(described);
    }
    return new PatternSet(format, protocol, notes.obstacle(), notes.warnings(), includedFiles);
  }

  /** A file with no scan statement has its scans unrolled, or has none. */
  private Assembler flat() {
    Design clocked = LevelClocks.declare(design, tape);
    Optional<ShiftFinder.Found> found = ShiftFinder.find(clocked, tape, notes);
    if (found.isPresent()) {
      return UnrolledScans.roll(found.get(), tape, notes, decompression);
    }
    decompression.requireNoClaim(notes);
    if (!design.chains().isEmpty()) {
      notes.warn(
          Warning.Kind.SKIPPED_TEXT,
          "the file declares chains, but no whole scan of them is found; its vectors are read as a test without scan");
    }
    VectorAssembler vectors = new VectorAssembler(clocked.withScan(List.of(), Set.of()), notes);
    tape.play(vectors::cycle);
    return vectors;
  }
}
