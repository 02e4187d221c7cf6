//! The vector that a solve works in, and its inner loops.
//!
//! `SPARSE` chooses between marking every touched pivot index in a bitmap, so that only those are visited, and visiting
//! them all.

use super::segments::{DenseSegments, MIN_LEN};
use crate::solver::simd;
use crate::solver::vector::Entry;

/// Where a line's segment is kept, the line's number there, and the first pivot index at which it may change.
type SegmentOf<'a> = (&'a mut DenseSegments, usize, usize);

/// All zero between solves.
///
/// The unchecked loops rely on this: every index in the factors is a pivot index, the factors call [`Work::make_room`]
/// before they create one, and it never shrinks, so that a stale spike's pivot indices stay within it too. Its safe
/// methods take any entries, so the whole `lu` module is trusted to pass only those.
#[derive(Clone, Debug, Default)]
pub struct Work {
    values: Vec<f64>,
    marks: Vec<u64>,
}

impl Work {
    pub fn make_room(&mut self, pivot_indices: usize) {
        if self.values.len() < pivot_indices {
            self.marks.resize(pivot_indices.div_ceil(64), 0);
            self.values.resize(64 * self.marks.len(), 0.0);
        }
    }

    pub fn view<const SPARSE: bool>(&mut self) -> View<'_, SPARSE> {
        View {
            values: &mut self.values,
            marks: &mut self.marks,
        }
    }
}

/// The work vector during one solve.
pub struct View<'a, const SPARSE: bool> {
    pub values: &'a mut [f64],
    marks: &'a mut [u64],
}

impl<const SPARSE: bool> View<'_, SPARSE> {
    #[inline(always)]
    pub fn add(&mut self, pivot_index: usize, value: f64) {
        self.values[pivot_index] += value;
        if SPARSE {
            self.marks[pivot_index / 64] |= 1 << (pivot_index % 64);
        }
    }

    #[inline(always)]
    pub fn take(&mut self, pivot_index: usize) -> f64 {
        std::mem::take(&mut self.values[pivot_index])
    }

    /// Subtracts a multiple of a line of the factors.
    #[inline(always)]
    pub fn subtract(&mut self, line: &[Entry], factor: f64, segment: SegmentOf) {
        if line.len() < MIN_LEN {
            self.subtract_entries(line, factor);
        } else {
            View::<SPARSE> {
                values: self.values,
                marks: self.marks,
            }
            .subtract_long(line, factor, segment);
        }
    }

    #[inline(never)]
    fn subtract_long(mut self, line: &[Entry], factor: f64, (segments, number, settled): SegmentOf) {
        let parts = segments.split(number, line, settled);
        self.subtract_entries(parts.before, factor);
        self.subtract_entries(parts.after, factor);
        if parts.segment.is_empty() {
            return;
        }
        simd::axpy(&mut self.values[parts.first..], -factor, parts.segment);
        if SPARSE {
            let last = parts.first + parts.segment.len() - 1;
            for word in parts.first / 64..=last / 64 {
                let (below, above) = (
                    parts.first.saturating_sub(64 * word),
                    (64 * word + 63).saturating_sub(last),
                );
                self.marks[word] |= (u64::MAX << below) & (u64::MAX >> above);
            }
        }
    }

    #[inline(always)]
    fn subtract_entries(&mut self, line: &[Entry], factor: f64) {
        for entry in line {
            let (pivot_index, value) = entry.get();
            debug_assert!(pivot_index < self.values.len());
            // SAFETY: see `Work`; there is a bit in `marks` for each of `values`.
            unsafe {
                *self.values.get_unchecked_mut(pivot_index) -= factor * value;
                if SPARSE {
                    *self.marks.get_unchecked_mut(pivot_index / 64) |= 1 << (pivot_index % 64);
                }
            }
        }
    }

    /// The product with a line of the factors.
    #[inline(always)]
    pub fn dot(&self, line: &[Entry], (segments, number, settled): SegmentOf) -> f64 {
        if line.len() < MIN_LEN {
            return self.dot_entries(line);
        }
        let parts = segments.split(number, line, settled);
        let of_segment = simd::dot(parts.segment, &self.values[parts.first..][..parts.segment.len()]);
        self.dot_entries(parts.before) + of_segment + self.dot_entries(parts.after)
    }

    #[inline(always)]
    fn dot_entries(&self, line: &[Entry]) -> f64 {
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

    /// Visits the values below `end` that may be non-zero. Nothing from there on may be marked.
    #[inline(always)]
    pub fn read(&self, end: usize, mut visit: impl FnMut(usize, f64)) {
        if !SPARSE {
            return self.values[..end]
                .iter()
                .enumerate()
                .for_each(|(pivot_index, &value)| visit(pivot_index, value));
        }
        for (word, mut bits) in self.marks[..end.div_ceil(64)].iter().copied().enumerate() {
            while bits != 0 {
                let pivot_index = 64 * word + bits.trailing_zeros() as usize;
                visit(pivot_index, self.values[pivot_index]);
                bits &= bits - 1;
            }
        }
    }

    /// Visits the values as [`Self::read`] does, and sets them to zero.
    #[inline(always)]
    pub fn drain(&mut self, end: usize, mut visit: impl FnMut(usize, f64)) {
        if !SPARSE {
            self.read(end, visit);
            return self.values[..end].fill(0.0);
        }
        for (word, mut bits) in self.marks[..end.div_ceil(64)]
            .iter_mut()
            .map(std::mem::take)
            .enumerate()
        {
            while bits != 0 {
                let pivot_index = 64 * word + bits.trailing_zeros() as usize;
                visit(pivot_index, std::mem::take(&mut self.values[pivot_index]));
                bits &= bits - 1;
            }
        }
    }

    /// Visits, upwards, the pivot indices below `end` that may be non-zero and that `filter` has a bit for, including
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

    /// Visits, downwards, the pivot indices in `range` that may be non-zero, and clears their marks. Nothing above the
    /// range may be marked.
    #[inline(always)]
    pub fn descend(&mut self, range: std::ops::Range<usize>, mut visit: impl FnMut(&mut Self, usize)) {
        if !SPARSE {
            for pivot_index in range.rev() {
                visit(self, pivot_index);
            }
            return;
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
