//! Symmetry: where columns can change places, as identical vans can, only one arrangement need be searched.
//!
//! A *leader* is chosen, and made at least as large as each column that some symmetry maps it to. Then only symmetries
//! that leave the leader in place are left, and the next is chosen (Salvagnin's Schreier-Sims inequalities).

use super::implications::{Implications, literal};
use crate::model::SparseMatrix;
use crate::solver::program::Program;
use crate::solver::random::mix;
use crate::solver::watch::Watch;

/// The entries that the search for symmetries may look at.
const MAX_WORK: usize = 30_000_000;

/// A hash for each column. No symmetry in question maps a column to one of another colour.
type Colours = Vec<u64>;

struct Finder<'a> {
    program: &'a Program,
    by_rows: SparseMatrix,
    work: usize,
}

fn hash(parts: [u64; 2]) -> u64 {
    let mixed = mix(mix(parts[0]).rotate_left(29) ^ parts[1]);
    mixed ^ (mixed >> 32)
}

fn hash_numbers(numbers: &[f64]) -> u64 {
    numbers
        .iter()
        .fold(0, |sum, number| hash([sum, (number + 0.0).to_bits()]))
}

/// Pairs of a leader and a column that need not exceed it. Some optimum meets them all.
pub fn orderings(program: &Program, implications: &Implications, watch: &Watch) -> Vec<(usize, usize)> {
    let n = program.column_count();
    let mut finder = Finder {
        program,
        by_rows: program.by_rows(),
        work: 0,
    };
    let mut colours = finder.refined((0..n).map(|column| hash_numbers(&finder.traits(column))).collect());
    // A leader that excludes its followers sets them to zero, which is the most that an ordering can do.
    let excludes_its_like = |column: usize| {
        implications
            .neighbours(literal(column, true))
            .take(1000)
            .any(|neighbour| neighbour % 2 == 1 && colours[neighbour as usize / 2] == colours[column])
    };
    let weight = |column: usize| program.columns.line(column).map(|entry| entry.1.abs()).sum::<f64>();
    let mut leaders: Vec<_> = (0..n)
        .filter(|&column| program.integer[column])
        .map(|column| (excludes_its_like(column), weight(column), column))
        .collect();
    leaders.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));

    let mut orderings = Vec::new();
    let mut is_follower = vec![false; n];
    for (_, _, leader) in leaders {
        if finder.work > MAX_WORK || watch.must_stop() {
            break;
        }
        let alike: Vec<usize> = (0..n)
            .filter(|&other| other != leader && colours[other] == colours[leader])
            .collect();
        finder.work += n / 8;
        if alike.is_empty() || is_follower[leader] {
            continue;
        }
        let with_leader = finder.singled_out(&colours, leader);
        let followers: Vec<usize> = alike
            .into_iter()
            .filter(|&other| finder.work <= MAX_WORK && finder.can_map(&with_leader, &colours, other))
            .collect();
        for &follower in followers.iter() {
            is_follower[follower] = true;
        }
        if !followers.is_empty() {
            orderings.extend(followers.into_iter().map(|follower| (leader, follower)));
            colours = with_leader;
        }
    }
    orderings
}

