//! Putting shared expressions back into the rows that use them, as far as the model stays small.

use std::collections::BinaryHeap;

use crate::base::limits::MAX_COEFFICIENTS;
use crate::base::memory;
use crate::base::memory::needs;
use crate::formula::{Shared, Term, add_up};

/// Fully expanded, a model may have this many terms, and this many more for each that its formulas have.
const TERMS_ALLOWED: usize = 50_000;
const GROWTH_ALLOWED: usize = 4;

/// Rows in the decision variables and in the shared expressions that are kept as auxiliary variables.
pub(super) struct Expanded {
    pub rows: Vec<Vec<Term>>,
    /// The kept variables in ascending order, each with what it stands for.
    pub kept: Vec<(u32, Vec<Term>)>,
}

pub(super) fn expand_rows(shared: &Shared, rows: Vec<Vec<Term>>) -> Expanded {
    let variables = shared.variables();
    let mut uses = vec![0u32; variables.end as usize];
    let mut size = 0;
    let mut count = |terms: &[Term], uses: &mut [u32]| {
        for term in terms.iter() {
            uses[term.0 as usize] += 1;
        }
        size += terms.len();
    };
    for row in rows.iter() {
        count(row, &mut uses);
    }
    for variable in variables.clone().rev() {
        if uses[variable as usize] > 0 {
            count(shared.terms(variable).unwrap_or_default(), &mut uses);
        }
    }

    let mut expander = Expander::new(shared);
    let is_affordable =
        |expander: &Expander| expander.work <= MAX_COEFFICIENTS.min(TERMS_ALLOWED + GROWTH_ALLOWED * size);
    let fully_expanded = rows
        .iter()
        .map(|row| is_affordable(&expander).then(|| expander.expand(row, |_| false)));
    if let Some(rows) = fully_expanded.collect() {
        return Expanded { rows, kept: Vec::new() };
    }
    // What is left once these are kept is used only once, so that writing it out adds nothing.
    let is_kept = |variable: u32| uses[variable as usize] > 1;
    let rows = rows.iter().map(|row| expander.expand(row, is_kept)).collect();
    let define = |variable| {
        (
            variable,
            expander.expand(shared.terms(variable).unwrap_or_default(), is_kept),
        )
    };
    Expanded {
        rows,
        kept: variables.filter(|&variable| is_kept(variable)).map(define).collect(),
    }
}

/// Some terms, in the decision variables alone.
pub(super) fn expand_fully(shared: &Shared, terms: &[Term]) -> Vec<Term> {
    Expander::new(shared).expand(terms, |_| false)
}

struct Expander<'a> {
    shared: &'a Shared,
    /// The weight with which each shared expression waits in the queue.
    weights: Vec<Option<f64>>,
    /// The terms handled so far.
    work: usize,
}

impl<'a> Expander<'a> {
    fn new(shared: &'a Shared) -> Self {
        memory::claim(needs::each(shared.variables().len(), 96));
        Self {
            shared,
            weights: vec![None; shared.variables().len()],
            work: 0,
        }
    }

    /// Takes the latest expression first: all that use it come before it then, so it is written out once.
    fn expand(&mut self, terms: &[Term], is_kept: impl Fn(u32) -> bool) -> Vec<Term> {
        let first = self.shared.variables().start;
        let mut expanded = Vec::with_capacity(terms.len());
        let mut queue = BinaryHeap::new();
        let mut next = Some((terms, 1.0));
        while let Some((terms, weight)) = next {
            self.work += terms.len();
            memory::claim_items::<Term>(2 * terms.len() + 4);
            for &(variable, factor) in terms {
                if variable < first || is_kept(variable) {
                    expanded.push((variable, factor * weight));
                    continue;
                }
                let waiting = &mut self.weights[(variable - first) as usize];
                queue.extend(waiting.is_none().then_some(variable));
                *waiting = Some(waiting.unwrap_or(0.0) + factor * weight);
            }
            next = queue.pop().and_then(|latest| {
                self.shared
                    .terms(latest)
                    .zip(self.weights[(latest - first) as usize].take())
            });
        }
        add_up(&mut expanded);
        expanded
    }
}
