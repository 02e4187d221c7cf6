//! Gathers special ordered sets as a reader meets their members.

use rustc_hash::FxHashSet;

use super::wording::quoted;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::memory;
use crate::base::memory::needs;
use crate::model::{OrderedSet, SetKind};

/// The kind of set that a file numbers so. Errors here and below leave the place to the caller.
pub(super) fn kind_numbered(number: f64) -> Result<SetKind> {
    match number {
        1.0 => Ok(SetKind::One),
        2.0 => Ok(SetKind::Two),
        _ => Err(Error::new(
            ErrorKind::Unsupported,
            format!("a special ordered set of type {number} cannot be solved. Only types 1 and 2 can."),
        )),
    }
}

#[derive(Default)]
pub(super) struct SetBuilder {
    sets: Vec<OrderedSet>,
    /// The variables of the last set, and the bits of its weights.
    variables: FxHashSet<usize>,
    weights: FxHashSet<u64>,
}

impl SetBuilder {
    /// Starts a set. One without a name is called `SOS1`, `SOS2` and so on, by position.
    pub fn open(&mut self, name: Option<&str>, kind: SetKind) {
        let name = name.map_or_else(|| format!("SOS{}", self.sets.len() + 1), str::to_owned);
        memory::reserve(&mut self.sets, 1);
        memory::claim(name.len() + 4 * needs::BLOCK);
        self.sets.push(OrderedSet {
            name,
            kind,
            members: Vec::new(),
        });
        (self.variables, self.weights) = Default::default();
    }

    pub fn current_name(&self) -> Option<&str> {
        self.sets.last().map(|set| &*set.name)
    }

    /// Adds a variable to the last set. Without a weight, its position counts.
    pub fn add(&mut self, variable: usize, name: &str, weight: Option<f64>) -> Result<()> {
        let Some(set) = self.sets.last_mut() else {
            return Err(Error::input(format!(
                "{} is in no set. Start one with S1 or S2.",
                quoted(name)
            )));
        };
        let weight = weight.unwrap_or((set.members.len() + 1) as f64) + 0.0;
        let fault = if !weight.is_finite() {
            "has an infinite weight"
        } else if !self.variables.insert(variable) {
            "is listed twice"
        } else if !self.weights.insert(weight.to_bits()) && set.kind == SetKind::Two {
            "has the same weight as another member, which leaves their order open,"
        } else {
            memory::reserve(&mut set.members, 1);
            set.members.push((variable, weight));
            return Ok(());
        };
        Err(Error::input(format!(
            "{} {fault} in the set {}.",
            quoted(name),
            quoted(&set.name)
        )))
    }

    /// The sets, without those that have no members and so restrict nothing.
    pub fn finish(mut self) -> Vec<OrderedSet> {
        self.sets.retain(|set| !set.members.is_empty());
        for set in &mut self.sets {
            set.members.sort_by(|(_, weight), (_, other)| weight.total_cmp(other));
        }
        self.sets
    }
}
