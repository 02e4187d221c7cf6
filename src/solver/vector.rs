//! The sparse vectors that the factors and the simplex pass around.

use std::marker::PhantomData;

use super::index::IndexType;

/// One non-zero. Packed into twelve bytes, because the inner loops are bound by memory.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
pub struct Entry {
    pub index: u32,
    pub value: f64,
}

impl Entry {
    #[inline]
    pub fn new(index: usize, value: f64) -> Self {
        Self {
            index: index as u32,
            value,
        }
    }

    #[inline]
    pub fn get(self) -> (usize, f64) {
        (self.index as usize, self.value)
    }
}

/// A list of non-zeros with room set aside, so that filling it needs neither an allocation nor a branch.
#[derive(Clone, Debug, Default)]
pub struct EntryList {
    room: Vec<Entry>,
    len: usize,
    /// A running mean of the share of non-zeros that solves have left here, which predicts the next one's.
    pub density: f64,
}

impl EntryList {
    /// Empties the vector, and makes room for `size` entries.
    pub fn reset(&mut self, size: usize) {
        self.len = 0;
        if self.room.len() <= size {
            self.room.resize(size + 1, Entry::default());
        }
    }

    /// Replaces the entries with those that `fill` keeps, of which there may be `size`.
    #[inline(always)]
    pub fn fill(&mut self, size: usize, fill: impl FnOnce(&mut Filler)) {
        self.reset(size);
        let mut filler = Filler {
            room: &mut self.room,
            len: 0,
        };
        fill(&mut filler);
        self.len = filler.len;
    }

    #[inline]
    pub fn entries(&self) -> &[Entry] {
        &self.room[..self.len]
    }

    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone + '_ {
        self.entries().iter().map(|entry| entry.get())
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn record_density(&mut self, size: usize) {
        self.density += 0.1 * (self.len as f64 / size.max(1) as f64 - self.density);
    }
}

/// The result of an FTRAN, by basis position, or of a BTRAN, by row.
#[derive(Clone, Debug, Default)]
pub struct SparseVector<I> {
    /// The entries without their index type, for the factors to fill.
    pub list: EntryList,
    index_type: PhantomData<I>,
}

impl<I: IndexType> SparseVector<I> {
    /// An empty vector that expects this share of non-zeros.
    pub fn with_density(density: f64) -> Self {
        let mut vector = Self::default();
        vector.list.density = density;
        vector
    }

    /// Empties the vector, and hands its storage and its expected density to one with another index type.
    pub fn recycle<J>(mut self) -> SparseVector<J> {
        self.list.len = 0;
        SparseVector {
            list: self.list,
            index_type: PhantomData,
        }
    }

    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (I, f64)> + Clone + '_ {
        self.list
            .entries()
            .iter()
            .map(|entry| (I::new(entry.index as usize), entry.value))
    }

    pub fn len(&self) -> usize {
        self.list.len
    }

    /// The entry at an index, by search.
    pub fn at(&self, index: I) -> f64 {
        self.iter().find(|entry| entry.0 == index).map_or(0.0, |entry| entry.1)
    }

    pub fn squared_norm(&self) -> f64 {
        self.iter().map(|(_, value)| value * value).sum()
    }
}

/// Appends to an [`EntryList`], with its length in a register.
pub struct Filler<'a> {
    room: &'a mut [Entry],
    len: usize,
}

impl Filler<'_> {
    /// Writes in any case and counts only if `keep`: which entries are zero cannot be predicted.
    #[inline(always)]
    pub fn push_if(&mut self, keep: bool, index: usize, value: f64) {
        self.room[self.len] = Entry::new(index, value);
        self.len += usize::from(keep);
    }
}

/// The larger of two numbers that are not NaN, in one instruction.
#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The smaller of two numbers that are not NaN, in one instruction.
#[inline(always)]
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// A nearest integer. Unlike `round`, it needs no call on the oldest processors.
#[inline(always)]
pub fn nearest_integer(number: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    if number.abs() < SHIFT / 3.0 {
        (number + SHIFT) - SHIFT
    } else {
        number
    }
}

/// `floor`, with no call on the oldest processors.
#[inline(always)]
pub fn floor(number: f64) -> f64 {
    let nearest = nearest_integer(number);
    nearest - if nearest > number { 1.0 } else { 0.0 }
}

/// Makes a vector hold `len` copies of a value, keeping its allocation.
pub fn refill<T: Clone>(vector: &mut Vec<T>, len: usize, value: T) {
    vector.clear();
    vector.resize(len, value);
}

/// Empties a vector, and spares it from growing step by step to `room` items.
pub fn make_empty<T>(vector: &mut Vec<T>, room: usize) {
    vector.clear();
    vector.reserve(room);
}
