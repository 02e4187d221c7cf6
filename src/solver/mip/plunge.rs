//! The tree search: jumps to the most promising open node, and plunges from there while that stays promising.

use std::sync::Arc;

use super::branching::Choice;
use super::domain::Bound;
use super::reduced_costs;
use super::root::FIXED_LATER;
use super::search::{End, Search};
use super::tree::{Branch, Node, Path};
use crate::solver::NumericalFailure;
use crate::solver::simplex::Outcome;

/// A restart throws the tree away, so it is for small trees only.
const MAX_NODES_FOR_RESTART: u64 = 2000;
/// Orderings make points harder to find, so a search that ends sooner than this does without them.
const NODES_BEFORE_SYMMETRY: u64 = 200;
const WORK_BEFORE_SYMMETRY: u64 = 8000;
/// A plunge ends after this many dead ends, or when its bound has used up this share of the gap.
const MAX_DEAD_ENDS: usize = 10;
const PLUNGE_SHARE: f64 = 0.5;
/// A node's rank lies this far from its bound towards the estimate of its best point.
const ESTIMATE_WEIGHT: f64 = 0.3;
/// The branch up goes first from this fraction on, since it tends to settle more.
const UP_FROM: f64 = 0.3;

/// A plunge under way.
#[derive(Debug, Default)]
pub struct Plunge {
    /// The domain stands at its parent.
    next: Option<Node>,
    /// The nodes left behind on the way down.
    siblings: Vec<Node>,
    deepest: usize,
    dead_ends: usize,
}

impl Search<'_, '_> {
    pub fn search_tree(&mut self) -> Result<(), End> {
        let first_node = self.tally.nodes;
        let first_work = self.work();
        let root = Node {
            parent: Arc::new(Path {
                parent: None,
                bounds: [].into(),
            }),
            branch: None,
            bound: self.relaxation.objective,
            rank: self.relaxation.objective,
            depth: 0,
            basis: self.relaxation.simplex.packed_basis(),
        };
        self.tree.push(root);
        let mut next_report = 0;
        while self.open_count() > 0 {
            if self.plunge.next.is_none() {
                if self.tally.nodes >= next_report {
                    self.raise_bound(self.least_open_bound());
                    next_report = self.tally.nodes + 1 + self.tree.len() as u64 / 50;
                }
                self.reformulate_if_due()?;
                if self.tally.nodes >= NODES_BEFORE_SYMMETRY || self.work() - first_work >= WORK_BEFORE_SYMMETRY {
                    self.restart_if_symmetric()?;
                }
                let is_settled = self.tally.has_sought_symmetry || !self.plan.presolve;
                if is_settled && self.work() - first_work >= self.plan.effort.solo_work {
                    return self.search_in_parallel(first_node);
                }
            }
            if let Err(end) = self.step(self.restart_share(first_node)) {
                self.raise_bound(self.least_open_bound());
                return Err(end);
            }
        }
        Ok(())
    }

    /// The share of fixed columns that is worth a restart.
    pub fn restart_share(&self, first_node: u64) -> f64 {
        if self.tally.nodes - first_node < MAX_NODES_FOR_RESTART {
            FIXED_LATER
        } else {
            0.8
        }
    }

    pub fn open_count(&self) -> usize {
        self.tree.len() + self.plunge.siblings.len() + usize::from(self.plunge.next.is_some())
    }

    /// Looks at every open node.
    pub fn least_open_bound(&self) -> f64 {
        let plunging = self.plunge.next.iter().chain(&self.plunge.siblings);
        plunging.map(|node| node.bound).fold(self.tree.least_bound(), f64::min)
    }

    /// Solves a node, or goes to the start of a plunge. Tells whether there was anything to do. If the search ends
    /// here, its open nodes still cover all that is left.
    pub fn step(&mut self, restart_share: f64) -> Result<bool, End> {
        if let Some(node) = self.plunge.next.take() {
            match self.solve_node(&node) {
                Ok(children) => self.go_on(children),
                Err(end) => {
                    self.plunge.next = Some(node);
                    return Err(end);
                }
            }
            return Ok(true);
        }
        let Some(node) = self.tree.pop() else { return Ok(false) };
        if self.prunes(node.bound) {
            return Ok(true);
        }
        let parent = node.parent.clone();
        // Along a column without bounds, a plunge could go on for ever.
        (self.plunge.deepest, self.plunge.dead_ends) = (node.depth + 20 + self.program.column_count(), 0);
        self.plunge.next = Some(node);
        self.domain.return_to_root()?;
        self.root_reduced_costs.tighten(&mut self.domain, self.cutoff)?;
        self.restart_if_fixed(restart_share)?;
        if !self.walk_to(&parent) {
            self.plunge.next = None;
        }
        Ok(true)
    }

    /// Gives the domain a level for each node on a path, and tells whether any point may be left.
    fn walk_to(&mut self, path: &Path) -> bool {
        let steps: Vec<&Path> = std::iter::successors(Some(path), |path| path.parent.as_deref()).collect();
        let propagated = steps.iter().rev().skip(1).try_for_each(|step| {
            self.domain.open_level();
            step.bounds.iter().try_for_each(|&bound| self.domain.tighten(bound))
        });
        let propagated = propagated.and_then(|()| self.domain.propagate());
        self.survives(propagated)
    }

