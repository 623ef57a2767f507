package dev.scanwire.cosim.netlist.liberty;

import static dev.scanwire.cosim.netlist.template.Template.Direction.INPUT;
import static dev.scanwire.cosim.netlist.template.Template.Direction.OUTPUT;

import dev.scanwire.cosim.netlist.template.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The cells of the Nangate and SAED libraries, known by name. A cell of another library that has
 * one of these names has other pins, and so is refused.
 */
public final class CommonCells {
  private static final Pattern NANGATE = Pattern.compile("(\\w+)_X\\d+");
  private static final Pattern SAED =
      Pattern.compile("(\\w+?)(X\\d+(_[RHL]VT)?|_[RHL]VT)|(TIE[HL])");
  private static final Pattern SIMPLE = Pattern.compile("(N?AND|N?OR|XN?OR)([2-4])");
  private static final Pattern TWO_LEVEL = Pattern.compile("(AO|OA)(I?)([1-3]{2,3})");
  private static final Pattern FLOP = Pattern.compile("(S?)DFF(N?)(R|S|RS|AR|AS|ASR)?");
  private static final String[] ONLY_OUTPUT = {"Y", "Z", "ZN", "Q", "QN"};

  private final CellBuilder cell;
  private final boolean nangate;

  private CommonCells(String name, boolean nangate) {
    cell = new CellBuilder(name, "the built-in cells", 1);
    this.nangate = nangate;
  }

  /** The cell of that name, if it is built in. */
  public static Optional<Template> find(String name) {
    Matcher nangate = NANGATE.matcher(name);
    Matcher saed = SAED.matcher(name);
    CommonCells maker = new CommonCells(name, nangate.matches());
    boolean known;
    if (name.equals("dff")) {
      // The ISCAS'89 circuits in Verilog have this one.
      maker.inputs("CK", "D");
      known = maker.store(new CellBuilder.Storage("D", "CK", "", "", "", false));
    } else if (nangate.matches()) {
      known = maker.shared(nangate.group(1)) || maker.nangate(nangate.group(1));
    } else {
      String stem = !saed.matches() ? "" : saed.group(1) == null ? name : saed.group(1);
      known = maker.shared(stem) || maker.saed(stem);
    }
    return known ? Optional.of(maker.cell.build()) : Optional.empty();
  }

  private boolean shared(String stem) {
    Matcher simple = SIMPLE.matcher(stem);
    if (simple.matches()) {
      List<String> pins = new ArrayList<>();
      for (int i = 1; i <= Integer.parseInt(simple.group(2)); i++) {
        pins.add("A" + i);
        cell.pin(INPUT, "A" + i, nangate ? String.valueOf((char) ('A' + i - 1)) : "IN" + i);
      }
      String sign = stem.startsWith("X") ? "^" : stem.contains("AND") ? "&" : "|";
      return function((stem.matches("X?N.*") ? "!(" : "(") + String.join(sign, pins) + ")");
    }
    Matcher twoLevel = TWO_LEVEL.matcher(stem);
    if (twoLevel.matches()) {
      return twoLevel(stem.startsWith("AO"), !twoLevel.group(2).isEmpty(), twoLevel.group(3));
    }
    Matcher flop = FLOP.matcher(stem);
    return flop.matches()
        && flop(
            !flop.group(1).isEmpty(),
            !flop.group(2).isEmpty(),
            Objects.toString(flop.group(3), ""));
  }

  /** Nangate letters its groups from the smallest up; SAED numbers all pins in the name's order. */
  private boolean twoLevel(boolean andFirst, boolean inverts, String sizes) {
    List<String> groups = new ArrayList<>();
    int count = 0;
    for (int group = 0; group < sizes.length(); group++) {
      int size = sizes.charAt(nangate ? sizes.length() - 1 - group : group) - '0';
      List<String> pins = new ArrayList<>();
      for (int i = 1; i <= size; i++) {
        String pin =
            nangate ? (char) ('A' + group) + (size == 1 ? "" : String.valueOf(i)) : "A" + ++count;
        cell.pin(INPUT, pin, nangate ? pin : "IN" + count);
        pins.add(pin);
      }
      groups.add("(" + String.join(andFirst ? "&" : "|", pins) + ")");
    }
    return function((inverts ? "!(" : "(") + String.join(andFirst ? "|" : "&", groups) + ")");
  }

