//! Swan's theorem on the parity of a trinomial's factor count.

/// Whether x^`degree` + x^`tap` + 1 has an even number of irreducible factors, counted with
/// multiplicity, and so is reducible.
pub(super) fn has_even_factor_count(degree: usize, tap: usize) -> bool {
    if degree.is_multiple_of(2) {
        return tap.is_multiple_of(2) || (degree != 2 * tap && degree / 2 % 4 * (tap % 4) % 4 < 2);
    }
    // The reversed trinomial factors alike, and one of the two has an even tap.
    let tap = if tap.is_multiple_of(2) { tap } else { degree - tap };
    (2 * degree).is_multiple_of(tap) == matches!(degree % 8, 1 | 7)
}
