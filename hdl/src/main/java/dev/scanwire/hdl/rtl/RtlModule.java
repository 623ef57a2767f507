package dev.scanwire.hdl.rtl;

import dev.scanwire.runtime.file.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A module. It is built by calling its methods in the order of the description, on one thread. */
public final class RtlModule {
  /** A branch that has just been described, and can be continued. */
  public final class Branch {
    private final List<Statement> otherwise;

    private Branch(List<Statement> otherwise) {
      this.otherwise = otherwise;
    }

    public Branch elseWhen(Expr condition, Runnable body) {
      return branch(otherwise, condition, body);
    }

    public void otherwise(Runnable body) {
      describe(otherwise, body);
    }
  }

  private String name;
  private final String summary;
  private final List<Port> ports = new ArrayList<>();
  private final Map<String, Storage> declared = new LinkedHashMap<>();
  private final Set<Signal> wires = new LinkedHashSet<>();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Statement> statements = new ArrayList<>();
  private List<Statement> open = statements;
  private @Nullable String cell;
  private @Nullable GateBlock gates;
  @Deprecated private @Nullable Core core;

  /** The summary heads the generated file. */
  public RtlModule(String name, String summary) {
    this.name = name;
    this.summary = summary;
  }

  /** Gives it another name, since two different modules of a design may not share one. */
  public RtlModule rename(String newName) {
    name = newName;
    return this;
  }

  public Signal input(String port, int width, String meaning) {
    Signal signal = declare(port, null, Expr.of(0, width));
    ports.add(new Port(signal, true, meaning));
    return signal;
  }

  /** Declares the inputs {@code <prefix>clk} and {@code <prefix>rst_n}. */
  public Domain domain(String prefix, String clockMeaning) {
    return new Domain(
        input(prefix + "clk", 1, clockMeaning), input(prefix + "rst_n", 1, "Reset, active low"));
  }

  /** Makes a wire or a register an output too. */
  public Signal output(Signal signal, String meaning) {
    ports.add(new Port(signal, false, meaning));
    return signal;
  }

  /** A wire that is zero until it is {@link Signal#set}. */
  public Signal wire(String wire, int width) {
    Signal signal = declare(wire, null, Expr.of(0, width));
    wires.add(signal);
    return signal;
  }

  /** A name for a value. It holds whatever conditions are open. */
  public Signal wire(String wire, Expr value) {
    Signal signal = wire(wire, value.width());
    statements.add(new Statement.Assign(signal, value));
    return signal;
  }

  /** A register that resets to zero. */
  public Signal register(String register, Domain domain, int width) {
    return register(register, domain, Expr.of(0, width));
  }

  /** A register that resets to a constant. */
  public Signal register(String register, Domain domain, Expr initial) {
    return declare(register, domain, initial);
  }

  public Memory memory(String memory, Domain writer, int width, int depth) {
    return declare(new Memory(this, memory, width, depth, writer, null));
  }

  /** A read-only memory. */
  public Memory table(String table, int width, Words contents) {
    return declare(
        new Memory(this, table, width, Math.toIntExact(contents.size()), null, contents));
  }

  /** A shift register; one that {@code resets} starts as zeros. */
  public ShiftRegister shiftRegister(String register, Domain domain, int length, boolean resets) {
    return declare(new ShiftRegister(this, register, length, domain, resets));
  }

