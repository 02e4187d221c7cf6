//! The state of a branch and cut on one presolved program.

use super::domain::{Bound, Conflict, Domain};
use super::effort::WORKERS;
use super::heuristics::Schedule;
use super::implications::Implications;
use super::incumbent::Incumbent;
use super::plunge::Plunge;
use super::pseudocosts::Pseudocosts;
use super::reduced_costs::RootReducedCosts;
use super::relaxation::Relaxation;
use super::stages::{Plan, Tally};
use super::tree::Tree;
use crate::solver::NumericalFailure;
use crate::solver::program::Program;
use crate::solver::random::Random;
use crate::solver::simplex::{Limits, Outcome, Snapshot};
use crate::solver::watch::Watch;

/// A small gap is not used before this much work, so that a small model gets the optimum itself.
const WORK_BEFORE_GAP: u64 = 2000;
const SMALL_GAP: f64 = 1e-6;

/// Why a search ended.
pub enum End {
    /// Nothing is left to search.
    Exhausted,
    /// A limit was reached, or a stop requested.
    Stopped,
    /// The relaxation is unbounded.
    Ray,
    /// The search should go on with this smaller program.
    Restart(Box<Program>),
    NumericalFailure(NumericalFailure),
}

impl From<Conflict> for End {
    /// For a conflict at the root.
    fn from(_: Conflict) -> Self {
        End::Exhausted
    }
}

pub struct Search<'a, 'b> {
    pub program: &'a Program,
    pub plan: &'a Plan,
    pub watch: &'a Watch<'a>,
    pub incumbent: &'a mut Incumbent<'b>,
    pub tally: &'a mut Tally,
    pub domain: Domain,
    pub implications: Implications,
    pub relaxation: Relaxation,
    pub pseudocosts: Pseudocosts,
    pub tree: Tree,
    pub plunge: Plunge,
    pub root_reduced_costs: RootReducedCosts,
    pub schedule: Schedule,
    pub random: Random,
    pub snapshot: Snapshot,
    /// The incumbent's cutoff and gap limit.
    pub cutoff: f64,
    pub gap_limit: f64,
    /// The pivots spent on nodes, and on strong branching.
    pub node_iterations: u64,
    pub strong_iterations: u64,
}

impl<'a, 'b> Search<'a, 'b> {
    pub fn new(
        program: &'a Program,
        domain: Domain,
        implications: Implications,
        plan: &'a Plan,
        incumbent: &'a mut Incumbent<'b>,
        tally: &'a mut Tally,
        watch: &'a Watch<'a>,
    ) -> Self {
        let mut search = Self {
            program,
            plan,
            watch,
            relaxation: Relaxation::new(program, program.by_rows(), incumbent.smallest_cost),
            incumbent,
            random: Random::new(u64::from(tally.restarts) + watch.iterations()),
            tally,
            domain,
            implications,
            pseudocosts: Pseudocosts::new(program.column_count()),
            tree: Tree::default(),
            plunge: Plunge::default(),
            root_reduced_costs: RootReducedCosts::default(),
            schedule: Schedule::default(),
            snapshot: Snapshot::default(),
            cutoff: f64::INFINITY,
            gap_limit: f64::INFINITY,
            node_iterations: 0,
            strong_iterations: 0,
        };
        search.take_incumbent();
        search
    }

