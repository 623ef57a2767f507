package dev.scanwire.hdl.synth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scanwire.hdl.synth.front.SourceFile;
import dev.scanwire.hdl.synth.front.SourceOptions;
import dev.scanwire.hdl.synth.graph.Block;
import dev.scanwire.hdl.synth.graph.DeadCode;
import dev.scanwire.hdl.synth.graph.FlowPictures;
import dev.scanwire.hdl.synth.graph.GcdfgBuilder;
import dev.scanwire.hdl.synth.graph.GcdfgPictures;
import dev.scanwire.hdl.synth.schedule.Constraints;
import dev.scanwire.hdl.write.Language;
import dev.scanwire.runtime.error.InputException;
import dev.scanwire.testkit.Mutations;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever lies outside the subsets gets an error with its line. */
class RefusalsTest {
  private static void build(SourceFile file) {
    Language.VERILOG.files(
        Synthesis.build(Synthesis.read(file, SourceOptions.NONE), Constraints.NONE).module());
  }

  private static void assertRefused(SourceFile file, int line, String words) {
    assertThatThrownBy(() -> build(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.name() + ":" + line + ": ")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      int *p;                                  | no pointers
      y = *a;                                  | no pointers
      float r;                                 | outside the C
      y = 1.5;                                 | no floating point
      y = "a";                                 | no strings
      y = 99999999999999999999;                | does not fit
      y = z;                                   | z is not declared
      printf(a);                               | not a function that this file defines
      top();                                   | calls itself
      y = twice(1, 2);                         | 1 arguments
      int v[2]; y = v[2];                      | outside 0 to 1
      int v[a];                                | a constant is needed
      int v[2] = {1, 2, 3};                    | more than 2 values
      int v[300][300];                         | the limit
      const int k = 1; k = 2;                  | not const
      y = a / 0;                               | divides by zero
      break;                                   | outside a loop
      goto nowhere;                            | no label nowhere
      switch (a) { case 1: case 1: ; }         | this case twice
      y = port_read(a) + a;                    | used in two ways
      static int s = a;                        | must be a constant
      extern int z;                            | outside all functions
      int i; int i;                            | declared twice
      y = a @ 1;                               | '@' cannot stand here
      /* y = 1;                                | comment never ends
      #include <math.h>                        | can be included
      #if 1                                    | no #endif
      #error stop                              | #error stop
      """)
  void c(String statement, String words) {
    assertRefused(
        Sources.c(
            "extern int a, y; int twice(int n) { return 2 * n; }\nvoid top(void) {\n"
                + statement
                + "\n}"),
        3,
        words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      q <= 'Z';                                                                      | 'Z' cannot be built
      x <= u;                                                                        | must be integer
      q <= u(4);                                                                     | outside the range 3 downto 0
      x <= to_integer(u(b downto c));                                                | constant length
      x <= to_integer(u and "101");                                                  | length must be 4
      b <= 1;                                                                        | cannot be written
      x := 1;                                                                        | is a signal
      q <= go and clk or go;                                                         | put brackets
      x <= 1; x <= 2;                                                                | driven both here and at
      x <= x + 1;                                                                    | depends on itself
      x <= 1 when go = '1';                                                          | would be a latch
      x <= 1.5;                                                                      | not an integer
      x <= 2 ** 40;                                                                  | outside the range
      x <= to_integer(resize(u, g));                                                 | give `macro` g=VALUE
      q <= '1', '0' after 5 ns;                                                      | several values
      i : entity work.other port map (clk);                                          | no entity other
      process (b) begin x <= b + c; end process;                                     | list lacks c
      process begin x <= b; end process;                                             | either a sensitivity list or a wait
      process begin wait for 5 ns; x <= b; end process;                              | rising edge of an input
      process begin wait until clk = '1'; wait until go = '1'; end process;          | the one clock is clk
      process (clk) begin if falling_edge(clk) then x <= b; end if; end process;     | only a rising edge
      process begin x <= b; wait until clk = '1'; end process;                       | given a constant before the first wait
      process (all) begin case b is when 1 => x <= 1; end case; end process;         | leaves values out
      process (all) begin case b is when 1 to 3 => when 2 => when others => end case; end process; | this choice twice
      process (all) begin exit; end process;                                         | not within a loop
      process begin wait until clk = '1'; while b > 0 loop x <= 1; end loop; end process; | way round with no wait
      process (clk, go) begin if go = '1' then x <= b; elsif rising_edge(clk) then x <= c; end if; end process; | constant during reset
      process (all) function f return integer is begin return f; end; begin x <= f; end process; | calls itself
      process (all) type p is access integer; begin end process;                     | outside the VHDL
      """)
  void vhdl(String statement, String words) {
    assertRefused(Sources.vhdl("", statement), 4, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      goto L9        | no label L9
      _y = s4        | s4 is never written
      _y = 4         | a #constant
      _y = #99999999999 | does not fit
      if s0 goto L1  | "flags"
      L1:            | declared twice
      """)
  void pal(String instruction, String words) {
    assertRefused(new SourceFile("f.pal", "L1: _y = _a\n" + instruction + "\ngoto L1"), 2, words);
  }

  @Test
  @Tag("slow")
  void refusesWhatGrowsWithoutBound() {
    assertRefused(
        Sources.c("extern int y; void f(void) { y = " + "(".repeat(5000) + "1; }"), 1, "nested");
    StringBuilder macros = new StringBuilder("#define M0 1\n");
    StringBuilder calls = new StringBuilder("extern int y; void f0(void) { y++; }");
    for (int i = 1; i < 40; i++) {
      macros.append("#define M%d M%d + M%2$d\n".formatted(i, i - 1));
      calls.append("void f%d(void) { f%d(); f%2$d(); }".formatted(i, i - 1));
    }
    assertRefused(Sources.c(macros + "int k = M39;"), 41, "too large");
    assertRefused(Sources.c(calls.toString()), 1, "more than 20000 steps");
    assertRefused(Sources.vhdl("", "l : for i in natural generate end generate;"), 4, "too large");
  }

  @ParameterizedTest
  @ValueSource(strings = {"traffic.c", "gcd.pal", "queue.vhd"})
  @Tag("slow")
  void damagedSourcesAreBuiltOrRefused(String name) {
    SourceFile source = Sources.fixture(name);
    int refused =
        Mutations.survive(
            source.text().getBytes(UTF_8),
            bytes -> {
              try {
                SourceFile damaged =
                    new SourceFile("f." + source.ending(), new String(bytes, UTF_8));
                Synthesis.read(damaged, SourceOptions.NONE)
                    .flows()
                    .forEach(
                        flow -> {
                          GcdfgPictures.lifetimes(DeadCode.removed(GcdfgBuilder.build(flow)));
                          FlowPictures.dataFlow(
                              flow, Block.of(flow).stream().map(Block::steps).toList(), false);
                        });
                build(damaged);
              } catch (InputException e) {
                throw new InputException(e.getMessage().replaceFirst("^f\\.\\w+", "f"));
              }
            });
    assertThat(refused).isBetween(1, Mutations.RUNS - 1);
  }
}