  /**
   * Puts gates behind some of this module's shift registers.
   *
   * @deprecated as {@link Core} is
   */
  @Deprecated
  public Core core(Core behind) {
    place(behind.block());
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

  void place(GateBlock block) {
    if (gates != null) {
      throw new IllegalStateException(name + " already has a block of gates");
    }
    gates = block;
  }

  Optional<GateBlock> gates() {
    return Optional.ofNullable(gates);
  }

  public Instance instance(String instance, RtlModule module) {
    Instance added = new Instance(this, instance, module);
    instances.add(added);
    return added;
  }

  /** Whatever {@code body} describes happens only while the condition is 1. */
  public Branch when(Expr condition, Runnable body) {
    return branch(open, condition, body);
  }

  /**
   * Makes this an analogue cell, which the RTL form cannot describe. Each writer takes its body
   * from the resource of that name, and the model takes its outputs from outside.
   */
  public void makeCell(String resource) {
    cell = resource;
  }

  private Branch branch(List<Statement> into, Expr condition, Runnable body) {
    Folding.requireWidth("a condition", condition, 1);
    Statement.When when = new Statement.When(condition, new ArrayList<>(), new ArrayList<>());
    into.add(when);
    describe(when.then(), body);
    return new Branch(when.otherwise());
  }

  private void describe(List<Statement> into, Runnable body) {
    List<Statement> outer = open;
    open = into;
    body.run();
    open = outer;
  }

  void add(Statement statement) {
    if (statement instanceof Statement.Assign a
        && !a.target().isRegister()
        && !wires.contains(a.target())) {
      throw new IllegalArgumentException(a.target() + " is driven from outside " + name);
    }
    open.add(statement);
  }

  Signal declare(String signal, @Nullable Domain domain, Expr initial) {
    return declare(new Signal(this, signal, domain, initial));
  }

  <T extends Storage> T declare(T item) {
    if (declared.putIfAbsent(item.name(), item) != null) {
      throw new IllegalArgumentException(name + " already has a " + item.name());
    }
    return item;
  }

  Signal port(String port, boolean isInput) {
    return ports.stream()
        .filter(p -> p.isInput() == isInput && p.signal().name().equals(port))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name + " has no " + (isInput ? "input " : "output ") + port))
        .signal();
  }

  public String name() {
    return name;
  }

  public String summary() {
    return summary;
  }

  public Optional<String> cell() {
    return Optional.ofNullable(cell);
  }

  public List<Port> ports() {
    return Collections.unmodifiableList(ports);
  }

  /** Every signal, memory and shift register, ports included, in the order of declaration. */
  public Collection<Storage> declarations() {
    return Collections.unmodifiableCollection(declared.values());
  }

  public List<Instance> instances() {
    return Collections.unmodifiableList(instances);
  }

  /** The statements that change the wanted registers, memories and shift registers. */
  public List<Statement> updates(Predicate<Storage> wanted) {
    return Statement.select(statements, s -> s.domain().isPresent() && wanted.test(s));
  }

  /** Each wire that this module drives, with all its assignments joined into one expression. */
  public Map<Signal, Expr> wires() {
    Map<Signal, Expr> values = new LinkedHashMap<>();
    wires.forEach(wire -> values.put(wire, wire.initial()));
    for (Statement statement : statements) {
      List<Statement> block = List.of(statement);
      Set<Signal> targets = new HashSet<>();
      Statement.walk(
          block,
          part -> {
            if (part instanceof Statement.Assign assign) {
              targets.add(assign.target());
            }
          });
      targets.forEach(
          target ->
              values.computeIfPresent(target, (wire, before) -> valueAfter(block, wire, before)));
    }
    return values;
  }

  private static Expr valueAfter(List<Statement> block, Signal wire, Expr before) {
    Expr value = before;
    for (Statement statement : block) {
      if (statement instanceof Statement.Assign assign && assign.target().equals(wire)) {
        value = assign.value();
      } else if (statement instanceof Statement.When when) {
        value =
            when.condition()
                .choose(
                    valueAfter(when.then(), wire, value),
                    valueAfter(when.otherwise(), wire, value));
      }
    }
    return value;
  }

  /** This module and all below it, each once, and each after those that it uses. */
  public List<RtlModule> hierarchy() {
    Map<String, RtlModule> all = new LinkedHashMap<>();
    for (Instance instance : instances) {
      for (RtlModule used : instance.module().hierarchy()) {
        RtlModule twin = all.putIfAbsent(used.name, used);
        if (twin != null && !twin.equals(used)) {
          throw new IllegalStateException("two different modules are named " + used.name);
        }
      }
    }
    all.put(name, this);
    return List.copyOf(all.values());
  }
}
