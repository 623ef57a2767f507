package dev.scanwire.cli;

/** A design with two scan cells and one data input, and patterns for it, as text. */
final class Toy {
  static final String NETLIST =
      """
      module toy (ck, shift, sin, d, flag, sout);
        input ck, shift, sin, d;
        output flag, sout;
        NAND2_X1 u1 (.A1(d), .A2(sout), .ZN(n0));
        OR2_X1 u2 (.A1(m), .A2(d), .ZN(n1));
        AND2_X1 u3 (.A1(m), .A2(sout), .ZN(flag));
        SDFF_X1 head (.D(n0), .SI(sin), .SE(shift), .CK(ck), .Q(m));
        SDFF_X1 tail (.D(n1), .SI(m), .SE(shift), .CK(ck), .Q(sout));
      endmodule
      """;

  static final String STIL =
      """
      STIL 1.0;
      Signals { ck In; shift In; sin In { ScanIn; } d In; flag Out; sout Out { ScanOut; } }
      Timing { WaveformTable t { Period '50ns'; Waveforms {
        ck { 0P { '0ns' D; '30ns' D/U; '40ns' D; } }
        'shift + sin + d' { 01N { '0ns' D/U/N; } }
        'flag + sout' { LHX { '0ns' X; '20ns' L/H/X; } }
      } } }
      ScanStructures {
        ScanChain only { ScanLength 2; ScanIn sin; ScanOut sout; ScanCells head tail; }
      }
      PatternBurst all { PatList { main; } }
      PatternExec { PatternBurst all; }
      Procedures {
        load { W t; C { shift = 1; ck = 0; d = N; } Shift { V { sin = #; sout = #; ck = P; } } }
        fire { W t; C { sout = X; } V { shift = 0; d = #; ck = P; } }
      }
      Pattern main {
        W t;
        Call load { sin = 01; sout = XX; } Call fire { d = 1; }
        Call load { sin = 11; sout = XX; } Call fire { d = 0; }
        Call load { sin = 10; sout = XX; } Call fire { d = 1; }
        Call load { sin = 00; sout = XX; } Call fire { d = 0; }
      }
      """;

  private Toy() {}
}
