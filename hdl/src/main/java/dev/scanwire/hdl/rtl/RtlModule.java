package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.file.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A hardware module. Describe it by calling its methods in order, on one thread.
 *
 * <pre>{@code
 * RtlModule m = new RtlModule("counter", "Counts the edges at which step is high.");
 * Domain clock = m.domain("", "Clock");
 * Signal step = m.input("step", 1, "Count this edge");
 * Signal count = m.output(m.register("count", clock, 8), "The edges so far");
 * m.when(step, () -> count.set(count.plus(1)));
 * Map<String, String> files = Language.VERILOG.files(m);
 * }</pre>
 *
 * <p>Widths are in bits, from 1 up. Names must be legal in Verilog and VHDL, but may be reserved
 * words. A method that declares something throws {@link IllegalArgumentException} if the name is
 * taken or the width is not positive.
 */
public final class RtlModule {
  /** A branch that has just been described, and can be continued. */
  public final class Branch {
    private final List<Statement> otherwise;

    private Branch(List<Statement> otherwise) {
      this.otherwise = otherwise;
    }

    /**
     * Adds an {@code else if}.
     *
     * @param condition one bit
     * @param body describes what happens when it is 1 and all earlier conditions are 0
     * @return the new branch
     */
    public Branch elseWhen(Expr condition, Runnable body) {
      return branch(otherwise, condition, body);
    }

    /**
     * Adds an {@code else}.
     *
     * @param body describes what happens when all earlier conditions are 0
     */
    public void otherwise(Runnable body) {
      contents.describe(otherwise, body);
    }
  }

  final Contents contents;
  private final String summary;
  private @Nullable String cell;
  @Deprecated private @Nullable Core core;

  /**
   * Starts an empty module.
   *
   * @param name the name of the module and of its file
   * @param summary the comment that heads that file; it may have several lines
   */
  public RtlModule(String name, String summary) {
    contents = new Contents(name);
    this.summary = summary;
  }

  /** {@return this module, renamed} Two different modules of a design may not share a name. */
  public RtlModule rename(String newName) {
    contents.name = newName;
    return this;
  }

  /**
   * Declares an input port.
   *
   * @param port its name
   * @param width in bits
   * @param meaning its line in the pin table that heads the file
   * @return the signal, which can only be read
   */
  public Signal input(String port, int width, String meaning) {
    return contents.addPort(contents.declare(port, Signal.Kind.WIRE, width), true, meaning);
  }

  /**
   * Declares a clock input and a reset input. A module may have any number of domains.
   *
   * @param prefix the start of the names {@code <prefix>clk} and {@code <prefix>rst_n}
   * @param clockMeaning the clock's line in the pin table
   * @return a domain on the rising edge
   */
  public Domain domain(String prefix, String clockMeaning) {
    return new Domain(
        input(prefix + "clk", 1, clockMeaning), input(prefix + "rst_n", 1, "Reset, active low"));
  }

  /**
   * Makes a signal an output port too.
   *
   * @param signal a wire, a register or a latch of this module
   * @param meaning its line in the pin table
   * @return that signal
   */
  public Signal output(Signal signal, String meaning) {
    return contents.addPort(signal, false, meaning);
  }

  /**
   * Declares a bidirectional port.
   *
   * @param port its name
   * @param width in bits
   * @param meaning its line in the pin table
   * @return a {@link #bus} that drivers outside this module share
   */
  public Signal inout(String port, int width, String meaning) {
    return contents.addPort(bus(port, width), false, meaning);
  }

  /** {@return a new three-state net} Its drivers are {@link Signal#drive} and inout ports. */
  public Signal bus(String bus, int width) {
    return contents.declare(bus, Signal.Kind.BUS, width);
  }

  /** {@return a new wire of that many bits} It is zero unless it is {@link Signal#set}. */
  public Signal wire(String wire, int width) {
    return contents.wire(wire, width);
  }

  /** {@return a new wire that names a value} It has that value whatever conditions are open. */
  public Signal wire(String wire, Expr value) {
    return contents.wire(wire, value);
  }

  /** {@return a new register of that many bits, which its domain clocks, and resets to zero} */
  public Signal register(String register, Domain domain, int width) {
    return register(register, domain, Expr.of(0, width));
  }

  /**
   * Declares a register.
   *
   * @param register its name
   * @param domain its clock and reset
   * @param initial its value in reset, which also gives its width
   * @return the register
   * @throws IllegalArgumentException if {@code initial} is not a constant
   */
  public Signal register(String register, Domain domain, Expr initial) {
    if (Folding.valueOf(initial) == null) {
      throw new IllegalArgumentException("the reset value of " + register + " must be a constant");
    }
    return contents.declare(new Signal(contents, register, Signal.Kind.REGISTER, domain, initial));
  }

  /**
   * Declares a latch. It has no reset, and ignores the conditions that are open.
   *
   * @param latch its name
   * @param enable one bit; the latch follows its data while this is 1, and holds while it is 0
   * @param data a value, which also gives the width
   * @return the latch's output
   */
  public Signal latch(String latch, Expr enable, Expr data) {
    return contents.latch(latch, enable, data);
  }

