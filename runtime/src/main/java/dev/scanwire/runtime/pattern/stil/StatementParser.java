package dev.scanwire.runtime.pattern.stil;

import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the statements of patterns, and the Procedures and MacroDefs blocks. */
final class StatementParser {
  /** What a cycle costs beside its pins, in the units of {@link Statement#cost}. */
  private static final int CYCLE_COST = 16;

  private static final Set<String> UNSUPPORTED =
      Set.of("MatchLoop", "Goto", "If", "Else", "While", "AllowInterleave");

  /** What changes nothing on the pins. The data of a call says which chains shift. */
  private static final Set<String> WITHOUT_EFFECT =
      Set.of(
          "IddqTestPoint",
          "IDDQTestPoint",
          "TimeUnit",
          "X",
          "E",
          "Equivalent",
          "ScanChain",
          "ActiveScanChains");

  private final StilLexer in;
  private final Signals signals;
  private final ScanStructures scan;
  private final VectorData data;
  private final Map<String, Statement.Routine> procedures = new LinkedHashMap<>();
  private final Map<String, Statement.Routine> macros = new LinkedHashMap<>();
  private final Set<String> userKeywords = new HashSet<>();

  /** The signals that the routine being read shifts, or null in a pattern. */
  private @Nullable BitSet shifted;

  StatementParser(StilLexer in, Signals signals, ScanStructures scan) {
    this.in = in;
    this.signals = signals;
    this.scan = scan;
    data = new VectorData(in);
  }

  /** The words that the file has declared with UserKeywords; their statements mean nothing here. */
  Set<String> userKeywords() {
    return userKeywords;
  }

  /** The signals that any procedure or macro shifts. */
  BitSet shiftedAnywhere() {
    BitSet all = new BitSet();
    Stream.concat(procedures.values().stream(), macros.values().stream())
        .forEach(routine -> all.or(routine.shifted()));
    return all;
  }

  void readRoutines(boolean areProcedures, boolean overriding) {
    in.expect("{");
    while (!in.accept("}")) {
      String name = in.name();
      in.limits.keep(256L + name.length());
      BitSet signalsShifted = new BitSet();
      shifted = signalsShifted;
      List<Statement> body = block(1);
      shifted = null;
      long cost = cost(body) + signals.pins().size();
      Statement.Routine routine =
          new Statement.Routine(name, areProcedures, body, signalsShifted, cost);
      if ((areProcedures ? procedures : macros).put(name, routine) != null && !overriding) {
        throw in.error("\"" + name + "\" is defined twice");
      }
    }
  }

  private long cost(List<Statement> body) {
    return bounded(1 + body.stream().mapToLong(Statement::cost).sum());
  }

  private long bounded(long cost) {
    in.limits.require(cost, Limits.EXPANSION, "pin and cell values in one loop or call");
    return cost;
  }

  private List<Statement> block(int depth) {
    in.limits.require(depth, Limits.NESTING, "levels of nesting");
    List<Statement> body = new ArrayList<>();
    in.expect("{");
    while (!in.accept("}")) {
      statement(depth).ifPresent(body::add);
    }
    return body;
  }

  /** Reads a statement; a label, or a statement without effect, gives nothing. */
  Optional<Statement> statement(int depth) {
    StilLexer.Token first = in.next();
    if (first.is(";") || (first.isName() && in.accept(":"))) {
      return Optional.empty();
    }
    String word = first.kind() == StilLexer.Kind.WORD ? first.text() : "";
    in.limits.keep(64);
    return switch (word) {
      case "V", "Vector" -> Optional.of(vector(Statement.Effect.CYCLE));
      case "C", "Condition" -> Optional.of(vector(Statement.Effect.CONDITION));
      case "F", "Fixed" -> Optional.of(vector(Statement.Effect.FIXED));
      case "W", "WaveformTable" -> Optional.of(table());
      case "Call" -> Optional.of(call(procedures, "procedure"));
      case "Macro" -> Optional.of(call(macros, "macro"));
      case "Loop" ->
          Optional.of(in.accept("Data") ? shift(block(depth + 1)) : loop(in.number(), depth));
      case "BreakPoint" -> in.accept(";") ? Optional.empty() : Optional.of(loop(1, depth));
      case "Stop" -> Optional.of(stop());
      case "Shift", "LoopData" -> Optional.of(shift(block(depth + 1)));
      default -> skip(first, word);
    };
  }

