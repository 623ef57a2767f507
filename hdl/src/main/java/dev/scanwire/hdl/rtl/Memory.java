package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.file.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Words with no reset, from {@link RtlModule#memory} or {@link RtlModule#table}. What an address
 * past the depth reads or writes is not defined.
 */
public final class Memory implements Storage {
  private final Contents module;
  private final String name;
  private final int width;
  private final int depth;
  private final @Nullable Domain domain;
  private final @Nullable Words contents;

  Memory(
      Contents module,
      String name,
      int width,
      int depth,
      @Nullable Domain domain,
      @Nullable Words contents) {
    this.module = module;
    this.name = name;
    this.width = Folding.checkedWidth(width);
    // An address has at least one bit.
    this.depth = Math.max(2, depth);
    this.domain = domain;
    this.contents = contents;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<Domain> domain() {
    return Optional.ofNullable(domain);
  }

  @Override
  public boolean resets() {
    return false;
  }

  /** {@return the bits in a word} */
  public int width() {
    return width;
  }

  /** {@return the number of words; at least 2} */
  public int depth() {
    return depth;
  }

  /** {@return the bits that an address must have} */
  public int addressWidth() {
    return Expr.bitsFor(depth - 1);
  }

  /** {@return the word at an address of a read-only memory; for any other memory, 0} */
  public long content(int address) {
    return contents != null && address < contents.size() ? contents.get(address) : 0;
  }

  /**
   * Reads without a clock.
   *
   * @param address of {@link #addressWidth} bits
   * @return the word, which shows a write only after its edge
   * @throws IllegalArgumentException if the address has another width
   */
  public Expr read(Expr address) {
    Folding.requireWidth("an address of " + name, address, addressWidth());
    return new Expr.Read(this, address);
  }

  /**
   * Writes at the next edge, under the conditions that are open.
   *
   * @param address of {@link #addressWidth} bits
   * @param value the word
   * @throws IllegalArgumentException if a width is wrong
   * @throws IllegalStateException if the memory is read-only
   */
  public void write(Expr address, Expr value) {
    if (domain == null) {
      throw new IllegalStateException(name + " is read-only");
    }
    Folding.requireWidth("an address of " + name, address, addressWidth());
    Folding.requireWidth("a word of " + name, value, width);
    module.add(new Statement.Write(this, address, value));
  }

  Memory copy(Contents into, String newName, @Nullable Domain newDomain) {
    return new Memory(into, newName, width, depth, newDomain, contents);
  }
}
