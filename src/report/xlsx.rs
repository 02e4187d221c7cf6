//! An Excel workbook, fit to be read on a screen and to be printed.

use std::collections::HashMap;

use rust_xlsxwriter::{
    Chart as NativeChart, ChartAxisLabelPosition, ChartType, Color, DocProperties, Format, FormatAlign, FormatBorder,
    Workbook, Worksheet, XlsxError,
};
use unicode_width::UnicodeWidthStr;

use super::chart::Chart;
use super::document::Document;
use super::grid::{Entry, Grid, Role};
use super::table::{Align, Cell, NO_LIMIT, Table, looks_like_formula};
use super::text::wrap;
use super::{digits, wording};
use crate::base::error::{Error, ErrorKind, Result};

const MAX_ROWS: usize = 1_048_576;
/// Half of the UTF-16 units that a cell holds, since a character may take two.
const MAX_CHARACTERS: usize = 16_383;
/// Only one table's headings can be frozen, so tables share a sheet only while they need little or no scrolling.
const MAX_SHARED_ROWS: usize = 30;

/// Widths are in characters, and heights in points.
const COLUMN_WIDTHS: std::ops::RangeInclusive<usize> = 13..=36;
const FEWEST_COLUMNS: usize = 6;
const WIDEST_PORTRAIT: usize = 105;
const LINE_HEIGHT: usize = 15;
const TALLEST_ROW: usize = 409;

/// Room to the right of a value, as part of its number format: LibreOffice loses a right indent between formats.
const MARGIN: &str = "_)_)";

pub(crate) const INK: Color = Color::RGB(0x1F3864);
const MUTED: Color = Color::RGB(0x666666);
const RULE: Color = Color::RGB(0xD9DEE7);
const SHADE: Color = Color::RGB(0xEEF2F8);

pub(super) fn render(document: &Document) -> Result<Vec<u8>> {
    render_sheets(document, &lay_out(document), None)
}

/// A workbook of these named sheets, and then of one for the chart.
pub(crate) fn render_sheets(document: &Document, sheets: &[(&str, Grid)], chart: Option<&Chart>) -> Result<Vec<u8>> {
    if let Some((name, grid)) = sheets.iter().find(|(_, grid)| grid.rows.len() > MAX_ROWS) {
        let message = format!(
            "the {name} sheet needs {} rows, and an Excel sheet has {MAX_ROWS}. \
             Write a .csv, .json or .txt report instead",
            grid.rows.len()
        );
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    write(document, sheets, chart)
        .map_err(|cause| Error::new(ErrorKind::Unsupported, format!("cannot make the workbook: {cause}")))
}

/// The sheets, by name. What would be lost below a long table gets a sheet of its own.
fn lay_out<'a>(document: &'a Document) -> Vec<(&'static str, Grid<'a>)> {
    let shared = document.solution.iter().map(Table::row_count).sum::<usize>() <= MAX_SHARED_ROWS;
    let mut sheets = Vec::new();
    let mut solution = Grid::titled(document, "Solution");
    solution.push_summary(document);
    let (beneath, apart) = if shared {
        (document.remarks(), Vec::new())
    } else {
        (Vec::new(), document.remarks())
    };
    if !apart.is_empty() {
        let what = match document.warnings.len() {
            0 => String::new(),
            warnings => format!(", which has {}", wording::count(warnings, "warning")),
        };
        solution.push_pointer(format!("See the Notes sheet{what}."));
    }
    let mut push_part = |name, mut grid: Grid<'a>, tables: &'a [Table], remarks| {
        let (together, apart) = tables.split_at(if shared { tables.len() } else { tables.len().min(1) });
        for table in together.iter() {
            grid.push_table(table);
        }
        grid.push_remarks(remarks);
        sheets.push((name, grid));
        for table in apart {
            let mut grid = Grid::titled(document, name);
            grid.push_table(table);
            // A sheet's name has at most 31 characters, so it goes without the caption's condition.
            sheets.push((
                table.caption.split_once(',').map_or(table.caption, |(name, _)| name),
                grid,
            ));
        }
    };
    push_part("Solution", solution, &document.solution, beneath);
    if !document.sensitivity.is_empty() {
        push_part(
            "Sensitivity",
            Grid::titled(document, "Sensitivity"),
            &document.sensitivity,
            Vec::new(),
        );
    }
    if !apart.is_empty() {
        push_part("Notes", Grid::titled(document, "Solution"), &[], apart);
    }
    sheets
}

