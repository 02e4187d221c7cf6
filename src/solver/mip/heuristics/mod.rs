//! Primal heuristics, each a file, and when each of them runs. Their effort counts pivots, never time.

mod diving;
mod neighbourhood;
mod pump;
mod rens;
mod rins;
mod rounding;

use super::root::FIXED_LATER;
use super::search::{End, Search};
use diving::Rule;

/// In the tree, heuristics may spend this share of the pivots, and more while they succeed.
const SHARE: f64 = 0.05;
/// The tree is expected to be small with fewer open columns than this, or after a restart with a smaller gap.
const FEW_INTEGERS: usize = 50;
const SMALL_GAP: f64 = 0.02;

#[derive(Clone, Debug, Default)]
pub struct Schedule {
    dives: usize,
    /// In the tree.
    calls: u64,
    successes: u64,
    iterations: u64,
    next_node: u64,
}

impl Search<'_, '_> {
    pub fn round(&mut self) -> Result<(), End> {
        if self.probe_and_restore(Self::round_and_propagate) {
            self.settle_root()
        } else {
            Ok(())
        }
    }

    pub fn dive_at_root(&mut self, count: usize) -> Result<(), End> {
        for _ in 0..count {
            self.dive_by_next_rule();
            self.settle_root()?;
        }
        Ok(())
    }

    fn dive_by_next_rule(&mut self) -> bool {
        let rule = Rule::ALL[self.schedule.dives % Rule::ALL.len()];
        self.schedule.dives += 1;
        self.probe_and_restore(|search| search.dive(rule))
    }

    pub fn run_root_heuristics(&mut self) -> Result<(), End> {
        self.dive_at_root(self.plan.effort.root_dives)?;
        if !self.plan.effort.has_large_heuristics {
            return Ok(());
        }
        if self.cutoff.is_infinite() {
            self.pump();
            self.settle_root()?;
        }
        self.restart_if_fixed(FIXED_LATER)?;
        for heuristic in [Self::rens, Self::fix_dearest, Self::rins] {
            // Where the tree is likely to be small, it finds the optimum sooner.
            let gap = (self.cutoff - self.relaxation.objective) / (1.0 + self.relaxation.objective.abs());
            if self.domain.open_integers().count() < FEW_INTEGERS || (self.tally.restarts > 0 && gap < SMALL_GAP) {
                break;
            }
            heuristic(self);
            self.settle_root()?;
            self.restart_if_fixed(FIXED_LATER)?;
        }
        Ok(())
    }

    /// The relaxation must be solved, and is so again afterwards.
    pub fn run_node_heuristics(&mut self) {
        let Schedule {
            calls,
            successes,
            iterations,
            next_node,
            ..
        } = self.schedule;
        let share = SHARE * (1.0 + 10.0 * successes as f64 / (calls + 1) as f64);
        let allowed = share * (self.node_iterations + self.strong_iterations) as f64;
        if !self.plan.effort.has_large_heuristics || self.tally.nodes < next_node || iterations as f64 >= allowed {
            return;
        }
        let before = self.watch.iterations();
        let succeeded = match calls % 4 {
            1 if self.incumbent.guide.is_some() => self.rins(),
            3 => self.rens(),
            _ => self.dive_by_next_rule(),
        };
        self.schedule.calls += 1;
        self.schedule.successes += u64::from(succeeded);
        self.schedule.iterations += (self.watch.iterations() - before) * (1 + calls % 2) + 50;
        self.schedule.next_node = self.tally.nodes + 10;
    }
}
