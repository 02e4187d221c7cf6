//! RENS: the best of all roundings of the relaxation's point.

use crate::solver::mip::search::Search;
use crate::solver::tolerance::INTEGRAL;

/// With more than this share of the integer columns fixed, too little is left to find.
const MAX_FIXED: f64 = 0.9;

impl Search<'_, '_> {
    pub(super) fn rens(&mut self) -> bool {
        let values = &self.relaxation.values;
        let integers = (0..values.len()).filter(|&column| self.domain.integer[column]);
        let mut ranges: Vec<_> = integers
            .map(|column| {
                (
                    column,
                    (values[column] + INTEGRAL).floor(),
                    (values[column] - INTEGRAL).ceil(),
                )
            })
            .collect();
        self.random.shuffle(&mut ranges);
        self.search_within(&ranges, MAX_FIXED)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn rens_finds_feasible_points() {
        crate::solver::mip::testing::assert_finds_points(|search| search.rens());
    }
}
