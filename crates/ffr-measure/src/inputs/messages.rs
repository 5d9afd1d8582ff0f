//! The messages of which CRCs are taken.

use std::ops::Range;

use ffr_records::{INPUTS_PER_SUPPORT, Support};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const LINE_BYTES: usize = 64;
/// Below a vector, between the powers of two, and on either side of a kernel's block.
const MIXED_LENGTHS: [usize; INPUTS_PER_SUPPORT] = [9, 20, 100, 255, 333, 576, 1000, 2311];

/// How long the messages are, and how far past a cache line they start.
#[derive(Clone, Copy)]
pub enum Packets {
    One { length: usize, offset: usize },
    Mixed,
}

impl Packets {
    pub fn aligned(length: usize) -> Self {
        Self::One { length, offset: 0 }
    }

    pub fn unaligned(length: usize) -> Self {
        Self::One { length, offset: 1 }
    }

    /// Where glibc's `malloc` puts a large block.
    pub fn as_allocated(length: usize) -> Self {
        Self::One { length, offset: 16 }
    }
}

/// Each message's buffer, and its place in it.
pub struct Messages(Vec<(Vec<u8>, Range<usize>)>);

impl Messages {
    pub fn new(support: &Support, packets: Packets) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(support.seed);
        let mut message = |(length, offset): (usize, usize)| {
            let mut buffer = vec![0; LINE_BYTES + length];
            let start = offset.wrapping_sub(buffer.as_ptr().addr()) % LINE_BYTES;
            random.fill_bytes(&mut buffer[start..][..length]);
            (buffer, start..start + length)
        };
        Self(match packets {
            Packets::One { length, offset } => vec![message((length, offset))],
            Packets::Mixed => {
                MIXED_LENGTHS.into_iter().zip((1..).step_by(6)).map(message).collect()
            }
        })
    }

    pub fn distinct(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.0.iter().map(|(buffer, place)| &buffer[place.clone()])
    }

    /// The message for each input of a support.
    pub fn inputs(&self) -> [&[u8]; INPUTS_PER_SUPPORT] {
        let mut all = self.distinct().cycle();
        std::array::from_fn(|_| all.next().unwrap_or_default())
    }
}

#[test]
fn messages_lie_where_they_were_asked_to() {
    let support = Support { id: 0, name: None, modulus: "x^8".parse().unwrap(), seed: 7 };
    let places = |packets| {
        let place = |message: &[u8]| (message.len(), message.as_ptr().addr() % LINE_BYTES);
        Messages::new(&support, packets).inputs().map(place)
    };
    assert_eq!(places(Packets::aligned(64)), [(64, 0); 8]);
    assert_eq!(places(Packets::unaligned(1500)), [(1500, 1); 8]);
    assert_eq!(places(Packets::Mixed).map(|(length, _)| length), MIXED_LENGTHS);
    assert!(places(Packets::Mixed).iter().all(|(_, offset)| offset % 2 == 1));
}
