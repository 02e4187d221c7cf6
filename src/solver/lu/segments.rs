//! Dense segments: dense copies of the crowded parts of long lines, which a solve can process with SIMD.

use crate::base::memory;
use crate::solver::vector::Entry;

/// A shorter line is not worth a look.
pub const MIN_LEN: usize = 24;
/// A segment may span this many pivot indices for each of its entries.
const SPREAD: usize = 3;
/// Updates that are taken back leave their copies behind. Past this many numbers, all are made afresh.
const MAX_KEPT: usize = 1 << 20;

/// A line, as the entries before a segment, the segment from its first pivot index on, and the entries after it.
pub struct Parts<'a> {
    pub before: &'a [Entry],
    pub first: usize,
    pub segment: &'a [f64],
    pub after: &'a [Entry],
}

#[derive(Clone, Copy, Debug, Default)]
struct Segment {
    /// The entries of the line that it stands for.
    from: u32,
    to: u32,
    first: u32,
    start: u32,
    len: u32,
}

/// For one set of lines. A line's copy is made when it is first used, since many never are.
#[derive(Clone, Debug, Default)]
pub struct DenseSegments {
    of_line: Vec<Option<Segment>>,
    values: Vec<f64>,
}

impl DenseSegments {
    pub fn clear(&mut self) {
        self.of_line.clear();
        self.values.clear();
    }

    pub fn truncate(&mut self, lines: usize) {
        if self.values.len() > MAX_KEPT {
            self.clear()
        } else {
            self.of_line.truncate(lines)
        }
    }

    /// A line's entries at pivot indices from `settled` on must come last, and only they may change.
    #[inline]
    pub fn split<'a>(&'a mut self, line: usize, entries: &'a [Entry], settled: usize) -> Parts<'a> {
        let segment = match self.of_line.get(line) {
            Some(&Some(segment)) => segment,
            _ => self.copy(line, entries, settled),
        };
        Parts {
            before: &entries[..segment.from as usize],
            first: segment.first as usize,
            segment: &self.values[segment.start as usize..][..segment.len as usize],
            after: &entries[segment.to as usize..],
        }
    }

    /// Takes the longest crowded tail of the settled entries: elimination leaves the dense part of a line last.
    #[inline(never)]
    fn copy(&mut self, line: usize, entries: &[Entry], settled: usize) -> Segment {
        let to = entries
            .iter()
            .rposition(|entry| (entry.index as usize) < settled)
            .map_or(0, |last| last + 1);
        let mut segment = Segment {
            start: self.values.len() as u32,
            ..Segment::default()
        };
        let (mut min, mut max) = (u32::MAX, 0);
        for (from, entry) in entries[..to].iter().enumerate().rev() {
            (min, max) = (min.min(entry.index), max.max(entry.index));
            if to - from >= MIN_LEN && ((max - min) as usize) < SPREAD * (to - from) {
                segment = Segment {
                    from: from as u32,
                    to: to as u32,
                    first: min,
                    len: max - min + 1,
                    ..segment
                };
            }
        }
        memory::reserve(&mut self.values, segment.len as usize);
        self.values.resize((segment.start + segment.len) as usize, 0.0);
        for entry in &entries[segment.from as usize..segment.to as usize] {
            self.values[(segment.start + entry.index - segment.first) as usize] = entry.value;
        }
        if self.of_line.len() <= line {
            self.of_line.resize(line + 1, None);
        }
        *self.of_line[line].insert(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::{DenseSegments, Entry};

    #[test]
    fn the_parts_of_a_line_hold_each_entry_once() {
        let pivot_indices = [3, 900].into_iter().chain((500..560).step_by(2)).chain([1000, 1001]);
        let entries: Vec<Entry> = pivot_indices
            .map(|pivot_index| Entry::new(pivot_index, pivot_index as f64))
            .collect();
        let mut segments = DenseSegments::default();
        let parts = segments.split(7, &entries, 1000);
        assert_eq!(
            (parts.before.len(), parts.first, parts.segment.len(), parts.after.len()),
            (2, 500, 59, 2)
        );
        assert_eq!(parts.segment[..3], [500.0, 0.0, 502.0]);
    }
}
