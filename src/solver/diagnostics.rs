//! Tools for hunting a wrong answer, set by the environment variable `SHEETLP_DEBUG`.
//!
//! It holds words separated by commas: `log` writes the course of each solve to standard error, `off=RULE` switches a
//! [`Rule`] off, and `solution=1 0 2.5` gives the known optimum of an integer model, as a [`Witness`].
//!
//! [`Witness`]: super::witness::Witness

use std::sync::LazyLock;

/// A kind of deduction that a solve can do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    SingletonRow,
    ForcingRow,
    Doubleton,
    Substitution,
    Slack,
    ParallelRows,
    ParallelColumns,
    DualFixing,
    DualBounds,
    BoundTightening,
    CoefficientTightening,
    SideRounding,
    ImpliedInteger,
    Probing,
    ImpliedBoundCuts,
    CliqueCuts,
    FlowCoverCuts,
    PathCuts,
    AggregationCuts,
    GomoryCuts,
    ZeroHalfCuts,
    ReducedCostFixing,
    ConflictAnalysis,
    Restarts,
    Symmetry,
    /// Without this, a small program takes the way of a large one.
    Rationals,
    Reformulation,
}

#[derive(Debug, Default, PartialEq)]
struct Diagnostics {
    logs: bool,
    /// The names of rules, in lower case.
    off: Vec<String>,
    solution: Option<Vec<f64>>,
}

static DIAGNOSTICS: LazyLock<Diagnostics> =
    LazyLock::new(|| Diagnostics::parse(&std::env::var("SHEETLP_DEBUG").unwrap_or_default()));

impl Diagnostics {
    fn parse(text: &str) -> Self {
        let mut diagnostics = Self::default();
        for word in text.split(',').map(str::trim) {
            match word.split_once('=') {
                Some(("off", rule)) => diagnostics.off.push(rule.to_lowercase()),
                Some(("solution", values)) => {
                    diagnostics.solution = values.split_whitespace().map(|value| value.parse().ok()).collect();
                }
                _ => diagnostics.logs |= word == "log",
            }
        }
        diagnostics
    }
}

impl Rule {
    #[inline]
    pub fn is_on(self) -> bool {
        DIAGNOSTICS.off.is_empty() || !DIAGNOSTICS.off.contains(&format!("{self:?}").to_lowercase())
    }
}

pub fn is_logging() -> bool {
    DIAGNOSTICS.logs
}

pub fn known_solution() -> Option<&'static [f64]> {
    DIAGNOSTICS.solution.as_deref()
}

/// Writes a line to standard error, if the solve is logged.
macro_rules! log {
    ($($line:tt)*) => {
        if $crate::solver::diagnostics::is_logging() {
            use std::io::Write;
            // A host may have no standard error.
            let _ = writeln!(std::io::stderr(), "sheetlp: {}", format_args!($($line)*));
        }
    };
}
pub(super) use log;

#[cfg(test)]
mod tests {
    use super::Diagnostics;

    #[test]
    fn the_words_may_come_in_any_order() {
        let wanted = Diagnostics {
            logs: true,
            off: vec!["gomorycuts".into()],
            solution: Some(vec![1.0, 2.5]),
        };
        assert_eq!(Diagnostics::parse("solution=1 2.5, off=GomoryCuts,log"), wanted);
        assert_eq!(Diagnostics::parse(""), Diagnostics::default());
    }
}
