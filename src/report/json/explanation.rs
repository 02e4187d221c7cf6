//! The fields of an explanation.

use std::io::Result as Written;

use super::Json;
use crate::analysis::{Explanation, Limit, Side};
use crate::model::Member;

impl Json<'_> {
    pub(super) fn explanation(&mut self, explanation: &Explanation) -> Written<()> {
        if let Some(conflict) = &explanation.conflict {
            self.list(",\n \"conflict\": ", conflict.limits.len(), |json, index| {
                json.limit(conflict.limits[index])?;
                json.raw("}")
            })?;
            self.flag(",\n \"conflict_minimal\": ", conflict.is_minimal)?;
        }
        if let Some(relaxation) = &explanation.relaxation {
            self.list(",\n \"relaxation\": ", relaxation.changes.len(), |json, index| {
                json.limit(relaxation.changes[index].0)?;
                json.number(", \"change\": ", relaxation.changes[index].1)?;
                json.raw("}")
            })?;
            self.flag(",\n \"relaxation_smallest\": ", relaxation.is_smallest)?;
        }
        if let Some(steps) = &explanation.direction {
            let moving: Vec<usize> = (0..steps.len()).filter(|&column| steps[column] != 0.0).collect();
            self.list(",\n \"direction\": ", moving.len(), |json, index| {
                json.member("{\"name\": ", Some(Member::Variable(moving[index])))?;
                json.cell(Member::Variable(moving[index]))?;
                json.number(", \"step\": ", steps[moving[index]])?;
                json.raw("}")
            })?;
        }
        if let Some(optima) = &explanation.optima {
            self.list(",\n \"other_plans\": ", optima.plans.len(), |json, index| {
                json.raw("[")?;
                for (column, &value) in optima.plans[index].iter().enumerate() {
                    json.number(if column == 0 { "" } else { ", " }, value)?;
                }
                json.raw("]")
            })?;
            self.flag(",\n \"optima_complete\": ", optima.is_complete)?;
        }
        Ok(())
    }

    /// What the explanation adds to the entry of a variable or a constraint.
    pub(super) fn explained(&mut self, member: Member) -> Written<()> {
        match (member, self.data.explanation) {
            (
                Member::Variable(column),
                Some(Explanation {
                    optima: Some(optima), ..
                }),
            ) => {
                self.number(", \"optimal_lower\": ", optima.ranges[column].0)?;
                self.number(", \"optimal_upper\": ", optima.ranges[column].1)
            }
            (
                Member::Constraint(row),
                Some(Explanation {
                    prices: Some(prices), ..
                }),
            ) => {
                self.number(", \"price_below\": ", prices[row].below)?;
                self.number(", \"price_above\": ", prices[row].above)
            }
            _ => Ok(()),
        }
    }

    /// Leaves the entry open.
    fn limit(&mut self, limit: Limit) -> Written<()> {
        let kind = if matches!(limit.member, Member::Variable(_)) {
            "variable"
        } else {
            "constraint"
        };
        self.text("{\"kind\": ", Some(kind))?;
        self.text(", \"name\": ", Some(self.data.label(limit.member)))?;
        self.cell(limit.member)?;
        self.text(
            ", \"side\": ",
            Some(if limit.side == Side::Lower { "lower" } else { "upper" }),
        )?;
        self.number(", \"limit\": ", limit.user_value(self.data.model))
    }
}
