//! Where each name stands. Most names fit in a word, and are then found without a look at the text.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Positions<'a> {
    short: FxHashMap<u64, u32>,
    long: FxHashMap<&'a str, u32>,
}

impl<'a> Positions<'a> {
    /// Tells whether the name is new. If not, it keeps its place.
    #[inline]
    pub fn insert(&mut self, name: &'a str, position: usize) -> bool {
        fn insert<K: Hash + Eq>(map: &mut FxHashMap<K, u32>, key: K, position: usize) -> bool {
            let Entry::Vacant(entry) = map.entry(key) else {
                return false;
            };
            entry.insert(position as u32);
            true
        }
        match packed(name) {
            Some(word) => insert(&mut self.short, word, position),
            None => insert(&mut self.long, name, position),
        }
    }

    #[inline]
    pub fn get(&self, name: &str) -> Option<usize> {
        let position = packed(name).map_or_else(|| self.long.get(name), |word| self.short.get(&word));
        position.map(|&position| position as usize)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.get(name).is_some()
    }
}

/// The bytes of a short name as one number, from two loads that may overlap. No two names share one.
#[inline]
fn packed(name: &str) -> Option<u64> {
    let (bytes, len) = (name.as_bytes(), name.len());
    if len > 8 || *bytes.last()? == 0 {
        return None;
    }
    let byte = |place: usize| u64::from(bytes[place]) << (8 * place);
    let quad = |quad: &[u8; 4]| u64::from(u32::from_le_bytes(*quad));
    Some(match bytes.first_chunk().zip(bytes.last_chunk()) {
        Some((first, last)) => quad(first) | quad(last) << (8 * (len - 4)),
        None => byte(0) | byte(len / 2) | byte(len - 1),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_that_differ_anywhere_have_their_own_places() {
        let with_b = |len: usize, place: usize| (0..len).map(|at| if at == place { 'b' } else { 'a' }).collect();
        let mut names: Vec<String> = (0..12)
            .flat_map(|len| (0..=len).map(move |place| with_b(len, place)))
            .collect();
        names.push("a\0".into());
        let mut positions = super::Positions::default();
        assert!(
            names
                .iter()
                .enumerate()
                .all(|(place, name)| positions.insert(name, place))
        );
        assert!(names.iter().all(|name| !positions.insert(name, 0)));
        assert!(
            names
                .iter()
                .enumerate()
                .all(|(place, name)| positions.get(name) == Some(place))
        );
    }
}
