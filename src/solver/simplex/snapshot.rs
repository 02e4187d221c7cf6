//! Ways back to an earlier state: a full snapshot with its factors, or a basis packed for a node of the tree.

use super::edit::Stale;
use super::{BasicVariable, FALL, Iterate, RISE, Simplex};
use crate::solver::index::{IndexType, Position};
use crate::solver::lu::Checkpoint;

/// A solved state to come back to.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    iterate: Iterate,
    factors: Checkpoint,
}

impl Iterate {
    fn copy_from(&mut self, other: &Self) {
        self.basic.copy_from(&other.basic);
        self.positions.copy_from(&other.positions);
        self.position_of.clone_from(&other.position_of);
        self.values.clone_from(&other.values);
        self.moves.clone_from(&other.moves);
        self.reduced_costs.clone_from(&other.reduced_costs);
        self.costs.clone_from(&other.costs);
        self.costs_changed = other.costs_changed;
        self.objective = other.objective;
    }
}

impl Simplex {
    pub fn save(&self, snapshot: &mut Snapshot) {
        snapshot.iterate.copy_from(&self.iterate);
        snapshot.factors = self.factors.checkpoint();
    }

    /// Comes back to a state, once the bounds are again what they were then.
    pub fn restore(&mut self, snapshot: &mut Snapshot) {
        self.iterate.copy_from(&snapshot.iterate);
        self.stale = Stale::default();
        self.sync_active_rows();
        if !self.factors.roll_back(snapshot.factors) {
            self.refactor_and_recompute();
            self.save(snapshot);
        }
    }

    /// The basis at two bits for each variable.
    pub fn packed_basis(&self) -> Box<[u8]> {
        let code = |(&position, &moves): (&Position, &u8)| {
            if position != Position::NONBASIC {
                RISE | FALL
            } else {
                moves & FALL
            }
        };
        let quads = self.iterate.position_of.chunks(4).zip(self.iterate.moves.chunks(4));
        quads
            .map(|(positions, moves)| {
                positions
                    .iter()
                    .zip(moves)
                    .rev()
                    .fold(0, |byte, variable| byte << 2 | code(variable))
            })
            .collect()
    }

    /// Takes a basis that was packed with the same rows.
    pub fn set_packed_basis(&mut self, packed: &[u8]) {
        let code = |variable: usize| packed[variable / 4] >> (2 * (variable % 4)) & 3;
        let stays = |variable: &u32| code(*variable as usize) == RISE | FALL;
        let mut vacant: Vec<Position> = Position::range(self.row_count())
            .filter(|&position| !stays(&self.iterate.basic[position]))
            .collect();
        self.is_current &= vacant.is_empty();
        for variable in 0..self.variable_count() {
            if code(variable) == RISE | FALL
                && !self.is_basic(variable)
                && let Some(position) = vacant.pop()
            {
                self.make_basic(position, variable);
                self.iterate.positions[position] = BasicVariable::UNSET;
            }
        }
        for variable in 0..self.variable_count() {
            if !self.is_basic(variable) {
                self.place_near(
                    variable,
                    if code(variable) == FALL {
                        self.upper[variable]
                    } else {
                        self.lower[variable]
                    },
                );
            }
        }
        self.sync_active_rows();
        self.stale = Stale {
            values: true,
            reduced_costs: true,
        };
    }
}
