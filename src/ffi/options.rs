//! Options and kinds, from their numbers.

use std::time::Duration;

use super::boundary::{Failure, Outcome};
use super::codes::*;
use crate::{Kind, Options, Problem, SetKind, VariableInfo};

/// The options, with one of them changed.
pub(super) fn changed(options: Options, option: i32, value: f64) -> Outcome<Options> {
    let checked = |holds: bool, name: &str, wanted: &str| {
        holds.then_some(value).ok_or_else(|| Failure::argument(format!("{name} is {value}, but must be {wanted}")))
    };
    let switch = |name| checked(value == 0.0 || value == 1.0, name, "0 or 1").map(|value| value == 1.0);
    Ok(match option {
        LP_OPTION_GAP => options.gap(checked(value >= 0.0 && value.is_finite(), "the gap", "a fraction from 0 up")?),
        LP_OPTION_TIME_LIMIT => {
            let seconds = checked(value >= 0.0, "the time limit", "0 or more seconds")?;
            options.time_limit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        LP_OPTION_NODE_LIMIT => {
            let is_count = value >= 0.0 && value == value.floor();
            options.node_limit(checked(is_count, "the node limit", "a whole number from 0 up")? as u64)
        }
        LP_OPTION_PRESOLVE => options.presolve(switch("the switch for presolve")?),
        LP_OPTION_CUTS => options.cuts(switch("the switch for cuts")?),
        _ => return Err(Failure::argument(format!("{option} is not an option. Use an LP_OPTION_ from sheetlp.h"))),
    })
}

pub(super) fn set_kind(problem: &mut Problem, variable: usize, code: i32) -> Outcome<()> {
    let kind = match code {
        LP_CONTINUOUS => Kind::Continuous,
        LP_INTEGER => Kind::Integer,
        LP_BINARY => return Ok(problem.set_binary(variable)?),
        LP_SEMI_CONTINUOUS => Kind::SemiContinuous,
        LP_SEMI_INTEGER => Kind::SemiInteger,
        _ => return Err(Failure::argument(format!("{code} is not a kind. Use LP_INTEGER or another from sheetlp.h"))),
    };
    Ok(problem.set_kind(variable, kind)?)
}

pub(super) fn kind_code(variable: VariableInfo<'_>) -> i32 {
    match variable.kind {
        Kind::Continuous => LP_CONTINUOUS,
        Kind::Integer if (variable.lower, variable.upper) == (0.0, 1.0) => LP_BINARY,
        Kind::Integer => LP_INTEGER,
        Kind::SemiContinuous => LP_SEMI_CONTINUOUS,
        Kind::SemiInteger => LP_SEMI_INTEGER,
    }
}

pub(super) fn set_kind_numbered(number: i32) -> Outcome<SetKind> {
    match number {
        1 => Ok(SetKind::One),
        2 => Ok(SetKind::Two),
        _ => Err(Failure::argument(format!("the kind of set is {number}, but must be 1 or 2"))),
    }
}
