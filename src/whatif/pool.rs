//! Independent jobs on several threads, with their results handed on in order.
//!
//! Each thread takes a job, does it, and hands on whatever has become next in line. Only so many results may wait for
//! an earlier one, so memory does not grow with the number of jobs.

use std::collections::{BTreeMap, VecDeque};
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::memory;
use crate::base::memory::Stack;
use crate::base::panics;
use crate::solver::Monitor;

const MAX_WAITING_PER_THREAD: usize = 128;
const MAX_THREADS: usize = 1024;

/// What came of a job.
pub(crate) enum Step<J, R> {
    Done(R),
    /// Jobs that take its place in the order. They do not split again.
    Split(Vec<J>),
}

/// A place in the order in which results are handed on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    job: u64,
    /// Its number among the parts of a job that has split, and otherwise 0.
    part: usize,
}

struct State<I, J, R, S> {
    jobs: Option<I>,
    taken: u64,
    parts: VecDeque<(Turn, J)>,
    running: usize,
    /// Every job that has begun and has not been handed on.
    line: BTreeMap<Turn, Option<R>>,
    sink: S,
    failure: Option<Error>,
    has_panicked: bool,
}

struct Pool<'a, I, J, R, S> {
    state: Mutex<State<I, J, R, S>>,
    changed: Condvar,
    monitor: &'a Monitor,
    most_waiting: usize,
}

/// The threads to use for about so many jobs: those asked for, or else one for each core, as far as there is memory
/// for their stacks and for `bytes_each`.
pub(crate) fn thread_count(asked: usize, jobs: u64, bytes_each: usize) -> usize {
    let threads = if asked == 0 {
        thread::available_parallelism().map_or(1, NonZeroUsize::get)
    } else {
        asked
    };
    match (threads.min(MAX_THREADS) as u64).min(jobs) as usize {
        0 | 1 => 1,
        threads => threads.min(Stack::deep().thread_count(bytes_each)),
    }
}

/// Does the jobs, each thread with a worker of its own, until they end, the sink fails or a stop is requested. Those
/// that have begun by a stop are still handed on.
pub(crate) fn run<J: Send, R: Send, W: FnMut(J) -> Step<J, R>>(
    threads: usize,
    monitor: &Monitor,
    jobs: impl Iterator<Item = Result<J>> + Send,
    new_worker: impl Fn() -> W + Sync,
    sink: impl FnMut(R) -> Result<()> + Send,
) -> Result<()> {
    let state = State {
        jobs: Some(jobs),
        taken: 0,
        parts: VecDeque::new(),
        running: 0,
        line: BTreeMap::new(),
        sink,
        failure: None,
        has_panicked: false,
    };
    let most_waiting = MAX_WAITING_PER_THREAD * threads;
    let pool = Pool {
        state: Mutex::new(state),
        changed: Condvar::new(),
        monitor,
        most_waiting,
    };
    thread::scope(|scope| {
        let stack = Stack::deep();
        let work = || panics::as_on_this_thread(stack.entered(|| pool.work(&new_worker)));
        let spawn = |builder: thread::Builder| builder.spawn_scoped(scope, work());
        let first = spawn(stack.builder())
            .map_err(|cause| Error::new(ErrorKind::Io, format!("cannot start a thread: {cause}")))?;
        // Fewer threads give the same results.
        let workers: Vec<_> = [first]
            .into_iter()
            .chain((1..threads).map_while(|_| spawn(memory::attempt(|| stack.builder()).ok()?).ok()))
            .collect();
        let ends: Vec<_> = workers.into_iter().map(|worker| worker.join()).collect();
        for end in ends {
            end.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
        pool.lock().failure.take().map_or(Ok(()), Err)
    })
}

/// Calls its function if it is dropped by a panic.
struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0();
        }
    }
}

