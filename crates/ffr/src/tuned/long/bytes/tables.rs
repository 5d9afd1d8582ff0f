//! Without a multiplier: one look-up for each byte, sixteen at a time ("slicing").

use std::fmt;

use super::BitOrder;

/// The bytes of one step.
const SLICES: usize = 16;

#[derive(Clone)]
pub(super) struct Tables {
    order: BitOrder,
    /// Row k has b·x^(64 + 8k) mod G for each byte b, [as sent](BitOrder::as_sent).
    rows: Box<[[u64; 256]; SLICES]>,
}

impl Tables {
    /// `tail` is G without its leading term.
    pub(super) fn new(tail: u64, order: BitOrder) -> Self {
        let (mut rows, mut power) = (Box::new([[0; 256]; SLICES]), tail);
        for row in rows.iter_mut() {
            for exponent in 0..8 {
                let bit = if order == BitOrder::Normal { exponent } else { 7 - exponent };
                row[1 << bit] = order.as_sent(order.arranged(power));
                power = power << 1 ^ tail & (power >> 63).wrapping_neg();
            }
            for byte in 1..256usize {
                let rest = byte & (byte - 1);
                row[byte] = row[byte ^ rest] ^ row[rest];
            }
        }
        Self { order, rows }
    }

    pub(super) fn update(&self, register: u64, bytes: &[u8]) -> u64 {
        let (steps, rest) = bytes.as_chunks::<SLICES>();
        let register = steps.iter().fold(self.order.as_sent(register), |register, &step| {
            let sum = (u128::from_le_bytes(step) ^ u128::from(register)).to_le_bytes();
            let pairs = sum.into_iter().rev().zip(self.rows.iter());
            pairs.fold(0, |register, (byte, row)| register ^ row[usize::from(byte)])
        });
        self.order.as_sent(rest.iter().fold(register, |register, &byte| {
            register >> 8 ^ self.rows[0][usize::from(register as u8 ^ byte)]
        }))
    }
}

impl fmt::Debug for Tables {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Tables").field("order", &self.order).finish_non_exhaustive()
    }
}
