package dev.scanwire.cli;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A design of two scan cells, and every pattern for it with the responses worked out here. */
final class Pair {
  static final String NETLIST =
      """
      module pair (input clk, se, si, a, tm, output y, so);
        XOR2_X1 flip (.A(a), .B(q1), .Z(d0));
        NAND2_X1 both (.A1(q0), .A2(a), .ZN(d1));
        AND2_X1 show (.A1(q0), .A2(q1), .ZN(y));
        SDFF_X1 r0 (.D(d0), .SI(si), .SE(se), .CK(clk), .Q(q0));
        SDFF_X1 r1 (.D(d1), .SI(q0), .SE(se), .CK(clk), .Q(q1));
        assign so = q1;
      endmodule
      """;

  /** The cells take the clock pin only while {@code tm} is 1. */
  static final String MULTIPLEXED =
      NETLIST
          .replace(".CK(clk)", ".CK(ck)")
          .replace(
              "assign",
              "DFF_X1 half (.D(n), .CK(clk), .Q(slow), .QN(n));\nMUX2_X1 pick (.A(slow), .B(clk), .S(tm), .Z(ck));\nassign");

  private Pair() {}

  /**
   * STIL that keeps {@code tm} at 1.
   *
   * @param scanOut what a capture expects on that pin, from the last cell's level as L or H
   * @param only some of the eight patterns, or none for all
   */
  static String stil(int pulses, UnaryOperator<String> scanOut, int... only) {
    StringBuilder text =
        new StringBuilder(
            """
            STIL 1.0;
            Signals { clk In; se In; si In { ScanIn; } a In; tm In; y Out; so Out { ScanOut; } }
            SignalGroups { levels = 'se + si + a + tm'; seen = 'y + so'; }
            Timing { WaveformTable w { Period '100ns'; Waveforms {
              clk { 0 { '0ns' D; } P { '0ns' D; '60ns' U; '80ns' D; } }
              levels { 01 { '0ns' D/U; } } seen { LHX { '0ns' X; '30ns' L/H/X; } } } } }
            ScanStructures { ScanChain c { ScanLength 2; ScanIn si; ScanOut so; ScanCells r0 r1; } }
            PatternBurst all { PatList { p; } }
            PatternExec { PatternBurst all; }
            Procedures { scan { W w; C { se = 1; tm = 1; clk = 0; y = X; } Shift { V { si = #; so = #; clk = P; } } } }
            Pattern p { W w;
            """);
    String unload = "XX";
    for (int pattern : only.length > 0 ? only : IntStream.range(0, 8).toArray()) {
      int q0 = pattern & 1;
      int q1 = pattern >> 1 & 1;
      int a = pattern >> 2;
      text.append("Call scan { si = %d%d; so = %s; }\n".formatted(q1, q0, unload));
      text.append(
          "V { se = 0; tm = 1; a = %d; clk = P; y = %s; so = %s; }\n"
              .formatted(a, level(q0 & q1), scanOut.apply(level(q1))));
      for (int pulse = 0; pulse < pulses; pulse++) {
        text.append(pulse == 0 ? "" : "V { seen = XX; }\n");
        int next = a ^ q1;
        q1 = 1 - (q0 & a);
        q0 = next;
      }
      unload = level(q1) + level(q0);
    }
    return text + "Call scan { si = 00; so = " + unload + "; }\n}\n";
  }

  private static String level(int bit) {
    return bit == 1 ? "H" : "L";
  }
}
