//! Auxiliary variables and their equations, which no report shows: shared sums, and all-different squares.

use super::build::Builder;
use super::expansion::Expanded;
use crate::formula::Term;
use crate::model::{Constraint, Kind, Model, SparseMatrix, UserView, Variable};

impl Builder<'_> {
    /// Makes the model a full one: gives it its matrix, and puts the auxiliary members before the user's.
    pub(super) fn fill_matrix(&self, model: &mut Model, Expanded { rows, kept }: Expanded) -> UserView {
        let mut variables = Vec::new();
        let mut constraints = Vec::new();
        let mut own_rows = Vec::<Vec<(usize, f64)>>::new();
        let count = kept.len()
            + self
                .permutations
                .iter()
                .map(|members| members.len().pow(2))
                .sum::<usize>();
        let column = |&(variable, factor): &Term| match kept.binary_search_by_key(&variable, |kept| kept.0) {
            Ok(auxiliary) => (auxiliary, factor),
            Err(_) => (count + variable as usize, factor),
        };
        let mut equate = |terms: Vec<(usize, f64)>, side: f64| {
            constraints.push(Constraint::new(format!("_link{}", constraints.len() + 1), side, side));
            own_rows.push(terms);
        };
        for (auxiliary, (_, terms)) in kept.iter().enumerate() {
            variables.push(Variable {
                lower: f64::NEG_INFINITY,
                ..Variable::new(format!("_sum{}", auxiliary + 1), 0.0)
            });
            equate(terms.iter().map(column).chain([(auxiliary, -1.0)]).collect(), 0.0);
        }
        // A square of binary variables, in which a row is a cell and a column is a value.
        for members in &self.permutations {
            let first = variables.len();
            let size = members.len();
            let pick = |index| Variable {
                upper: 1.0,
                kind: Kind::Integer,
                ..Variable::new(format!("_pick{index}"), 0.0)
            };
            variables.extend((first..first + size * size).map(pick));
            for (line, &member) in members.iter().enumerate() {
                equate((0..size).map(|value| (first + line * size + value, 1.0)).collect(), 1.0);
                equate((0..size).map(|cell| (first + cell * size + line, 1.0)).collect(), 1.0);
                let values = (0..size).map(|value| (first + line * size + value, (value + 1) as f64));
                equate(values.chain([(count + member, -1.0)]).collect(), 0.0);
            }
        }
        let mut matrix = SparseMatrix::default();
        for terms in own_rows {
            matrix.push_line(terms);
        }
        for terms in rows.iter() {
            matrix.push_line(terms.iter().map(column));
        }
        model.columns = matrix.transposed(count + model.variables.len()).into();
        let first_row = constraints.len();
        model.variables.splice(..0, variables);
        model.constraints.splice(..0, constraints);
        let constants: Vec<f64> = self.rows.iter().map(|row| row.constant).collect();
        UserView::new(model, count, first_row, &constants)
    }
}
