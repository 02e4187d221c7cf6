//! The open problems, by handles that are checked and never reused.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::boundary::{Failure, Outcome};
use super::codes::{LP_ERROR_HANDLE, LP_ERROR_UNSUPPORTED};
use crate::{Options, Problem};

/// Held only to look a handle up. Each problem has its own lock, so a long solve delays no other handle.
static TABLE: Mutex<Table> = Mutex::new(Table { last_handle: 0, open: BTreeMap::new() });

struct Table {
    last_handle: i32,
    open: BTreeMap<i32, Arc<Mutex<(Problem, Options)>>>,
}

/// A panic cannot leave a problem half changed: at worst it has lost its answer.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn unknown(handle: i32) -> Failure {
    Failure::new(LP_ERROR_HANDLE, format!("{handle} is not an open model: it was never loaded, or has been freed"))
}

pub(super) fn open(problem: Problem) -> Outcome<i32> {
    let mut table = lock(&TABLE);
    let exhausted = || Failure::new(LP_ERROR_UNSUPPORTED, "every handle has been used. Restart the program");
    let handle = table.last_handle.checked_add(1).ok_or_else(exhausted)?;
    table.last_handle = handle;
    table.open.insert(handle, Arc::new(Mutex::new((problem, Options::new()))));
    Ok(handle)
}

/// Runs `work` on a problem, after any other call on the same handle has ended.
pub(super) fn with<T>(handle: i32, work: impl FnOnce(&mut Problem) -> Outcome<T>) -> Outcome<T> {
    with_options(handle, |problem, _| work(problem))
}

/// Like [`with`], and also on the options that its solves use.
pub(super) fn with_options<T>(handle: i32, work: impl FnOnce(&mut Problem, &mut Options) -> Outcome<T>) -> Outcome<T> {
    let entry = lock(&TABLE).open.get(&handle).cloned().ok_or_else(|| unknown(handle))?;
    let (problem, options) = &mut *lock(&entry);
    work(problem, options)
}

/// A call that is running on the handle ends as usual, and the memory goes then.
pub(super) fn close(handle: i32) -> Outcome<()> {
    let problem = lock(&TABLE).open.remove(&handle);
    problem.map(drop).ok_or_else(|| unknown(handle))
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::thread;
    use std::time::Duration;

    use super::*;
    use crate::Sense;

    #[test]
    fn a_busy_handle_delays_no_other_and_may_be_freed() {
        let busy = open(Problem::new(Sense::Maximize)).unwrap();
        let sense = with(busy, |problem| {
            let (done, finished) = mpsc::channel();
            thread::spawn(move || {
                let other = open(Problem::new(Sense::Minimize)).unwrap();
                done.send(with(other, |_| Ok(())).and(close(other)).and(close(busy))).unwrap();
            });
            finished.recv_timeout(Duration::from_secs(60)).expect("the other thread is blocked")?;
            Ok(problem.sense())
        });
        assert_eq!(sense.unwrap(), Sense::Maximize);
        assert!(with(busy, |_| Ok(())).is_err());
    }
}
