//! The shifts of the feedback stages. The kernels' unchecked reads rely on their order, so only this
//! module makes a [`Stage`], and only from a modulus's taps, which are sorted.

use crate::Modulus;
use crate::geometry::lifetime;

/// A shift by 64·word + bit places, as `[word, bit]`. It is an array so that online FFR can keep
/// its descriptors in a workspace.
pub(super) type Shift = [u64; 2];

#[inline]
pub(super) fn shift_by(places: usize) -> Shift {
    [(places / 64) as u64, (places % 64) as u64]
}

/// The shifts 2^k·Δ of stage k that are below the degree, nearest first.
#[inline]
fn stage_shifts(modulus: &Modulus, stage: u32) -> impl Iterator<Item = Shift> {
    let degree = modulus.degree();
    let largest = (degree - 1) >> stage;
    let distances = modulus.taps().iter().rev().map(move |tap| degree - tap);
    distances
        .take_while(move |&distance| distance <= largest)
        .map(move |distance| shift_by(distance << stage))
}

/// Overwrites the first descriptors with `shifts`, and returns those.
#[inline]
pub(super) fn describe(descriptors: &mut [Shift], shifts: impl Iterator<Item = Shift>) -> &[Shift] {
    let mut count = 0;
    for (descriptor, shift) in descriptors.iter_mut().zip(shifts) {
        *descriptor = shift;
        count += 1;
    }
    &descriptors[..count]
}

/// One stage's shifts, nearest first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage<'a>(&'a [Shift]);

impl<'a> Stage<'a> {
    /// Stage `index` of `modulus`, written to `descriptors`.
    #[inline]
    pub(super) fn derive(modulus: &Modulus, index: u32, descriptors: &'a mut [Shift]) -> Self {
        Self(describe(descriptors, stage_shifts(modulus, index)))
    }

    #[inline]
    pub(super) fn shifts(self) -> &'a [Shift] {
        self.0
    }

    /// Its shifts by fewer than `places`.
    #[inline]
    pub(super) fn below(mut self, places: usize) -> Self {
        while let [nearer @ .., [word, bit]] = self.0
            && (64 * word + bit) as usize >= places
        {
            self.0 = nearer;
        }
        self
    }
}

/// The first stage alone, which is U itself.
#[derive(Clone, Debug)]
pub(super) struct FirstStage(Box<[Shift]>);

impl FirstStage {
    #[inline]
    pub(super) fn new(modulus: &Modulus) -> Self {
        Self(stage_shifts(modulus, 0).collect())
    }

    #[inline]
    pub(super) fn stage(&self) -> Stage<'_> {
        Stage(&self.0)
    }
}

/// Every stage.
#[derive(Clone, Debug)]
pub(super) struct Schedule {
    /// Where each stage's shifts end.
    ends: Box<[usize]>,
    shifts: Box<[Shift]>,
}

impl Schedule {
    #[inline]
    pub(super) fn new(modulus: &Modulus) -> Self {
        let degree = modulus.degree();
        let distances = || modulus.taps().iter().rev().map(|tap| degree - tap);
        let stages = distances().next().map_or(0, |nearest| lifetime(degree, nearest));
        let mut shifts = Vec::with_capacity(
            distances().map(|distance| lifetime(degree, distance) as usize).sum(),
        );
        let stage_end = |stage| {
            shifts.extend(stage_shifts(modulus, stage));
            shifts.len()
        };
        let ends = (0..stages).map(stage_end).collect();
        Self { ends, shifts: shifts.into() }
    }

    #[inline]
    pub(super) fn stages(&self) -> impl Iterator<Item = Stage<'_>> {
        let mut start = 0;
        self.ends
            .iter()
            .map(move |&end| Stage(&self.shifts[std::mem::replace(&mut start, end)..end]))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.ends) + size_of_val(&*self.shifts)
    }
}
