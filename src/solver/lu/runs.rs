//! Dense copies of the crowded stretches of long lines, which a solve can take in wide registers.

use crate::base::memory;
use crate::solver::vector::Entry;

/// A shorter line is not worth a look.
pub const MIN_LEN: usize = 24;
/// A stretch may span this many pivot indices for each of its entries.
const SPREAD: usize = 3;
/// Updates that are taken back leave their copies behind. Past this many numbers, all are made afresh.
const MAX_KEPT: usize = 1 << 20;

/// A line, as the entries before a stretch, the stretch from its first pivot index on, and the entries after it.
pub struct Parts<'a> {
    pub before: &'a [Entry],
    pub first: usize,
    pub run: &'a [f64],
    pub after: &'a [Entry],
}

#[derive(Clone, Copy, Debug, Default)]
struct Run {
    /// The entries of the line that it stands for.
    from: u32,
    to: u32,
    first: u32,
    start: u32,
    len: u32,
}

/// For one set of lines. A line's copy is made when it is first used, since many never are.
#[derive(Clone, Debug, Default)]
pub struct Runs {
    of_line: Vec<Option<Run>>,
    values: Vec<f64>,
}

impl Runs {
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
        let run = match self.of_line.get(line) {
            Some(&Some(run)) => run,
            _ => self.copy(line, entries, settled),
        };
        Parts {
            before: &entries[..run.from as usize],
            first: run.first as usize,
            run: &self.values[run.start as usize..][..run.len as usize],
            after: &entries[run.to as usize..],
        }
    }

    /// Takes the longest crowded tail of the settled entries: elimination leaves the dense part of a line last.
    #[inline(never)]
    fn copy(&mut self, line: usize, entries: &[Entry], settled: usize) -> Run {
        let to = entries
            .iter()
            .rposition(|entry| (entry.index as usize) < settled)
            .map_or(0, |last| last + 1);
        let (mut run, mut least, mut most) = (
            Run {
                start: self.values.len() as u32,
                ..Run::default()
            },
            u32::MAX,
            0,
        );
        for (from, entry) in entries[..to].iter().enumerate().rev() {
            (least, most) = (least.min(entry.index), most.max(entry.index));
            if to - from >= MIN_LEN && ((most - least) as usize) < SPREAD * (to - from) {
                run = Run {
                    from: from as u32,
                    to: to as u32,
                    first: least,
                    len: most - least + 1,
                    ..run
                };
            }
        }
        memory::reserve(&mut self.values, run.len as usize);
        self.values.resize((run.start + run.len) as usize, 0.0);
        for entry in &entries[run.from as usize..run.to as usize] {
            self.values[(run.start + entry.index - run.first) as usize] = entry.value;
        }
        if self.of_line.len() <= line {
            self.of_line.resize(line + 1, None);
        }
        *self.of_line[line].insert(run)
    }
}

#[cfg(test)]
mod tests {
    use super::{Entry, Runs};

    #[test]
    fn the_parts_of_a_line_hold_each_entry_once() {
        let pivot_indices = [3, 900].into_iter().chain((500..560).step_by(2)).chain([1000, 1001]);
        let entries: Vec<Entry> = pivot_indices
            .map(|pivot_index| Entry::new(pivot_index, pivot_index as f64))
            .collect();
        let mut runs = Runs::default();
        let parts = runs.split(7, &entries, 1000);
        assert_eq!(
            (parts.before.len(), parts.first, parts.run.len(), parts.after.len()),
            (2, 500, 59, 2)
        );
        assert_eq!(parts.run[..3], [500.0, 0.0, 502.0]);
    }
}
