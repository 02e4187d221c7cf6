//! The numbers that cross the boundary. Old hosts write them out, so none ever changes.

/// Status: the best point was found, and verified against the model.
pub const LP_OPTIMAL: i32 = 1;
/// Status: no point satisfies the constraints.
pub const LP_INFEASIBLE: i32 = 2;
/// Status: the objective improves without limit.
pub const LP_UNBOUNDED: i32 = 3;
/// Status: stopped early, with a point that satisfies the constraints.
pub const LP_FEASIBLE: i32 = 4;
/// Status: stopped early, without such a point.
pub const LP_STOPPED: i32 = 5;

/// Error: the handle was never given out, or has been freed.
pub const LP_ERROR_HANDLE: i32 = -1;
/// Error: an argument is null, out of range or not UTF-8.
pub const LP_ERROR_ARGUMENT: i32 = -2;
/// Error: a file could not be read or written.
pub const LP_ERROR_IO: i32 = -3;
/// Error: the file does not hold a valid model.
pub const LP_ERROR_INPUT: i32 = -4;
/// Error: the model or the report holds something that cannot be handled or stored.
pub const LP_ERROR_UNSUPPORTED: i32 = -5;
/// Error: the last solve did not give what was asked for, or the model has changed since.
pub const LP_ERROR_NO_ANSWER: i32 = -6;
/// Error: no answer could be verified.
pub const LP_ERROR_NUMERICAL: i32 = -7;
/// Error: a fault in the library itself.
pub const LP_ERROR_INTERNAL: i32 = -8;

/// Field, one number: the objective.
pub const LP_OBJECTIVE: i32 = 1;
/// Field, one number: the simplex pivots of the last solve.
pub const LP_ITERATIONS: i32 = 2;
/// Field, one number: 1 if the optimum is degenerate, so that a price may hold in one direction only, or else 0.
pub const LP_DEGENERATE: i32 = 3;
/// Field, one number: after LP_UNBOUNDED, the index of a variable that can move without limit.
pub const LP_UNBOUNDED_VARIABLE: i32 = 4;
/// Field, one number: an objective that no point can beat.
pub const LP_BOUND: i32 = 5;
/// Field, one number: the distance from the objective to LP_BOUND, as a share of the objective.
pub const LP_GAP: i32 = 6;
/// Field, one number: the nodes of the branching tree that the last solve took.
pub const LP_NODES: i32 = 7;
/// Field, one number: 1 if prices and ranges are those of the linear model with its integers fixed, or else 0.
pub const LP_INTEGERS_FIXED: i32 = 8;

/// Field, by variable: its value.
pub const LP_VALUE: i32 = 101;
/// Field, by variable: its coefficient in the objective.
pub const LP_COST: i32 = 102;
/// Field, by variable: the change in the objective for one more unit of it.
pub const LP_REDUCED_COST: i32 = 103;
/// Field, by variable: the lowest cost at which the basis stays optimal.
pub const LP_COST_LOWER: i32 = 104;
/// Field, by variable: the highest cost at which the basis stays optimal.
pub const LP_COST_UPPER: i32 = 105;
/// Field, by variable: the member that enters the basis at LP_COST_LOWER.
pub const LP_ENTERING_LOWER: i32 = 106;
/// Field, by variable: the member that enters the basis at LP_COST_UPPER.
pub const LP_ENTERING_UPPER: i32 = 107;
/// Field, by variable: 1 if it is out of the basis, yet could move at no cost, or else 0.
pub const LP_ALTERNATE: i32 = 108;
/// Field, by variable: its kind, LP_CONTINUOUS and so on. An integer with the bounds 0 and 1 is LP_BINARY.
pub const LP_KIND: i32 = 109;

/// Field, by constraint: its left-hand side.
pub const LP_ACTIVITY: i32 = 201;
/// Field, by constraint: its right-hand side; of two sides, the one nearer to the activity.
pub const LP_RHS: i32 = 202;
/// Field, by constraint: the distance from the activity to LP_RHS, which is never negative.
pub const LP_SLACK: i32 = 203;
/// Field, by constraint: the change in the objective for one more unit of right-hand side.
pub const LP_SHADOW_PRICE: i32 = 204;
/// Field, by constraint: the lowest right-hand side at which the basis stays optimal.
pub const LP_RHS_LOWER: i32 = 205;
/// Field, by constraint: the highest right-hand side at which the basis stays optimal.
pub const LP_RHS_UPPER: i32 = 206;
/// Field, by constraint: the member that exits the basis at LP_RHS_LOWER.
pub const LP_EXITING_LOWER: i32 = 207;
/// Field, by constraint: the member that exits the basis at LP_RHS_UPPER.
pub const LP_EXITING_UPPER: i32 = 208;
/// Field, by constraint: 1 if it binds, yet could be left at no cost, or else 0.
pub const LP_ALTERNATE_CONSTRAINT: i32 = 209;

/// Kind: any value within the bounds.
pub const LP_CONTINUOUS: i32 = 1;
/// Kind: a whole number within the bounds.
pub const LP_INTEGER: i32 = 2;
/// Kind: 0 or 1. Setting it also sets the bounds.
pub const LP_BINARY: i32 = 3;
/// Kind: zero, or any value within the bounds.
pub const LP_SEMI_CONTINUOUS: i32 = 4;
/// Kind: zero, or a whole number within the bounds.
pub const LP_SEMI_INTEGER: i32 = 5;

/// Option: the relative gap at which an integer answer counts as optimal; 1e-6 at first.
pub const LP_OPTION_GAP: i32 = 1;
/// Option: the most seconds that a solve may take. 1e30 is no limit, as at first.
pub const LP_OPTION_TIME_LIMIT: i32 = 2;
/// Option: the most nodes that a solve may take. 1e30 is no limit, as at first.
pub const LP_OPTION_NODE_LIMIT: i32 = 3;
/// Option: 1, as at first, to simplify the model before it is solved, or 0.
pub const LP_OPTION_PRESOLVE: i32 = 4;
/// Option: 1, as at first, to add cutting planes to an integer model, or 0.
pub const LP_OPTION_CUTS: i32 = 5;
