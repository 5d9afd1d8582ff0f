//! gf2x as a multiplier for Barrett reduction.

use std::cell::UnsafeCell;
use std::ffi::c_ulong;

use ffr::scalar::Multiplier;

use crate::loaded::{Linked, Loaded};

/// gf2x's own scratch space, which it grows on first use and then keeps.
#[repr(C)]
struct Pool {
    words: *mut u64,
    length: usize,
}

foreign! { has_gf2x;
    fn gf2x_mul_pool_init(pool: *mut Pool);
    fn gf2x_mul_pool_clear(pool: *mut Pool);
    // Only recent releases return a status, so it is not read. The pipeline checks every result.
    fn gf2x_mul_r(product: *mut u64, a: *const u64, a_words: c_ulong, b: *const u64, b_words: c_ulong, pool: *mut Pool);
}

/// Multiplies through gf2x, on one thread.
pub struct Gf2x {
    pool: UnsafeCell<Pool>,
}

impl Gf2x {
    #[cfg(has_gf2x)]
    const LINKED: Option<Linked> = Some(include!(concat!(env!("OUT_DIR"), "/gf2x.rs")));
    #[cfg(not(has_gf2x))]
    const LINKED: Option<Linked> = None;

    /// The library that this process runs, if gf2x was linked.
    pub fn loaded() -> Option<std::io::Result<Loaded>> {
        Some(Self::LINKED?.loaded(gf2x_mul_r as *const _))
    }

    /// A multiplier, if gf2x was linked.
    pub fn new() -> Option<Self> {
        Self::LINKED.filter(|_| size_of::<c_ulong>() == size_of::<u64>())?;
        let mut pool = Pool { words: std::ptr::null_mut(), length: 0 };
        // SAFETY: `pool` has the layout of gf2x's `gf2x_mul_pool_s`.
        unsafe { gf2x_mul_pool_init(&mut pool) };
        Some(Self { pool: UnsafeCell::new(pool) })
    }
}

impl Multiplier for Gf2x {
    fn scratch_words(&self, _: usize, _: usize) -> usize {
        0
    }

    fn mul_into(&self, a: &[u64], b: &[u64], product: &mut [u64], _: &mut [u64]) {
        multiply(a, b, product, Some(&self.pool));
    }
}

/// Multiplies as `gf2x_mul` does: each product allocates and frees whatever scratch space it needs.
pub struct UnpooledGf2x(());

impl UnpooledGf2x {
    /// A multiplier, if gf2x was linked.
    pub fn new() -> Option<Self> {
        Gf2x::new().map(|_| Self(()))
    }
}

impl Multiplier for UnpooledGf2x {
    fn scratch_words(&self, _: usize, _: usize) -> usize {
        0
    }

    fn mul_into(&self, a: &[u64], b: &[u64], product: &mut [u64], _: &mut [u64]) {
        multiply(a, b, product, None);
    }
}

#[inline(always)]
fn multiply(a: &[u64], b: &[u64], product: &mut [u64], pool: Option<&UnsafeCell<Pool>>) {
    assert_eq!(product.len(), a.len() + b.len());
    if a.is_empty() || b.is_empty() {
        return product.fill(0);
    }
    let (a_words, b_words) = (a.len() as c_ulong, b.len() as c_ulong);
    let pool = pool.map_or(std::ptr::null_mut(), UnsafeCell::get);
    // SAFETY: gf2x reads the operands and writes as many words as both have, which `product` holds.
    // It takes a null pool for none, and a cell is not `Sync`, so nothing else is using this one.
    unsafe { gf2x_mul_r(product.as_mut_ptr(), a.as_ptr(), a_words, b.as_ptr(), b_words, pool) };
}

impl Drop for Gf2x {
    fn drop(&mut self) {
        // SAFETY: `new` initialised the pool, and it is not used again.
        unsafe { gf2x_mul_pool_clear(self.pool.get()) }
    }
}
