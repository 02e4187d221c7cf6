//! Cuts that are not in the relaxation, and the choice of those that go in.

use super::{Cut, MIN_EFFICACY};

/// A cut that has not been violated for this many rounds is forgotten.
const MAX_IDLE: u32 = 8;
/// A cut is passed over if its cosine with a chosen one is above this.
const MAX_PARALLEL: f64 = 0.9;

#[derive(Clone, Debug, Default)]
pub struct Pool {
    /// Each with the rounds that it has waited.
    cuts: Vec<(Cut, u32)>,
}

impl Pool {
    pub fn add(&mut self, cuts: Vec<Cut>) {
        self.cuts.extend(cuts.into_iter().map(|cut| (cut, 0)));
    }

    /// Takes out the deepest cuts that point in different directions, up to a number of cuts and of entries.
    pub fn take_best(&mut self, values: &[f64], max_cuts: usize, max_entries: usize) -> Vec<Cut> {
        let mut ranked = Vec::new();
        for (index, (cut, waited)) in self.cuts.iter_mut().enumerate() {
            let efficacy = cut.efficacy(values);
            *waited += 1;
            if efficacy > MIN_EFFICACY {
                // Of two equally deep cuts, the sparser makes for cheaper pivots.
                ranked.push((efficacy / (cut.entries.len() as f64).sqrt().sqrt(), index));
            }
        }
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut chosen = Vec::new();
        let mut entries = 0;
        // The chosen cuts by columns, each scaled to length one.
        let mut columns: Vec<Vec<(u32, f32)>> = vec![Vec::new(); values.len()];
        let mut cosines: Vec<f32> = Vec::new();
        for (_, index) in ranked {
            let (cut, waited) = &mut self.cuts[index];
            if chosen.len() >= max_cuts || entries + cut.entries.len() > max_entries {
                continue;
            }
            let norm = cut.norm();
            crate::solver::vector::refill(&mut cosines, chosen.len(), 0.0);
            for &(column, value) in &cut.entries {
                for &(other, entry) in columns[column].iter() {
                    cosines[other as usize] += entry * (value / norm) as f32;
                }
            }
            let closest = f64::from(cosines.iter().copied().fold(0.0, f32::max));
            if closest <= MAX_PARALLEL {
                for &(column, value) in cut.entries.iter() {
                    columns[column].push((chosen.len() as u32, (value / norm) as f32));
                }
                entries += cut.entries.len();
                chosen.push(cut.clone());
                *waited = u32::MAX;
            } else if closest > 0.9999 {
                *waited = u32::MAX;
            }
        }
        self.cuts.retain(|entry| entry.1 <= MAX_IDLE);
        chosen
    }
}

#[cfg(test)]
mod tests {
    use super::{Cut, Pool};

    #[test]
    fn a_near_copy_or_a_cut_that_holds_waits_for_another_point() {
        let cut = |x, y, upper| Cut {
            entries: vec![(0, x), (1, y)],
            upper,
        };
        let mut pool = Pool::default();
        pool.add(vec![cut(1.0, 1.1, 1.5), cut(1.0, 1.0, 1.0), cut(1.0, -1.0, 0.5)]);
        assert_eq!(pool.take_best(&[1.0, 1.0], 9, 99), [cut(1.0, 1.0, 1.0)]);
        assert_eq!(pool.take_best(&[1.0, 0.0], 9, 99), [cut(1.0, -1.0, 0.5)]);
    }
}
