//! A long search goes on in workers, which threads can take side by side.
//!
//! Each worker has its own relaxation and open nodes, and does a counted amount of work in a round. Only between rounds
//! do workers share nodes, points and what they have learnt. The number of workers is fixed, so the search is the same on
//! any number of threads.

use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::effort::WORKERS;
use super::search::{End, Search};
use super::stages::Plan;
use crate::base::memory;
use crate::base::memory::Stack;
use crate::base::panics;

/// A round is this share of the work so far: enough to make starting threads cheap, while updates still travel soon.
const ROUND_SHARE: u64 = 50;
const MAX_ROUND: u64 = 20_000;
/// The best nodes that each worker puts up for dealing out again.
const DEALT: usize = 64;

struct Worker<'a, 'b> {
    search: Search<'a, 'b>,
    /// It pauses at this much work. What a long step took beyond that comes off its next rounds.
    last_work: u64,
    last_node: u64,
    restart_share: f64,
    /// The pivots and nodes that the whole search has counted so far.
    reported: (u64, u64),
    end: Option<End>,
}

impl Worker<'_, '_> {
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
                Ok(false) => {
                    self.last_work = self.search.work();
                    return;
                }
                Err(end) => {
                    self.end = Some(end);
                    return;
                }
            }
        }
    }
}

impl Search<'_, '_> {
    /// Takes over between plunges. `first_node` is the count of nodes at which the tree was begun.
    pub fn search_in_parallel(&mut self, first_node: u64) -> Result<(), End> {
        if !memory::fits(self.watch.search_bytes().saturating_mul(WORKERS)) {
            return self.search_alone(first_node);
        }
        let plan = Plan {
            is_shown: false,
            node_limit: u64::MAX,
            ..*self.plan
        };
        let mut own: Vec<_> = (0..WORKERS)
            .map(|_| (self.incumbent.clone(), *self.tally, self.watch.fork()))
            .collect();
        let mut workers = Vec::new();
        for (incumbent, tally, watch) in &mut own {
            let search = self.fork(&plan, incumbent, tally, watch);
            let reported = (watch.iterations(), self.tally.nodes);
            workers.push(Worker {
                last_work: search.work(),
                search,
                last_node: 0,
                restart_share: 1.0,
                reported,
                end: None,
            });
        }
        while let Some(node) = self.tree.pop() {
            workers[self.tree.len() % WORKERS].search.tree.push(node);
        }
        let threads = match self.plan.threads {
            0 => thread::available_parallelism().map_or(1, NonZeroUsize::get),
            threads => threads,
        };
        let mut next_report = 0;
        loop {
            self.allot(&mut workers, first_node);
            run_all(&mut workers, threads);
            self.gather(&mut workers);
            let open: usize = workers.iter().map(|worker| worker.search.open_count()).sum();
            let at_limit = open > 0 && self.tally.nodes >= self.plan.node_limit;
            let end = workers
                .iter_mut()
                .find_map(|worker| worker.end.take())
                .or(at_limit.then_some(End::Stopped));
            // A worker that ran out of memory may have lost a node, and with it the least bound.
            if open > 0 && !self.watch.is_out_of_memory() && (end.is_some() || self.tally.nodes >= next_report) {
                self.raise_bound(
                    workers
                        .iter()
                        .map(|worker| worker.search.least_open_bound())
                        .fold(f64::INFINITY, f64::min),
                );
                next_report = self.tally.nodes + open as u64 / 50;
            }
            match end {
                Some(end) => return Err(end),
                None if open == 0 => return Ok(()),
                None => self.reformulate_if_due()?,
            }
            self.share(&mut workers);
        }
    }

    /// Goes on without workers, for want of the memory to copy the relaxation.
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

    /// Sets what each worker may do in the next round. Nodes that are left over go to those with most to do.
    fn allot(&self, workers: &mut [Worker], first_node: u64) {
        let round = (self.work() / ROUND_SHARE).clamp(1, MAX_ROUND);
        let mut left = self.plan.node_limit.saturating_sub(self.tally.nodes);
        let mut busy = workers.iter().filter(|worker| worker.search.open_count() > 0).count() as u64;
        for worker in workers {
            let is_busy = worker.search.open_count() > 0;
            let nodes = if is_busy { left.div_ceil(busy) } else { 0 };
            (left, busy) = (left - nodes, busy - u64::from(is_busy));
            worker.last_node = worker.search.tally.nodes.saturating_add(nodes);
            worker.last_work = worker.last_work.min(worker.search.work()) + round;
            worker.restart_share = self.restart_share(first_node);
        }
    }

