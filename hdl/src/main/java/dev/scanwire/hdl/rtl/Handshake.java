package dev.scanwire.hdl.rtl;

import java.util.function.Consumer;

/**
 * The type of a valid/ready bundle: the names of its three ports, and the width of its data. A word
 * passes on a clock edge at which valid and ready are both 1. Only a {@link Source} joins a {@link
 * Sink}, so a wrong direction does not compile.
 *
 * <pre>{@code
 * Handshake in = Handshake.named("in", 8);
 * Handshake out = Handshake.named("out", 8);
 * in.input(m, "A byte").connect(in.into(stage));
 * out.from(stage).connect(out.output(m, "That byte, a cycle later"));
 * }</pre>
 *
 * @param data the name of the port that carries the word
 * @param valid the name of the port by which the sender offers it
 * @param ready the name of the port by which the receiver accepts it
 * @param width the bits in a word
 */
public record Handshake(String data, String valid, String ready, int width) {
  /** Where words come from: a module's own input bundle, or an instance's output bundle. */
  public static final class Source {
    private final Signal data;
    private final Signal valid;
    private final Consumer<Expr> ready;

    private Source(Signal data, Signal valid, Consumer<Expr> ready) {
      this.data = data;
      this.valid = valid;
      this.ready = ready;
    }

    /** {@return the word on offer} */
    public Signal data() {
      return data;
    }

    /** {@return the bit that is 1 while a word is on offer} */
    public Signal valid() {
      return valid;
    }

    /**
     * Drives ready: as {@link Signal#set} does on a module's own bundle, and as {@link
     * Instance#connect} does on an instance's.
     *
     * @param condition one bit, which is 1 when the word is accepted
     */
    public void accept(Expr condition) {
      ready.accept(condition);
    }

    /**
     * Joins all three signals to a sink. Call it outside any {@link RtlModule#when}.
     *
     * @param sink a bundle in the same module
     * @throws IllegalArgumentException if the widths differ
     */
    public void connect(Sink sink) {
      sink.offer(valid, data);
      accept(sink.ready());
    }
  }

  /** Where words go: a module's own output bundle, or an instance's input bundle. */
  public static final class Sink {
    private final Consumer<Expr> data;
    private final Consumer<Expr> valid;
    private final Signal ready;

    private Sink(Consumer<Expr> data, Consumer<Expr> valid, Signal ready) {
      this.data = data;
      this.valid = valid;
      this.ready = ready;
    }

    /** {@return the bit that is 1 when a word on offer is accepted} */
    public Signal ready() {
      return ready;
    }

    /**
     * Drives valid and data: as {@link Signal#set} does on a module's own bundle, and as {@link
     * Instance#connect} does on an instance's.
     *
     * @param condition one bit, which is 1 while the word is on offer
     * @param word the data
     * @throws IllegalArgumentException if a width is wrong
     */
    public void offer(Expr condition, Expr word) {
      data.accept(word);
      valid.accept(condition);
    }
  }

  /**
   * A type with the usual port names.
   *
   * @param prefix the start of {@code <prefix>_data}, {@code _valid} and {@code _ready}
   * @param width the bits in a word
   * @return the type
   */
  public static Handshake named(String prefix, int width) {
    return new Handshake(prefix + "_data", prefix + "_valid", prefix + "_ready", width);
  }

  /**
   * Declares the ports by which a module receives words.
   *
   * @param module the module being described
   * @param meaning what a word is, for the pin table
   * @return the bundle as seen inside; ready is 0 until it is driven
   * @throws IllegalArgumentException if a name is taken
   */
  public Source input(RtlModule module, String meaning) {
    return new Source(
        module.input(data, width, meaning),
        module.input(valid, 1, "There is a value on " + data),
        module.output(module.wire(ready, 1), "The value on " + data + " is taken on this edge")
            ::set);
  }

  /**
   * Declares the ports by which a module sends words.
   *
   * @param module the module being described
   * @param meaning what a word is, for the pin table
   * @return the bundle as seen inside; valid and data are 0 until they are driven
   * @throws IllegalArgumentException if a name is taken
   */
  public Sink output(RtlModule module, String meaning) {
    return new Sink(
        module.output(module.wire(data, width), meaning)::set,
        module.output(module.wire(valid, 1), "There is a value on " + data)::set,
        module.input(ready, 1, "The value on " + data + " is taken on this edge"));
  }

  /**
   * Finds the ports by which an instance sends words.
   *
   * @param instance an instance in the module being described
   * @return the bundle as seen outside
   * @throws IllegalArgumentException if its outputs do not fit this type
   */
  public Source from(Instance instance) {
    Folding.requireWidth(instance.name() + "." + data, instance.output(data), width);
    return new Source(
        instance.output(data), instance.output(valid), value -> instance.connect(ready, value));
  }

  /**
   * Finds the ports by which an instance receives words.
   *
   * @param instance an instance in the module being described
   * @return the bundle as seen outside
   * @throws IllegalArgumentException if its ports do not fit this type
   */
  public Sink into(Instance instance) {
    Folding.requireWidth(
        instance.name() + "." + data, instance.module().contents.port(data, true), width);
    return new Sink(
        value -> instance.connect(data, value),
        value -> instance.connect(valid, value),
        instance.output(ready));
  }
}
