package dev.scanwire.cosim.netlist;

import static java.util.Objects.requireNonNull;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.logic.Gates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Circuit}: what one pulse of every clock stores, with the controls held. A net
 * that is read in several moments of the {@link Timeline} has a node for each.
 *
 * <p>A fault simulator puts a fault on one node or pin, but a real fault acts in every moment. So
 * the view for faults keeps one node for each named net, that at rest. In a later moment it reads
 * that node again, or X if a state before the net has changed.
 */
final class CaptureView {
  private enum Purpose {
    /** Every moment is worked out exactly. */
    SIGNATURE,
    /** For faults, if it turns out that no pin of a named net is read twice. */
    FAULTS_AT_REST,
    /** For faults. Each pin of a named net has one buffer, which all moments read. */
    FAULTS
  }

  private final ScanDesign design;
  private final Netlist netlist;
  private final Gates source;
  private final Timeline timeline;
  private final Purpose purpose;

  /**
   * For each moment a table of {@link #value}, then for each one of {@link #hasMoved}, then of
   * {@link #steady}.
   */
  private final Demand made;

  private final Map<Integer, Integer> loaded = new HashMap<>();
  private final Map<Integer, Integer> pinBuffers = new HashMap<>();
  private final Map<Integer, Integer> unsettled = new HashMap<>();
  private final BitSet pinsRead = new BitSet();
  private boolean readTwice;

  private CaptureView(ScanDesign design, Netlist netlist, Timeline timeline, Purpose purpose) {
    this.design = design;
    this.netlist = netlist;
    this.timeline = timeline;
    this.purpose = purpose;
    source = netlist.gates();
    int moments = timeline.last() + 1;
    made =
        new Demand(
            netlist,
            3 * moments,
            (table, net) ->
                switch (table / moments) {
                  case 0 -> value(table, net);
                  case 1 -> hasMoved(table % moments, net);
                  default -> steady(table % moments, net);
                });
  }

  /**
   * The view for fault simulation and test generation.
   *
   * @param netlist the design's, or a copy with faults
   * @param spare the level of the input pins that are neither columns nor controls
   */
  static Circuit forFaults(ScanDesign design, Netlist netlist, char spare) {
    Timeline timeline = timeline(design, netlist, spare);
    CaptureView plain = new CaptureView(design, netlist, timeline, Purpose.FAULTS_AT_REST);
    Circuit circuit = plain.circuit(spare);
    return plain.readTwice
        ? new CaptureView(design, netlist, timeline, Purpose.FAULTS).circuit(spare)
        : circuit;
  }

  /** The view that a chip is built from. */
  static Circuit forSignature(ScanDesign design, Netlist netlist, char spare) {
    return new CaptureView(design, netlist, timeline(design, netlist, spare), Purpose.SIGNATURE)
        .circuit(spare);
  }

  private static Timeline timeline(ScanDesign design, Netlist netlist, char spare) {
    char[] pins = design.pinsAtCapture(spare);
    design.controls().held.keySet().forEach(pin -> pins[pin] = 'X');
    return new Timeline(netlist, pins, design.controls());
  }

  private Circuit circuit(char spare) {
    List<ScanDesign.Column> columns = design.columns();
    columns.forEach(
        column ->
            made.named(
                Gate.INPUT, namesInput(column) ? source.name(column.node()) : null, column.node()));
    for (int index = 0; index < columns.size(); index++) {
      ScanDesign.Column column = columns.get(index);
      if (namesInput(column)) {
        made.put(0, column.node(), index);
      }
      loaded.put(column.node(), column.loadInverted() ? made.gate(Gate.NOT, index) : index);
    }
    if (purpose != Purpose.SIGNATURE) {
      addLogic();
    }
    int[] captured = IntStream.range(0, columns.size()).toArray();
    List<String> names = new ArrayList<>();
    for (int index = 0; index < captured.length; index++) {
      Flop flop = netlist.flopAt(columns.get(index).node());
      if (flop != null) {
        captured[index] =
            columns.get(index).unloadInverted() ? made.gate(Gate.NOT, stored(flop)) : stored(flop);
        names.add(flop.name());
      }
    }
    int[] pins = netlist.outputs().values().stream().mapToInt(net -> node(0, net)).toArray();
    names.addAll(netlist.outputs().keySet());
    if (purpose != Purpose.SIGNATURE) {
      addUnobserved();
    }
    for (int index = 0; index < captured.length; index++) {
      if (netlist.flopAt(columns.get(index).node()) != null) {
        captured[index] = made.gate(Gate.BUF, captured[index]);
      }
    }
    Arrays.setAll(pins, pin -> made.gate(Gate.BUF, pins[pin]));
    return new Circuit(
        new Circuit.Basis(design, netlist, spare), made.finish(), captured, pins, names);
  }

