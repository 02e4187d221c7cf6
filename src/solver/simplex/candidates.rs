//! A candidate list for pricing, which finds the item of greatest merit without looking at them
//! all.

/// Merits, with a list that holds every item whose merit is above a cutoff. A merit of zero never qualifies.
#[derive(Clone, Debug, Default)]
pub struct CandidateList {
    merits: Vec<f64>,
    is_listed: Vec<bool>,
    list: Vec<u32>,
    len: usize,
    cutoff: f64,
    /// The length that balances reading the list against making a new one.
    wanted: usize,
}

impl CandidateList {
    pub fn reset(&mut self, merits: impl Iterator<Item = f64>) {
        self.merits.clear();
        self.merits.extend(merits);
        self.list.resize(self.merits.len() + 1, 0);
        self.wanted = 16 + self.merits.len().isqrt();
        self.relist();
    }

    #[inline(always)]
    pub fn set(&mut self, item: usize, merit: f64) {
        self.set_all([(item, merit)].into_iter());
    }

    /// Sets the merits of many items.
    #[inline(always)]
    pub fn set_all(&mut self, changes: impl Iterator<Item = (usize, f64)>) {
        let (merits, is_listed, list) = (&mut self.merits[..], &mut self.is_listed[..], &mut self.list[..]);
        let mut len = self.len;
        let cutoff = self.cutoff;
        for (item, merit) in changes {
            merits[item] = merit;
            let joins = (merit > cutoff) & !is_listed[item];
            if joins {
                (is_listed[item], list[len]) = (true, item as u32);
                len += 1;
            }
        }
        self.len = len;
    }

    pub fn best(&mut self) -> Option<usize> {
        loop {
            let least = self.cutoff.max(f64::MIN_POSITIVE);
            let mut kept = 0;
            let mut best = 0;
            let mut best_merit = 0.0;
            for place in 0..self.len {
                let item = self.list[place] as usize;
                let merit = self.merits[item];
                self.is_listed[item] = merit >= least;
                self.list[kept] = item as u32;
                kept += usize::from(merit >= least);
                if merit > best_merit {
                    (best, best_merit) = (item, merit);
                }
            }
            self.len = kept;
            if kept > 0 {
                self.shorten();
                return Some(best);
            }
            if self.cutoff == 0.0 {
                return None;
            }
            self.relist();
        }
    }

    fn relist(&mut self) {
        self.is_listed.resize(self.merits.len(), false);
        let mut len = 0;
        for (item, (&merit, is_listed)) in self.merits.iter().zip(&mut self.is_listed).enumerate() {
            *is_listed = merit > 0.0;
            self.list[len] = item as u32;
            len += usize::from(*is_listed);
        }
        (self.len, self.cutoff) = (len, 0.0);
        self.shorten();
    }

    fn shorten(&mut self) {
        if self.len <= 4 * self.wanted {
            return;
        }
        let by_merit = |&item: &u32| (std::cmp::Reverse(self.merits[item as usize].to_bits()), item);
        let (_, last, dropped) = self.list[..self.len].select_nth_unstable_by_key(self.wanted, by_merit);
        self.cutoff = self.merits[*last as usize];
        for &item in dropped.iter() {
            self.is_listed[item as usize] = false;
        }
        self.len = self.wanted + 1;
    }
}

#[cfg(test)]
mod tests {
    use super::CandidateList;
    use crate::solver::random::Random;

    #[test]
    fn the_best_item_is_that_of_a_full_search() {
        let mut random = Random::new(3);
        let mut merits: Vec<f64> = (0..2000).map(|_| random.below(50) as f64).collect();
        let mut candidates = CandidateList::default();
        candidates.reset(merits.iter().copied());
        while let Some(best) = candidates.best() {
            assert_eq!(merits[best], merits.iter().copied().fold(0.0, f64::max));
            for (item, merit) in [
                (best, 0.0),
                (random.below(2000), (random.below(2) * random.below(60)) as f64),
            ] {
                merits[item] = merit;
                candidates.set(item, merit);
            }
        }
        assert!(merits.iter().all(|&merit| merit == 0.0));
    }
}
