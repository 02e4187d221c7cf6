//! Lifted cover cuts (Balas, 1975).
//!
//! A set `C` of binaries with `Σ_C a_j > b` cannot all be one, so `Σ_C x_j <= |C| - 1`. The other
//! columns are lifted in by a superadditive function, all at once.

use super::knapsack::Knapsack;
use crate::solver::tolerance::INTEGRAL;

pub fn lifted(knapsack: &Knapsack) -> Option<Knapsack> {
    if knapsack
        .items
        .iter()
        .any(|item| item.range != 1.0 && (item.weight < 0.0 || item.level > INTEGRAL))
    {
        return None;
    }
    let mut knapsack = knapsack.clone();
    knapsack.items.retain(|item| item.range == 1.0);
    for index in 0..knapsack.items.len() {
        if knapsack.items[index].weight < 0.0 {
            knapsack.complement(index);
        }
    }
    let (cover, excess) = choose(&knapsack)?;
    let mut is_in_cover = vec![false; knapsack.items.len()];
    for &index in cover.iter() {
        is_in_cover[index] = true;
    }
    let weights: Vec<f64> = cover.iter().map(|&index| knapsack.items[index].weight).collect();
    if knapsack.flows.is_empty() {
        Some(lift_pure(&knapsack, &is_in_cover, &weights, excess))
    } else {
        lift_mixed(&knapsack, &is_in_cover, &weights, excess)
    }
}

/// A cover of the items that the point takes most of, by falling weight, and by how much it overfills.
fn choose(knapsack: &Knapsack) -> Option<(Vec<usize>, f64)> {
    let items = &knapsack.items;
    let mut cover: Vec<usize> = (0..items.len())
        .filter(|&index| items[index].level > INTEGRAL)
        .collect();
    let rank = |index: usize| {
        (
            items[index].level > 1.0 - INTEGRAL,
            items[index].level * items[index].weight,
        )
    };
    cover.sort_by(|&a, &b| rank(b).0.cmp(&rank(a).0).then(rank(b).1.total_cmp(&rank(a).1)));
    let mut excess = -knapsack.capacity;
    let enough = 10.0 * INTEGRAL * (1.0 + knapsack.capacity.abs());
    let last = cover.iter().position(|&index| {
        excess += items[index].weight;
        excess > enough
    })?;
    cover.truncate(last + 1);
    cover.sort_by(|&a, &b| items[b].weight.total_cmp(&items[a].weight));
    (knapsack.capacity > enough).then_some((cover, excess))
}

fn running_sums(weights: impl Iterator<Item = f64>) -> Vec<f64> {
    let add = |sum: &mut f64, weight| {
        *sum += weight;
        Some(*sum)
    };
    weights.scan(0.0, add).collect()
}

/// Letchford and Souli's lifting: the cover's weights are capped so that they just fill the knapsack, and an item
/// counts for as many of the heaviest as it outweighs.
fn lift_pure(knapsack: &Knapsack, is_in_cover: &[bool], weights: &[f64], excess: f64) -> Knapsack {
    let caps = running_sums(weights.iter().copied())
        .into_iter()
        .zip(1..)
        .map(|(sum, count)| (sum - excess) / f64::from(count));
    let cap = caps.fold(0.0, f64::max);
    let sums = running_sums(weights.iter().map(|weight| weight.min(cap)));
    let margin = INTEGRAL * (1.0 + knapsack.capacity);
    let lifted = |index: usize, weight: f64| {
        sums.partition_point(|&sum| sum < weight - margin)
            .max(usize::from(is_in_cover[index])) as f64
    };
    knapsack.reweighed(lifted, 0.0, weights.len() as f64 - 1.0)
}

/// Marchand and Wolsey's lifting for a knapsack that flows can stretch.
fn lift_mixed(knapsack: &Knapsack, is_in_cover: &[bool], weights: &[f64], excess: f64) -> Option<Knapsack> {
    let sums = running_sums(weights.iter().copied().take_while(|&weight| weight > excess));
    let last = sums.len().checked_sub(1)?;
    let lifted = |index: usize, weight: f64| {
        if is_in_cover[index] {
            return weight.min(excess);
        }
        let passed = sums.partition_point(|&sum| sum < weight).min(last);
        passed as f64 * excess + (weight - (sums[passed] - excess)).max(0.0)
    };
    Some(knapsack.reweighed(
        lifted,
        1.0,
        weights.iter().map(|weight| weight.min(excess)).sum::<f64>() - excess,
    ))
}

#[cfg(test)]
mod tests {
    use crate::solver::mip::cuts::testing::{assert_valid, on_single_rows};

    #[test]
    fn lifted_covers_cut_off_no_feasible_point() {
        assert_valid(|separator, _| on_single_rows(separator, |knapsack| super::lifted(knapsack)));
    }
}