  private boolean namesInput(ScanDesign.Column column) {
    return purpose != Purpose.FAULTS
        && !column.loadInverted()
        && !design.controls().held.containsKey(column.node());
  }

  /** Puts the logic ahead of the buffers that read it, so that the responses' faults come last. */
  private void addLogic() {
    IntStream.concat(
            design.columns().stream()
                .map(column -> netlist.flopAt(column.node()))
                .filter(Objects::nonNull)
                .mapToInt(Flop::next),
            netlist.outputs().values().stream().mapToInt(net -> net))
        .filter(end -> timeline.level(0, end) == 'X')
        .forEach(end -> node(0, source.gate(end) == Gate.BUF ? source.sources(end)[0] : end));
  }

  /** Logic that only black boxes and cells outside the chains read has faults too. */
  private void addUnobserved() {
    char[] levels = timeline.get(0).levels().toCharArray();
    netlist.flat().sinks().keySet().forEach(net -> node(0, net));
    netlist.flops().stream()
        .filter(
            flop -> !flop.latch() || ScanPaths.back(netlist, flop.next(), levels, true).isEmpty())
        .forEach(flop -> node(0, flop.next()));
  }

  private int stored(Flop flop) {
    boolean restless = flop.clock() != Flop.NONE && timeline.level(0, flop.clock()) == 'X';
    if (flop.latch() || (restless && !design.chainLengths().isEmpty() && !design.isBoundByName())) {
      // Such a clock may rise as the shift ends, and so spoil the load.
      return made.unknown(
          null,
          Demand.NO_ORIGIN,
          () -> "the clock of \"" + flop.name() + "\" has no one level at rest");
    }
    int moment = timeline.last();
    while (moment > 0 && !isSet(moment, flop)) {
      moment--;
    }
    return moment == 0 ? node(0, flop.held()) : made.get(moment, flop.state());
  }

  /** Whether a state takes a new value, or takes in what its resets have done. */
  private boolean isSet(int moment, Flop flop) {
    return timeline.get(moment).stores().get(flop.state())
        || timeline.resetChanges(moment, flop)
        || timeline.resetChanges(moment - 1, flop);
  }

  /** The moment whose node a net still has. */
  private int since(int moment, int net) {
    Flop flop = netlist.flopAt(net);
    int at = moment;
    while (at > 0 && !(flop == null ? timeline.changes(at, net) : isSet(at, flop))) {
      at--;
    }
    return at;
  }

  private int node(int moment, int net) {
    return made.get(since(moment, net), net);
  }

  private int value(int moment, int net) {
    char level = timeline.level(moment, net);
    if (level != 'X') {
      return made.constant(level);
    }
    Flop flop = netlist.flopAt(net);
    if (flop != null && moment > 0) {
      return state(moment, flop);
    }
    String name =
        moment == 0 && !(purpose == Purpose.FAULTS && isClock(net)) ? source.name(net) : null;
    Character held = design.controls().held.get(net);
    if (held != null) {
      return made.named(held == '1' ? Gate.ONE : Gate.ZERO, name, net);
    }
    if (source.firstPin(net) < source.firstPin(net + 1)) {
      return gate(moment, net, name);
    }
    if (loaded.containsKey(net) || isOpen(flop)) {
      return name == null ? atRest(net) : made.named(Gate.BUF, name, net, atRest(net));
    }
    return made.unknown(name, net, () -> netlist.unknownCause(net));
  }