impl<I: Iterator<Item = Result<J>>, J, R, S: FnMut(R) -> Result<()>> Pool<'_, I, J, R, S> {
    fn lock(&self) -> MutexGuard<'_, State<I, J, R, S>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work<W: FnMut(J) -> Step<J, R>>(&self, new_worker: impl Fn() -> W) {
        let _release_the_others = OnPanic(|| {
            self.lock().has_panicked = true;
            self.changed.notify_all();
        });
        let mut worker = new_worker();
        while let Some((turn, job)) = self.take() {
            let step = worker(job);
            self.lock().record(turn, step);
            self.changed.notify_all();
        }
    }

    fn take(&self) -> Option<(Turn, J)> {
        let mut state = self.lock();
        loop {
            if state.has_panicked || state.failure.is_some() || self.monitor.stop_requested() {
                state.jobs = None;
                while let Some((turn, _)) = state.parts.pop_front() {
                    state.line.remove(&turn);
                }
                state.hand_on();
                return None;
            }
            if let Some(next) = state.parts.pop_front().or_else(|| state.next_job(self.most_waiting)) {
                state.running += 1;
                return Some(next);
            }
            // A job that is running makes room when it ends, and may split.
            if state.running == 0 {
                return None;
            }
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
    }
}

impl<I: Iterator<Item = Result<J>>, J, R, S: FnMut(R) -> Result<()>> State<I, J, R, S> {
    fn next_job(&mut self, most_waiting: usize) -> Option<(Turn, J)> {
        if self.line.len() >= most_waiting {
            return None;
        }
        match self.jobs.as_mut()?.next() {
            Some(Ok(job)) => {
                self.taken += 1;
                let turn = Turn {
                    job: self.taken,
                    part: 0,
                };
                self.line.insert(turn, None);
                Some((turn, job))
            }
            end => {
                (self.jobs, self.failure) = (None, end.and_then(Result::err));
                None
            }
        }
    }

    fn record(&mut self, turn: Turn, step: Step<J, R>) {
        self.running -= 1;
        match step {
            Step::Done(result) => _ = self.line.insert(turn, Some(result)),
            Step::Split(parts) => {
                self.line.remove(&turn);
                for (number, part) in parts.into_iter().enumerate() {
                    let turn = Turn { part: number, ..turn };
                    self.line.insert(turn, None);
                    self.parts.push_back((turn, part));
                }
            }
        }
        self.hand_on();
    }

    fn hand_on(&mut self) {
        while self.failure.is_none()
            && !self.has_panicked
            && let Some(first) = self.line.first_entry().filter(|first| first.get().is_some())
            && let Some(result) = first.remove()
        {
            self.failure = (self.sink)(result).err();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use super::*;

    #[test]
    fn results_and_their_parts_come_in_order_while_few_wait() {
        let (begun, mut results) = (AtomicU64::new(0), Vec::new());
        let jobs = (1..=2000)
            .map(|job| Ok(10 * job))
            .inspect(|_| _ = begun.fetch_add(1, Ordering::Relaxed));
        let work = |job: u64| match job % 70 {
            0 => Step::Split(vec![job + 1, job + 2]),
            _ => Step::Done(job),
        };
        let sink = |result: u64| {
            assert!(begun.load(Ordering::Relaxed) <= result / 10 + 3 * MAX_WAITING_PER_THREAD as u64);
            results.push(result);
            Ok(())
        };
        run(3, &Monitor::default(), jobs, || work, sink).unwrap();
        let wanted = (1..=2000).flat_map(|job| {
            if job % 7 == 0 {
                vec![10 * job + 1, 10 * job + 2]
            } else {
                vec![10 * job]
            }
        });
        assert_eq!(results, wanted.collect::<Vec<_>>());
    }

    #[test]
    fn a_stop_keeps_every_job_that_began() {
        let (monitor, done, mut results) = (Monitor::default(), AtomicU64::new(0), Vec::new());
        let work = |job: u64| {
            if done.fetch_add(1, Ordering::Relaxed) == 50 {
                monitor.request_stop();
            }
            Step::Done(job)
        };
        let sink = |result| {
            results.push(result);
            Ok(())
        };
        run(4, &monitor, (0..).map(Ok), || work, sink).unwrap();
        assert_eq!(results, (0..done.into_inner()).collect::<Vec<_>>());
    }

    #[test]
    fn a_failing_sink_or_a_panic_ends_an_endless_run() {
        let (monitor, full) = (Monitor::default(), Error::new(ErrorKind::Io, "full"));
        assert_eq!(
            run(3, &monitor, (0..).map(Ok), || Step::Done, |_: u64| Err(full.clone())),
            Err(full)
        );
        let work = |job: u64| {
            if job == 9 {
                panic!("on purpose")
            } else {
                Step::Done(job)
            }
        };
        assert!(std::panic::catch_unwind(|| run(3, &monitor, (0..).map(Ok), || work, |_| Ok(()))).is_err());
    }
}
