//! Seeded random numbers.

use crate::decimal::{Exact, decimal, whole};

/// SplitMix64, so that a seed means the same model on every machine.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// From `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + ((mixed ^ (mixed >> 31)) % (high - low + 1) as u64) as i64
    }

    pub fn index(&mut self, count: usize) -> usize {
        self.between(0, count as i64 - 1) as usize
    }

    pub fn exponent(&mut self, low: i32, high: i32) -> i32 {
        self.between(low.into(), high.into()) as i32
    }

    pub fn percent(&mut self, chance: i64) -> bool {
        self.between(0, 99) < chance
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.index(choices.len())]
    }

    pub fn whole(&mut self, low: i64, high: i64) -> Exact {
        whole(self.between(low, high))
    }

    /// The value, negated with this chance in a hundred.
    pub fn negate(&mut self, chance: i64, value: Exact) -> Exact {
        if self.percent(chance) { -value } else { value }
    }

    /// An amount in cents, up to `10^exponent`.
    pub fn cents(&mut self, exponent: i32) -> Exact {
        decimal(self.between(1, 10_i64.pow(exponent as u32 + 2)), -2)
    }

    /// Three significant digits, of which the first stands for a power of ten from `10^low` to `10^high`.
    pub fn figure(&mut self, low: i32, high: i32) -> Exact {
        decimal(self.between(100, 999), self.exponent(low, high) - 2)
    }
}
