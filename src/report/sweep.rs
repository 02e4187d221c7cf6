//! A sweep, in each format.

use serde_json::{Value, json};

use super::cells::{self, Line};
use super::chart::Chart;
use super::document::Document;
use super::grid::Grid;
use super::listing::Extent;
use super::table::{Align, Cell, Table, harmless};
use super::why::{number, table};
use super::{Format, csv, digits, html, text, wks, wording, xlsx};
use crate::error::Result;
use crate::model::Member;
use crate::sweep::{Axis, Sweep};

pub(crate) fn render(sweep: &Sweep, format: Format) -> Result<Vec<u8>> {
    let document = document(sweep);
    match format {
        Format::Text => Ok(text::render(&document).into_bytes()),
        Format::Json => Ok(format!("{:#}\n", as_json(sweep)).into_bytes()),
        Format::Csv => csv::render_tables(&document),
        Format::Xlsx => xlsx::render_sweep(&document, &Chart::of(sweep)),
        Format::Wks => wks::render(&document),
        Format::Html => Ok(html::render(&document, &[Chart::of(sweep)]).into_bytes()),
    }
}

/// Its table, for a host's sheet.
pub(crate) fn lay_out(sweep: &Sweep) -> Vec<Line> {
    let (document, mut grid) = (document(sweep), Grid { rows: Vec::new() });
    document.solution.iter().for_each(|table| grid.push_bare_table(table));
    cells::lines(grid)
}

/// What moves along an axis, in words.
pub(super) fn subject((axis, name): &(Axis, String)) -> String {
    let what = if matches!(axis.member, Member::Variable(_)) { "Coefficient" } else { "Right side" };
    harmless(format!("{what} of {name}").into()).into_owned()
}

fn document(sweep: &Sweep) -> Document<'static> {
    let show = |value| digits::show(value, digits::TABLE_DIGITS);
    let roles: &[&str] = if sweep.axes.len() == 1 { &[""] } else { &["First: ", "Second: "] };
    let notes = sweep
        .axes
        .iter()
        .zip(roles)
        .map(|(axis, role)| format!("{role}{}, from {} to {}.", subject(axis), show(axis.0.from), show(axis.0.to)));
    Document {
        title: harmless(sweep.title.trim().into()).into_owned(),
        verdict: match (sweep.is_complete(), sweep.points.is_empty()) {
            (false, _) => "Stopped early: a part of the sweep is not settled.",
            (true, true) => "Exact: every breakpoint is listed.",
            (true, false) => "A grid: each point is solved, and nothing between them.",
        },
        goal: harmless(sweep.goal.as_str().into()).into_owned(),
        objective: None,
        search: None,
        notes: notes.collect(),
        warnings: Vec::new(),
        solution: pieces(sweep).into_iter().chain(points(sweep)).collect(),
        sensitivity: Vec::new(),
    }
}

fn optional(value: Option<f64>) -> Cell<'static> {
    value.map_or(Cell::Empty, Cell::number)
}

fn pieces(sweep: &Sweep) -> Option<Table<'static>> {
    let rows = sweep.pieces.iter().zip(&sweep.changes).map(|(piece, [entering, exiting])| {
        [
            Cell::text(wording::status_key(piece.status)),
            Cell::number(piece.from),
            Cell::number(piece.to),
            optional(piece.objective.map(|ends| ends.0)),
            optional(piece.objective.map(|ends| ends.1)),
            optional(piece.slope),
            Cell::text(entering.join(", ")),
            Cell::text(exiting.join(", ")),
        ]
    });
    let words = "Between From and To the objective runs straight from Start to End. At From, what Enters leaves a limit \
                 and what Exits reaches one: a variable, a constraint's slack (-name) or its surplus (+name).";
    let [status, enters, exits] = ["Status", "Enters", "Exits"].map(|heading| (heading, Align::Left));
    let [from, to, start, end, slope] = ["From", "To", "Start", "End", "Slope"].map(number);
    table(("Pieces", words), [status, from, to, start, end, slope, enters, exits], rows, Extent::Whole)
}

fn points(sweep: &Sweep) -> Option<Table<'static>> {
    let rows = sweep.points.iter().map(|point| {
        let [first, second] = [0, 1].map(|axis| optional(point.at.get(axis).copied()));
        [Cell::text(wording::status_key(point.status)), first, second, optional(point.objective)]
    });
    let [first, second, objective] =
        [if sweep.axes.len() == 1 { "Value" } else { "First" }, "Second", "Objective"].map(number);
    table(("Grid", ""), [("Status", Align::Left), first, second, objective], rows, Extent::Whole)
}

fn as_json(sweep: &Sweep) -> Value {
    let axes = sweep.axes.iter().map(|(axis, name)| {
        let kind = if matches!(axis.member, Member::Variable(_)) { "cost" } else { "rhs" };
        json!({"kind": kind, "name": name, "from": axis.from, "to": axis.to})
    });
    let pieces = sweep.pieces.iter().zip(&sweep.changes).map(|(piece, [entering, exiting])| {
        json!({
            "status": wording::status_key(piece.status), "from": piece.from, "to": piece.to, "slope": piece.slope,
            "objective_from": piece.objective.map(|ends| ends.0), "objective_to": piece.objective.map(|ends| ends.1),
            "entering": entering, "exiting": exiting,
        })
    });
    let points = sweep.points.iter().map(
        |point| json!({"status": wording::status_key(point.status), "at": point.at, "objective": point.objective}),
    );
    json!({"axes": Value::from_iter(axes), "complete": sweep.is_complete(), "pieces": Value::from_iter(pieces), "points": Value::from_iter(points)})
}
