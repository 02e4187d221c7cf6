//! Flow cover cuts (Van Roy and Wolsey, 1987).
//!
//! A row is read as a node of a network, `Σ inflows - Σ outflows <= b`, whose arcs have `f_j <= u_j
//! y_j`. For a cover of inflows `C⁺` and outflows `C⁻` with the excess `λ = Σ_C⁺ u_j - Σ_C⁻ u_j - b
//! > 0`:
//!
//! ```text
//! Σ_C⁺ (f_j + max(u_j - λ, 0) (1 - y_j)) <= b + Σ_C⁻ u_j + Σ_other outflows (λ y_j or f_j)
//! ```

use super::separator::Separator;
use crate::solver::sum::Sum;
use crate::solver::tolerance::{HUGE_BOUND, INTEGRAL};

/// A flow of `size * (column - lower)`, which is at most `capacity * indicator`.
struct Arc {
    column: usize,
    size: f64,
    lower: f64,
    is_inflow: bool,
    capacity: f64,
    /// None for an arc that is always open.
    indicator: Option<usize>,
    flow: f64,
    openness: f64,
    is_in_cover: bool,
}

pub fn separate(separator: &mut Separator) {
    for row in 0..separator.first_cut {
        let activity = separator.column_count + row;
        for (sign, limit) in [(1.0, separator.upper[activity]), (-1.0, -separator.lower[activity])] {
            let has_flows = separator.rows.line(row).any(|entry| !separator.integer[entry.0]);
            if has_flows && limit - sign * separator.values[activity] < INTEGRAL {
                cut_row(separator, row, sign, limit);
            }
        }
    }
}

fn arc(separator: &Separator, column: usize, value: f64) -> Option<Arc> {
    let lower = separator.lower[column];
    let variable_bound = separator.origins[column][1].variable_bound;
    let (indicator, range) = if separator.domain.is_binary(column) {
        (Some(column), 1.0)
    } else if variable_bound.slope > 0.0
        && variable_bound.base == lower
        && separator.domain.is_binary(variable_bound.indicator)
    {
        (Some(variable_bound.indicator), variable_bound.slope)
    } else {
        (None, separator.upper[column] - lower)
    };
    let size = value.abs();
    let openness = indicator.map_or(1.0, |indicator| separator.values[indicator]);
    let flow = size * (separator.values[column] - lower);
    (lower > -HUGE_BOUND).then_some(Arc {
        column,
        size,
        lower,
        is_inflow: value > 0.0,
        capacity: size * range,
        indicator,
        flow,
        openness,
        is_in_cover: false,
    })
}

/// Marks a cover, of arcs that are nearly open, whose net capacity passes the limit. Gives the excess.
fn choose_cover(arcs: &mut [Arc], limit: f64) -> Option<f64> {
    // Taking an inflow in, or leaving an outflow out, adds its capacity at this loss of violation.
    let loss = |arc: &Arc| {
        (if arc.is_inflow {
            1.0 - arc.openness
        } else {
            arc.openness
        }) / arc.capacity
    };
    let is_candidate = |arc: &Arc| arc.capacity < HUGE_BOUND && arc.flow > INTEGRAL;
    arcs.sort_by(|a, b| loss(a).total_cmp(&loss(b)));
    let mut excess = -limit;
    for arc in arcs.iter_mut().filter(|arc| !arc.is_inflow && is_candidate(arc)) {
        arc.is_in_cover = true;
        excess -= arc.capacity;
    }
    let enough = 1e-4 * (1.0 + limit.abs());
    for arc in arcs.iter_mut().filter(|arc| is_candidate(arc)) {
        if excess <= enough {
            arc.is_in_cover = arc.is_inflow;
            excess += arc.capacity;
        }
    }
    // The running sum has lost digits to any big M that passed through it.
    let net = arcs
        .iter()
        .filter(|arc| arc.is_in_cover)
        .map(|arc| if arc.is_inflow { arc.capacity } else { -arc.capacity });
    let excess = Sum::of(net.chain([-limit]));
    (excess.value() > enough + INTEGRAL * excess.size).then_some(excess.value())
}

/// Van Roy and Wolsey's inequality for `inflows - outflows <= limit`.
fn cut_row(separator: &mut Separator, row: usize, sign: f64, limit: f64) -> Option<bool> {
    let arcs = separator
        .rows
        .line(row)
        .map(|(column, value)| arc(separator, column, sign * value));
    let mut arcs: Vec<Arc> = arcs.collect::<Option<_>>()?;
    let mut upper = limit
        - separator
            .rows
            .line(row)
            .map(|(column, value)| sign * value * separator.lower[column])
            .sum::<f64>();
    let excess = choose_cover(&mut arcs, upper)?;
    let mut entries = Vec::new();
    for arc in &arcs {
        match (arc.is_inflow, arc.is_in_cover, arc.indicator) {
            (true, false, _) => {}
            (true, true, indicator) => {
                entries.push((arc.column, arc.size));
                upper += arc.size * arc.lower;
                if let Some(indicator) = indicator
                    && arc.capacity > excess
                {
                    entries.push((indicator, excess - arc.capacity));
                    upper += excess - arc.capacity;
                }
            }
            (false, true, _) => upper += arc.capacity,
            (false, false, Some(indicator)) if excess * arc.openness < arc.flow => entries.push((indicator, -excess)),
            (false, false, _) => {
                entries.push((arc.column, -arc.size));
                upper -= arc.size * arc.lower;
            }
        }
    }
    Some(separator.submit(entries.into_iter(), upper + separator.row_error(row)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn flow_covers_cut_off_no_feasible_point() {
        crate::solver::mip::cuts::testing::assert_valid(|separator, _| super::separate(separator));
    }
}
