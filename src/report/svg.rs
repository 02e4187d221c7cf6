//! A chart as SVG, for a page.

use quick_xml::escape::escape;

use super::chart::{Chart, MAX_CURVES};
use super::digits;

/// One for each curve.
const COLOURS: [&str; MAX_CURVES] = ["#1f5fbf", "#d9730d", "#12876f", "#b5338a", "#6b7280", "#8a6d00"];

/// The edges of the plot within the picture, which is 440 by 280.
const LEFT: f64 = 72.0;
const RIGHT: f64 = 416.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = 248.0;

fn show(value: f64) -> String {
    digits::show(value, digits::TABLE_DIGITS)
}

/// A figure for a page, unless there is nothing to draw.
pub(super) fn figure(chart: &Chart) -> Option<String> {
    let heights = || {
        chart
            .curves
            .iter()
            .flat_map(|curve| &curve.points)
            .filter_map(|point| point.1)
    };
    let (least, most) = (heights().reduce(f64::min)?, heights().reduce(f64::max)?);
    let margin = (0.05 * (most - least))
        .max(1e-4 * most.abs())
        .max(if least == most { 1.0 } else { 0.0 });
    let (least, most, (from, to)) = (least - margin, most + margin, chart.span);
    let across = |x: f64| LEFT + (RIGHT - LEFT) * (x - from) / (to - from);
    let up = |y: f64| BOTTOM - (BOTTOM - TOP) * (y - least) / (most - least);
    let subject = escape(&chart.subject);
    let mut svg = format!("<figure><svg viewBox='0 0 440 280' role='img' aria-label='Objective by {subject}'>");
    for tick in ticks(least, most) {
        let y = up(tick);
        let label = show(tick);
        svg += &format!(
            "<path class='rule' d='M{LEFT} {y:.1}H{RIGHT}'/><text x='{}' y='{y:.1}' dy='4' text-anchor='end'>{label}</text>",
            LEFT - 6.0
        );
    }
    for tick in ticks(from, to) {
        let x = across(tick);
        let label = show(tick);
        svg += &format!(
            "<path class='rule' d='M{x:.1} {TOP}V{BOTTOM}'/><text x='{x:.1}' y='{BOTTOM}' dy='18' text-anchor='middle'>{label}</text>"
        );
    }
    if let Some(x) = chart.present.map(across) {
        svg += &format!(
            "<path class='now' d='M{x:.1} {TOP}V{BOTTOM}'/><text x='{x:.1}' y='{BOTTOM}' dx='5' dy='-6'>now</text>"
        );
    }
    let mut legend = String::new();
    for (curve, colour) in chart.curves.iter().zip(COLOURS) {
        for run in curve
            .points
            .split(|point| point.1.is_none())
            .filter(|run| !run.is_empty())
        {
            let points = || run.iter().filter_map(|&(x, y)| Some((x, y?)));
            let line: Vec<_> = points()
                .map(|(x, y)| format!("{:.1},{:.1}", across(x), up(y)))
                .collect();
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
        if chart.curves.len() > 1 {
            legend += &format!(
                "<span class='key'><b style='color:{colour}'>●</b> {}</span>",
                escape(&curve.name)
            );
        }
    }
    Some(format!(
        "{svg}</svg><figcaption>{subject}{legend}</figcaption></figure>\n"
    ))
}

/// Up to six round numbers within a span.
fn ticks(least: f64, most: f64) -> impl Iterator<Item = f64> {
    let rough = (most - least) / 5.0;
    let power = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= rough)
        .unwrap_or(10.0 * power);
    (0..6)
        .map(move |count| ((least / step).ceil() + f64::from(count)) * step)
        .filter(move |&tick| tick <= most + 1e-9 * step)
}
