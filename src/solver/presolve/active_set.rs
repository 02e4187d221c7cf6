//! The rows or columns that presolve has left, and the queue of those to look at again.

use crate::solver::index::{IndexType, IndexVec};

/// The rows, or the columns: which are left, and which have changed since the rules last saw them.
pub struct ActiveSet<I> {
    is_alive: IndexVec<I, bool>,
    is_queued: IndexVec<I, bool>,
    queue: Vec<I>,
    pub count: usize,
}

impl<I: IndexType> ActiveSet<I> {
    pub fn new(count: usize) -> Self {
        Self {
            is_alive: vec![true; count].into(),
            is_queued: vec![true; count].into(),
            queue: I::range(count).collect(),
            count,
        }
    }

    #[inline]
    pub fn has(&self, index: I) -> bool {
        self.is_alive[index]
    }

    pub fn alive(&self) -> Vec<I> {
        I::range(self.is_alive.len()).filter(|&index| self.has(index)).collect()
    }

    #[inline]
    pub fn touch(&mut self, index: I) {
        if !std::mem::replace(&mut self.is_queued[index], true) {
            self.queue.push(index);
        }
    }

    pub fn take_touched(&mut self) -> Vec<I> {
        for &index in self.queue.iter() {
            self.is_queued[index] = false;
        }
        std::mem::take(&mut self.queue)
    }

    pub fn remove(&mut self, index: I) {
        self.is_alive[index] = false;
        self.count -= 1;
    }
}