  private boolean flop(boolean scan, boolean falling, String resets) {
    String clock = nangate ? "CK" : "CLK";
    String clear = !resets.contains("R") ? "" : nangate ? "RN" : "RSTB";
    String preset = !resets.contains("S") ? "" : nangate ? "SN" : "SETB";
    if (!resets.isEmpty() && resets.startsWith("A") == nangate) {
      return false;
    }
    inputs("D", clock, clear, preset, scan ? "SI" : "", scan ? "SE" : "");
    return store(
        new CellBuilder.Storage(
            scan ? "SE&SI|!SE&D" : "D",
            (falling ? "!" : "") + clock,
            clear.isEmpty() ? "" : "!" + clear,
            preset.isEmpty() ? "" : "!" + preset,
            scan ? "SE" : "",
            false));
  }

  private boolean nangate(String stem) {
    return switch (stem) {
      case "INV" -> buffer("!A");
      case "BUF", "CLKBUF" -> buffer("A");
      case "LOGIC0", "LOGIC1" -> function(stem.substring(5));
      case "MUX2" -> inputs("A", "B", "S") && function("!S&A|S&B");
      case "HA" -> inputs("A", "B") && output("S", "A^B") && output("CO", "A&B");
      case "FA" -> adder();
      case "DLH" -> latch("G", "G");
      case "DLL" -> latch("GN", "!GN");
      case "TBUF" -> threeState("Z", "A", "A");
      case "TINV" -> threeState("ZN", "I", "!I");
      case "CLKGATE", "CLKGATETST" -> {
        inputs("CK", "E", stem.endsWith("TST") ? "SE" : "");
        cell.pin(OUTPUT, "GCK").clockGate("GCK", "CK", stem.endsWith("TST") ? "E|SE" : "E");
        yield true;
      }
      case "FILLCELL", "TAPCELL" -> true;
      case "ANTENNA" -> inputs("A");
      default -> false;
    };
  }

  private boolean saed(String stem) {
    return switch (stem) {
      case "INV", "AOINV", "IBUFF" -> buffer("!A");
      case "NBUFF", "AOBUF", "DELLN1", "DELLN2", "DELLN3" -> buffer("A");
      case "TIEH" -> function("1");
      case "TIEL" -> function("0");
      case "MUX21" -> {
        cell.pin(INPUT, "A1", "IN1").pin(INPUT, "A2", "IN2").pin(INPUT, "S0", "S");
        yield function("!S0&A1|S0&A2");
      }
      case "MUX41" -> {
        IntStream.rangeClosed(1, 4).forEach(pin -> cell.pin(INPUT, "A" + pin, "IN" + pin));
        yield inputs("S0", "S1") && function("!S0&!S1&A1|!S0&S1&A2|S0&!S1&A3|S0&S1&A4");
      }
      case "HADD" -> inputs("A0", "B0") && output("SO", "A0^B0") && output("C1", "A0&B0");
      case "FADD" -> adder();
      case "LATCH" -> latch("CLK", "CLK");
      default -> stem.matches("SHFILL\\d*|DCAP");
    };
  }

  private boolean buffer(String function) {
    cell.pin(INPUT, "A", "I", "IN", "INP");
    return function(function);
  }

  /** It drives while EN is low. */
  private boolean threeState(String out, String in, String function) {
    inputs(in, "EN");
    cell.pin(OUTPUT, out).output(out, function, "EN");
    return true;
  }

  private boolean adder() {
    return inputs("A", "B", "CI") && output("S", "A^B^CI") && output("CO", "A&B|CI&(A|B)");
  }

  private boolean latch(String pin, String enable) {
    return inputs("D", pin) && store(new CellBuilder.Storage("D", enable, "", "", "", true));
  }

  private boolean store(CellBuilder.Storage storage) {
    cell.store("IQ", "IQN", storage);
    return output("Q", "IQ") && output("QN", "IQN");
  }

  private boolean inputs(String... pins) {
    Arrays.stream(pins).filter(pin -> !pin.isEmpty()).forEach(pin -> cell.pin(INPUT, pin));
    return true;
  }

  private boolean output(String pin, String function) {
    cell.pin(OUTPUT, pin).output(pin, function, "");
    return true;
  }

  private boolean function(String function) {
    cell.pin(OUTPUT, ONLY_OUTPUT).output(ONLY_OUTPUT[0], function, "");
    return true;
  }
}