    /// Goes to the nearest node that is still promising. Those passed over go to the tree.
    fn go_on(&mut self, children: Option<(Node, Node)>) {
        let may_go_on = if let Some((mut near, far)) = children {
            let goes_on = near.depth < self.plunge.deepest;
            if goes_on && self.is_promising(&near) {
                // The simplex has that basis still.
                near.basis = [].into();
            }
            self.plunge.siblings.extend([far, near]);
            goes_on
        } else {
            self.plunge.dead_ends += 1;
            self.plunge.dead_ends <= MAX_DEAD_ENDS
        };
        while let Some(node) = self.plunge.siblings.pop() {
            if self.prunes(node.bound) {
                continue;
            } else if node.basis.is_empty() || self.tree.is_full() || (may_go_on && self.is_promising(&node)) {
                self.domain.backtrack(node.depth);
                self.plunge.next = Some(node);
                return;
            }
            self.tree.push(node);
        }
    }

    fn is_promising(&self, node: &Node) -> bool {
        if !self.cutoff.is_finite() {
            return true;
        }
        let Some(best) = self.tree.best_rank() else {
            return true;
        };
        let least = self.tally.bound.min(best);
        node.bound <= least + PLUNGE_SHARE * (self.cutoff - least) || node.rank <= best
    }

    /// Opens the node's level, and gives its children if it has any, the more promising first.
    fn solve_node(&mut self, node: &Node) -> Result<Option<(Node, Node)>, End> {
        if self.tally.nodes >= self.plan.node_limit || self.is_out_of_time() {
            return Err(End::Stopped);
        }
        let mut unobserved = node.branch;
        self.tally.nodes += u64::from(node.branch.is_some());
        self.domain.open_level();
        let mut is_open = node.branch.is_none_or(|branch| self.deduce(branch.bound));
        if is_open && !node.basis.is_empty() {
            self.relaxation.take_bounds(&mut self.domain);
            self.relaxation.simplex.set_packed_basis(&node.basis);
        }
        loop {
            let before = self.watch.iterations();
            let outcome = if is_open {
                self.solve_relaxation(u64::MAX)
            } else {
                Outcome::Infeasible
            };
            self.node_iterations += self.watch.iterations() - before;
            if let Some(branch) = unobserved.take() {
                let reached = if outcome == Outcome::CutOff {
                    self.relaxation.simplex.objective()
                } else {
                    self.relaxation.objective
                };
                let gain = matches!(outcome, Outcome::Optimal | Outcome::CutOff).then_some(reached - branch.objective);
                self.pseudocosts.observe(branch.bound, branch.value, gain);
            }
            let choice = match outcome {
                Outcome::Optimal => self.examine_optimum()?,
                Outcome::Infeasible | Outcome::CutOff => Some(Choice::DeadEnd),
                Outcome::Stopped => return Err(End::Stopped),
                _ if self.domain.open_integers().next().is_none() => {
                    return Err(End::NumericalFailure(NumericalFailure::IllConditioned));
                }
                _ => {
                    self.relaxation.objective = node.bound;
                    Some(self.choose_blindly())
                }
            };
            match choice {
                Some(Choice::Branch { column, value, bounds }) => {
                    return Ok(Some(self.children(node, column, value, bounds)));
                }
                Some(Choice::DeadEnd) => return Ok(None),
                Some(Choice::Deduced(bound)) => is_open = self.deduce(bound),
                None => {}
            }
        }
    }

    /// None if the relaxation must be solved again.
    fn examine_optimum(&mut self) -> Result<Option<Choice>, End> {
        if self.relaxation.fractional.is_empty() {
            return self.examine_integral_point().map(Some);
        } else if !self.prunes(self.relaxation.objective) {
            self.run_node_heuristics();
        }
        if self.prunes(self.relaxation.objective) {
            return Ok(Some(Choice::DeadEnd));
        }
        if self.relaxation.is_precise() {
            return Ok(Some(self.choose_branch()));
        }
        let propagated = reduced_costs::tighten(&self.relaxation, &mut self.domain, self.cutoff);
        if !self.survives(propagated) {
            return Ok(Some(Choice::DeadEnd));
        }
        self.relaxation.take_bounds(&mut self.domain);
        Ok(self.relaxation.simplex.is_still_optimal().then(|| self.choose_branch()))
    }

    fn children(&mut self, node: &Node, column: usize, value: f64, bounds: [f64; 2]) -> (Node, Node) {
        let path = Arc::new(Path {
            parent: Some(node.parent.clone()),
            bounds: self.domain.given_in_last_level().collect(),
        });
        let objective = self.relaxation.objective;
        let basis = self.relaxation.simplex.packed_basis();
        let cheaper = |column: usize| {
            self.pseudocosts
                .gains(column, self.relaxation.values[column])
                .into_iter()
                .fold(f64::INFINITY, f64::min)
        };
        let others: f64 = self
            .relaxation
            .fractional
            .iter()
            .filter(|&&other| other != column)
            .map(|&other| cheaper(other))
            .sum();
        let gains = self.pseudocosts.gains(column, value);
        let child = |is_up: bool, basis| {
            let bound = bounds[usize::from(is_up)].max(objective).max(node.bound);
            let estimate = bound.max(objective + gains[usize::from(is_up)]) + others;
            let branch = Some(Branch {
                bound: Bound::branch(column, value, is_up),
                value,
                objective,
            });
            Node {
                parent: path.clone(),
                branch,
                bound,
                rank: bound + ESTIMATE_WEIGHT * (estimate - bound),
                depth: self.domain.depth(),
                basis,
            }
        };
        let is_up = value - value.floor() >= UP_FROM;
        (child(is_up, basis.clone()), child(!is_up, basis))
    }
}
