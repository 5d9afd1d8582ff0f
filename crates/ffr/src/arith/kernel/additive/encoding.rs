//! The first six levels of the Frobenius transform, which turn 64 bits into one field element.
//!
//! Of each of those levels only the first half is kept, since the other values are its conjugates.
//! That leaves a linear map: bit j of row i adds rᵢ to value j, where rᵢ is the product of v₃₂₋ₖ for
//! the bits k of i. It is applied to whole rows, four at a time from tables of their sums, and the
//! 64 rows that result are transposed into words.

use super::field::{CANTOR, Echelon, times};
use crate::arch::{Isa, Vector};
use crate::arith::kernel::transpose::transpose;
use crate::arith::kernel::unrolled::unrolled;

/// What each row adds to a value.
pub(super) const IMAGES: [u64; 64] = {
    let (mut images, mut row) = ([1; 64], 1usize);
    while row < 64 {
        images[row] = times(images[row & (row - 1)], CANTOR[32 - row.trailing_zeros() as usize]);
        row += 1;
    }
    images
};

/// The inverse: the rows that each bit of a value comes from.
pub(super) const SOURCES: [u64; 64] = {
    let (echelon, mut sources, mut bit) = (Echelon::of(&IMAGES), [0; 64], 0);
    while bit < 64 {
        sources[bit] = echelon.solve(1 << bit);
        bit += 1;
    }
    sources
};

/// A linear map on rows. Entry `[k % 8][g][k / 8]` is the sum from table g that goes into row k.
type Lookups = [[[u8; 8]; 16]; 8];

const fn lookups(images: &[u64; 64]) -> Lookups {
    let (mut lookups, mut entry) = ([[[0; 8]; 16]; 8], 0);
    while entry < 64 * 64 {
        let (from, to) = (entry / 64, entry % 64);
        let bit = (images[from] >> to & 1) as usize;
        lookups[to % 8][from / 4][to / 8] |= (from / 4 * 16 + (bit << (from % 4))) as u8;
        entry += 1;
    }
    lookups
}

static ENCODING: Lookups = lookups(&IMAGES);
static DECODING: Lookups = lookups(&SOURCES);

/// Writes every sum of four rows but the empty one, which stays zero.
#[inline(always)]
fn tabulate<V: Vector>(rows: [V; 4], table: &mut [V; 16]) {
    for entry in 1..16usize {
        let row = entry.ilog2() as usize;
        let rest = entry - (1 << row);
        table[entry] = if rest == 0 { rows[row] } else { table[rest] ^ rows[row] };
    }
}

/// Eight rows of the map's result, each eight after the last.
#[inline(always)]
fn look_up<V: Vector>(isa: V::Isa, tables: &[V; 256], lookups: &[[u8; 8]]) -> [V; 8] {
    let mut rows = [isa.zero(); 8];
    for entries in lookups {
        for row in 0..8 {
            rows[row] = rows[row] ^ tables[usize::from(entries[row])];
        }
    }
    rows
}

/// In each lane, transposes squares of eight by eight units of `UNIT` bits.
#[inline(always)]
fn transpose_bits<V: Vector, const UNIT: usize>(isa: V::Isa, rows: &mut [V; 8]) {
    unrolled!(level < 3, at most 4 => {
        let (distance, bits) = (1 << level, UNIT << level);
        let (count, mask) = (isa.splat(bits as u64), isa.splat(u64::MAX / ((1 << bits) + 1)));
        for pair in 0..4 {
            let low = pair + pair / distance * distance;
            let changes = (rows[low].shifted_down(count) ^ rows[low + distance]) & mask;
            rows[low] = rows[low] ^ changes.shifted_up(count);
            rows[low + distance] = rows[low + distance] ^ changes;
        }
    });
}

/// Between a value in each lane and neighbouring values in each vector.
#[inline(always)]
fn transpose_words<V: Vector>(rows: &mut [V; 8]) {
    for square in 0..8 / V::LANES {
        transpose::<V, 1>(&mut rows[square * V::LANES..]);
    }
}

/// Where row `row` of the eighth `eighth` of a tile lies, once its words are transposed.
#[inline(always)]
fn place<V: Vector>(eighth: usize, row: usize) -> usize {
    64 * (row % V::LANES) + 8 * eighth + row / V::LANES * V::LANES
}

#[inline(always)]
pub(super) fn encode<V: Vector>(isa: V::Isa, bits: &[u64], values: &mut [u64]) {
    let (stride, mut tables, mut rows) =
        (values.len() / 64, [isa.zero(); 256], [[isa.zero(); 8]; 8]);
    let groups = (bits.len() / (4 * stride)).min(16);
    for (column, tile) in values.chunks_exact_mut(64 * V::LANES).enumerate() {
        for (group, table) in tables.as_chunks_mut().0[..groups].iter_mut().enumerate() {
            let mut four = [isa.zero::<V>(); 4];
            for row in 0..4 {
                four[row] = isa.read(&bits[(4 * group + row) * stride + column * V::LANES..]);
            }
            tabulate(four, table);
        }
        for (first, lookups) in ENCODING.iter().enumerate() {
            let mut eight = look_up(isa, &tables, &lookups[..groups]);
            transpose_bits::<V, 8>(isa, &mut eight);
            for row in 0..8 {
                rows[row][first] = eight[row];
            }
        }
        for (eighth, &eight) in rows.iter().enumerate() {
            let mut eight = eight;
            transpose_bits::<V, 1>(isa, &mut eight);
            transpose_words(&mut eight);
            for row in 0..8 {
                eight[row].write(&mut tile[place::<V>(eighth, row)..]);
            }
        }
    }
}

#[inline(always)]
pub(super) fn decode<V: Vector>(isa: V::Isa, values: &[u64], bits: &mut [u64]) {
    let (stride, mut tables, mut rows) =
        (values.len() / 64, [isa.zero(); 256], [[isa.zero(); 8]; 8]);
    for (column, tile) in values.chunks_exact(64 * V::LANES).enumerate() {
        for first in 0..8 {
            let mut eight = [isa.zero::<V>(); 8];
            for row in 0..8 {
                eight[row] = isa.read(&tile[place::<V>(first, row)..]);
            }
            transpose_words(&mut eight);
            transpose_bits::<V, 1>(isa, &mut eight);
            rows[first] = eight;
        }
        for first in 0..8 {
            let mut eight = [isa.zero::<V>(); 8];
            for row in 0..8 {
                eight[row] = rows[row][first];
            }
            transpose_bits::<V, 8>(isa, &mut eight);
            for row in 0..8 {
                rows[row][first] = eight[row];
            }
        }
        for (&four, table) in rows.as_flattened().as_chunks().0.iter().zip(tables.as_chunks_mut().0)
        {
            tabulate(four, table);
        }
        for (first, lookups) in DECODING.iter().enumerate() {
            let eight = look_up(isa, &tables, lookups);
            for row in 0..8 {
                eight[row].write(&mut bits[(first + 8 * row) * stride + column * V::LANES..]);
            }
        }
    }
}
