//! A set of small numbers, in which the next member is found quickly however far away it is.

use std::ops::Range;

pub(crate) struct BitSet {
    words: Vec<u64>,
    /// A bit for each word that is not zero.
    summary: Vec<u64>,
}

impl BitSet {
    pub fn new(length: usize) -> Self {
        Self {
            words: vec![0; length / 64 + 1],
            summary: vec![0; length / 4096 + 2],
        }
    }

    pub fn contains(&self, index: usize) -> bool {
        self.words[index / 64] >> (index % 64) & 1 == 1
    }

    pub fn insert(&mut self, index: usize) {
        self.words[index / 64] |= 1 << (index % 64);
        self.summary[index / 4096] |= 1 << (index / 64 % 64);
    }

    pub fn remove(&mut self, index: usize) {
        self.words[index / 64] &= !(1 << (index % 64));
        if self.words[index / 64] == 0 {
            self.summary[index / 4096] &= !(1 << (index / 64 % 64));
        }
    }

    pub fn first_in(&self, span: Range<usize>) -> Option<usize> {
        let mut word = span.start / 64;
        let mut bits = self.words[word] & u64::MAX << (span.start % 64);
        if bits == 0 && (word + 1) * 64 < span.end {
            let mut group = (word + 1) / 64;
            let mut words = self.summary[group] & u64::MAX << ((word + 1) % 64);
            while words == 0 {
                group += 1;
                if group * 4096 >= span.end {
                    return None;
                }
                words = *self.summary.get(group)?;
            }
            word = group * 64 + words.trailing_zeros() as usize;
            bits = self.words[word];
        }
        Some(word * 64 + bits.trailing_zeros() as usize).filter(|&found| bits != 0 && found < span.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_member_of_any_span_is_found() {
        let members = [0, 63, 64, 4095, 4096, 12_287];
        let mut marks = BitSet::new(12_288);
        for member in members.into_iter().chain([9000]) {
            marks.insert(member);
        }
        marks.remove(9000);
        let ends = [0, 1, 63, 64, 65, 4095, 4096, 4097, 8192, 12_287, 12_288];
        for (start, end) in ends.into_iter().flat_map(|start| ends.map(|end| (start, end))) {
            assert_eq!(
                marks.first_in(start..end),
                members.into_iter().find(|at| (start..end).contains(at))
            );
        }
    }
}