    fn gather(&mut self, workers: &mut [Worker]) {
        for Worker { search, reported, .. } in workers {
            let (iterations, nodes) = std::mem::replace(reported, (search.watch.iterations(), search.tally.nodes));
            self.watch.count_iterations(reported.0 - iterations);
            self.watch.share_shortage_of(search.watch);
            self.tally.nodes += reported.1 - nodes;
            self.tally.gap_pruned_bound = self.tally.gap_pruned_bound.min(search.tally.gap_pruned_bound);
            self.adopt(search.incumbent);
        }
    }

    fn share(&self, workers: &mut [Worker]) {
        let mut best = Vec::new();
        for from in 0..WORKERS {
            let search = &mut workers[from].search;
            search.adopt(self.incumbent);
            search.tally.bound = self.tally.bound;
            best.extend(std::iter::from_fn(|| search.tree.pop()).take(DEALT));
            let observations = search.pseudocosts.drain_updates();
            let nogoods = search.domain.drain_updates();
            for (_, worker) in workers.iter_mut().enumerate().filter(|other| other.0 != from) {
                worker.search.pseudocosts.merge(&observations);
                worker.search.domain.merge(&nogoods);
            }
        }
        best.sort_by(|a, b| b.cmp(a));
        // A worker that is between plunges needs a node most.
        let mut order: Vec<usize> = (0..WORKERS).collect();
        order.sort_by_key(|&worker| workers[worker].search.open_count() > 0);
        for (node, &worker) in best.into_iter().zip(order.iter().cycle()) {
            workers[worker].search.tree.push(node);
        }
    }
}

/// Every thread has ended when this returns.
fn run_all(workers: &mut [Worker], threads: usize) {
    let queue = Mutex::new(workers.iter_mut());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || std::iter::from_fn(next).for_each(Worker::run);
    thread::scope(|scope| {
        // A thread that cannot be started leaves its workers to the others.
        let spawn = |_| {
            let builder = memory::attempt(|| Stack::PLAIN.builder()).ok()?;
            builder.spawn_scoped(scope, panics::as_on_this_thread(work)).ok()
        };
        let helpers: Vec<_> = (1..threads.min(WORKERS)).map_while(spawn).collect();
        work();
        for helper in helpers {
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::solver::mip::effort::Effort;
    use crate::solver::mip::stages::{MipResult, Plan, optimize};
    use crate::solver::mip::testing::PLAIN;
    use crate::solver::program::Program;
    use crate::solver::random::Random;
    use crate::solver::testing::{INFINITY, integer_points, with_watch};

    /// Knapsacks whose values follow their weights, which makes for a tree.
    fn knapsacks(seed: u64) -> Program {
        let mut random = Random::new(seed);
        let rows: [[f64; 12]; 3] = [(); 3].map(|()| [(); 12].map(|()| 10.0 + random.below(90) as f64));
        let costs: [f64; 12] = std::array::from_fn(|column| -rows.iter().map(|row| row[column]).sum::<f64>());
        let rows = rows
            .each_ref()
            .map(|row| (-INFINITY, &row[..], row.iter().sum::<f64>() / 2.0));
        Program::dense(&costs, &[(0.0, 1.0); 12], &rows).all_integer()
    }

    fn in_parallel(program: &Program, threads: usize, node_limit: u64) -> MipResult {
        let plan = Plan {
            threads,
            node_limit,
            effort: Effort {
                solo_work: 0,
                ..Effort::LIGHT
            },
            ..PLAIN
        };
        with_watch(|watch| optimize(program, &plan, None, watch)).unwrap()
    }

    #[test]
    fn workers_find_the_optimum_by_the_same_search_on_any_number_of_threads() {
        for program in (0..20).map(knapsacks) {
            let best = integer_points(&program)
                .iter()
                .map(|point| program.objective_at(point))
                .fold(0.0, f64::min);
            let [one, three] = [1, 3].map(|threads| in_parallel(&program, threads, u64::MAX));
            assert!(one.is_complete && one.nodes > 10);
            assert_eq!(program.objective_at(one.values.as_ref().unwrap()), best);
            assert_eq!((one.nodes, &one.values), (three.nodes, &three.values));

            let stopped = in_parallel(&program, 2, one.nodes / 2);
            assert!(!stopped.is_complete && stopped.nodes == one.nodes / 2 && stopped.bound <= best);
        }
    }
}
