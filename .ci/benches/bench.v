// Compares the module `reduce` with long division by G, of degree M, and with one known answer.
// Prints "right" and nothing else if all agree.
module bench;
  parameter M = 1;
  parameter [M:0] G = 2'b11;

  reg [2*M-1:0] a;
  reg [M-1:0] b;
  wire [M-1:0] r;
`ifdef MULTIPLY
  reduce tested(a[M-1:0], b, r);
`else
  reduce tested(a, r);
`endif

  task compare(input [M-1:0] expected);
    #1 if (r !== expected) $display("a = %h and b = %h give %h, not %h", a, b, r, expected);
  endtask

  reg [2*M-1:0] rest;
  integer trial, i;
  initial begin
`ifdef KNOWN_R
    a = `KNOWN_A;
    b = `KNOWN_B;
    compare(`KNOWN_R);
`endif
    // A wrong linear or bilinear circuit survives each trial with probability 3/4 at most.
    for (trial = 0; trial < 64; trial = trial + 1) begin
      for (i = 0; i < 2 * M; i = i + 32) rest = {rest, $random};
      a = rest;
`ifdef MULTIPLY
      b = rest >> M;
      rest = 0;
      for (i = 0; i < M; i = i + 1) if (b[i]) rest = rest ^ (a[M-1:0] << i);
`endif
      for (i = M - 1; i >= 0; i = i - 1) if (rest[M+i]) rest = rest ^ (G << i);
      compare(rest[M-1:0]);
    end
    $display("right");
  end
endmodule
