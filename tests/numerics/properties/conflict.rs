//! A conflict cannot be met, and without any one of its limits it can.

use sheetlp::{Answer, Limit, Member, Side};

use super::{Record, Verdict, fault};
use crate::model::{Interval, Model};
use crate::oracle::Truth;

/// The model with no objective, and with only these sides and bounds.
fn restricted(model: &Model, limits: &[Limit]) -> Model {
    let kept = |member, interval: &Interval| {
        let has = |side| limits.iter().any(|limit| limit.member == member && limit.side == side);
        Interval {
            lower: if has(Side::Lower) { interval.lower.clone() } else { None },
            upper: if has(Side::Upper) { interval.upper.clone() } else { None },
        }
    };
    let mut model = model.without_objective();
    for (index, column) in model.columns.iter_mut().enumerate() {
        column.bounds = kept(Member::Variable(index), &column.bounds);
    }
    for (index, row) in model.rows.iter_mut().enumerate() {
        row.sides = kept(Member::Constraint(index), &row.sides);
    }
    model
}

pub fn check(model: &Model, answer: &Answer<'_>, record: &mut Record) -> Verdict {
    let Some(conflict) = &answer.explanation().conflict else {
        return fault("absent", "there is none".into());
    };
    record.count("conflicts");
    let limits = &conflict.limits;
    if let Truth::Optimal(_) = record.ask_oracle(&restricted(model, limits)) {
        return fault("can be met", format!("{limits:?}"));
    }
    // Without their bounds, integers may meet a row in cents only at values that no search reaches, and the answer says so.
    if !conflict.is_minimal && model.is_discrete() {
        record.count("conflicts that are not called minimal");
        return Ok(());
    } else if !conflict.is_minimal {
        return fault("not proved minimal", format!("{limits:?}"));
    }
    for index in 0..limits.len() {
        let mut others = limits.clone();
        let dropped = others.remove(index);
        if record.lacks_tolerated_point(&restricted(model, &others)) {
            return fault("not minimal", format!("{dropped:?} is not needed in {limits:?}"));
        }
    }
    Ok(())
}
