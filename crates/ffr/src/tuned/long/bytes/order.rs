//! Which end of a byte is its highest coefficient.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BitOrder {
    /// The top bit.
    Normal,
    /// The lowest bit. Words are kept reversed too, so that no byte of a message has to be.
    Reflected,
}

impl BitOrder {
    /// A word as this order keeps it, and back.
    #[inline(always)]
    pub(crate) fn arranged(self, word: u64) -> u64 {
        match self {
            Self::Normal => word,
            Self::Reflected => word.reverse_bits(),
        }
    }

    /// An arranged word with its highest coefficients in its lowest byte, and back. A little-endian
    /// load gives a message's words in that form.
    #[inline(always)]
    pub(super) fn as_sent(self, word: u64) -> u64 {
        match self {
            Self::Normal => word.swap_bytes(),
            Self::Reflected => word,
        }
    }
}