  /**
   * Declares a memory, which is read without a clock.
   *
   * @param memory its name
   * @param writer the domain that clocks its writes
   * @param width the bits in a word
   * @param depth the number of words
   * @return the memory
   */
  public Memory memory(String memory, Domain writer, int width, int depth) {
    return contents.declare(new Memory(contents, memory, width, depth, writer, null));
  }

  /**
   * Declares a read-only memory.
   *
   * @param table its name
   * @param width the bits in a word
   * @param contents the words from address 0 up, each of which must fit the width
   * @return the memory
   */
  public Memory table(String table, int width, Words contents) {
    int depth = Math.toIntExact(contents.size());
    return this.contents.declare(new Memory(this.contents, table, width, depth, null, contents));
  }

  /**
   * Declares a shift register, which the model shifts in the same time at any length.
   *
   * @param register its name
   * @param domain its clock and reset
   * @param length the number of cells
   * @param resets whether the reset clears it
   * @return the shift register
   */
  public ShiftRegister shiftRegister(String register, Domain domain, int length, boolean resets) {
    return contents.declare(new ShiftRegister(contents, register, length, domain, resets));
  }

  /**
   * {@return the core, now behind its rows} A design has at most one.
   *
   * @deprecated as {@link Core} is
   */
  @Deprecated
  public Core core(Core behind) {
    contents.place(behind.block());
    core = behind;
    return behind;
  }

  /**
   * {@return what {@link #core(Core)} was given}
   *
   * @deprecated as {@link Core} is
   */
  @Deprecated
  public Optional<Core> core() {
    return Optional.ofNullable(core);
  }

  /**
   * Uses another module in this one.
   *
   * @param instance the instance's name, which the HDL gives the prefix {@code u_}
   * @param module a module whose ports are all declared
   * @return the instance, whose inputs and inouts must all be connected
   */
  public Instance instance(String instance, RtlModule module) {
    return new Instance(contents, instance, module, null);
  }

  /** {@return an instance of a module that is written elsewhere} Connect it like any other. */
  public Instance instance(String instance, OutsideModule module) {
    return new Instance(contents, instance, module.boundary(), module);
  }

  /**
   * Describes something that happens only under a condition. Conditions nest.
   *
   * @param condition one bit
   * @param body is run once, now; what it sets, writes or shifts happens while the condition is 1
   * @return the branch, to which an {@code else} can be added
   * @throws IllegalArgumentException if the condition is wider than one bit
   */
  public Branch when(Expr condition, Runnable body) {
    return branch(contents.open, condition, body);
  }

  /**
   * Makes this one of Scanwire's analogue cells. The model takes its outputs from outside. For a
   * cell of your own, use {@link OutsideModule}.
   *
   * @param resource the name of the text that each writer uses as the body
   */
  public void makeCell(String resource) {
    cell = resource;
  }

  private Branch branch(List<Statement> into, Expr condition, Runnable body) {
    Folding.requireWidth("a condition", condition, 1);
    Statement.When when = new Statement.When(condition, new ArrayList<>(), new ArrayList<>());
    into.add(when);
    contents.describe(when.then(), body);
    return new Branch(when.otherwise());
  }

  /** {@return the name of the module} */
  public String name() {
    return contents.name;
  }

  /** {@return the comment that heads its file} */
  public String summary() {
    return summary;
  }

  /** {@return what {@link #makeCell} was given, if this is an analogue cell} */
  public Optional<String> cell() {
    return Optional.ofNullable(cell);
  }

  /** {@return a read-only view of the ports, in the order of declaration} */
  public List<Port> ports() {
    return Collections.unmodifiableList(contents.ports);
  }

  /** {@return every signal, memory and shift register, ports included, in order of declaration} */
  public Collection<Storage> declarations() {
    return Collections.unmodifiableCollection(contents.declared.values());
  }

  /** {@return a read-only view of the instances, in the order of declaration} */
  public List<Instance> instances() {
    return Collections.unmodifiableList(contents.instances);
  }

  /**
   * Finds what happens at clock edges.
   *
   * @param wanted picks registers, memories and shift registers
   * @return the statements that change them, inside the branches that lead there
   */
  public List<Statement> updates(Predicate<Storage> wanted) {
    return Statement.select(contents.statements, s -> s.domain().isPresent() && wanted.test(s));
  }

  /** {@return each wire that this module assigns, with its assignments joined in one expression} */
  public Map<Signal, Expr> wires() {
    return WireValues.of(contents);
  }

  /**
   * Lists the modules of the design that has this one at its top. Outside modules are left out.
   *
   * @return each module once, after those that it uses
   * @throws IllegalStateException if two different modules have one name
   */
  public List<RtlModule> hierarchy() {
    Map<String, RtlModule> all = new LinkedHashMap<>();
    Contents.collect(this, all);
    return List.copyOf(all.values());
  }
}
