//! The memory budget. A failed allocation ends the process, so work claims memory before it allocates.
//!
//! Nothing is counted back in. A thread has a small credit, and when its claims have used that up, the system is asked
//! how much the process can still have. So an estimate matters only until the next measurement, what the host and the
//! dependencies allocate is seen too, and small work makes no system call.
//!
//! A claim that does not fit unwinds to the nearest [`attempt`], without the panic hook, and frees what the work held.
//! It cannot be taken for a formula's value or a reader's cue to try another layout, as an error could. Work must
//! therefore claim before it changes anything that outlives it. Outside an attempt, a claim does nothing.

pub(crate) mod needs;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;
mod threads;

use std::any::Any;
use std::cell::Cell;
use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use threads::{Stack, claim_stack};

use super::error::{Error, ErrorKind, Result};

/// One part in this many of each resource is left to the host and to errors in the estimates, within these bounds.
const RESERVE_PARTS: usize = 16;
const MIN_RESERVE: usize = 16 << 20;
const MAX_RESERVE: usize = 256 << 20;
/// A thread may claim one part in this many of the reserve between two measurements.
const CREDIT_PARTS: usize = 16;
const MIN_CREDIT: usize = MIN_RESERVE / CREDIT_PARTS;
/// Up to this size, what is soon freed again comes out of the reserve.
const MAX_UNCLAIMED: usize = 256 << 10;

static BUDGET: Mutex<Budget> = Mutex::new(Budget {
    limit: None,
    promised: 0,
});

thread_local! {
    static ACCOUNT: Account = const {
        Account {
            is_attempting: Cell::new(false),
            credit: Cell::new(MIN_CREDIT),
 headroom: Cell::new(MIN_CREDIT),
            promised: Cell::new(0),
        }
    };
}

struct Budget {
    limit: Option<Limit>,
    /// What the attempts under way were granted and may not have allocated yet, so that no two get the same room.
    promised: usize,
}

#[derive(Clone, Copy)]
struct Limit {
    bytes: usize,
    /// What the process held when the limit was set.
    baseline: usize,
}

/// A thread's part in the budget.
struct Account {
    is_attempting: Cell<bool>,
    /// What it may claim before the next measurement.
    credit: Cell<usize>,
    /// The most headroom that a step may ask for before the next measurement.
    headroom: Cell<usize>,
    promised: Cell<usize>,
}

/// Something that allocations use up, in bytes.
#[derive(Clone, Copy, Debug)]
struct Resource {
    capacity: usize,
    free: usize,
    /// The most that one allocation can have.
    largest_block: usize,
}

impl Resource {
    const UNLIMITED: Self = Self::new(usize::MAX, usize::MAX);

    const fn new(capacity: usize, free: usize) -> Self {
        Self {
            capacity,
            free,
            largest_block: free,
        }
    }

    fn reserve(self) -> usize {
        (self.capacity / RESERVE_PARTS).clamp(MIN_RESERVE, MAX_RESERVE)
    }

    /// What may be claimed.
    fn room(self) -> usize {
        self.free.saturating_sub(self.reserve()).min(self.largest_block)
    }

    fn tighter(self, other: Self) -> Self {
        if other.room() < self.room() { other } else { self }
    }
}

/// A claim did not fit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortage {
    /// The caller's limit, if that is what refused it.
    limit: Option<usize>,
}

impl Shortage {
    /// Unwinds to the nearest attempt, which there must be.
    fn raise(self) -> ! {
        panic::resume_unwind(Box::new(self))
    }

    /// Raises the shortage if this thread is in an attempt.
    pub fn pass_on(self) {
        if ACCOUNT.with(|account| account.is_attempting.get()) {
            self.raise();
        }
    }

    /// `task` follows "to", as in "solve the model".
    pub fn into_error(self, task: &str) -> Error {
        let message = match self.limit {
            Some(bytes) => format!(
                "there is not enough memory to {task} within the limit of {} MB. Raise the limit, or use a smaller model.",
                bytes >> 20
            ),
            None if usize::BITS < 64 => format!(
                "there is not enough memory to {task}. Close other workbooks, or use a smaller model or a 64-bit program."
            ),
            None => {
                format!("there is not enough memory to {task}. Close other models or programs, or use a smaller model.")
            }
        };
        Error::new(ErrorKind::Memory, message)
    }
}

