//! How much work goes into each part of a search. All of it is counted in pivots, nodes and entries, never in time.

/// A long search goes on in so many workers, whatever the number of threads.
pub const WORKERS: usize = 4;

/// The limits of one kind of search.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The entries that probing may look at without a find, beyond some for each entry of the matrix.
    pub probing_work: usize,
    /// Rounds of cuts before the first restart, and after each.
    pub cut_rounds: [usize; 2],
    pub root_dives: usize,
    /// Pseudocosts are trusted after this many observations each way.
    pub reliable: u32,
    /// The pivots for strong branching, beyond half as many as the nodes have taken.
    pub strong_iterations: u64,
    /// Whether to run the heuristics that start searches of their own, and any in the tree.
    pub has_large_heuristics: bool,
    /// The work on the tree after which it is searched in workers.
    pub solo_work: u64,
    /// Whether a small program is also searched in a reduced lattice basis. Its numbers must be as they were typed.
    pub reformulates: bool,
}

impl Effort {
    /// For the user's program.
    pub const FULL: Self = Self {
        probing_work: 500_000,
        cut_rounds: [30, 4],
        root_dives: 2,
        reliable: 3,
        strong_iterations: 5000,
        has_large_heuristics: true,
        solo_work: 30_000,
        reformulates: true,
    };

    /// For a heuristic, which wants a point soon and no proof.
    pub const LIGHT: Self = Self {
        probing_work: 100_000,
        cut_rounds: [5, 3],
        root_dives: 1,
        reliable: 1,
        strong_iterations: 500,
        has_large_heuristics: false,
        solo_work: u64::MAX,
        reformulates: false,
    };
}
