//! A long search goes on in lanes, which threads can take side by side.
//!
//! Each lane has its own relaxation and open nodes, and does a counted amount of work in a round. Only between rounds
//! do lanes share nodes, points and what they have learnt. The number of lanes is fixed, so the search is the same on
//! any number of threads.

use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::effort::LANES;
use super::search::{End, Search};
use super::stages::Plan;
use crate::base::memory;
use crate::base::memory::Stack;
use crate::base::panics;

/// A round is this share of the work so far: enough to make starting threads cheap, while news still travels soon.
const ROUND_SHARE: u64 = 50;
const MOST_ROUND: u64 = 20_000;
/// The best nodes that each lane puts up for dealing out again.
const DEALT: usize = 64;

struct Lane<'a, 'b> {
    search: Search<'a, 'b>,
    /// It pauses at this much work. What a long step took beyond that comes off its next rounds.
    last_work: u64,
    last_node: u64,
    restart_share: f64,
    /// The pivots and nodes that the whole search has been told of.
    told: (u64, u64),
    end: Option<End>,
}

impl Lane<'_, '_> {
    fn run(&mut self) {
        let watch = self.search.watch;
        if watch.within_memory(|| self.take_steps()).is_none() {
            self.end = Some(End::Stopped);
        }
    }

    fn take_steps(&mut self) {
        while self.search.work() < self.last_work && self.search.tally.nodes < self.last_node {
            match self.search.step(self.restart_share) {
                Ok(true) => {}
                Ok(false) => return self.last_work = self.search.work(),
                Err(end) => return self.end = Some(end),
            }
        }
    }
}

impl Search<'_, '_> {
    /// Takes over between plunges. `first_node` is the count of nodes at which the tree was begun.
    pub fn search_in_lanes(&mut self, first_node: u64) -> Result<(), End> {
        if !memory::fits(self.watch.search_bytes().saturating_mul(LANES)) {
            return self.search_alone(first_node);
        }
        let plan = Plan { is_shown: false, node_limit: u64::MAX, ..*self.plan };
        let mut own: Vec<_> = (0..LANES).map(|_| (self.incumbent.clone(), *self.tally, self.watch.fork())).collect();
        let mut lanes = Vec::new();
        for (incumbent, tally, watch) in &mut own {
            let search = self.fork(&plan, incumbent, tally, watch);
            let told = (watch.iterations(), self.tally.nodes);
            lanes.push(Lane { last_work: search.work(), search, last_node: 0, restart_share: 1.0, told, end: None });
        }
        while let Some(node) = self.tree.pop() {
            lanes[self.tree.len() % LANES].search.tree.push(node);
        }
        let threads = match self.plan.threads {
            0 => thread::available_parallelism().map_or(1, NonZeroUsize::get),
            threads => threads,
        };
        let mut next_report = 0;
        loop {
            self.allot(&mut lanes, first_node);
            run_all(&mut lanes, threads);
            self.gather(&mut lanes);
            let open: usize = lanes.iter().map(|lane| lane.search.open_count()).sum();
            let at_limit = open > 0 && self.tally.nodes >= self.plan.node_limit;
            let end = lanes.iter_mut().find_map(|lane| lane.end.take()).or(at_limit.then_some(End::Stopped));
            // A lane that ran out of memory may have lost a node, and with it the least bound.
            if open > 0 && !self.watch.is_out_of_memory() && (end.is_some() || self.tally.nodes >= next_report) {
                self.raise_bound(lanes.iter().map(|lane| lane.search.least_open_bound()).fold(f64::INFINITY, f64::min));
                next_report = self.tally.nodes + open as u64 / 50;
            }
            match end {
                Some(end) => return Err(end),
                None if open == 0 => return Ok(()),
                None => self.reformulate_if_due()?,
            }
            self.share(&mut lanes);
        }
    }

    /// Goes on without lanes, for want of the memory to copy the relaxation.
    fn search_alone(&mut self, first_node: u64) -> Result<(), End> {
        let mut next_report = 0;
        loop {
            let step = self.step(self.restart_share(first_node));
            if self.open_count() > 0 && (step.is_err() || self.tally.nodes >= next_report) {
                self.raise_bound(self.least_open_bound());
                next_report = self.tally.nodes + 1 + self.tree.len() as u64 / 50;
            }
            if !step? {
                return Ok(());
            }
        }
    }

