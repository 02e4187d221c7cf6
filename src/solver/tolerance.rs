//! The tolerances that the solver's parts share, each with its reason.

/// A bound may be missed by this much in the scaled program. Tighter values stall on real models' rounding errors.
pub const PRIMAL: f64 = 1e-7;

/// A reduced cost may have the wrong sign by this much in the scaled program.
pub const DUAL: f64 = 1e-7;

/// Replaces [`PRIMAL`] and [`DUAL`] when an answer is to be sharpened, or has failed verification.
pub const CAREFUL: f64 = 1e-9;

/// An answer may miss a bound or a sign by this much in the user's units, relative to the terms that add up to it.
pub const VERIFIED: f64 = 2e-7;

/// A computed entry below this is taken for what cancellation left of a zero, and dropped to keep vectors sparse.
pub const DROP: f64 = 1e-14;

/// The factorization takes no smaller pivot: a column without a larger one depends on the others.
pub const SINGULAR: f64 = 1e-10;

/// The simplex takes no smaller pivot from fresh factors, and the analysis takes smaller tableau entries for zero.
pub const PIVOT: f64 = 1e-9;

/// The simplex takes no smaller pivot from updated factors, whose errors are larger.
pub const UPDATED_PIVOT: f64 = 1e-7;

/// A pivot is computed from its row and from its column. A larger relative difference means worn factors.
pub const PIVOT_AGREEMENT: f64 = 1e-7;

/// A sum that is this small beside its terms is their rounding error.
pub const CANCELLED: f64 = 1e-11;

/// Presolve takes bounds this close for equal. It is well inside [`PRIMAL`], since its errors add up.
pub const PRESOLVE: f64 = 1e-9;

/// A value this close to a whole number counts as whole during the search. Answers are rounded and checked again.
pub const INTEGRAL: f64 = 1e-6;

/// A quantity that one unit of a column moves by more steps than this is not treated as whole: rounding errors would be
/// as large as its steps.
pub const MOST_STEPS: f64 = 1e6;

/// No bound this large is derived: it would cut off nothing that matters, and drown other terms in rounding.
pub const HUGE_BOUND: f64 = 1e9;

/// The error that a short sum may have, relative to its largest term. Cuts are relaxed by it.
pub const ROUNDING: f64 = 16.0 * f64::EPSILON;
