//! The threads' share of the budget: how deep their stacks are, and how many may run.

use std::cell::Cell;
use std::thread;

use super::{Resource, Shortage, budget, can_allocate, system, under};

/// A deep stack takes at most one part in this many of the free address space, within these bounds.
const STACK_PARTS: usize = 4;
const MIN_DEEP_STACK: usize = 16 << 20;
const MAX_DEEP_STACK: usize = 64 << 20;
const PLAIN_STACK: usize = 2 << 20;

thread_local! {
    /// The size of this thread's stack, if that is a deep one.
    static DEEP_STACK: Cell<usize> = const { Cell::new(MAX_DEEP_STACK) };
}

/// Claims so much of this thread's deep stack. The deepest holds any formula that the compiler accepts.
#[inline]
pub(crate) fn claim_stack(bytes: usize) {
    if bytes > MIN_DEEP_STACK && bytes.min(MAX_DEEP_STACK) > DEEP_STACK.get() {
        Shortage { limit: None }.pass_on();
    }
}

/// The stack for threads that are to be started.
#[derive(Clone, Copy)]
pub(crate) struct Stack {
    bytes: usize,
}

impl Stack {
    pub const PLAIN: Self = Self { bytes: PLAIN_STACK };

    /// One for formulas, whose parsing and evaluation recurse, as deep as the address space allows.
    pub fn deep() -> Self {
        Self {
            bytes: (system::address_space().room() / STACK_PARTS).clamp(MIN_DEEP_STACK, MAX_DEEP_STACK),
        }
    }

    /// How many threads with this stack, each of which allocates so many bytes, fit in half of the room. At least 1.
    pub fn thread_count(self, bytes_each: usize) -> usize {
        let by_address = system::address_space().room() / self.bytes.saturating_add(bytes_each);
        let limit = budget().limit;
        let by_memory = system::physical().tighter(under(limit)).room() / bytes_each.max(1);
        (by_address.min(by_memory) / 2).max(1)
    }

    /// Claims the address space for such a stack, and gives what starts a thread on it.
    pub fn builder(self) -> thread::Builder {
        // A stack may take half of the reserve, since its size is exact and it is given back whole.
        let fits =
            |space: Resource| self.bytes <= space.free.saturating_sub(space.reserve() / 2).min(space.largest_block);
        let space = system::address_space();
        if !fits(space) {
            system::return_free_pages();
            // Wine has address space that it does not report.
            let fits_unseen = || cfg!(windows) && can_allocate(self.bytes + space.reserve() / 2);
            if !fits(system::address_space()) && !fits_unseen() {
                Shortage { limit: None }.pass_on();
            }
        }
        system::prepare_for_thread(space.reserve());
        thread::Builder::new().stack_size(self.bytes)
    }

    /// Readies work for a thread that was started with this deep stack.
    pub fn entered<T>(self, work: impl FnOnce() -> T) -> impl FnOnce() -> T {
        move || {
            DEEP_STACK.set(self.bytes);
            work()
        }
    }
}
