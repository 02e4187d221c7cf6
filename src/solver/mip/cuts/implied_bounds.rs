//! Implied bound cuts (Savelsbergh, 1994): if `x <= u0` when the binary `y` is zero and `x <= u1`
//! when it is one, then `x <= u0 + (u1 - u0) y`.

use super::separator::Separator;
use crate::solver::tolerance::INTEGRAL;

pub fn separate(separator: &mut Separator) {
    for (column, links) in separator.implications.links.iter().enumerate() {
        for (sign, links) in [(-1.0, &links[0]), (1.0, &links[1])] {
            let violations =
                links.iter().map(|link| (sign * (separator.values[column] - link.at(&separator.values)), link));
            if let Some((_, link)) = violations.filter(|entry| entry.0 > INTEGRAL).max_by(|a, b| a.0.total_cmp(&b.0)) {
                separator.submit([(column, sign), (link.switch, -sign * link.slope)].into_iter(), sign * link.base);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn implied_bounds_cut_off_no_feasible_point() {
        crate::solver::mip::cuts::testing::assert_valid(|separator, _| super::separate(separator));
    }
}
