//! A model that the caller states by its cells.

use super::cells::{Goal, Request};

/// Which cells of a workbook make a model, as one would tell Excel's Solver. It takes the place of a saved model.
///
/// Cells are written as in a formula: `B2:D9`, `Data!B2`, `B2:B9,D2:D9` or a defined name. Faults in the texts are
/// reported by the load.
///
/// ```
/// use sheetlp::{CellModel, LoadOptions, Options, Problem};
///
/// let cells = CellModel::new().maximize("E5").changing("B4:D4").constraint("E8:E9<=G8:G9").constraint("B4:D4 int");
/// let mut problem = Problem::load_with("examples/bakery.xlsx", &LoadOptions::new().cells(cells))?;
/// assert_eq!(problem.variable(0)?.name, "Batches Bread");
/// assert_eq!(problem.variable_cell(0)?.as_deref(), Some("Plan!B4"));
/// assert!(problem.solve(&Options::new())?.objective()? > 0.0);
/// # Ok::<(), sheetlp::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct CellModel(pub(crate) Request);

impl CellModel {
    /// No objective, no decision cells and no constraints. Without an objective, any feasible answer will do.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes this cell as large as it can be. With [`Self::matrix`], it is the range of costs.
    pub fn maximize(self, cell: &str) -> Self {
        self.objective(Goal::Maximize, cell)
    }

    /// Makes this cell as small as it can be. With [`Self::matrix`], it is the range of costs.
    pub fn minimize(self, cell: &str) -> Self {
        self.objective(Goal::Minimize, cell)
    }

    /// Makes this cell equal to a value.
    pub fn target(self, cell: &str, value: f64) -> Self {
        self.objective(Goal::Reach(value), cell)
    }

    /// Adds decision cells.
    pub fn changing(mut self, cells: &str) -> Self {
        self.0.decisions.push(cells.to_owned());
        self
    }

    /// Adds a constraint: two formulas around `<=`, `>=` or `=`, as in `D2:D9<=F2:F9`, or decision cells and then
    /// `int`, `bin` or `dif` (all different).
    pub fn constraint(mut self, constraint: &str) -> Self {
        self.0.constraints.push(constraint.to_owned());
        self
    }

    /// Takes constraints from a range of coefficients, one of relations and one of right-hand sides. In place of the
    /// range of relations, one sign such as `<=` may stand for all. Decision cells are then optional.
    pub fn matrix(mut self, coefficients: &str, relations: &str, right_hand_sides: &str) -> Self {
        self.0.matrix = Some([coefficients, relations, right_hand_sides].map(str::to_owned));
        self
    }

    /// Whether a variable with no lower limit of its own may be negative. By default it may not.
    pub fn allow_negative(mut self, allow: bool) -> Self {
        self.0.allows_negative = allow;
        self
    }

    fn objective(mut self, goal: Goal, cell: &str) -> Self {
        self.0.objective = Some((goal, cell.to_owned()));
        self
    }
}
