//! A network of two-input XOR gates.

/// The number of an input or of a gate's result.
pub(super) type Signal = u32;

/// A network of two-input XOR gates, each of which some output needs.
///
/// Signals are numbered: first the inputs, and then the result of each gate. A gate reads only
/// signals with lower numbers than its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Netlist {
    inputs: usize,
    gates: Vec<[Signal; 2]>,
    outputs: Vec<Signal>,
    depth: u32,
}

impl Netlist {
    /// The number of inputs.
    pub fn inputs(&self) -> usize {
        self.inputs
    }

    /// The two signals that each gate reads.
    pub fn gates(&self) -> impl ExactSizeIterator<Item = [usize; 2]> {
        self.gates.iter().map(|&[left, right]| [left as usize, right as usize])
    }

    /// The signal at each output.
    pub fn outputs(&self) -> impl ExactSizeIterator<Item = usize> {
        self.outputs.iter().map(|&signal| signal as usize)
    }

    /// The most gates on any path from an input to an output.
    pub fn depth(&self) -> u32 {
        self.depth
    }

    /// The most gates and outputs that any one signal drives.
    pub fn fan_out(&self) -> usize {
        self.loads().into_iter().max().unwrap_or(0)
    }

    /// The gates and outputs that each signal drives.
    pub(super) fn loads(&self) -> Vec<usize> {
        let mut loads = vec![0; self.inputs + self.gates.len()];
        for signal in self.gates().flatten().chain(self.outputs()) {
            loads[signal] += 1;
        }
        loads
    }

    /// The outputs for 64 assignments at once: bit j of each word belongs to assignment j.
    /// Missing inputs are zero, and extra ones are ignored.
    pub fn evaluate(&self, inputs: &[u64]) -> Vec<u64> {
        let mut values = Vec::with_capacity(self.inputs + self.gates.len());
        values.extend_from_slice(inputs);
        values.resize(self.inputs, 0);
        for [left, right] in self.gates() {
            values.push(values[left] ^ values[right]);
        }
        self.outputs().map(|signal| values[signal]).collect()
    }
}

/// A netlist that is being built.
pub(super) struct Builder {
    inputs: usize,
    gates: Vec<[Signal; 2]>,
    /// Of every signal.
    depths: Vec<u32>,
}

impl Builder {
    pub fn new(inputs: usize) -> Self {
        Self { inputs, gates: Vec::new(), depths: vec![0; inputs] }
    }

    pub fn depth(&self, signal: Signal) -> u32 {
        self.depths[signal as usize]
    }

    /// The sum of one or more `terms`, as early as any tree can have it: each gate takes the two
    /// earliest signals that are left, as in Huffman's code.
    pub fn sum(&mut self, mut terms: Vec<Signal>) -> Signal {
        terms.sort_by_key(|&term| self.depth(term));
        // The new gates come out in the order of their depths, so they are a second sorted queue.
        let (mut next_term, mut next_gate) = (0, self.depths.len());
        let mut take_earliest = |depths: &[u32]| {
            let is_term = next_term < terms.len()
                && (next_gate == depths.len()
                    || depths[terms[next_term] as usize] <= depths[next_gate]);
            if is_term {
                next_term += 1;
                terms[next_term - 1]
            } else {
                next_gate += 1;
                next_gate as Signal - 1
            }
        };
        for _ in 1..terms.len() {
            // The second is the later.
            let gate = [take_earliest(&self.depths), take_earliest(&self.depths)];
            self.depths.push(self.depth(gate[1]) + 1);
            self.gates.push(gate);
        }
        take_earliest(&self.depths)
    }

    pub fn finish(self, outputs: Vec<Signal>) -> Netlist {
        let depth = outputs.iter().map(|&output| self.depth(output)).max().unwrap_or(0);
        Netlist { inputs: self.inputs, gates: self.gates, outputs, depth }
    }
}
