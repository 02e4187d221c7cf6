//! The vector that a solve works in, and its inner loops.
//!
//! `SPARSE` chooses between marking every touched position in a bitmap, so that only those are visited, and visiting
//! them all.

use crate::solver::vector::Entry;

/// All zero between solves.
///
/// The unchecked loops rely on this: every index in the factors is a position, and the factors call
/// [`Work::make_room`] before they create one.
#[derive(Clone, Debug, Default)]
pub struct Work {
    values: Vec<f64>,
    marks: Vec<u64>,
}

impl Work {
    pub fn make_room(&mut self, positions: usize) {
        if self.values.len() < positions {
            self.marks.resize(positions.div_ceil(64), 0);
            self.values.resize(64 * self.marks.len(), 0.0);
        }
    }

    pub fn view<const SPARSE: bool>(&mut self) -> View<'_, SPARSE> {
        View { values: &mut self.values, marks: &mut self.marks }
    }
}

/// The work vector during one solve.
pub struct View<'a, const SPARSE: bool> {
    pub values: &'a mut [f64],
    marks: &'a mut [u64],
}

impl<const SPARSE: bool> View<'_, SPARSE> {
    #[inline(always)]
    pub fn add(&mut self, position: usize, value: f64) {
        self.values[position] += value;
        if SPARSE {
            self.marks[position / 64] |= 1 << (position % 64);
        }
    }

    #[inline(always)]
    pub fn take(&mut self, position: usize) -> f64 {
        std::mem::take(&mut self.values[position])
    }

    /// Subtracts a multiple of a line of the factors.
    #[inline(always)]
    pub fn subtract(&mut self, line: &[Entry], factor: f64) {
        for entry in line {
            let (position, value) = entry.get();
            debug_assert!(position < self.values.len());
            // SAFETY: see `Work`; there is a bit in `marks` for each of `values`.
            unsafe {
                *self.values.get_unchecked_mut(position) -= factor * value;
                if SPARSE {
                    *self.marks.get_unchecked_mut(position / 64) |= 1 << (position % 64);
                }
            }
        }
    }

    /// The product with a line of the factors.
    #[inline(always)]
    pub fn dot(&self, line: &[Entry]) -> f64 {
        let term = |entry: &Entry| {
            debug_assert!((entry.index as usize) < self.values.len());
            // SAFETY: see `Work`.
            entry.value * unsafe { self.values.get_unchecked(entry.index as usize) }
        };
        let (pairs, rest) = line.as_chunks::<2>();
        let (mut even, mut odd) = (rest.first().map_or(0.0, term), 0.0);
        for [first, second] in pairs {
            even += term(first);
            odd += term(second);
        }
        even + odd
    }

    /// Visits, upwards, the positions below `end` that may be non-zero and that `filter` has a bit for, including
    /// those that a visit fills further on.
    #[inline(always)]
    pub fn ascend(&mut self, end: usize, filter: impl Fn(usize) -> u64, mut visit: impl FnMut(&mut Self, usize)) {
        for word in 0..end.div_ceil(64) {
            if SPARSE && self.marks[word] == 0 {
                continue;
            }
            let mut ahead = filter(word) & (u64::MAX >> (64 * (word + 1)).saturating_sub(end));
            loop {
                let pending = if SPARSE { ahead & self.marks[word] } else { ahead };
                if pending == 0 {
                    break;
                }
                ahead &= !(pending ^ (pending - 1));
                visit(self, 64 * word + pending.trailing_zeros() as usize);
            }
        }
    }

    /// Visits, downwards, the positions in `range` that may be non-zero, and clears their marks. Nothing above the
    /// range may be marked.
    #[inline(always)]
    pub fn descend(&mut self, range: std::ops::Range<usize>, mut visit: impl FnMut(&mut Self, usize)) {
        if !SPARSE {
            return range.rev().for_each(|position| visit(self, position));
        }
        for word in (range.start / 64..range.end.div_ceil(64)).rev() {
            let inside = u64::MAX << range.start.saturating_sub(64 * word);
            while self.marks[word] & inside != 0 {
                let bit = self.marks[word].ilog2();
                self.marks[word] ^= 1 << bit;
                visit(self, 64 * word + bit as usize);
            }
        }
    }
}
