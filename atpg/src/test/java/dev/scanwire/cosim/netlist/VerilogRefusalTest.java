package dev.scanwire.cosim.netlist;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.scanwire.runtime.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What cannot be modelled, and what is past a limit, is refused with its line. */
class VerilogRefusalTest {
  private static final String INNER =
      "module m #(parameter N = 1) (input a, output y); assign y = a; endmodule";

  private static String top(String body) {
    return "module t(input a, b, output y); reg r;\n" + body + "\nendmodule\n";
  }

  private static String cell(String body) {
    return "`celldefine\nmodule c(input a, b, output y); reg r; "
        + body
        + " endmodule\n`endcelldefine\n"
        + top("c u (a, b, y);");
  }

  private static String primitive(String ports, String rows) {
    return "\nprimitive p (%s); table %s endtable endprimitive\n".formatted(ports, rows)
        + top("p (y, a, b);");
  }

  private static String repeated(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> format.formatted(i, i + 1))
        .collect(Collectors.joining());
  }

  static Stream<Arguments> unmodelled() {
    String stored = "output reg q, input a, b";
    return Stream.of(
        arguments(top("wand w;"), "\"wand\" is not part of"),
        arguments(top("tranif1 (y, a, b);"), "\"tranif1\" is not part of"),
        arguments(top("tran (a, b);"), "between two ports"),
        arguments(top("reg m [0:1];"), "\"m\" is a memory"),
        arguments(top("assign y = f(a);"), "the call of \"f\""),
        arguments(top("assign y = u.w;"), "a name within \"u\""),
        arguments(top("buf (a, b);"), "this drives the input \"a\""),
        arguments(top("bufif1 (y, a);"), "takes its output and then its inputs"),
        arguments(top("always r = a;"), "an always block with no events"),
        arguments(top("always @(a) r = a & b;"), "that its events leave out"),
        arguments(top("always @(posedge a or b) r <= b;"), "both edges and levels"),
        arguments(top("always @(posedge a or posedge b) r <= 1;"), "testing each of its resets"),
        arguments(top("always @(a) repeat (2) r = a;"), "\"repeat\" in a procedure"),
        arguments(cell("always @(a) r = $random; buf (y, r);"), "\"$random\" is not part of"),
        arguments(cell("always @(a) force y = b; buf (y, a);"), "\"force\" in a procedure"),
        arguments(cell("task set; r = 1; endtask always @(a) set; buf (y, r);"), "`black-box` c"),
        arguments(top("defparam u.v.N = 1;"), "only for the module's own instances"),
        arguments(top("m u ({a, b}, y);") + INNER, "gives 2 bits to \"a\", which has 1"),
        arguments(top("m u (a, y, b);") + INNER, "more connections than ports"),
        arguments(top("m u (.a(a), .a(b));") + INNER, "connects pin \"a\" twice"),
        arguments(top("m (weak0, weak1) u (a, y);") + INNER, "the strengths of \"m\""),
        arguments("\n" + INNER + "\n" + top("m #(.M(2)) u (a, y);"), "has no parameter \"M\""),
        arguments(
            INNER + "\n" + INNER.replace("= a", "= ~a") + "\n" + top("m u (a, y);"),
            "is defined twice"),
        arguments(
            primitive(stored, "r 0:?:0; r 1:?:1; f 0:?:0; f 1:?:1; ? *:?:-;"),
            "more than one edge"),
        arguments(primitive(stored, "? ?:?:x;"), "never reaches a known state"),
        arguments(primitive("output q, input a, b", "0:1;"), "for each of the 2 inputs"),
        arguments(top("assign y = `NONE;"), "define it with `macro` NONE=TEXT"),
        arguments("`define M(x) x\n`M(a, b)", "takes 1 arguments, not 2"),
        arguments(top("`endif"), "`endif has no `ifdef"),
        arguments(top("`include \"absent.v\""), "\"absent.v\" is not there"),
        arguments(top("`protected"), "encrypted"),
        arguments(top("`pragma protect begin_protected"), "encrypted"),
        arguments(top("`unconnected_drive pull1"), "tie the open pins"));
  }

  static Stream<Arguments> limits() {
    return Stream.of(
        arguments(
            primitive("output q, input a" + repeated(12, ", i%d"), ""), "12 inputs on a primitive"),
        arguments(primitive("output q, input a, b", "00:0;".repeat(4097)), "4,096 rows in a table"),
        arguments("`define M `M\n`M", "65,536 tokens in a macro"),
        arguments(
            "`define M " + "; ".repeat(60_000) + "\n" + "`M ".repeat(300),
            "16,777,216 tokens from macros"),
        arguments(top("for (i = 0; 1; i = 0) ;"), "1,048,576 rounds of generate loops"),
        arguments(top("wire " + "w".repeat(4097) + ";"), "4,096 bytes in a name"),
        arguments(
            top("wire [65535:0] w; " + "m u (w);".repeat(257)),
            "16,777,216 bits in references to vectors"),
        arguments(top("wire [16:0] w; assign y = w[w];"), "16 bits in an index"),
        arguments(top("always @* " + "begin ".repeat(201) + "end ".repeat(201)), "200 levels"),
        arguments(top("nmos (y, w, a), (w, y, a);"), "64 switches in a row"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource({"unmodelled", "limits"})
  @Tag("slow")
  void saysWhatIsWrongAndWhere(String text, String message) {
    assertThatThrownBy(() -> Netlists.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f:2: ")
        .hasMessageContaining(message);
  }

  @Test
  void aFileThatIncludesItselfIsRefused(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("self.v"), "`include \"self.v\"");
    assertThatThrownBy(() -> Netlist.read(file))
        .hasMessageContainingAll("self.v:1: ", "levels of included files");
  }
}
