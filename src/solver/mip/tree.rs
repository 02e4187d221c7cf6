//! The open nodes, with the paths that lead to them.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::domain::Bound;
use crate::base::memory;

/// Above this many bytes, the search goes depth first, and the tree stops growing. With less memory, it ends sooner.
const MAX_BYTES: usize = 500 << 20;

/// The bounds given at a node that has been branched on, and the way to it.
#[derive(Debug)]
pub struct Path {
    pub parent: Option<Arc<Path>>,
    pub bounds: Box<[Bound]>,
}

impl Drop for Path {
    /// A loop, since a path can be deeper than a host's stack.
    fn drop(&mut self) {
        while let Some(mut parent) = self.parent.take().and_then(Arc::into_inner) {
            self.parent = parent.parent.take();
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Branch {
    pub bound: Bound,
    /// The value of its column in the parent's relaxation, and that one's optimum.
    pub value: f64,
    pub objective: f64,
}

#[derive(Debug)]
pub struct Node {
    pub parent: Arc<Path>,
    /// None for the root.
    pub branch: Option<Branch>,
    pub bound: f64,
    /// The lowest goes first, and among equals the shallowest, so that an endless branch cannot starve the others.
    pub rank: f64,
    /// The domain's depth at the parent.
    pub depth: usize,
    pub basis: Box<[u8]>,
}

impl Node {
    /// With its parent's share of the path, and the allocator's overhead.
    fn bytes(&self) -> usize {
        2 * size_of::<Self>() + 2 * (size_of::<Path>() + size_of_val(&*self.parent.bounds) + 48) + self.basis.len()
    }
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        other.rank.total_cmp(&self.rank).then(other.depth.cmp(&self.depth))
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}

#[derive(Debug, Default)]
pub struct Tree {
    nodes: BinaryHeap<Node>,
    bytes: usize,
    /// The number of other trees with which it shares the memory.
    others: usize,
}

impl Tree {
    pub fn one_of(count: usize) -> Self {
        Self {
            others: count - 1,
            ..Self::default()
        }
    }

    pub fn push(&mut self, node: Node) {
        // A tree's share is half of the room: it leaves as much as it holds, which also lets its heap double.
        memory::claim_step(node.bytes(), self.bytes);
        self.bytes += node.bytes();
        self.nodes.push(node);
    }

    pub fn pop(&mut self) -> Option<Node> {
        self.nodes.pop().inspect(|node| self.bytes -= node.bytes())
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn is_full(&self) -> bool {
        self.bytes > MAX_BYTES / (1 + self.others)
    }

    pub fn best_rank(&self) -> Option<f64> {
        self.nodes.peek().map(|node| node.rank)
    }

    /// Looks at every node.
    pub fn least_bound(&self) -> f64 {
        self.nodes.iter().map(|node| node.bound).fold(f64::INFINITY, f64::min)
    }
}

#[cfg(test)]
mod tests {
    use super::{Arc, Path};

    #[test]
    fn a_very_deep_path_is_freed_without_recursion() {
        let root = Arc::new(Path {
            parent: None,
            bounds: [].into(),
        });
        let leaf = (0..1_000_000).fold(root.clone(), |parent, _| {
            Arc::new(Path {
                parent: Some(parent),
                bounds: [].into(),
            })
        });
        drop(leaf);
        assert_eq!(Arc::strong_count(&root), 1);
    }
}
