//! Seeded random models, and ways to judge an answer that do not rest on the solver.

mod certificate;
pub mod discrete;
pub mod generate;
mod lp;
mod mip;

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

pub use certificate::{certify, close, earned_prices, feasible_point};
pub use lp::{Bounds, Lp, Row};
pub use mip::Mip;

/// A property holds, or says why not.
pub type Verdict<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Ends a property with a message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        match $condition {
            true => {}
            false => return Err(format!($($message)+).into()),
        }
    };
}
pub(crate) use ensure;

/// SplitMix64, so that a seed means the same model for good.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % count as u64) as usize
    }

    /// A whole number from `low` to `high`, both included.
    pub fn whole(&mut self, low: i32, high: i32) -> f64 {
        f64::from(low) + self.below((high - low + 1) as usize) as f64
    }

    /// A whole number other than 0, of a size up to `most`.
    pub fn signed(&mut self, most: i32) -> f64 {
        self.whole(1, most) * if self.percent(50) { 1.0 } else { -1.0 }
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }
}

/// Holds a property against a model from each seed. A failure shows the smallest model that breaks it.
pub fn for_all<M: Display>(
    seeds: u64,
    make: impl Fn(&mut Random) -> M,
    mut property: impl FnMut(&M, &mut Random) -> Verdict,
) {
    let mut failures = Vec::new();
    for seed in 0..seeds {
        let mut random = Random(seed);
        let model = make(&mut random);
        let verdict = panic::catch_unwind(AssertUnwindSafe(|| property(&model, &mut random)));
        if let Err(fault) = verdict.unwrap_or_else(|_| Err("a panic".into())) {
            failures.push((seed, fault, model.to_string()));
        }
    }
    if let Some((seed, fault, model)) = failures.iter().min_by_key(|(_, _, model)| model.len()) {
        panic!(
            "{} of {seeds} models fail. The smallest, from seed {seed}: {fault}\n{model}",
            failures.len()
        );
    }
}

/// Solves an ordinary model, which must need no fall-back on another method: one would hide a fault of the first.
pub fn solve_at_first_try<'a>(
    problem: &'a mut sheetlp::Problem,
    options: &sheetlp::Options,
) -> Verdict<sheetlp::Answer<'a>> {
    let control = sheetlp::Control::new();
    let answer = problem.solve_with(options, &control)?;
    let retries = sheetlp::commands::retries(&control);
    ensure!(retries == 0, "the solve took {retries} retries");
    Ok(answer)
}
