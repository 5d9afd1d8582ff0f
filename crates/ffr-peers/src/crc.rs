//! The `crc-fast` crate, by the fastest call that it has for a model.

use crc_fast::{CrcAlgorithm, CrcParams};
use ffr::Poly;
use ffr::crc::Model;

pub struct CrcFast(Call);

enum Call {
    /// A few models have a function to themselves.
    Own(fn(&[u8]) -> u64),
    Listed(CrcAlgorithm),
    /// A CRC-64 by g·x^padding gives the shorter one in its high bits.
    Padded(Box<CrcParams>, usize),
}

impl CrcFast {
    /// For the models that the crate lists, and any unreflected one of at most 64 bits.
    pub fn new(model: &Model) -> Option<Self> {
        Some(Self(match model.name().and_then(|name| name.parse().ok()) {
            Some(CrcAlgorithm::Crc32Iscsi) => Call::Own(|it| crc_fast::crc32_iscsi(it).into()),
            Some(CrcAlgorithm::Crc32IsoHdlc) => Call::Own(|it| crc_fast::crc32_iso_hdlc(it).into()),
            Some(CrcAlgorithm::Crc64Nvme) => Call::Own(crc_fast::crc64_nvme),
            Some(algorithm) => Call::Listed(algorithm),
            None if model.reflect_in() || model.reflect_out() => return None,
            None => {
                let padding = 64usize.checked_sub(model.width())?;
                // The modulus's leading term leaves the word.
                let padded = |value: &Poly| value.words().first().map_or(0, |word| word << padding);
                let [poly, init, xor_out] =
                    [&model.modulus().into(), model.init(), model.xor_out()].map(padded);
                Call::Padded(CrcParams::new("", 64, poly, init, false, xor_out, 0).into(), padding)
            }
        }))
    }

    #[inline]
    pub fn checksum(&self, message: &[u8]) -> u64 {
        match &self.0 {
            Call::Own(function) => function(message),
            Call::Listed(algorithm) => crc_fast::checksum(*algorithm, message),
            Call::Padded(parameters, padding) => {
                crc_fast::checksum_with_params(**parameters, message) >> padding
            }
        }
    }
}
