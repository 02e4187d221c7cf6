//! What must hold of every model's answers.

mod answer;
mod conflict;
mod ranges;
mod tolerance;
mod warm;
mod witness;

use std::collections::BTreeMap;
use std::time::Duration;

use sheetlp::{Options, Status};

use crate::model::Model;
use crate::oracle::{self, Truth};
use crate::random::Random;

/// A broken property.
#[derive(Debug)]
pub struct Fault {
    pub kind: &'static str,
    pub detail: String,
}

impl From<sheetlp::Error> for Fault {
    fn from(error: sheetlp::Error) -> Self {
        Self {
            kind: "error",
            detail: error.to_string(),
        }
    }
}

type Verdict = Result<(), Fault>;

fn fault(kind: &'static str, detail: String) -> Verdict {
    Err(Fault { kind, detail })
}

/// A fault, with the model and the kind of solve that showed it.
pub struct Failure {
    pub stage: &'static str,
    pub fault: Fault,
    pub model: Model,
}

/// The failures, and counts of what was checked and what could not be.
#[derive(Default)]
pub struct Record {
    pub failures: Vec<Failure>,
    pub counts: BTreeMap<&'static str, u64>,
}

/// The counts of the questions that were put to the oracle, and of those that it could not decide.
pub const QUESTIONS: &str = "questions to the oracle";
pub const UNDECIDED: &str = "questions left undecided";

impl Record {
    fn count(&mut self, what: &'static str) {
        *self.counts.entry(what).or_default() += 1;
    }

    /// Keeps a fault, and returns whether there was none.
    fn judge(&mut self, stage: &'static str, model: &Model, verdict: Verdict) -> bool {
        let Err(fault) = verdict else { return true };
        self.failures.push(Failure {
            stage,
            fault,
            model: model.clone(),
        });
        false
    }

    fn ask_oracle(&mut self, model: &Model) -> Truth {
        let truth = oracle::solve(model);
        self.count_question(truth != Truth::Undecided);
        truth
    }

    /// Whether it is proved that the model has no point, even with its limits widened.
    fn lacks_tolerated_point(&mut self, model: &Model) -> bool {
        let has_point = tolerance::has_tolerated_point(model);
        self.count_question(has_point.is_some());
        has_point == Some(false)
    }

    fn count_question(&mut self, is_decided: bool) {
        self.count(QUESTIONS);
        if !is_decided {
            self.count(UNDECIDED);
        }
    }
}

const PLAIN_SEARCH: &str = "no presolve or cuts";

/// The limits only keep a test from hanging. To reach one is a failure.
fn options() -> Options {
    Options::new()
        .threads(1)
        .node_limit(200_000)
        .time_limit(Duration::from_secs(10))
        .explain_limit(Duration::from_secs(2))
}

/// Holds a model to every property.
pub fn check(model: &Model, random: &mut Random, record: &mut Record) {
    let truth = record.ask_oracle(model);
    record.count(match truth {
        Truth::Optimal(_) => "optimal",
        Truth::Infeasible => "infeasible",
        Truth::Unbounded => "unbounded",
        Truth::Undecided => "undecided",
    });
    let mut variants = vec![("no presolve", options().presolve(false))];
    if model.is_discrete() {
        variants.push(("no cuts", options().cuts(false)));
        variants.push((PLAIN_SEARCH, options().presolve(false).cuts(false)));
    }
    for (stage, options) in variants {
        let verdict = answer::solve_and_check(&mut model.problem(), &options, model, &truth, record);
        // Bare branch and bound has nothing with which to end on a parity argument, and says that it has stopped.
        if stage == PLAIN_SEARCH && verdict.as_ref().is_err_and(|fault| fault.kind == "stopped") {
            record.count_question(false);
        } else {
            record.judge(stage, model, verdict);
        }
    }
    let mut problem = model.problem();
    let verdict = answer::solve_and_check(&mut problem, &options(), model, &truth, record);
    if !record.judge("default", model, verdict) {
        return;
    }
    let answer = problem.answer().expect("it was just solved");
    if answer.status() == Status::Infeasible {
        let verdict = conflict::check(model, &answer, record);
        record.judge("conflict", model, verdict);
    } else if answer.status() == Status::Optimal && !model.is_discrete() {
        let verdict = ranges::check(model, &truth, &answer, record);
        record.judge("ranges", model, verdict);
    }
    if let Truth::Optimal(optimum) = &truth
        && model.is_discrete()
    {
        let verdict = witness::check(model, optimum, record);
        record.judge("known solution", model, verdict);
    }
    warm::check(model.clone(), truth, problem, random, record);
}
