//! A first basis that is closer to the optimum than the logicals are.

use super::Simplex;

impl Simplex {
    pub(super) fn crash(&mut self) {}
}
