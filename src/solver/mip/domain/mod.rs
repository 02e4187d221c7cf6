//! The bounds at a node: what the choices made so far imply, and why.

mod conflict;
mod nogoods;
mod rows;

use crate::model::SparseMatrix;
use crate::solver::program::Program;
use crate::solver::witness::Witness;
use nogoods::Nogoods;
use rows::RowPropagator;

const NEVER: u32 = u32::MAX;

/// The statement that a column is at most, or at least, some value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    /// Twice the column, plus one for an upper bound.
    side: u32,
    pub value: f64,
}

impl Bound {
    pub fn new(column: usize, is_upper: bool, value: f64) -> Self {
        Self {
            side: 2 * column as u32 + u32::from(is_upper),
            value,
        }
    }

    /// The branch above, or below, a fractional value.
    pub fn branch(column: usize, value: f64, is_up: bool) -> Self {
        Self::new(column, !is_up, value.floor() + f64::from(is_up))
    }

    pub fn column(self) -> usize {
        self.side as usize / 2
    }

    pub fn is_upper(self) -> bool {
        self.side & 1 == 1
    }

    /// The opposite statement, for an integer column.
    pub fn negated(self) -> Self {
        Self {
            side: self.side ^ 1,
            value: self.value + if self.is_upper() { 1.0 } else { -1.0 },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reason {
    /// Set from outside.
    Given,
    Row(u32),
    Nogood(u32),
}

#[derive(Clone, Copy, Debug)]
struct Change {
    bound: Bound,
    old: f64,
    /// The place on the trail of the change before it to the same side.
    previous: u32,
    reason: Reason,
}

/// No point lies within the current bounds. It holds what was violated.
#[derive(Clone, Copy, Debug)]
pub struct Conflict(Reason);

/// Bounds in levels. Changes at depth zero are for good; the others are on a trail, and can be taken back.
#[derive(Clone, Debug)]
pub struct Domain {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub integer: Vec<bool>,
    /// By side: the bound at depth zero, and the place on the trail of its latest change.
    root: Vec<f64>,
    latest: Vec<u32>,
    trail: Vec<Change>,
    /// Where each level starts on the trail.
    levels: Vec<usize>,
    rows: RowPropagator,
    nogoods: Nogoods,
    changed: Vec<u32>,
    is_changed: Vec<bool>,
    /// The entries that propagation has looked at.
    pub work: usize,
    witness: Witness,
}

impl Domain {
    pub fn new(program: &Program, by_rows: &SparseMatrix) -> Self {
        let n = program.column_count();
        Self {
            lower: program.lower.clone(),
            upper: program.upper.clone(),
            integer: program.integer.clone(),
            root: program
                .lower
                .iter()
                .zip(&program.upper)
                .flat_map(|(&lower, &upper)| [lower, upper])
                .collect(),
            latest: vec![NEVER; 2 * n],
            trail: Vec::new(),
            levels: Vec::new(),
            rows: RowPropagator::new(program, by_rows),
            nogoods: Nogoods::new(by_rows.entry_count()),
            changed: Vec::new(),
            is_changed: vec![false; n],
            work: 0,
            witness: program.witness.clone(),
        }
    }

    /// The known optimum, as long as it is within the bounds and better than the cutoff.
    #[inline]
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.values.as_ref()?;
        self.wanted_witness()
            .filter(|witness| witness.is_within(&self.lower, &self.upper))
    }

    fn wanted_witness(&self) -> Option<&Witness> {
        let (costs, limit) = self.rows.inequality(rows::OBJECTIVE);
        (self.witness.sum(costs)?.value() <= limit).then_some(&self.witness)
    }

    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    pub fn is_fixed(&self, column: usize) -> bool {
        self.lower[column] == self.upper[column]
    }

    pub fn is_binary(&self, column: usize) -> bool {
        self.integer[column] && self.lower[column] == 0.0 && self.upper[column] == 1.0
    }

    /// The integer columns that are not fixed.
    pub fn open_integers(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.integer.len()).filter(|&column| self.integer[column] && !self.is_fixed(column))
    }

    pub fn root_bounds(&self, column: usize) -> (f64, f64) {
        (self.root[2 * column], self.root[2 * column + 1])
    }

    pub fn clamp(&self, column: usize, value: f64) -> f64 {
        value.max(self.lower[column]).min(self.upper[column])
    }

    #[inline]
    pub fn holds(&self, bound: Bound) -> bool {
        if bound.is_upper() {
            self.upper[bound.column()] <= bound.value
        } else {
            self.lower[bound.column()] >= bound.value
        }
    }

    #[inline]
    fn excludes(&self, bound: Bound) -> bool {
        if bound.is_upper() {
            self.lower[bound.column()] > bound.value
        } else {
            self.upper[bound.column()] < bound.value
        }
    }

    /// Adds a bound to the current level. What follows from it is left to [`Self::propagate`].
    pub fn tighten(&mut self, bound: Bound) -> Result<(), Conflict> {
        if self.excludes(bound) {
            return Err(Conflict(Reason::Given));
        }
        if !self.holds(bound) {
            self.change(bound, Reason::Given);
        }
        Ok(())
    }

    pub fn open_level(&mut self) {
        self.levels.push(self.trail.len());
    }

    /// Opens a level with a bound, and propagates it. The level stays open after a conflict too.
    pub fn assume(&mut self, bound: Bound) -> Result<(), Conflict> {
        self.open_level();
        self.tighten(bound)?;
        self.propagate()
    }

    /// Opens a level that fixes a column, and propagates it.
    pub fn assume_value(&mut self, column: usize, value: f64) -> Result<(), Conflict> {
        self.open_level();
        self.tighten(Bound::new(column, false, value))?;
        self.tighten(Bound::new(column, true, value))?;
        self.propagate()
    }

    pub fn propagate(&mut self) -> Result<(), Conflict> {
        // Bounds can creep towards each other for ever.
        let limit = self.work + 10_000 + 10 * self.rows.entry_count();
        loop {
            self.propagate_nogoods()?;
            match self.rows.next_pending() {
                Some(row) if self.work < limit => self.propagate_row(row)?,
                _ => return Ok(()),
            }
        }
    }

    #[inline]
    fn bound_mut(&mut self, side: u32) -> &mut f64 {
        &mut (if side & 1 == 1 {
            &mut self.upper
        } else {
            &mut self.lower
        })[side as usize / 2]
    }

    #[inline]
    fn note_change(&mut self, column: usize) {
        if !std::mem::replace(&mut self.is_changed[column], true) {
            self.changed.push(column as u32);
        }
    }

    fn change(&mut self, bound: Bound, reason: Reason) {
        // Below the root, a bound that is given is a branch.
        if let Some(witness) = self.witness()
            && (reason != Reason::Given || self.levels.is_empty())
        {
            let range = if bound.is_upper() {
                (f64::NEG_INFINITY, bound.value)
            } else {
                (bound.value, f64::INFINITY)
            };
            witness.assert_within(bound.column(), range, format_args!("{bound:?} from {reason:?}"));
        }
        let old = std::mem::replace(self.bound_mut(bound.side), bound.value);
        if self.levels.is_empty() {
            self.root[bound.side as usize] = bound.value;
        } else {
            let previous = std::mem::replace(&mut self.latest[bound.side as usize], self.trail.len() as u32);
            self.trail.push(Change {
                bound,
                old,
                previous,
                reason,
            });
        }
        self.work += self.rows.move_bound::<true>(bound.side, old, bound.value);
        self.nogoods.notify(bound.side);
        self.note_change(bound.column());
    }

    /// Takes back all levels deeper than `depth`.
    pub fn backtrack(&mut self, depth: usize) {
        let Some(&start) = self.levels.get(depth) else { return };
        self.levels.truncate(depth);
        for place in (start..self.trail.len()).rev() {
            let Change {
                bound, old, previous, ..
            } = self.trail[place];
            *self.bound_mut(bound.side) = old;
            self.latest[bound.side as usize] = previous;
            self.rows.move_bound::<false>(bound.side, bound.value, old);
            self.note_change(bound.column());
        }
        self.trail.truncate(start);
        self.rows.clear_pending();
        self.nogoods.clear_pending();
    }

    /// The bounds of the deepest level, in the order in which they were found.
    pub fn last_level(&self) -> impl ExactSizeIterator<Item = Bound> + '_ {
        self.trail[self.levels.last().copied().unwrap_or(0)..]
            .iter()
            .map(|change| change.bound)
    }

    /// Those of them that propagation would not find again.
    pub fn given_in_last_level(&self) -> impl Iterator<Item = Bound> + '_ {
        let changes = &self.trail[self.levels.last().copied().unwrap_or(0)..];
        changes
            .iter()
            .filter(|change| change.reason == Reason::Given)
            .map(|change| change.bound)
    }

    pub fn has_changed(&self) -> bool {
        !self.changed.is_empty()
    }

    /// Visits each column whose bounds may have changed since the last call.
    pub fn drain_changed(&mut self, mut visit: impl FnMut(&Self, usize)) {
        while let Some(column) = self.changed.pop() {
            self.is_changed[column as usize] = false;
            visit(self, column as usize);
        }
    }
}
