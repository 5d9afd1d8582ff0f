//! A loop that is always unrolled.

/// Repeats `$body` for each constant `$index` below `$end`. That must be at most 12, or 4 if the
/// call says so; a greater one does not compile.
///
/// The optimiser will not reliably unroll large loops, and then nothing stays in registers.
macro_rules! unrolled {
    ($index:ident < $end:expr, at most 4 => $body:block) => {
        unrolled!(@each $index, $end, $body, 4: 0 1 2 3)
    };
    ($index:ident < $end:expr => $body:block) => {
        unrolled!(@each $index, $end, $body, 12: 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    (@each $index:ident, $end:expr, $body:block, $limit:literal: $($value:literal)*) => {{
        const { assert!($end <= $limit, "the loop has more steps than are unrolled") };
        $(if const { $value < $end } {
            // The lints would take the indices that are never reached for faults.
            let $index: usize = const { if $value < $end { $value } else { 0 } };
            $body
        })*
    }};
}

pub(super) use unrolled;
