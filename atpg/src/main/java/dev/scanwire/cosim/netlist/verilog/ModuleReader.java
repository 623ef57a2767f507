package dev.scanwire.cosim.netlist.verilog;

import dev.scanwire.cosim.netlist.template.Constant;
import dev.scanwire.cosim.netlist.template.Part;
import dev.scanwire.cosim.netlist.template.Template;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.runtime.pattern.scan.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a module's items, for one set of parameters. */
final class ModuleReader {
  private static final int MOST_ROUNDS = 1 << 20;
  private static final Set<String> UNREAD =
      Set.of(
          "wand",
          "wor",
          "triand",
          "trior",
          "rtran",
          "tranif0",
          "tranif1",
          "rtranif0",
          "rtranif1",
          "case",
          "typedef",
          "import",
          "interface",
          "assert",
          "table");

  /** Where a timing check has the delayed copies of its two signals, counted from 0. */
  private static final int FIRST_DELAYED_ARGUMENT = 7;

  private final Body body;
  private final Cursor in;
  private final Declarations declarations;
  private final Instances instances;
  private final Joins joins;

  /** By net, the net that a timing check gives it a delayed copy of. */
  private final Map<Integer, Integer> delayed = new LinkedHashMap<>();

  /** The generate constructs in the scope so far, which number its unnamed blocks. */
  private int constructs;

  private int rounds;

  private ModuleReader(Definition definition, Map<String, Constant> parameters) {
    body = new Body(definition);
    in = body.in;
    declarations = new Declarations(body, parameters);
    instances = new Instances(body);
    joins = new Joins(body);
  }

  static Template read(Definition definition, Map<String, Constant> parameters) {
    ModuleReader reader = new ModuleReader(definition, parameters);
    reader.declarations.header();
    while (!reader.in.atEnd()) {
      reader.item();
    }
    reader.body.module.line = definition.line;
    reader.instances.finish();
    reader.declarations.finish(reader.delayed);
    reader.joins.finish();
    return reader.body.module;
  }

  private void item() {
    body.module.line = in.line();
    if (declarations.atSignals()) {
      declarations.signals();
      return;
    }
    switch (in.peek()) {
      case ";", "generate", "endgenerate" -> in.next();
      case "parameter", "localparam", "specparam" -> {
        declarations.parameters();
        in.expect(";");
      }
      case "defparam" -> {
        in.next();
        instances.defparams();
      }
      case "assign" -> assignments();
      case "always", "always_ff", "always_comb", "always_latch" -> procedure();
      case "tran" -> joins.read();
      case "specify" -> specify();
      case "function", "task" -> in.skipPast("end" + in.peek());
      // Silicon has no initial values, and these variables serve only such blocks and loops.
      case "initial", "genvar", "real", "realtime", "time", "event" -> in.skipStatement();
      case "if" -> {
        constructs++;
        conditional();
      }
      case "for" -> loop();
      case "begin" -> block("");
      default -> {
        if (UNREAD.contains(in.peek())) {
          throw in.notGates("\"" + in.peek() + "\"");
        }
        instances.read();
      }
    }
  }

  /**
   * Models have blocks that only print warnings. So one that cannot be read spoils just the
   * variables that it names, unless it could reach others through a task or a longer name.
   */
  private void procedure() {
    Cursor start = in.copy();
    try {
      Procedure.read(body);
    } catch (InputException problem) {
      body.values.see(net -> net);
      in.restore(start);
      Set<String> words = in.statementWords();
      if (words.contains(".") || words.contains("force") || in.hasWord("task")) {
        throw problem;
      }
      IntStream.concat(
              IntStream.of(body.module.unnamedNet()),
              words.stream().map(Lexer::plain).flatMapToInt(declarations::variable))
          .forEach(net -> body.module.add(new Part.Unreadable(net, problem, body.module.line)));
    }
  }

  private void assignments() {
    in.expect("assign");
    Strengths strengths = Strengths.read(in, Strengths.STRONG);
    in.skipDelay();
    do {
      body.assign(body.values.targets(body.parser.primary()), strengths);
    } while (in.accept(","));
    in.expect(";");
  }

  /** Delays and checks change no logic, but two of the checks also drive nets. */
  private void specify() {
    while (!in.accept("endspecify")) {
      if (in.atEnd()) {
        throw in.expected("\"endspecify\"");
      }
      String token = in.next();
      if (token.equals("$setuphold") || token.equals("$recrem")) {
        timingCheck();
      }
    }
  }

  private void timingCheck() {
    in.expect("(");
    List<Integer> arguments = new ArrayList<>();
    do {
      arguments.add(in.position());
      in.skipItem();
    } while (in.accept(","));
    int end = in.position();
    for (int signal = 0;
        signal < 2 && FIRST_DELAYED_ARGUMENT + signal < arguments.size();
        signal++) {
      in.seek(arguments.get(FIRST_DELAYED_ARGUMENT + signal));
      if (!in.at(",") && !in.at(")")) {
        int[] copy = body.values.targets(body.parser.primary());
        in.seek(arguments.get(signal));
        if (in.accept("edge")) {
          in.skipBracket();
        } else if (in.at("posedge") || in.at("negedge")) {
          in.next();
        }
        int[] original = body.values.fitted(body.parser.primary(), copy.length);
        IntStream.range(0, copy.length).forEach(bit -> delayed.put(copy[bit], original[bit]));
      }
    }
    in.seek(end);
  }

  private boolean holds(Expression condition) {
    return body.values.constant(condition).bits().contains("1");
  }

  private void conditional() {
    in.expect("if");
    boolean taken = holds(body.bracketed());
    branch(taken);
    if (in.accept("else")) {
      branch(!taken);
    }
  }

  private void branch(boolean taken) {
    if (!taken) {
      in.skipStatement();
    } else if (in.at("if")) {
      in.nest(this::conditional);
    } else {
      block("");
    }
  }

  private void loop() {
    constructs++;
    in.expect("for");
    in.expect("(");
    in.accept("genvar");
    String variable = in.name();
    in.expect("=");
    int value = body.values.integer(body.parser.expression());
    in.expect(";");
    int test = in.position();
    while (true) {
      body.scope.define(variable, new Scope.Parameter(Constant.of(value)));
      in.seek(test);
      boolean goesOn = holds(body.parser.expression());
      in.expect(";");
      int next = step(variable, value);
      in.expect(")");
      if (!goesOn) {
        in.skipStatement();
        return;
      }
      new Limits(in::error).require(++rounds, MOST_ROUNDS, "rounds of generate loops in a module");
      block("[" + value + "]");
      value = next;
    }
  }

  private int step(String variable, int value) {
    if (!in.name().equals(variable)) {
      throw in.error("the loop must step \"" + variable + "\"");
    }
    if (in.accept("+")) {
      in.expect("+");
      return value + 1;
    }
    in.expect("=");
    return body.values.integer(body.parser.expression());
  }

  /** A generate block, whose names are its own. */
  private void block(String index) {
    boolean several = in.accept("begin");
    body.scope.enter((several && in.accept(":") ? in.name() : "genblk" + constructs) + index);
    int outer = constructs;
    constructs = 0;
    if (several) {
      while (!in.accept("end")) {
        in.nest(this::item);
      }
    } else {
      in.nest(this::item);
    }
    constructs = outer;
    body.scope.leave();
  }
}