  private boolean isOpen(@Nullable Flop flop) {
    return flop != null && flop.latch() && timeline.level(0, flop.clock()) == '1';
  }

  /** A pin or a state at rest, before any fault on its net. */
  private int atRest(int net) {
    Flop flop = netlist.flopAt(net);
    if (flop != null && isOpen(flop)) {
      return node(0, flop.next());
    }
    Integer node = loaded.get(net);
    return node != null
        ? node
        : made.unknown(null, Demand.NO_ORIGIN, () -> netlist.unknownCause(net));
  }

  /** Whether a net follows the clock pins. It has no faults. */
  private boolean isClock(int net) {
    return timeline.changes(1, net);
  }

  /** A gate without the constant inputs that do not settle it. */
  private int gate(int moment, int net, @Nullable String name) {
    Gate gate = source.gate(net);
    boolean inverts = gate.inverts();
    int[] pins = new int[source.firstPin(net + 1) - source.firstPin(net)];
    int count = 0;
    for (int pin = source.firstPin(net); pin < source.firstPin(net + 1); pin++) {
      char level = timeline.level(moment, source.source(pin));
      if (level == 'X'
          || level - '0' == gate.controlling()
          || (count == 0 && pin == source.firstPin(net + 1) - 1)) {
        pins[count++] = pin;
      } else {
        inverts ^= gate.isParity() && level == '1';
      }
    }
    int[] reads = new int[count];
    Arrays.setAll(reads, i -> read(moment, pins[i]));
    if (count == 1 && name == null && !inverts && !made.isNamed(reads[0])) {
      return reads[0];
    }
    Gate copy =
        count == 1
            ? (inverts ? Gate.NOT : Gate.BUF)
            : gate.isParity() ? (inverts ? Gate.XNOR : Gate.XOR) : gate;
    return made.copy(copy, name, net, reads, Arrays.copyOf(pins, count));
  }

  private int read(int moment, int pin) {
    int net = source.source(pin);
    if (purpose == Purpose.SIGNATURE
        || source.name(net) == null
        || timeline.level(moment, net) != 'X') {
      return node(moment, net);
    }
    if (purpose == Purpose.FAULTS_AT_REST) {
      if (!made.isDry()) {
        readTwice |=
            isClock(net)
                ? timeline.level(0, net) == 'X'
                : pinsRead.get(pin) || since(moment, net) > 0;
        pinsRead.set(pin);
      }
      return node(moment, net);
    }
    if (isClock(net)) {
      return node(moment, net);
    }
    int atRest = node(0, net);
    int buffer =
        made.isDry()
            ? 0
            : pinBuffers.computeIfAbsent(
                pin,
                unused ->
                    made.copy(
                        Gate.BUF, null, Demand.NO_ORIGIN, new int[] {atRest}, new int[] {pin}));
    return timeline.lastChange(moment, net) == 0
        ? buffer
        : made.unless(
            buffer,
            moved(moment, net),
            () -> "\"" + source.name(net) + "\" changes during the capture");
  }

  private int moved(int moment, int net) {
    return made.get(timeline.last() + 1 + timeline.lastChange(moment, net), net);
  }

  /** Whether any pin or state before a net differs from its rest. */
  private int hasMoved(int moment, int net) {
    if (netlist.flopAt(net) != null) {
      return made.gate(Gate.XOR, node(moment, net), atRest(net));
    }
    if (net < source.inputs()) {
      return made.constant(timeline.level(moment, net) == timeline.level(0, net) ? '0' : '1');
    }
    int[] before =
        Arrays.stream(source.sources(net))
            .filter(read -> timeline.lastChange(moment, read) > 0)
            .map(read -> moved(moment, read))
            .toArray();
    return before.length == 1 ? before[0] : made.gate(Gate.OR, before);
  }

