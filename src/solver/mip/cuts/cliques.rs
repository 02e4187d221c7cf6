//! Clique cuts (Padberg, 1973): for literals that conflict in pairs, `Σ literals <= 1`. Cliques are
//! grown greedily in the conflict graph, by the literals' values in the relaxation.

use super::separator::Separator;
use crate::solver::mip::implications::Literal;
use crate::solver::mip::relaxation::is_fractional;
use crate::solver::random::Random;

const MAX_NODES: usize = 2048;
const MAX_CLIQUES: usize = 200;
const MAX_WORK: usize = 3_000_000;

/// The fractional literals by falling weight, with a bit for each pair of neighbours.
struct Graph {
    literals: Vec<(Literal, f64)>,
    words: usize,
    edges: Vec<u64>,
}

impl Graph {
    fn new(separator: &Separator, random: &mut Random) -> Self {
        let implications = separator.implications;
        let weight = |literal: Literal| (f64::from(1 - literal % 2) - separator.values[literal as usize / 2]).abs();
        let all = (0..implications.memberships.len() as Literal)
            .filter(|&literal| !implications.memberships[literal as usize].is_empty());
        let mut literals: Vec<_> = all
            .map(|literal| (literal, weight(literal)))
            .filter(|node| is_fractional(node.1))
            .collect();
        random.shuffle(&mut literals);
        literals.sort_by(|a, b| b.1.total_cmp(&a.1));
        literals.truncate(MAX_NODES);
        let words = literals.len().div_ceil(64);
        let mut members = vec![Vec::new(); implications.cliques.len()];
        for (node, &(literal, _)) in literals.iter().enumerate() {
            for &clique in implications.memberships[literal as usize].iter() {
                members[clique as usize].push(node);
            }
        }
        let mut edges = vec![0; words * literals.len()];
        for nodes in &members {
            for (&node, &other) in nodes
                .iter()
                .flat_map(|node| nodes.iter().map(move |other| (node, other)))
                .filter(|pair| pair.0 != pair.1)
            {
                edges[node * words + other / 64] |= 1 << (other % 64);
            }
        }
        Self { literals, words, edges }
    }

    /// Grows a clique from a node, always by the heaviest one that fits.
    fn grow(&self, start: usize) -> Vec<usize> {
        let neighbours = |node: usize| &self.edges[node * self.words..(node + 1) * self.words];
        let mut clique = vec![start];
        let mut fitting = neighbours(start).to_vec();
        while let Some(word) = fitting.iter().position(|&bits| bits != 0) {
            let node = 64 * word + fitting[word].trailing_zeros() as usize;
            for (bits, allowed) in fitting.iter_mut().zip(neighbours(node)) {
                *bits &= allowed;
            }
            clique.push(node);
        }
        clique
    }
}

pub fn separate(separator: &mut Separator, random: &mut Random) {
    let graph = Graph::new(separator, random);
    let mut is_used = vec![false; graph.literals.len()];
    let limit = separator.work + MAX_WORK;
    let most = separator.found.len() + MAX_CLIQUES;
    for start in 0..graph.literals.len() {
        let nodes = if is_used[start] { continue } else { graph.grow(start) };
        if nodes.iter().map(|&node| graph.literals[node].1).sum::<f64>() < 1.01 || separator.found.len() >= most {
            continue;
        }
        for &node in nodes.iter() {
            is_used[node] = true;
        }
        let mut clique: Vec<Literal> = nodes.iter().map(|&node| graph.literals[node].0).collect();
        extend(separator, &mut clique, limit, random);
        let entries = clique
            .iter()
            .map(|&literal| (literal as usize / 2, if literal % 2 == 1 { 1.0 } else { -1.0 }));
        separator.submit(
            entries,
            1.0 - clique.iter().filter(|&&literal| literal % 2 == 0).count() as f64,
        );
    }
}

/// Adds literals that the point does not use, which makes the cut last when the point moves.
fn extend(separator: &mut Separator, clique: &mut Vec<Literal>, limit: usize, random: &mut Random) {
    let implications = separator.implications;
    // For each literal, how many of the clique's first members it is a neighbour of.
    let mut counts = vec![0; implications.memberships.len()];
    let mut fitting: Vec<Literal> = implications
        .neighbours(clique[0])
        .filter(|&neighbour| !separator.domain.is_fixed(neighbour as usize / 2))
        .collect();
    random.shuffle(&mut fitting);
    for member in 0.. {
        if fitting.is_empty() || separator.work > limit {
            return;
        } else if member == clique.len() {
            clique.extend(fitting.pop());
        }
        for neighbour in implications.neighbours(clique[member]) {
            counts[neighbour as usize] += usize::from(counts[neighbour as usize] == member);
            separator.work += 1;
        }
        fitting.retain(|&literal| counts[literal as usize] > member);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn cliques_cut_off_no_feasible_point() {
        crate::solver::mip::cuts::testing::assert_valid(|separator, _| {
            super::separate(separator, &mut super::Random::new(0))
        });
    }
}