    /// A search in the same state, but with no open nodes.
    pub fn fork<'c>(
        &mut self,
        plan: &'c Plan,
        incumbent: &'c mut Incumbent<'b>,
        tally: &'c mut Tally,
        watch: &'c Watch<'c>,
    ) -> Search<'c, 'b>
    where
        'a: 'c,
    {
        Search {
            plan,
            watch,
            incumbent,
            tally,
            domain: self.domain.clone(),
            implications: self.implications.clone(),
            relaxation: self.relaxation.clone(),
            pseudocosts: self.pseudocosts.clone(),
            tree: Tree::one_of(WORKERS),
            plunge: Plunge::default(),
            root_reduced_costs: self.root_reduced_costs.clone(),
            schedule: self.schedule.clone(),
            random: Random::new(self.random.below(1 << 30) as u64),
            snapshot: Snapshot::default(),
            ..*self
        }
    }

    /// Pivots, with a node counted as a few.
    pub fn work(&self) -> u64 {
        self.watch.iterations() + 3 * self.tally.nodes
    }

    pub fn run(mut self) -> End {
        let end = self
            .solve_root()
            .and_then(|()| self.search_tree())
            .err()
            .unwrap_or(End::Exhausted);
        self.show_progress();
        end
    }

    pub fn is_out_of_time(&self) -> bool {
        self.watch.iterations() >= self.plan.last_iteration || self.watch.must_stop()
    }

    /// Tells whether the point is the new incumbent.
    pub fn offer(&mut self, point: &[f64]) -> bool {
        let is_better =
            self.incumbent.is_beaten_by(self.program.objective_at(point)) && self.incumbent.offer(point, self.watch);
        if is_better {
            self.take_incumbent();
        }
        is_better
    }

    pub fn offer_relaxation(&mut self) -> bool {
        self.offer(&self.relaxation.values.clone())
    }

    pub fn adopt(&mut self, other: &Incumbent) {
        if self.incumbent.adopt(other) {
            self.take_incumbent();
        }
    }

    pub fn take_incumbent(&mut self) {
        (self.cutoff, self.gap_limit) = (
            self.incumbent.cutoff(self.program),
            self.incumbent.gap_limit(self.program),
        );
        self.domain.limit_objective(self.cutoff - self.program.offset);
        self.show_progress();
    }

    /// Whether a node with this dual bound can be dropped. If so, the caller must drop it.
    pub fn prunes(&mut self, bound: f64) -> bool {
        if self.plan.gap <= SMALL_GAP && self.work() < WORK_BEFORE_GAP {
            return self.incumbent.round_up(self.program, bound) > self.cutoff;
        }
        self.prunes_within_gap(bound)
    }

    /// Whether a node with this bound can be dropped, using the gap however little work has been done.
    pub fn prunes_within_gap(&mut self, bound: f64) -> bool {
        let rounded = self.incumbent.round_up(self.program, bound);
        if rounded > self.gap_limit && rounded <= self.cutoff {
            self.tally.gap_pruned_bound = self.tally.gap_pruned_bound.min(rounded);
        }
        rounded > self.gap_limit
    }

    /// Takes note that all that is left to search has this bound.
    pub fn raise_bound(&mut self, bound: f64) {
        self.tally.bound = self.tally.bound.max(
            self.incumbent
                .round_up(self.program, bound)
                .min(self.tally.gap_pruned_bound),
        );
        self.show_progress();
    }

    fn show_progress(&self) {
        if self.plan.is_shown {
            self.watch.show_search(
                self.incumbent.objective,
                self.tally.bound.min(self.incumbent.objective),
                self.tally.nodes,
            );
        }
    }

    /// Solves the relaxation in the current domain, and learns from it if that is a dead end. With no limit on pivots,
    /// what the simplex cannot prove is solved precisely.
    pub fn solve_relaxation(&mut self, iterations: u64) -> Outcome {
        let mut outcome = self.relaxation.solve(
            &mut self.domain,
            Limits {
                iterations,
                cutoff: self.cutoff,
            },
            self.watch,
        );
        if iterations == u64::MAX && matches!(outcome, Outcome::NumericalFailure | Outcome::Unbounded) {
            if outcome == Outcome::NumericalFailure {
                self.watch.count_retry("the simplex cannot prove its outcome at a node");
            }
            outcome = self.solve_precisely();
        } else if matches!(outcome, Outcome::Infeasible | Outcome::CutOff) && self.domain.depth() > 0 {
            let (terms, limit) =
                self.relaxation
                    .proof
                    .inequality(if outcome == Outcome::CutOff { self.cutoff } else { 0.0 });
            let blamed = self.domain.learn_from_proof(terms, limit);
            self.pseudocosts.blame(&blamed);
        }
        let is_dead_end = matches!(outcome, Outcome::Infeasible | Outcome::CutOff);
        assert!(
            !is_dead_end || self.domain.witness().is_none(),
            "the relaxation cuts off the optimum: {outcome:?}"
        );
        outcome
    }

    /// Tells whether propagation went through, and learns from it if not.
    pub fn survives(&mut self, propagated: Result<(), Conflict>) -> bool {
        if let Err(conflict) = propagated {
            let blamed = self.domain.learn(conflict);
            self.pseudocosts.blame(&blamed);
        }
        propagated.is_ok()
    }

    /// Adds a bound to the current level, and tells whether propagation went through.
    pub fn deduce(&mut self, bound: Bound) -> bool {
        let propagated = self.domain.tighten(bound).and_then(|()| self.domain.propagate());
        self.survives(propagated)
    }

    /// Opens a level with a bound, and tells whether propagation went through.
    pub fn assume(&mut self, bound: Bound) -> bool {
        self.domain.open_level();
        self.deduce(bound)
    }

    /// Runs a probe from a solved relaxation, and then puts domain and relaxation back as they were.
    pub fn probe_and_restore<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.domain.depth();
        let mut snapshot = std::mem::take(&mut self.snapshot);
        self.relaxation.simplex.save(&mut snapshot);
        let proved = (
            self.relaxation.objective,
            self.relaxation.is_certain,
            self.relaxation.precise_values.clone(),
        );
        let result = run(self);
        (
            self.relaxation.objective,
            self.relaxation.is_certain,
            self.relaxation.precise_values,
        ) = proved;
        self.domain.backtrack(depth);
        self.relaxation.take_bounds(&mut self.domain);
        self.relaxation.simplex.restore(&mut snapshot);
        self.relaxation.read_optimum(&self.domain);
        self.snapshot = snapshot;
        result
    }
}