    /// Sets what each lane may do in the next round. Nodes that are left over go to those with most to do.
    fn allot(&self, lanes: &mut [Lane], first_node: u64) {
        let round = (self.work() / ROUND_SHARE).clamp(1, MOST_ROUND);
        let mut left = self.plan.node_limit.saturating_sub(self.tally.nodes);
        let mut busy = lanes.iter().filter(|lane| lane.search.open_count() > 0).count() as u64;
        for lane in lanes {
            let is_busy = lane.search.open_count() > 0;
            let nodes = if is_busy { left.div_ceil(busy) } else { 0 };
            (left, busy) = (left - nodes, busy - u64::from(is_busy));
            lane.last_node = lane.search.tally.nodes.saturating_add(nodes);
            lane.last_work = lane.last_work.min(lane.search.work()) + round;
            lane.restart_share = self.restart_share(first_node);
        }
    }

    fn gather(&mut self, lanes: &mut [Lane]) {
        for Lane { search, told, .. } in lanes {
            let (iterations, nodes) = std::mem::replace(told, (search.watch.iterations(), search.tally.nodes));
            self.watch.count_iterations(told.0 - iterations);
            self.watch.share_shortage_of(search.watch);
            self.tally.nodes += told.1 - nodes;
            self.tally.waived = self.tally.waived.min(search.tally.waived);
            self.adopt(search.incumbent);
        }
    }

    fn share(&self, lanes: &mut [Lane]) {
        let mut best = Vec::new();
        for from in 0..LANES {
            let search = &mut lanes[from].search;
            search.adopt(self.incumbent);
            search.tally.bound = self.tally.bound;
            best.extend(std::iter::from_fn(|| search.tree.pop()).take(DEALT));
            let (observations, nogoods) = (search.pseudocosts.take_news(), search.domain.take_news());
            for (_, lane) in lanes.iter_mut().enumerate().filter(|other| other.0 != from) {
                lane.search.pseudocosts.hear(&observations);
                lane.search.domain.hear(&nogoods);
            }
        }
        best.sort_by(|a, b| b.cmp(a));
        // A lane that is between plunges needs a node most.
        let mut order: Vec<usize> = (0..LANES).collect();
        order.sort_by_key(|&lane| lanes[lane].search.open_count() > 0);
        best.into_iter().zip(order.iter().cycle()).for_each(|(node, &lane)| lanes[lane].search.tree.push(node));
    }
}

/// Every thread has ended when this returns.
fn run_all(lanes: &mut [Lane], threads: usize) {
    let queue = Mutex::new(lanes.iter_mut());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || std::iter::from_fn(next).for_each(Lane::run);
    thread::scope(|scope| {
        // A thread that cannot be started leaves its lanes to the others.
        let spawn = |_| {
            let builder = memory::attempt(|| Stack::PLAIN.builder()).ok()?;
            builder.spawn_scoped(scope, panics::as_on_this_thread(work)).ok()
        };
        let helpers: Vec<_> = (1..threads.min(LANES)).map_while(spawn).collect();
        work();
        helpers.into_iter().for_each(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
    });
}

#[cfg(test)]
mod tests {
    use crate::solver::mip::effort::Effort;
    use crate::solver::mip::stages::{Plan, Verdict, optimize};
    use crate::solver::mip::testing::PLAIN;
    use crate::solver::program::Program;
    use crate::solver::random::Random;
    use crate::solver::testing::{INFINITY, whole_points, with_watch};

    /// Knapsacks whose values follow their weights, which makes for a tree.
    fn knapsacks(seed: u64) -> Program {
        let mut random = Random::new(seed);
        let rows: [[f64; 12]; 3] = [(); 3].map(|()| [(); 12].map(|()| 10.0 + random.below(90) as f64));
        let costs: [f64; 12] = std::array::from_fn(|column| -rows.iter().map(|row| row[column]).sum::<f64>());
        let rows = rows.each_ref().map(|row| (-INFINITY, &row[..], row.iter().sum::<f64>() / 2.0));
        Program::dense(&costs, &[(0.0, 1.0); 12], &rows).whole()
    }

    fn in_lanes(program: &Program, threads: usize, node_limit: u64) -> Verdict {
        let plan = Plan { threads, node_limit, effort: Effort { solo_work: 0, ..Effort::LIGHT }, ..PLAIN };
        with_watch(|watch| optimize(program, &plan, None, watch)).unwrap()
    }

    #[test]
    fn lanes_find_the_optimum_by_the_same_search_on_any_number_of_threads() {
        for program in (0..20).map(knapsacks) {
            let best = whole_points(&program).iter().map(|point| program.objective_at(point)).fold(0.0, f64::min);
            let [one, three] = [1, 3].map(|threads| in_lanes(&program, threads, u64::MAX));
            assert!(one.is_complete && one.nodes > 10);
            assert_eq!(program.objective_at(one.values.as_ref().unwrap()), best);
            assert_eq!((one.nodes, &one.values), (three.nodes, &three.values));

            let stopped = in_lanes(&program, 2, one.nodes / 2);
            assert!(!stopped.is_complete && stopped.nodes == one.nodes / 2 && stopped.bound <= best);
        }
    }
}
