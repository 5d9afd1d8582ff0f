//! Scratch space for the calls that take no workspace.

use std::cell::RefCell;

use super::Buffer;

/// Enough for any call on inline operands. A power needs the most, for its table.
const RESIDENT_WORDS: usize = 576;

thread_local! {
    /// Unlike an array on the stack, it need not be cleared for each call.
    static RESIDENT: RefCell<[u64; RESIDENT_WORDS]> = const { RefCell::new([0; _]) };
}

/// Calls `work` with `length` words, which may hold anything.
#[inline(always)]
pub(crate) fn with_scratch<R>(length: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
    // Unlike `with`, this is inlined.
    let result = RESIDENT.try_with(
        #[inline(always)]
        |resident| {
            let (mut resident, mut buffer) = (resident.try_borrow_mut(), None);
            work(match &mut resident {
                Ok(resident) if length <= RESIDENT_WORDS => &mut resident[..length],
                _ => &mut buffer.insert(Buffer::stale(length))[..length],
            })
        },
    );
    result.expect("an array has no destructor, and so lasts as long as its thread")
}