fn write(
    document: &Document,
    sheets: &[(&str, Grid)],
    chart: Option<&Chart>,
) -> std::result::Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_title(clip(&document.title)));
    for (name, grid) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name)?;
        sheet.set_default_row_height(18);
        let mut widths = grid.widths();
        widths.resize(widths.len().max(FEWEST_COLUMNS), 0);
        for (column, width) in widths.iter_mut().enumerate() {
            *width = width_for(*width).clamp(*COLUMN_WIDTHS.start(), *COLUMN_WIDTHS.end());
            sheet.set_column_width(column as u16, *width as f64)?;
        }
        write_cells(sheet, grid, &widths)?;
        set_view(sheet, grid, widths.iter().sum())?;
    }
    if let Some(chart) = chart {
        add_chart(&mut workbook, chart)?;
    }
    workbook.save_to_buffer()
}

/// Adds a sheet with the chart and its numbers.
fn add_chart(workbook: &mut Workbook, data: &Chart) -> std::result::Result<(), XlsxError> {
    const SHEET: &str = "Chart";
    let sheet = workbook.add_worksheet().set_name(SHEET)?;
    let mut chart = NativeChart::new(ChartType::ScatterStraightWithMarkers);
    sheet.write_string(0, 0, clip(&data.subject))?;
    for (column, curve) in (1..).zip(&data.curves) {
        sheet.write_string(0, column, clip(&curve.name))?;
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
    chart
        .x_axis()
        .set_name((SHEET, 0, 0))
        .set_min(data.span.0)
        .set_max(data.span.1);
    chart
        .y_axis()
        .set_name("Objective")
        .set_label_position(ChartAxisLabelPosition::Low);
    if data.curves.len() == 1 {
        chart.legend().set_hidden();
    }
    sheet.autofit().set_landscape().set_print_fit_to_pages(1, 0);
    sheet.insert_chart(1, data.curves.len() as u16 + 2, chart.set_width(720).set_height(420))?;
    Ok(())
}

fn write_cells(sheet: &mut Worksheet, grid: &Grid, widths: &[usize]) -> std::result::Result<(), XlsxError> {
    let mut formats = HashMap::new();
    for (row, line) in (0..).zip(&grid.rows) {
        let mut most_lines = 1;
        for (column, entry) in (0..).zip(&line.entries) {
            let lines = if line.role == Role::Member {
                lines_of(entry, widths[usize::from(column)])
            } else {
                1
            };
            most_lines = most_lines.max(lines);
            let style = Style {
                wraps: lines > 1,
                ..Style::of(line.role, column, entry)
            };
            let format = &*formats.entry(style).or_insert_with_key(Style::format);
            match *entry.cell {
                Cell::Text(ref text) if matches!(line.role, Role::Remark | Role::Explanation) => {
                    // No spreadsheet fits the height of a merged cell to its text.
                    let width: usize = widths.iter().sum();
                    let in_small_print = line.role == Role::Explanation;
                    let lines = wrap(text, if in_small_print { width + width / 4 } else { width }).len();
                    sheet.set_row_height(row, height(lines))?;
                    sheet.merge_range(row, 0, row, widths.len() as u16 - 1, clip(text), format)
                }
                Cell::Text(ref text) => sheet.write_string_with_format(row, column, clip(text), format),
                Cell::Number(value) => sheet.write_number_with_format(row, column, value, format),
                Cell::NoLimit => sheet.write_string_with_format(row, column, NO_LIMIT, format),
                Cell::Empty => sheet.write_blank(row, column, format),
            }?;
        }
        match line.role {
            Role::Title => _ = sheet.set_row_height(row, 30)?,
            Role::Caption | Role::Headings => _ = sheet.set_row_height(row, 20)?,
            Role::Member if most_lines > 1 => _ = sheet.set_row_height(row, height(most_lines))?,
            _ => {}
        }
    }
    Ok(())
}

/// The width that holds so many characters: capitals and bold letters are wider than the digits that a width counts,
/// and cells are indented.
fn width_for(characters: usize) -> usize {
    characters + characters / 8 + 3
}

/// The lines that a name takes in a column. One that is too long wraps, so that it is neither cut nor printed tiny.
fn lines_of(entry: &Entry, width: usize) -> usize {
    match *entry.cell {
        Cell::Text(ref text) if width_for(text.width()) > width => {
            let room = (1..width)
                .rfind(|&characters| width_for(characters) <= width)
                .unwrap_or(1);
            wrap(text, room).iter().map(|line| line.width().div_ceil(room)).sum()
        }
        _ => 1,
    }
}

fn height(lines: usize) -> f64 {
    (lines * LINE_HEIGHT + 5).min(TALLEST_ROW) as f64
}

/// Freezes the first headings, and sets the sheet up to be printed one page wide.
fn set_view(sheet: &mut Worksheet, grid: &Grid, width: usize) -> std::result::Result<(), XlsxError> {
    let mut headings = (0..)
        .zip(&grid.rows)
        .filter(|(_, line)| line.role == Role::Headings)
        .map(|(row, _)| row);
    if let Some(row) = headings.next() {
        sheet.set_freeze_panes(row + 1, 0)?;
        if headings.next().is_none() {
            sheet.set_repeat_rows(row, row)?;
        }
    }
    if width > WIDEST_PORTRAIT {
        sheet.set_landscape();
    }
    sheet
        .set_screen_gridlines(false)
        .set_print_fit_to_pages(1, 0)
        .set_footer("&L&A&RPage &P of &N");
    Ok(())
}

pub(crate) fn clip(text: &str) -> &str {
    text.char_indices()
        .nth(MAX_CHARACTERS)
        .map_or(text, |(end, _)| &text[..end])
}

/// All that decides a cell's format.
#[derive(PartialEq, Eq, Hash)]
struct Style {
    role: Role,
    align: Align,
    is_label: bool,
    wraps: bool,
    content: Content,
}

#[derive(PartialEq, Eq, Hash)]
enum Content {
    Text,
    /// Text that must stay text when its cell is edited.
    QuotedText,
    NoLimit,
    Decimals(usize),
    Exponent,
}

impl Style {
    fn of(role: Role, column: u16, entry: &Entry) -> Self {
        let content = match *entry.cell {
            Cell::Text(ref text) if looks_like_formula(text) => Content::QuotedText,
            Cell::Text(_) | Cell::Empty => Content::Text,
            Cell::NoLimit => Content::NoLimit,
            Cell::Number(value) if digits::needs_exponent(value) => Content::Exponent,
            Cell::Number(_) => Content::Decimals(entry.decimals),
        };
        Self {
            role,
            align: entry.align,
            is_label: column == 0,
            wraps: false,
            content,
        }
    }

    fn format(&self) -> Format {
        let format = Format::new().set_align(FormatAlign::VerticalCenter);
        let format = match self.align {
            Align::Left => format.set_align(FormatAlign::Left).set_indent(1),
            Align::Center => format.set_align(FormatAlign::Center),
            Align::Right => format
                .set_align(FormatAlign::Right)
                .set_num_format(format!("0;-0;0;@{MARGIN}")),
        };
        let format = match self.role {
            Role::Title => format.set_bold().set_font_size(16).set_font_color(INK),
            Role::Fact if self.is_label => format.set_font_color(MUTED),
            Role::Fact if matches!(self.content, Content::Decimals(_) | Content::Exponent) => format.set_bold(),
            Role::Caption => format.set_bold().set_font_size(12).set_font_color(INK),
            Role::Headings => format.set_bold().set_font_color(Color::White).set_background_color(INK),
            Role::Member => format
                .set_border_bottom(FormatBorder::Thin)
                .set_border_bottom_color(RULE),
            Role::Sum => format.set_bold().set_background_color(SHADE),
            Role::Remark => format.set_text_wrap().set_align(FormatAlign::Top),
            Role::Explanation => format
                .set_text_wrap()
                .set_align(FormatAlign::Top)
                .set_font_size(10)
                .set_font_color(MUTED),
            Role::Fact | Role::Blank => format,
        };
        let format = if self.wraps { format.set_text_wrap() } else { format };
        match self.content {
            Content::Text => format,
            Content::QuotedText => format.set_quote_prefix(),
            Content::NoLimit => format.set_font_color(MUTED),
            Content::Decimals(0) => format.set_num_format(format!("#,##0{MARGIN}")),
            Content::Decimals(places) => format.set_num_format(format!("#,##0.{}{MARGIN}", "0".repeat(places))),
            Content::Exponent => format.set_num_format(format!("0.000E+00{MARGIN}")),
        }
    }
}
