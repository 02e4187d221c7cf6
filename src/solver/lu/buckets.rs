//! Rows or columns, listed by how many entries they have.

use super::NONE;
use crate::solver::vector::refill;

/// A doubly linked ring for each count. The rings' heads follow the items in the same arrays, so that unlinking
/// needs no special case.
#[derive(Clone, Debug, Default)]
pub struct Buckets {
    items: usize,
    next: Vec<u32>,
    previous: Vec<u32>,
}

impl Buckets {
    pub fn reset(&mut self, items: usize, largest_count: usize) {
        self.items = items;
        for links in [&mut self.next, &mut self.previous] {
            refill(links, items, NONE);
            links.extend((items..=items + largest_count).map(|head| head as u32));
        }
    }

    #[inline]
    pub fn insert(&mut self, item: usize, count: usize) {
        let head = self.items + count;
        let first = std::mem::replace(&mut self.next[head], item as u32);
        self.next[item] = first;
        self.previous[item] = head as u32;
        self.previous[first as usize] = item as u32;
    }

    #[inline]
    pub fn remove(&mut self, item: usize) {
        let (previous, next) = (self.previous[item], self.next[item]);
        self.next[previous as usize] = next;
        self.previous[next as usize] = previous;
    }

    #[inline]
    pub fn with_count(&self, count: usize) -> impl Iterator<Item = usize> + '_ {
        let mut item = self.items + count;
        std::iter::from_fn(move || {
            item = self.next[item] as usize;
            (item < self.items).then_some(item)
        })
    }
}