impl Finder<'_> {
    fn traits(&self, column: usize) -> [f64; 4] {
        let program = self.program;
        [
            program.costs[column],
            program.lower[column],
            program.upper[column],
            f64::from(program.integer[column]),
        ]
    }

    fn row_colours(&mut self, colours: &[u64]) -> Vec<u64> {
        self.work += self.by_rows.entry_count() + colours.len();
        let colour = |row: usize| {
            let entries = self
                .by_rows
                .line(row)
                .map(|(column, value)| hash([colours[column], value.to_bits()]));
            entries.fold(
                hash_numbers(&[self.program.row_lower[row], self.program.row_upper[row]]),
                u64::wrapping_add,
            )
        };
        (0..self.program.row_count()).map(colour).collect()
    }

    /// Tells columns apart by the colours of their rows, and those by their columns, until that tells no more apart.
    fn refined(&mut self, mut colours: Colours) -> Colours {
        let mut known = 0;
        loop {
            let rows = self.row_colours(&colours);
            for (column, colour) in colours.iter_mut().enumerate() {
                let entries = self
                    .program
                    .columns
                    .line(column)
                    .map(|(row, value)| hash([rows[row], value.to_bits()]));
                *colour = entries.fold(hash([*colour, 1]), u64::wrapping_add);
            }
            let count = colours.iter().collect::<rustc_hash::FxHashSet<_>>().len();
            if count <= std::mem::replace(&mut known, count) || self.work > MAX_WORK {
                return colours;
            }
        }
    }

    fn singled_out(&mut self, colours: &[u64], column: usize) -> Colours {
        let mut colours = colours.to_vec();
        colours[column] = hash([colours[column], 2]);
        self.refined(colours)
    }

    /// Whether a symmetry is found that maps the column singled out in `from` to `target`. It never backtracks.
    fn can_map(&mut self, from: &[u64], colours: &[u64], target: usize) -> bool {
        let (mut from, mut to) = (from.to_vec(), self.singled_out(colours, target));
        while self.work <= MAX_WORK {
            // Columns of the same colour on both sides stay in place.
            let moved = |own: &[u64]| {
                let mut moved: Vec<_> = (0..own.len())
                    .filter(|&column| from[column] != to[column])
                    .map(|column| (own[column], column))
                    .collect();
                moved.sort_unstable();
                moved
            };
            let (sources, images) = (moved(&from), moved(&to));
            if sources.iter().zip(&images).any(|(source, image)| source.0 != image.0) {
                return false;
            }
            let mut mapping: Vec<usize> = (0..from.len()).collect();
            for (source, image) in sources.iter().zip(&images) {
                mapping[source.1] = image.1;
            }
            if self.is_symmetry(&mapping) {
                return true;
            }
            let Some(place) = sources.windows(2).position(|pair| pair[0].0 == pair[1].0) else {
                return false;
            };
            (from, to) = (
                self.singled_out(&from, sources[place].1),
                self.singled_out(&to, images[place].1),
            );
        }
        false
    }

    /// Whether the rows are the same as a whole with the columns renumbered.
    fn is_symmetry(&mut self, mapping: &[usize]) -> bool {
        let mut sorted_rows = |names: Vec<u64>| {
            let mut rows = self.row_colours(&names);
            rows.sort_unstable();
            rows
        };
        sorted_rows((0..mapping.len() as u64).collect())
            == sorted_rows(mapping.iter().map(|&image| image as u64).collect())
            && mapping
                .iter()
                .enumerate()
                .all(|(column, &image)| self.traits(column) == self.traits(image))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::mip::domain::Domain;
    use crate::solver::random::Random;
    use crate::solver::testing::{INFINITY, best_by_enumeration, with_watch};

    /// Three parcels and three vans, some of which are alike.
    fn packing(seed: u64) -> Program {
        let mut random = Random::new(seed);
        let [weights, prices, sizes] =
            [2.0, 1.0, 4.0].map(|least| [0; 3].map(|_| least + f64::from(random.below(4) == 0)));
        let row = |entry: &dyn Fn(usize, usize) -> f64| {
            (0..9).map(|column| entry(column / 3, column % 3)).collect::<Vec<_>>()
        };
        let loaded = (0..3).map(|this| (1.0, row(&|parcel, _| f64::from(parcel == this)), 1.0));
        let fitting = (0..3).map(|this| {
            (
                -INFINITY,
                row(&|parcel, van| weights[parcel] * f64::from(van == this)),
                sizes[this],
            )
        });
        let rows: Vec<_> = loaded.chain(fitting).collect();
        let rows: Vec<_> = rows.iter().map(|row| (row.0, &row.1[..], row.2)).collect();
        Program::dense(
            &row(&|parcel, van| weights[parcel] * prices[van]),
            &[(0.0, 1.0); 9],
            &rows,
        )
        .all_integer()
    }

    #[test]
    fn orderings_are_found_and_keep_the_optimum() {
        let mut found = 0;
        for seed in 0..100 {
            let program = packing(seed);
            let implications =
                Implications::new(&program, &program.by_rows(), &Domain::new(&program, &program.by_rows()));
            let orderings = with_watch(|watch| orderings(&program, &implications, watch));
            let mut ordered = program.clone();
            ordered.add_rows(
                orderings
                    .iter()
                    .map(|&(leader, follower)| (0.0, vec![(leader, 1.0), (follower, -1.0)], INFINITY)),
            );
            let optimum = |program: &Program| best_by_enumeration(program).map(|point| program.objective_at(&point));
            assert_eq!(optimum(&ordered), optimum(&program), "seed {seed}");
            found += orderings.len();
        }
        assert!(found > 200, "{found}");
    }
}
