//! The peak bytes of each kind of work, estimated from its size. `tests/c/memory.c` tries them under many limits.

/// What an allocator adds to a small block, at most.
pub const BLOCK: usize = 32;

/// The size of a model.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    /// Variables and constraints.
    pub members: usize,
    /// Coefficients, and members of sets.
    pub entries: usize,
}

impl Size {
    fn bytes(self, per_member: usize, per_entry: usize) -> usize {
        self.members
            .saturating_mul(per_member)
            .saturating_add(self.entries.saturating_mul(per_entry))
    }

    /// A model, without the text of its names.
    pub fn model(self) -> usize {
        self.bytes(64 + BLOCK, 16)
    }

    /// A matrix that is built line by line, or transposed.
    pub fn matrix(self) -> usize {
        self.bytes(16, 32)
    }

    /// What a reader that has come this far needs to double its tables, or to finish.
    pub fn reading(self) -> usize {
        self.bytes(250, 28)
    }

    /// A linear solve, without the fill of its factors.
    pub fn linear_solve(self) -> usize {
        self.bytes(400, 100)
    }

    /// A branch-and-bound search up to its root node, or one of its parallel workers.
    pub fn search(self) -> usize {
        self.bytes(900, 200)
    }

    /// The ranges of an optimum.
    pub fn ranging(self) -> usize {
        self.bytes(400, 60)
    }

    /// The models that an explanation or a sweep derives, without their solves.
    pub fn derived_models(self) -> usize {
        self.bytes(900, 100)
    }
}

/// So many items of so many bytes.
pub fn each(count: usize, bytes: usize) -> usize {
    count.saturating_mul(bytes)
}

/// A report of so many cells and bytes of text, as tables and then as text or as a grid.
pub fn report(cells: usize, text: usize) -> usize {
    each(cells, 120).saturating_add(each(text, 6))
}

/// An XLSX report of so many cells and bytes of text, all of which is built before it is packed.
pub fn workbook_report(cells: usize, text: usize) -> usize {
    each(cells, 400).saturating_add(each(text, 8))
}
