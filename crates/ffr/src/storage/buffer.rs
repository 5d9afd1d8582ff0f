//! Heap words that a thread recycles.
//!
//! Allocating and clearing a result would add half to a square of a few thousand bits. So a thread
//! keeps the last few buffers that it dropped, and a loop of arithmetic soon stops allocating.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};

/// A thread keeps this many buffers, each of at most this many words: 1 MiB.
const SPARES: usize = 4;
const SPARE_WORDS: usize = 1 << 17;

type Slot = Cell<Option<Box<[u64]>>>;

thread_local! {
    /// The latest first, though there may be gaps.
    static SPARE: [Slot; SPARES] = const { [const { Cell::new(None) }; _] };
}

/// The words of a long value.
pub(crate) struct Buffer(Box<[u64]>);

/// The buffer in `slot`, if it has `length` words and not many more.
#[inline]
fn take_fitting(slot: &Slot, length: usize) -> Option<Box<[u64]>> {
    let spare = slot.take()?;
    if spare.len().wrapping_sub(length) <= length / 2 {
        return Some(spare);
    }
    slot.set(Some(spare));
    None
}

impl Buffer {
    /// At least `length` words, which may hold anything.
    #[inline]
    pub(crate) fn stale(length: usize) -> Self {
        match SPARE.try_with(|slots| take_fitting(&slots[0], length)) {
            Ok(Some(latest)) => Self(latest),
            _ => Self::older_or_new(length),
        }
    }

    #[inline(never)]
    fn older_or_new(length: usize) -> Self {
        let older =
            SPARE.try_with(|slots| slots[1..].iter().find_map(|slot| take_fitting(slot, length)));
        Self(older.ok().flatten().unwrap_or_else(|| vec![0; length].into()))
    }

    pub(super) fn copy_of(words: &[u64]) -> Self {
        let mut copy = Self::stale(words.len());
        copy[..words.len()].copy_from_slice(words);
        copy
    }
}

/// Keeps `words` in the first slot.
fn recycle(words: Box<[u64]>) {
    // A thread that is ending has nowhere to keep them.
    let _ = SPARE.try_with(|slots| {
        if words.len() <= SPARE_WORDS
            && let Some(displaced) = slots[0].replace(Some(words))
        {
            make_room(&slots[1..], displaced);
        }
    });
}

/// Puts `words` first and moves the others along, as far as a gap. Without one, the last is freed.
#[inline(never)]
fn make_room(slots: &[Slot], words: Box<[u64]>) {
    slots.iter().try_fold(words, |moving, slot| slot.replace(Some(moving)));
}

impl Drop for Buffer {
    // The buffer goes by value, so that its owner's address is not taken and it can stay in registers.
    #[inline]
    fn drop(&mut self) {
        recycle(std::mem::take(&mut self.0));
    }
}

impl From<Vec<u64>> for Buffer {
    fn from(mut words: Vec<u64>) -> Self {
        // Filling a few words is quicker than giving them back.
        if words.capacity() - words.len() <= 8 {
            words.resize(words.capacity(), 0);
        }
        Self(words.into())
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.0
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}