  private int steadySinceEdge(int moment, int net) {
    return timeline.lastChange(moment, net) < timeline.get(moment).edge()
        ? node(moment, net)
        : made.get(2 * (timeline.last() + 1) + moment, net);
  }

  /**
   * A net's value if it has had it since before the last edge, whatever the delays; otherwise X.
   */
  private int steady(int moment, int net) {
    if (net >= source.inputs()) {
      return made.gate(
          source.gate(net),
          Arrays.stream(source.sources(net)).map(read -> steadySinceEdge(moment, read)).toArray());
    }
    int edge = timeline.get(moment).edge();
    int before = node(edge - 1, net);
    int[] changes =
        IntStream.rangeClosed(edge, moment)
            .map(at -> made.gate(Gate.XOR, before, node(at, net)))
            .toArray();
    return made.unless(
        before,
        changes.length == 1 ? changes[0] : made.gate(Gate.OR, changes),
        () ->
            "\""
                + netlist.sourceName(net)
                + "\" changes on the same edge as a clock that comes from a flip-flop");
  }

  /** What a flip-flop or a latch holds once it has answered the moment before. */
  private int state(int moment, Flop flop) {
    int now = moment - 1;
    int edge = timeline.get(moment).edge();
    boolean stores = timeline.get(moment).stores().get(flop.state());
    if (timeline.seesGlitch(flop, stores && now > edge && !flop.latch())) {
      return made.unknown(
          null,
          Demand.NO_ORIGIN,
          () ->
              "\""
                  + flop.name()
                  + "\" may see a glitch from a flip-flop that is reset as it stores");
    }
    if (!stores) {
      return node(now, flop.held());
    }
    if (moment >= Timeline.firstUnsettled(edge)) {
      return made.unless(
          node(now, flop.held()),
          stillMoving(Timeline.firstUnsettled(edge)),
          () -> "\"" + flop.name() + "\" does not settle");
    }
    int data = node(flop.latch() ? now : edge - 1, flop.next());
    if (!flop.latch() && now > edge && timeline.lastChange(now, flop.next()) >= edge) {
      // The view for faults has X already wherever a state before a named net has changed.
      int late =
          purpose == Purpose.SIGNATURE ? steadySinceEdge(now, flop.next()) : node(now, flop.next());
      data =
          made.unless(
              data,
              made.gate(Gate.XOR, data, late),
              () ->
                  "the clock of \""
                      + flop.name()
                      + "\" comes from a flip-flop, and races with its data");
    }
    return isCertain(now, flop) ? data : made.mux(takes(now, flop), node(now, flop.held()), data);
  }

  private boolean isCertain(int now, Flop flop) {
    return flop.clock() == Flop.NONE
        || (timeline.level(now, flop.clock()) == '1'
            && (flop.latch() || timeline.level(now - 1, flop.clock()) == '0'));
  }

  /** Whether a latch is open, or a flip-flop's clock has just risen. */
  private int takes(int now, Flop flop) {
    int high = node(now, flop.clock());
    return flop.latch() || timeline.level(now - 1, flop.clock()) == '0'
        ? high
        : made.gate(Gate.AND, high, made.gate(Gate.NOT, node(now - 1, flop.clock())));
  }

  /** Whether any state would still change in a moment. */
  private int stillMoving(int moment) {
    Integer known = unsettled.get(moment);
    if (known != null) {
      return known;
    }
    int now = moment - 1;
    int[] each =
        timeline.get(moment).stores().stream()
            .mapToObj(state -> requireNonNull(netlist.flopAt(state)))
            .mapToInt(
                flop ->
                    made.gate(
                        Gate.AND,
                        takes(now, flop),
                        made.gate(Gate.XOR, node(now, flop.next()), node(now, flop.held()))))
            .toArray();
    int any = made.gate(Gate.OR, each);
    if (!made.isDry()) {
      unsettled.put(moment, any);
    }
    return any;
  }
}
