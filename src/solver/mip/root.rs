//! The root node: the first relaxation, rounds of cuts, and the first points.

use super::cuts::{self, Pool};
use super::search::{End, Search};
use super::{stages, symmetry};
use crate::solver::NumericalFailure;
use crate::solver::diagnostics::{Rule, log};
use crate::solver::program::Program;
use crate::solver::simplex::Outcome;
use crate::solver::tolerance::SAME_OPTIMUM;

/// Cutting ends after this many rounds in a row that gain little.
const MAX_STALLS: usize = 3;
const MAX_RESTARTS: u32 = 8;
/// The shares of the integer columns that, once fixed, make a restart worth its cost.
const FIXED_AFTER_CUTS: f64 = 0.2;
const FIXED_BEFORE_TREE: f64 = 0.1;
pub const FIXED_LATER: f64 = 0.3;

impl Search<'_, '_> {
    /// Leaves the relaxation solved and fractional, or ends the search.
    pub fn solve_root(&mut self) -> Result<(), End> {
        self.solve_first_relaxation()?;
        self.round()?;
        if self.plan.cuts {
            self.cut()?;
        }
        self.restart_if_fixed(FIXED_AFTER_CUTS)?;
        self.run_root_heuristics()?;
        self.restart_if_fixed(FIXED_BEFORE_TREE)
    }

    pub fn solve_first_relaxation(&mut self) -> Result<(), End> {
        self.domain.propagate()?;
        self.relaxation.take_bounds(&mut self.domain);
        self.relaxation.simplex.solve_cold(self.watch);
        self.settle_root()
    }

    /// Solves the root's relaxation again, until its reduced costs fix nothing more.
    pub fn settle_root(&mut self) -> Result<(), End> {
        loop {
            if self.is_out_of_time() {
                return Err(End::Stopped);
            }
            self.domain.return_to_root()?;
            match self.solve_relaxation(u64::MAX) {
                Outcome::Optimal => {}
                Outcome::Infeasible | Outcome::CutOff => return Err(End::Exhausted),
                Outcome::Unbounded => return Err(End::Ray),
                Outcome::Stopped => return Err(End::Stopped),
                Outcome::IterationLimit | Outcome::NumericalFailure => {
                    return Err(End::NumericalFailure(NumericalFailure::IllConditioned));
                }
            }
            if self.relaxation.fractional.is_empty() {
                self.offer_relaxation();
            }
            self.raise_bound(self.relaxation.objective);
            if self.prunes(self.relaxation.objective) {
                return Err(End::Exhausted);
            }
            self.root_reduced_costs.record(&self.relaxation, &self.domain);
            self.root_reduced_costs.tighten(&mut self.domain, self.cutoff)?;
            if !self.domain.has_changed() {
                return Ok(());
            }
        }
    }

    fn cut(&mut self) -> Result<(), End> {
        let mut pool = Pool::default();
        let mut stalls = 0;
        let mut fewest = self.relaxation.fractional.len();
        let first = *self.tally.first_bound.get_or_insert(self.relaxation.objective);
        let max_cuts = 100 + self.program.row_count() / 4;
        let max_entries = 3000 + self.program.columns.entry_count() / 2;
        let rounds = self.plan.effort.cut_rounds[usize::from(self.tally.restarts > 0)];
        for round in 1..=rounds {
            let before = self.relaxation.objective;
            pool.add(cuts::separate(
                &mut self.relaxation,
                &self.domain,
                &self.implications,
                &mut self.random,
            ));
            let chosen = pool.take_best(&self.relaxation.values, max_cuts, max_entries);
            if chosen.is_empty() {
                break;
            }
            log!("the first cut of this round is {:?}", chosen[0]);
            pool.add(self.relaxation.exchange_cuts(&chosen, 1));
            self.settle_root()?;
            self.round()?;
            if round % 8 == 3 && self.plan.effort.has_large_heuristics {
                self.dive_at_root(1)?;
            }
            let gain = self.relaxation.objective - before;
            let now = self.relaxation.objective;
            log!("round {round} of cuts adds {}: the bound is {now}", chosen.len());
            let risen = now - first;
            let left = self.cutoff - now;
            // A round must close a fair share of what is left, or of what all cuts so far have closed.
            let enough = (0.02 * risen.min(left))
                .max(0.0005 * risen)
                .max(SAME_OPTIMUM * (1.0 + now.abs()));
            let is_much_less_fractional = 21 * self.relaxation.fractional.len() + 20 < 20 * fewest;
            fewest = fewest.min(self.relaxation.fractional.len());
            stalls = if gain > enough || is_much_less_fractional {
                0
            } else {
                stalls + 1
            };
            if stalls >= MAX_STALLS || self.is_fixed_by(2.0 * FIXED_AFTER_CUTS) {
                break;
            }
        }
        self.relaxation.exchange_cuts(&[], 0);
        self.settle_root()
    }

    /// Whether a restart is allowed, and this share of the integer columns is fixed.
    fn is_fixed_by(&self, share: f64) -> bool {
        let integers = self.program.integer.iter().filter(|&&integer| integer).count();
        let fixed = integers - self.domain.open_integers().count();
        self.plan.presolve
            && Rule::Restarts.is_on()
            && self.tally.restarts < MAX_RESTARTS
            && fixed > 0
            && fixed as f64 >= share * integers as f64
    }

    /// The domain must be at its root.
    pub fn restart_if_fixed(&mut self, share: f64) -> Result<(), End> {
        if self.is_fixed_by(share) {
            Err(End::Restart(Box::new(self.strengthened())))
        } else {
            Ok(())
        }
    }

    /// The cuts and fixings so far hold for every better point, so they hold for the arrangement that is kept, too.
    pub fn restart_if_symmetric(&mut self) -> Result<(), End> {
        if !self.plan.presolve
            || !Rule::Symmetry.is_on()
            || !self.plan.effort.has_large_heuristics
            || std::mem::replace(&mut self.tally.has_sought_symmetry, true)
        {
            return Ok(());
        }
        let orderings = symmetry::orderings(self.program, &self.implications, self.watch);
        if orderings.is_empty() {
            return Ok(());
        }
        self.domain.return_to_root()?;
        let mut program = self.strengthened();
        program.add_rows(
            orderings
                .into_iter()
                .map(|(leader, follower)| (0.0, vec![(leader, 1.0), (follower, -1.0)], f64::INFINITY)),
        );
        Err(End::Restart(Box::new(program)))
    }

    /// The program within the root's bounds, with the cuts as rows.
    fn strengthened(&self) -> Program {
        let mut program = stages::narrowed(self.program, &self.domain, &[]);
        let relaxation = &self.relaxation;
        let cuts = relaxation.first_cut()..relaxation.row_count();
        program.add_rows(cuts.map(|row| {
            (
                f64::NEG_INFINITY,
                relaxation.rows.line(row).collect(),
                relaxation.row_upper[row],
            )
        }));
        program
    }
}