  private Optional<Statement> skip(StilLexer.Token first, String word) {
    if (userKeywords.contains(word) || WITHOUT_EFFECT.contains(word)) {
      in.skipStatement();
      return Optional.empty();
    }
    if (UNSUPPORTED.contains(word)) {
      throw in.error(
          word
              + " is not supported, since a set of cubes cannot do what it does; write the patterns without it");
    }
    throw in.unexpected("a pattern statement or \"}\"", first);
  }

  private Statement table() {
    Statement table = new Statement.Table(in.name());
    in.expect(";");
    return table;
  }

  private Statement vector(Statement.Effect effect) {
    List<Statement.Assignment> assignments = assignments(false);
    long cost = (long) CYCLE_COST + signals.pins().size();
    return new Statement.Vector(
        effect,
        assignments,
        cost + assignments.stream().mapToLong(each -> each.data().length).sum());
  }

  private Statement call(Map<String, Statement.Routine> routines, String kind) {
    String name = in.name();
    Statement.Routine routine = routines.get(name);
    if (routine == null) {
      throw in.error("there is no " + kind + " \"" + name + "\" before this line");
    }
    List<Statement.Assignment> arguments = in.accept(";") ? List.of() : assignments(true);
    long values = arguments.stream().mapToLong(each -> each.data().length).sum();
    return new Statement.Call(
        routine,
        arguments,
        bounded(routine.cost() + values + (routine.shifted().isEmpty() ? 0 : scan.cells())));
  }

  private List<Statement.Assignment> assignments(boolean arguments) {
    List<Statement.Assignment> assignments = new ArrayList<>();
    in.expect("{");
    while (!in.accept("}")) {
      if (in.peek().is("@")) {
        throw in.error(
            "events at times of their own (@) are not supported; write cyclized vectors");
      }
      Group group = signals.resolve(in.next());
      in.expect("=");
      int width = group.signals.length;
      Statement.Assignment assignment = data.read(group, arguments ? argumentLength(group) : width);
      byte[] values = assignment.data();
      in.limits.keep(values.length);
      if (values.length != width && !(arguments && width > 0 && values.length % width == 0)) {
        throw in.error(
            "\"%s\" has %d signals, but this data has %d values"
                .formatted(group.name, width, values.length));
      }
      for (int i = assignment.mapFrom(); i < values.length; i++) {
        values[i] = signals.mapped(group.signals[i % width], values[i]);
      }
      assignments.add(assignment);
    }
    return assignments;
  }

  private int argumentLength(Group group) {
    if (group.dataLength > 0 || group.signals.length != 1) {
      return Math.max(group.dataLength, group.signals.length);
    }
    return Math.max(1, scan.lengthAt(group.signals[0]));
  }

  /** A loop that takes a whole load from its call is a Shift. */
  private Statement loop(long count, int depth) {
    List<Statement> body = block(depth + 1);
    BitSet fed = fed(body);
    if (shifted != null
        && fed.stream().allMatch(signal -> scan.lengthAt(signal) > 0)
        && fed.stream().map(scan::lengthAt).max().orElse(-1) == count) {
      return shift(body);
    }
    return new Statement.Loop(count, body, bounded(bounded(count) * cost(body)));
  }

  private Statement stop() {
    in.expect(";");
    return new Statement.Stop();
  }

  private Statement shift(List<Statement> body) {
    BitSet fed = fed(body);
    if (shifted == null || fed.isEmpty()) {
      throw in.error("a Shift must be in a procedure or macro, and take its data with #");
    }
    shifted.or(fed);
    return new Statement.Shift(body, cost(body));
  }

  /** The signals that the vectors of a block give a {@code #}. */
  private static BitSet fed(List<Statement> body) {
    BitSet fed = new BitSet();
    for (Statement statement : body) {
      if (statement instanceof Statement.Vector vector) {
        for (Statement.Assignment assignment : vector.assignments()) {
          for (int i = 0; i < assignment.data().length; i++) {
            if (assignment.data()[i] == '#') {
              fed.set(assignment.group().signals[i]);
            }
          }
        }
      }
    }
    return fed;
  }
}
