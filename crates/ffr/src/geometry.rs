//! What a modulus's taps imply for FFR's depth and work.

use crate::Modulus;

/// The counts of Zhou and Zhang's analysis, for 64-bit words.
///
/// ```
/// let geometry = ffr::paper::Geometry::of(&"x^16 + x^15 + x^11 + x^3 + 1".parse()?);
/// assert_eq!((geometry.feedback_stages, geometry.feedback_shifts), (4, 7));
/// # Ok::<(), ffr::notation::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// r, the number of sequential stages: ⌈log₂(m/Δmin)⌉.
    pub feedback_stages: u32,
    /// S_fb, the shifts of all stages together.
    pub feedback_shifts: u64,
    /// W_fb, the coefficients that those shifts move.
    pub feedback_work: u64,
    /// W_V, the coefficients that the final assembly moves.
    pub assembly_work: u64,
    /// B̂_fb, the destination words in which a feedback shift can leave a coefficient.
    pub useful_feedback_words: u64,
    /// B_fb^loop, the shifted words that the scalar stage loops add, padding included.
    pub loop_feedback_words: u64,
    /// B_V, the shifted words that the final assembly adds.
    pub assembly_words: u64,
    /// Σ a_k, the destination words that the stages traverse.
    pub stage_words: u64,
    /// An upper bound on the depth of the reduction as a circuit of two-input XOR gates.
    pub gate_depth_bound: u32,
}

/// ℓ_t: in how many stages a tap at `distance` is active.
#[cfg(feature = "arithmetic")]
pub(crate) fn lifetime(degree: usize, distance: usize) -> u32 {
    ceil_log2(degree.div_ceil(distance))
}

fn ceil_log2(value: usize) -> u32 {
    value.next_power_of_two().ilog2()
}

impl Geometry {
    /// Counts the work for `modulus`.
    pub fn of(modulus: &Modulus) -> Self {
        let (degree, words) = (modulus.degree(), modulus.words());
        let mut geometry =
            Self { gate_depth_bound: ceil_log2(modulus.weight()), ..Self::default() };
        for &tap in modulus.taps() {
            geometry.assembly_work += (degree - tap) as u64;
            geometry.assembly_words += (words - tap / 64) as u64;
        }
        for shifts in Self::schedule(modulus) {
            let reach = (degree - shifts[0]).div_ceil(64);
            geometry.feedback_stages += 1;
            geometry.feedback_shifts += shifts.len() as u64;
            geometry.stage_words += reach as u64;
            geometry.gate_depth_bound += ceil_log2(1 + shifts.len());
            for shift in shifts {
                geometry.feedback_work += (degree - shift) as u64;
                geometry.useful_feedback_words += (degree - shift).div_ceil(64) as u64;
                geometry.loop_feedback_words += reach.min(words - shift / 64) as u64;
            }
        }
        geometry
    }

    /// For each stage k, its shifts 2^k·Δ in increasing order.
    pub fn schedule(modulus: &Modulus) -> impl Iterator<Item = Vec<usize>> {
        let degree = modulus.degree();
        let active = move |shifts: Vec<usize>| {
            Some(Vec::from_iter(shifts.into_iter().filter(|&shift| shift < degree)))
                .filter(|shifts| !shifts.is_empty())
        };
        let distances = modulus.taps().iter().rev().map(|tap| degree - tap).collect();
        std::iter::successors(active(distances), move |shifts| {
            active(shifts.iter().map(|shift| 2 * shift).collect())
        })
    }
}
