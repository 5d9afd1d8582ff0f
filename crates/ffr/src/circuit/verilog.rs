//! A circuit as a Verilog-2001 module.

use super::source::{CREDIT, Names, comment};
use super::{Circuit, CircuitError, Construction, Operation};

/// The keywords of IEEE 1364-2005, and the three that Icarus adds by default.
const NAMES: Names = Names {
    language: "Verilog",
    keywords: "always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config
        deassign default defparam design disable edge else end endcase endconfig endfunction
        endgenerate endmodule endprimitive endspecify endtable endtask event for force forever fork
        function generate genvar highz0 highz1 if ifnone incdir include initial inout input instance
        integer join large liblist library localparam macromodule medium module nand negedge nmos
        nor noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1
        pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release
        repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled signed small specify
        specparam strong0 strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1
        triand trior trireg unsigned use uwire vectored wait wand weak0 weak1 while wire wor xnor xor
        bool logic wreal",
    is_taken: |_| false,
};

impl Circuit {
    /// A combinational Verilog-2001 module with one gate on each line, and its counts in a comment.
    ///
    /// It is `module NAME(input [2m-1:0] a, output [m-1:0] r)`, or has the inputs `a` and `b` of m
    /// bits for a product. Bit i is the coefficient of xⁱ.
    ///
    /// # Errors
    ///
    /// If `name` is a keyword, or not a plain identifier.
    pub fn verilog(&self, name: &str) -> Result<String, CircuitError> {
        NAMES.check(name)?;
        let (degree, inputs) = (self.modulus.degree(), self.netlist.inputs());
        let top = degree - 1;
        let ports = match self.operation {
            Operation::Reduce => format!("input [{}:0] a", inputs - 1),
            Operation::Multiply => format!("input [{top}:0] a, input [{top}:0] b"),
        };
        let wire = |signal: usize| match (signal.checked_sub(inputs), self.operation) {
            (Some(gate), _) => format!("x{gate}"),
            (None, Operation::Reduce) => format!("a[{signal}]"),
            (None, Operation::Multiply) => format!("p{}_{}", signal / degree, signal % degree),
        };
        let mut text = self.header() + &format!("module {name}({ports}, output [{top}:0] r);\n");
        let products = self.products().into_iter();
        text.extend(products.map(|(i, j)| format!("  wire p{i}_{j} = a[{i}] & b[{j}];\n")));
        text.extend(self.netlist.gates().enumerate().map(|(gate, [left, right])| {
            format!("  wire x{gate} = {} ^ {};\n", wire(left), wire(right))
        }));
        let outputs = self.netlist.outputs().enumerate();
        text.extend(
            outputs.map(|(bit, signal)| format!("  assign r[{bit}] = {};\n", wire(signal))),
        );
        Ok(text + "endmodule\n")
    }

    fn header(&self) -> String {
        let xor_gates = self.netlist.gates().len();
        let (dividend, kinds) = match self.operation {
            Operation::Reduce => ("a", "two-input XOR".into()),
            Operation::Multiply => {
                ("a * b", format!("two-input: {xor_gates} XOR, {} AND", self.and_gates()))
            }
        };
        let how = match self.construction {
            Construction::Ffr => "FFR's stages".into(),
            Construction::Serial => "serial folding".into(),
            Construction::Matrix => "one sum for each output".into(),
            Construction::Mixed { stages } => {
                format!("{stages} of FFR's stages, then serial folding")
            }
        };
        let sharing = if self.is_shared { "shared" } else { "not shared" };
        comment(&[
            CREDIT,
            &format!("r = {dividend} mod g over GF(2), where bit i is the coefficient of x^i."),
            &format!("g = {}", self.modulus),
            &format!("circuit: {} ({how}; repeated pairs {sharing})", self.construction),
            &format!("gates: {} ({kinds})", self.gates()),
            &format!("depth: {}", self.depth()),
            &format!("greatest fan-out: {}", self.fan_out()),
        ])
    }
}
