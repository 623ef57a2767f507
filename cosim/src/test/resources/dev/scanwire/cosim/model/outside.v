// A module that Scanwire does not write, with names that need escaping. See RandomDesign.
`timescale 1ps / 1ps
module outside #(parameter W = 1, parameter NOTE = "") (
  input wire CK,
  input wire rn,
  input wire [W-1:0] \d[0] ,
  output reg [W-1:0] \begin ,
  inout wire [W-1:0] io,
  input wire oe
);
  always @(posedge CK or negedge rn)
    if (!rn) \begin <= 0;
    else if (NOTE == "a \"b\" \\ // -- c") \begin <= \d[0] + io;
  assign io = oe ? ~\begin : {W{1'bz}};
endmodule
