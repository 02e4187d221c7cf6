//! Implied bound cuts (Savelsbergh, 1994): if `x <= u0` when the binary `y` is zero and `x <= u1`
//! when it is one, then `x <= u0 + (u1 - u0) y`.

use super::separator::Separator;
use crate::solver::tolerance::INTEGRAL;

pub fn separate(separator: &mut Separator) {
    for (column, variable_bounds) in separator.implications.variable_bounds.iter().enumerate() {
        for (sign, variable_bounds) in [(-1.0, &variable_bounds[0]), (1.0, &variable_bounds[1])] {
            let violations = variable_bounds.iter().map(|variable_bound| {
                (
                    sign * (separator.values[column] - variable_bound.at(&separator.values)),
                    variable_bound,
                )
            });
            if let Some((_, variable_bound)) = violations
                .filter(|entry| entry.0 > INTEGRAL)
                .max_by(|a, b| a.0.total_cmp(&b.0))
            {
                separator.submit(
                    [(column, sign), (variable_bound.indicator, -sign * variable_bound.slope)].into_iter(),
                    sign * variable_bound.base,
                );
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
