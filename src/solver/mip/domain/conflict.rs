//! Conflict analysis (Achterberg, 2007): traces an infeasible node back to a few bounds that cause
//! it, as far as the first unique implication point, and stores them as a nogood.

use std::collections::BTreeSet;

use super::{Bound, Change, Conflict, Domain, NEVER, Reason};
use crate::solver::diagnostics::Rule;
use crate::solver::sum::Sum;
use crate::solver::tolerance::{FEASIBLE, rounding_error};

/// Tracing gives up after this many steps.
const MAX_STEPS: usize = 200;

/// Places on the trail.
type Causes = BTreeSet<u32>;

impl Domain {
    /// Learns from a conflict in the current bounds, and gives the bounds to blame.
    pub fn learn(&mut self, conflict: Conflict) -> Vec<Bound> {
        let mut causes = Causes::new();
        let end = self.trail.len() as u32;
        let explained = match conflict.0 {
            Reason::Given => None,
            Reason::Row(row) => {
                let (terms, limit) = self.rows.inequality(row as usize);
                self.explain_sum(terms, limit + FEASIBLE, end, &mut causes)
            }
            Reason::Nogood(nogood) => {
                self.explain_bounds(self.nogoods.bounds(nogood).iter().copied(), end, &mut causes)
            }
        };
        explained.and_then(|()| self.store(causes)).unwrap_or_default()
    }

    /// Learns from an inequality `terms <= limit` that holds everywhere, and that the current bounds violate.
    pub fn learn_from_proof(&mut self, terms: impl Iterator<Item = (usize, f64)>, limit: f64) -> Vec<Bound> {
        let mut causes = Causes::new();
        let explained = self.explain_sum(terms, limit, self.trail.len() as u32, &mut causes);
        explained.and_then(|()| self.store(causes)).unwrap_or_default()
    }

    /// Replaces bounds by their reasons until one of the last level is left, and none of a continuous column.
    fn store(&mut self, mut causes: Causes) -> Option<Vec<Bound>> {
        if !Rule::ConflictAnalysis.is_on() {
            return None;
        }
        let max_len = 15 + self.integer.len().min(2000) / 12;
        let level_start = *self
            .levels
            .iter()
            .rfind(|&&start| causes.last().is_some_and(|&last| start <= last as usize))?
            as u32;
        let mut bounds: Vec<Bound> = Vec::new();
        let mut steps = 0;
        while let Some(place) = causes.pop_last() {
            let change = self.trail[place as usize];
            let is_last_of_level = causes.last().is_none_or(|&next| next < level_start);
            if self.integer[change.bound.column()] && (is_last_of_level || change.reason == Reason::Given) {
                if bounds.iter().all(|bound| bound.side != change.bound.side) {
                    bounds.push(change.bound);
                }
            } else {
                steps += 1;
                self.explain_change(change, place, &mut causes)?;
            }
            if bounds.len() > max_len || causes.len() > 10 * max_len || steps > MAX_STEPS {
                return None;
            }
        }
        if let Some(values) = &self.witness.values
            && self.wanted_witness().is_some()
        {
            let holds = |bound: &Bound| {
                if bound.is_upper() {
                    values[bound.column()] <= bound.value
                } else {
                    values[bound.column()] >= bound.value
                }
            };
            assert!(!bounds.iter().all(holds), "the nogood {bounds:?} cuts off the optimum");
        }
        self.nogoods.add(bounds.clone(), self.root.len());
        Some(bounds)
    }

    fn explain_change(&self, change: Change, place: u32, causes: &mut Causes) -> Option<()> {
        let column = change.bound.column();
        match change.reason {
            Reason::Given => None,
            Reason::Nogood(nogood) => {
                let others = self
                    .nogoods
                    .bounds(nogood)
                    .iter()
                    .copied()
                    .filter(|bound| bound.side != change.bound.side ^ 1);
                self.explain_bounds(others, place, causes)
            }
            Reason::Row(row) => {
                let (terms, limit) = self.rows.inequality(row as usize);
                let value = terms.clone().find(|term| term.0 == column)?.1;
                let needed = if self.integer[column] {
                    limit - value * change.bound.negated().value + FEASIBLE
                } else {
                    limit - value * change.bound.value
                };
                self.explain_sum(terms.filter(|term| term.0 != column), needed, place, causes)
            }
        }
    }

