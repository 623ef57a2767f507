package dev.scanwire.cosim.netlist;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.scanwire.cosim.netlist.template.Flop;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.file.TextSource;
import dev.scanwire.runtime.logic.Gate;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Reads the ISCAS {@code .bench} format. Keywords may be in any case; names keep theirs. */
final class BenchReader {
  private static final Map<String, Gate> GATES =
      Map.ofEntries(
          Map.entry("AND", Gate.AND),
          Map.entry("NAND", Gate.NAND),
          Map.entry("OR", Gate.OR),
          Map.entry("NOR", Gate.NOR),
          Map.entry("XOR", Gate.XOR),
          Map.entry("XNOR", Gate.XNOR),
          Map.entry("NXOR", Gate.XNOR),
          Map.entry("NOT", Gate.NOT),
          Map.entry("INV", Gate.NOT),
          Map.entry("BUF", Gate.BUF),
          Map.entry("BUFF", Gate.BUF),
          Map.entry("VDD", Gate.ONE),
          Map.entry("GND", Gate.ZERO));
  private static final int MOST_FANIN = 1 << 16;

  private final TextSource text;
  private final Limits limits;
  private final Template top;
  private final BitSet driven = new BitSet();
  private final Map<String, Long> awaited = new LinkedHashMap<>();

  private BenchReader(TextSource text) {
    this.text = text;
    limits = new Limits(text::error);
    top = new Template("", text.file().name(), false);
  }

  static Template read(TextSource text) {
    BenchReader reader = new BenchReader(text);
    while (reader.peek() != TextSource.END) {
      if (reader.peek() != '\n') {
        reader.statement();
      }
      if (reader.peek() != '\n' && reader.peek() != TextSource.END) {
        throw text.error("expected the end of the line, but found " + text.describeNext());
      }
      text.next();
    }
    reader.awaited.forEach(reader::supply);
    return reader.top;
  }

  /** Only the two supplies may be used without a driver. */
  private void supply(String name, long line) {
    top.line = line;
    if (!name.equalsIgnoreCase("vdd") && !name.equalsIgnoreCase("gnd")) {
      throw top.error("nothing drives \"" + name + "\"");
    }
    top.drive(top.signal(name).first(), name.equalsIgnoreCase("vdd") ? Gate.ONE : Gate.ZERO);
  }

  private void statement() {
    top.line = text.line();
    String first = name();
    if (accept('=')) {
      gate(first);
      return;
    }
    boolean input = first.equalsIgnoreCase("INPUT");
    if ((!input && !first.equalsIgnoreCase("OUTPUT")) || !accept('(')) {
      throw text.error("expected INPUT(net), OUTPUT(net) or net = GATE(...)");
    }
    String name = name();
    expect(')');
    if (input) {
      drive(name);
    } else {
      use(name);
    }
    Template.Direction direction = input ? Template.Direction.INPUT : Template.Direction.OUTPUT;
    // A net may be both an input and an output.
    top.ports.put(direction + name, new Template.Port(top.signal(name), direction));
  }

  private void gate(String name) {
    String type = name();
    String upper = type.toUpperCase(Locale.ROOT);
    IntStream.Builder nets = IntStream.builder();
    if (accept('(') && !accept(')')) {
      int count = 0;
      do {
        limits.require(++count, MOST_FANIN, "inputs on a gate");
        nets.add(use(name()));
      } while (accept(','));
      expect(')');
    }
    int[] ins = nets.build().toArray();
    Gate gate = upper.equals("DFF") ? Gate.BUF : GATES.get(upper);
    if (gate == null) {
      throw text.error(
          "unknown gate \""
              + type
              + "\"; a .bench file has DFF and "
              + String.join(", ", new TreeSet<>(GATES.keySet())));
    }
    int wanted = gate == Gate.ZERO || gate == Gate.ONE ? 0 : 1;
    boolean several = gate.controlling() >= 0 || gate.isParity();
    if (several ? ins.length == 0 : ins.length != wanted) {
      throw text.error("%s cannot have %d inputs".formatted(type, ins.length));
    }
    if (upper.equals("DFF")) {
      top.store(Flop.plain(name, drive(name), ins[0], Flop.NONE));
    } else {
      top.drive(drive(name), gate, ins);
    }
  }

  private int drive(String name) {
    int net = top.signal(name).first();
    if (driven.get(net)) {
      throw text.error("\"" + name + "\" is driven twice");
    }
    driven.set(net);
    awaited.remove(name);
    return net;
  }

  private int use(String name) {
    int net = top.signal(name).first();
    if (!driven.get(net)) {
      awaited.putIfAbsent(name, text.line());
    }
    return net;
  }

  private int peek() {
    while (text.peek() == ' ' || text.peek() == '\t') {
      text.next();
    }
    if (text.peek() == '#') {
      text.skipLine();
    }
    return text.peek();
  }

  private boolean accept(char sign) {
    return peek() == sign && text.next() == sign;
  }

  private void expect(char sign) {
    if (!accept(sign)) {
      throw text.error("expected '" + sign + "', but found " + text.describeNext());
    }
  }

  private String name() {
    ByteArrayOutputStream name = new ByteArrayOutputStream();
    for (int c = peek(); c > ' ' && "(),=#".indexOf(c) < 0; c = text.peek()) {
      name.write(text.next());
      limits.require(name.size(), Limits.NAME_BYTES, "bytes in a name");
    }
    if (name.size() == 0) {
      throw text.error("expected a name, but found " + text.describeNext());
    }
    return name.toString(UTF_8);
  }
}
