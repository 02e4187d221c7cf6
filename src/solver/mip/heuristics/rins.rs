//! RINS: keeps what the relaxation's point and the incumbent agree on, and searches the rest.

use crate::solver::mip::search::Search;
use crate::solver::tolerance::INTEGRAL;

/// With more than this share of the integer columns fixed, too little is left to find.
const MAX_FIXED: f64 = 0.85;

impl Search<'_, '_> {
    pub(super) fn rins(&mut self) -> bool {
        let Some(guide) = &self.incumbent.guide else {
            return false;
        };
        let agreed = (0..guide.len()).filter(|&column| {
            self.domain.integer[column] && (guide[column] - self.relaxation.values[column]).abs() <= INTEGRAL
        });
        let mut ranges: Vec<_> = agreed
            .map(|column| (column, guide[column].round(), guide[column].round()))
            .collect();
        self.random.shuffle(&mut ranges);
        self.search_within(&ranges, MAX_FIXED)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn rins_improves_on_a_rounded_point() {
        crate::solver::mip::testing::assert_finds_points(|search| {
            search.probe_and_restore(|search| search.round_and_propagate()) && search.rins()
        });
    }
}