/// Limits the memory that the library may take from now on, in bytes, or with `None` lifts that limit.
///
/// The limit is on the growth of the whole process since this call, and holds for all threads and problems. With or
/// without it, the library keeps within what the system can give. Work that does not fit is an error of the kind
/// [`ErrorKind::Memory`], and an integer search that fills the memory ends with its best point.
pub fn set_memory_limit(bytes: Option<usize>) {
    budget().limit = bytes.map(|bytes| {
        system::return_free_pages();
        Limit {
            bytes,
            baseline: system::held(),
        }
    });
    ACCOUNT.with(|account| account.credit.set(0));
}

/// Runs work whose claims may be refused, which unwinds to here. In a build where panics abort, no claim is refused.
pub(crate) fn attempt<T>(work: impl FnOnce() -> T) -> std::result::Result<T, Shortage> {
    let was_attempting = ACCOUNT.with(|account| account.is_attempting.replace(cfg!(panic = "unwind")));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    ACCOUNT.with(|account| {
        account.is_attempting.set(was_attempting);
        if !was_attempting {
            account.headroom.set(MIN_CREDIT);
            account.withdraw_promise();
        }
    });
    outcome.map_err(|payload| match payload.downcast::<Shortage>() {
        Ok(shortage) => *shortage,
        Err(payload) => panic::resume_unwind(payload),
    })
}

/// An [`attempt`] whose shortage is an error. `task` follows "to", as in "solve the model".
pub(crate) fn within<T>(task: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    attempt(work).unwrap_or_else(|shortage| Err(shortage.into_error(task)))
}

/// Like [`within`], for reading a file, whose name then leads the message.
pub(crate) fn within_file<T>(file: impl Display, work: impl FnOnce() -> Result<T>) -> Result<T> {
    attempt(work).unwrap_or_else(|shortage| Err(shortage.into_error("read it").at(file)))
}

/// For code that catches panics inside an attempt: resumes the unwinding if the payload is a shortage of memory.
pub(crate) fn pass_on_shortage(payload: &(dyn Any + Send)) {
    if let Some(shortage) = payload.downcast_ref::<Shortage>() {
        shortage.raise();
    }
}

/// Whether so many bytes, which are soon freed again, could be had now.
pub(crate) fn fits(bytes: usize) -> bool {
    attempt(|| claim_transient(bytes)).is_ok()
}

/// Readies work for another thread, whose unwinding this one will resume, as a part of this thread's attempt.
pub(crate) fn as_on_this_thread<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let is_attempting = ACCOUNT.with(|account| {
        account.withdraw_promise();
        account.is_attempting.get()
    });
    move || {
        if is_attempting {
            attempt(work).unwrap_or_else(|shortage| shortage.raise())
        } else {
            work()
        }
    }
}

/// Claims so many bytes, which the caller is about to allocate.
#[inline]
pub(crate) fn claim(bytes: usize) {
    claim_step(bytes, 0);
}

/// Like [`claim`], for bytes that are freed before the call returns. Small claims of this kind do not add up, so they
/// never cause the memory in use to be measured.
#[inline]
pub(crate) fn claim_transient(bytes: usize) {
    if bytes > MAX_UNCLAIMED {
        claim(bytes);
    }
}

/// Claims the bytes for one step of something that grows. `headroom` is what it may then need all at once, as when its
/// vectors double. There must be room for that too, but it uses no credit.
#[inline]
pub(crate) fn claim_step(bytes: usize, headroom: usize) {
    ACCOUNT.with(|account| match account.credit.get().checked_sub(bytes) {
        Some(rest) if headroom <= account.headroom.get() => account.credit.set(rest),
        _ => account.measure(bytes, headroom),
    });
}

/// Claims what `count` items take.
#[inline]
pub(crate) fn claim_items<T>(count: usize) {
    claim(count.saturating_mul(size_of::<T>()));
}

/// Makes room in a vector for so many more items.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) {
    if more > items.capacity() - items.len() {
        claim_items::<T>(items.len().saturating_add(more).max(items.capacity().saturating_mul(2)));
        items.reserve(more);
    }
}

