//! The curves of a sweep, drawn in SVG or as a workbook's own chart.

use rust_xlsxwriter::{Chart as Native, ChartAxisLabelPosition, ChartType, Workbook, XlsxError};

use super::html::escape;
use super::{digits, sweep};
use crate::series::Sweep;

/// One curve for each. More could not be told apart.
const COLOURS: [&str; 6] = ["#1f5fbf", "#d9730d", "#12876f", "#b5338a", "#6b7280", "#8a6d00"];

/// The edges of the plot within the picture, which is 440 by 280.
const LEFT: f64 = 72.0;
const RIGHT: f64 = 416.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = 248.0;

pub(super) struct Chart {
    /// What runs along it.
    subject: String,
    span: (f64, f64),
    curves: Vec<Curve>,
    /// The model's own value on the axis, to be marked.
    present: Option<f64>,
}

struct Curve {
    name: String,
    /// It breaks off where there is no objective.
    points: Vec<(f64, Option<f64>)>,
}

fn show(value: f64) -> String {
    digits::show(value, digits::TABLE_DIGITS)
}

impl Chart {
    pub fn of(sweep: &Sweep) -> Self {
        let mut curves = Vec::new();
        if !sweep.pieces.is_empty() {
            let ends = sweep.pieces.iter().flat_map(|piece| {
                [(piece.from, piece.objective.map(|ends| ends.0)), (piece.to, piece.objective.map(|ends| ends.1))]
            });
            let mut points: Vec<_> = ends.collect();
            points.dedup_by(|next, last| next.0 == last.0 && next.1.is_some() == last.1.is_some());
            curves.push(Curve { name: "Objective".to_owned(), points });
        }
        let lines: Vec<_> = sweep.points.chunk_by(|one, other| one.at.get(1) == other.at.get(1)).collect();
        let count = lines.len().min(COLOURS.len());
        for line in (0..count).map(|index| lines[index * (lines.len() - 1) / (count - 1).max(1)]) {
            let second = sweep.axes.get(1).map(|axis| format!("{} = {}", sweep::subject(axis), show(line[0].at[1])));
            let points = line.iter().map(|point| (point.at[0], point.objective)).collect();
            curves.push(Curve { name: second.unwrap_or_else(|| "Objective".to_owned()), points });
        }
        let axis = &sweep.axes[0];
        Self { subject: sweep::subject(axis), span: (axis.0.from, axis.0.to), curves, present: None }
    }

    pub fn with_middle_marked(self) -> Self {
        Self { present: Some(self.span.0.midpoint(self.span.1)), ..self }
    }

    /// Adds a sheet with the chart and its numbers.
    pub fn add_to(&self, workbook: &mut Workbook) -> Result<(), XlsxError> {
        const SHEET: &str = "Chart";
        let sheet = workbook.add_worksheet().set_name(SHEET)?;
        let mut chart = Native::new(ChartType::ScatterStraightWithMarkers);
        sheet.write_string(0, 0, super::xlsx::clip(&self.subject))?;
        for (column, curve) in (1..).zip(&self.curves) {
            sheet.write_string(0, column, super::xlsx::clip(&curve.name))?;
            for (row, &(x, y)) in (1..).zip(&curve.points) {
                sheet.write_number(row, 0, x)?;
                if let Some(y) = y {
                    sheet.write_number(row, column, y)?;
                }
            }
            let last = curve.points.len() as u32;
            chart
                .add_series()
                .set_name((SHEET, 0, column))
                .set_categories((SHEET, 1, 0, last, 0))
                .set_values((SHEET, 1, column, last, column));
        }
        chart.title().set_hidden();
        chart.x_axis().set_name((SHEET, 0, 0)).set_min(self.span.0).set_max(self.span.1);
        chart.y_axis().set_name("Objective").set_label_position(ChartAxisLabelPosition::Low);
        if self.curves.len() == 1 {
            chart.legend().set_hidden();
        }
        sheet.autofit().set_landscape().set_print_fit_to_pages(1, 0);
        sheet.insert_chart(1, self.curves.len() as u16 + 2, chart.set_width(720).set_height(420))?;
        Ok(())
    }

    /// A figure for a page, unless there is nothing to draw.
    pub fn figure(&self) -> Option<String> {
        let heights = || self.curves.iter().flat_map(|curve| &curve.points).filter_map(|point| point.1);
        let (least, most) = (heights().reduce(f64::min)?, heights().reduce(f64::max)?);
        let margin = (0.05 * (most - least)).max(1e-4 * most.abs()).max(if least == most { 1.0 } else { 0.0 });
        let (least, most, (from, to)) = (least - margin, most + margin, self.span);
        let across = |x: f64| LEFT + (RIGHT - LEFT) * (x - from) / (to - from);
        let up = |y: f64| BOTTOM - (BOTTOM - TOP) * (y - least) / (most - least);
        let subject = escape(&self.subject);
        let mut svg = format!("<figure><svg viewBox='0 0 440 280' role='img' aria-label='Objective by {subject}'>");
        for tick in ticks(least, most) {
            let (y, label) = (up(tick), show(tick));
            svg += &format!(
                "<path class='rule' d='M{LEFT} {y:.1}H{RIGHT}'/><text x='{}' y='{y:.1}' dy='4' text-anchor='end'>{label}</text>",
                LEFT - 6.0
            );
        }
        for tick in ticks(from, to) {
            let (x, label) = (across(tick), show(tick));
            svg += &format!(
                "<path class='rule' d='M{x:.1} {TOP}V{BOTTOM}'/><text x='{x:.1}' y='{BOTTOM}' dy='18' text-anchor='middle'>{label}</text>"
            );
        }
        if let Some(x) = self.present.map(across) {
            svg += &format!(
                "<path class='now' d='M{x:.1} {TOP}V{BOTTOM}'/><text x='{x:.1}' y='{BOTTOM}' dx='5' dy='-6'>now</text>"
            );
        }
        let mut legend = String::new();
        for (curve, colour) in self.curves.iter().zip(COLOURS) {
            for run in curve.points.split(|point| point.1.is_none()).filter(|run| !run.is_empty()) {
                let points = || run.iter().filter_map(|&(x, y)| Some((x, y?)));
                let line: Vec<_> = points().map(|(x, y)| format!("{:.1},{:.1}", across(x), up(y))).collect();
                svg += &format!("<polyline stroke='{colour}' points='{}'/>", line.join(" "));
                for (x, y) in points() {
                    svg += &format!(
                        "<circle fill='{colour}' r='3' cx='{:.1}' cy='{:.1}'><title>{}: {}</title></circle>",
                        across(x),
                        up(y),
                        show(x),
                        show(y)
                    );
                }
            }
            if self.curves.len() > 1 {
                legend += &format!("<span class='key'><b style='color:{colour}'>●</b> {}</span>", escape(&curve.name));
            }
        }
        Some(format!("{svg}</svg><figcaption>{subject}{legend}</figcaption></figure>\n"))
    }
}

/// Up to six round numbers within a span.
fn ticks(least: f64, most: f64) -> impl Iterator<Item = f64> {
    let rough = (most - least) / 5.0;
    let power = 10f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
    (0..6)
        .map(move |count| ((least / step).ceil() + f64::from(count)) * step)
        .filter(move |&tick| tick <= most + 1e-9 * step)
}
