package dev.scanwire.hdl.synth.pal;

import dev.scanwire.hdl.synth.front.Lexeme;
import dev.scanwire.hdl.synth.front.Lexemes;
import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.ir.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Splits PAL into instructions. Semicolons, brackets and the case of keywords are free. */
final class PalParser {
  static final String FLAGS = "flags";

  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?<skip>[\\s;]+|//[^\\n]*|/\\*(?s:.*?)\\*/)|(?<WORD>[A-Za-z_][\\w.]*)|(?<NUMBER>#\\w*(?:(?<=#)-\\w+)?)|(?<QUOTED>\\d\\w*)"
              + "|(?<MARK><<|>>|[=!<>]=?|(?!/\\*)[-+*/%&|^:()])");
  private static final Map<String, Op> NAMED =
      Map.of("|", Op.OR, "^", Op.XOR, "&", Op.AND, "%", Op.REMAINDER);

  private final Lexemes in;

  private PalParser(SourceFile file) {
    in =
        new Lexemes(
            file.name(),
            Lexemes.split(file.name(), file.text(), SYNTAX).stream()
                .map(
                    lexeme ->
                        lexeme.text().matches("(?i)if|goto|flags")
                            ? new Lexeme(
                                lexeme.kind(),
                                lexeme.text().toLowerCase(Locale.ROOT),
                                lexeme.line())
                            : lexeme)
                .toList());
  }

  static List<Instruction> parse(SourceFile file) {
    PalParser parser = new PalParser(file);
    List<Instruction> all = new ArrayList<>();
    do {
      all.add(parser.instruction());
    } while (!parser.in.atEnd());
    return all;
  }

  private Instruction instruction() {
    int line = in.line();
    if (in.accept("goto")) {
      return new Instruction.Jump(line, in.word(), null);
    }
    if (in.accept("if")) {
      boolean bracketed = in.accept("(");
      boolean wanted = !in.accept("!");
      in.expect(FLAGS);
      close(bracketed);
      in.expect("goto");
      return new Instruction.Jump(line, in.word(), wanted);
    }
    String name = in.word();
    if (in.accept(":")) {
      return new Instruction.Mark(line, name);
    }
    in.expect("=");
    boolean bracketed = in.accept("(");
    List<String> operands = new ArrayList<>(List.of(operand()));
    Op op =
        in.peek().kind() != Lexeme.Kind.MARK
            ? null
            : Op.labelled(in.peek().text()).orElse(NAMED.get(in.peek().text()));
    if (op != null) {
      in.next();
      operands.add(operand());
    }
    close(bracketed);
    return new Instruction.Transfer(line, name, op, operands);
  }

  private void close(boolean bracketed) {
    if (bracketed) {
      in.expect(")");
    }
  }

  private String operand() {
    if (in.peek().kind() != Lexeme.Kind.WORD
        && !in.peek().text().matches("#-?(\\d{1,18}|0[xX]\\p{XDigit}{1,15})")) {
      throw in.expected("a variable, a _port or a #constant");
    }
    return in.next().text();
  }
}