    /// The last change to a side before a place on the trail.
    fn change_before(&self, side: usize, end: u32) -> u32 {
        let mut place = self.latest[side];
        while place != NEVER && place >= end {
            place = self.trail[place as usize].previous;
        }
        place
    }

    /// Adds the earliest changes that made these bounds hold.
    fn explain_bounds(&self, bounds: impl Iterator<Item = Bound>, end: u32, causes: &mut Causes) -> Option<()> {
        for bound in bounds {
            let held_before = |change: &Change| {
                if bound.is_upper() {
                    change.old <= bound.value
                } else {
                    change.old >= bound.value
                }
            };
            let mut place = self.change_before(bound.side as usize, end);
            while place != NEVER && held_before(&self.trail[place as usize]) {
                place = self.trail[place as usize].previous;
            }
            causes.extend((place != NEVER).then_some(place));
        }
        Some(())
    }

    /// Adds few changes before `end` that are enough to lift the least value of a sum to what is needed.
    fn explain_sum(
        &self,
        terms: impl Iterator<Item = (usize, f64)>,
        needed: f64,
        end: u32,
        causes: &mut Causes,
    ) -> Option<()> {
        let mut surplus = Sum::of([-needed]);
        let mut lifts = Vec::new();
        for (column, value) in terms {
            let side = 2 * column + usize::from(value < 0.0);
            let place = self.change_before(side, end);
            let bound = self
                .trail
                .get(place as usize)
                .map_or(self.root[side], |change| change.bound.value);
            if bound != 0.0 {
                surplus.add(value * bound);
            }
            if place != NEVER && !causes.contains(&place) {
                lifts.push((value * (bound - self.root[side]), place));
            }
        }
        // All the changes together were enough when the deduction was made. Only what rounding cannot explain is spare.
        let error = rounding_error(surplus.size);
        if !error.is_finite() || surplus.value() < -2.0 * error {
            return None;
        }
        let mut surplus = surplus.value() - error;
        lifts.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
        for (lift, place) in lifts {
            if lift <= surplus {
                surplus -= lift;
            } else {
                causes.insert(place);
            }
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Bound, Domain};
    use crate::solver::random::Random;
    use crate::solver::testing::{integer_points, random_integer_program};

    #[test]
    fn no_feasible_point_meets_all_bounds_that_are_blamed() {
        let mut learnt = 0;
        for seed in 0..300 {
            let (program, mut random) = (random_integer_program(seed), Random::new(seed));
            let points = integer_points(&program);
            let mut domain = Domain::new(&program, &program.by_rows());
            for _ in 0..20 {
                let mut outcome = domain.return_to_root();
                assert!(outcome.is_ok(), "seed {seed}");
                while let (Ok(()), Some(column)) =
                    (outcome, { domain.open_integers().max_by_key(|_| random.below(100)) })
                {
                    outcome = domain.assume(Bound::branch(column, domain.lower[column], random.below(2) == 1));
                }
                let blamed = outcome.err().map(|conflict| domain.learn(conflict)).unwrap_or_default();
                let meets = |point: &[f64], bound: &Bound| {
                    if bound.is_upper() {
                        point[bound.column()] <= bound.value
                    } else {
                        point[bound.column()] >= bound.value
                    }
                };
                assert!(
                    blamed.is_empty()
                        || !points
                            .iter()
                            .any(|point| blamed.iter().all(|bound| meets(point, bound))),
                    "seed {seed}"
                );
                learnt += usize::from(!blamed.is_empty());
            }
        }
        assert!(learnt > 50, "{learnt}");
    }
}
