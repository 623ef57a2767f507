// Applies each line of steps.txt to the design, and prints what it then shows. See RandomDesign.
`timescale 1ps / 1ps
module replay;
  reg [${stimulusTop}:0] stimulus;
  reg [7:0] level;
  reg [7:0] control;
  wire [${stateTop}:0] state;
  wire [7:0] pad = stimulus[1] ? 8'bz : level;
  integer file;
  top dut (
    .rst_n(control[7]), .aux(control[6]), .stimulus(stimulus), .state(state), .pad(pad),
    .c0(control[0]), .c1(control[1]), .c2(control[2]), .c3(control[3]), .c4(control[4]), .c5(control[5]));
  initial begin
    file = $fopen("steps.txt", "r");
    while ($fscanf(file, "%b %b %b", control, level, stimulus) == 3) #100 $display("%b", state);
  end
endmodule