impl Account {
    /// Asks the system whether so many bytes fit, and renews the credit if they do.
    #[cold]
    #[inline(never)]
    fn measure(&self, step: usize, headroom: usize) {
        if !self.is_attempting.get() {
            return;
        }
        let bytes = step.saturating_add(headroom);
        let mut budget = budget();
        let wanted = bytes.saturating_add(budget.promised - self.promised.get());
        let reserve = fit(wanted, budget.limit, false).or_else(|_| {
            system::return_free_pages();
            fit(wanted, budget.limit, true)
        });
        match reserve {
            Ok(reserve) => {
                self.credit.set(reserve / CREDIT_PARTS);
                self.headroom.set(headroom.saturating_add(reserve / CREDIT_PARTS));
                budget.promised = (budget.promised - self.promised.replace(bytes)).saturating_add(bytes);
            }
            Err(shortage) => {
                drop(budget);
                shortage.raise();
            }
        }
    }

    #[inline]
    fn withdraw_promise(&self) {
        if self.promised.get() > 0 {
            budget().promised -= self.promised.take();
        }
    }
}

fn budget() -> MutexGuard<'static, Budget> {
    BUDGET.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What a caller's limit leaves. The host needs no reserve within it, so that comes on top.
fn under(limit: Option<Limit>) -> Resource {
    let Some(Limit { bytes, baseline }) = limit else {
        return Resource::UNLIMITED;
    };
    let left = bytes.saturating_sub(system::held().saturating_sub(baseline));
    Resource::new(bytes, left.saturating_add(Resource::new(bytes, 0).reserve()))
}

/// The least of the reserves, if so many bytes fit in every resource.
fn fit(bytes: usize, limit: Option<Limit>, tries_hard: bool) -> std::result::Result<usize, Shortage> {
    let allowed = under(limit);
    let physical = system::physical();
    let space = system::address_space();
    if bytes > allowed.room() {
        return Err(Shortage {
            limit: limit.map(|limit| limit.bytes),
        });
    }
    if bytes > physical.room() || (bytes > space.room() && !(tries_hard && fits_unseen(bytes, space))) {
        return Err(Shortage { limit: None });
    }
    Ok(allowed.reserve().min(physical.reserve()).min(space.reserve()))
}

/// Whether so many bytes fit in address space that the system counts as used: what the allocator keeps for reuse, and
/// what Wine has not reserved for its programs. That may lie in small pieces, so an allocation must prove it.
fn fits_unseen(bytes: usize, space: Resource) -> bool {
    let with_reserve = bytes.saturating_add(space.reserve());
    let block = bytes.saturating_add(space.reserve() / 4);
    if with_reserve <= space.free.saturating_add(system::free_in_heap()) {
        block <= space.largest_block || can_allocate(block)
    } else {
        cfg!(windows) && can_allocate(with_reserve)
    }
}

fn can_allocate(bytes: usize) -> bool {
    let mut block = Vec::<u8>::new();
    let is_granted = block.try_reserve_exact(bytes).is_ok();
    // The compiler may remove an allocation that nothing uses, and take it to have succeeded.
    std::hint::black_box(&mut block);
    is_granted
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    /// More than any machine has.
    const TOO_MUCH: usize = usize::MAX / 2;

    #[test]
    fn a_claim_that_does_not_fit_ends_the_nearest_attempt_and_no_other() {
        let outer = within("go on", || {
            let inner = within::<()>("solve it", || {
                claim(TOO_MUCH);
                unreachable!()
            });
            claim(MIN_RESERVE);
            Ok(inner.unwrap_err())
        });
        let error = outer.unwrap();
        assert_eq!(error.kind(), ErrorKind::Memory);
        assert!(
            error.to_string().starts_with("there is not enough memory to solve it."),
            "{error}"
        );
    }

    #[test]
    fn a_shortage_comes_back_from_another_thread_and_a_panic_is_no_shortage() {
        let shortage = attempt(|| {
            let helper = thread::spawn(as_on_this_thread(|| claim(TOO_MUCH)));
            helper.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        });
        assert!(shortage.is_err());
        assert!(crate::base::panics::catch(|| attempt::<()>(|| panic!("on purpose"))).is_err());
    }

    #[test]
    fn small_claims_measure_nothing_until_their_sum_is_large() {
        let has_measured = || ACCOUNT.with(|account| account.promised.get() > 0);
        let work = move || {
            for _ in 0..MIN_CREDIT / 1024 {
                claim(1024);
            }
            for _ in 0..1000 {
                claim_transient(MAX_UNCLAIMED);
            }
            assert!(!has_measured());
            claim(1024);
            assert!(has_measured());
        };
        thread::spawn(move || attempt(work)).join().unwrap().unwrap();
    }

    #[test]
    fn a_small_step_is_refused_if_its_headroom_is() {
        assert!(attempt(|| claim_step(1, TOO_MUCH)).is_err());
    }
}
