//! Times large workbooks: `cargo bench --bench workbooks [FOLDER]`. A folder keeps the workbooks.
//!
//! Each has a known optimum, which is checked before a time counts. Memory is the peak of a process that loads and
//! solves the one workbook, and is known on Linux only.

use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use calamine::{Reader, Xlsx};
use rust_xlsxwriter::utility::{cell_range, cell_range_absolute, row_col_to_cell_absolute};
use rust_xlsxwriter::{Formula, Workbook};
use sheetlp::{Options, Problem};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Maker = fn(&mut Workbook, u32) -> Result<f64>;

const RUNS: usize = 3;
const SHEETS: [(&str, Maker, [u32; 2]); 2] = [
    ("transport", transport, [100, 316]),
    ("balance", balance, [5_000, 50_000]),
];

/// A number below `limit` that depends only on the two keys.
fn scatter(one: u32, other: u32, limit: u64) -> f64 {
    let mixed = (u64::from(one) << 32 | u64::from(other))
        .wrapping_add(1)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 33) % limit) as f64
}

/// Saves a minimisation with constraints as a left side, Solver's number of the relation, and a right side.
fn save_model(
    workbook: &mut Workbook,
    objective: &str,
    decisions: &str,
    constraints: &[(String, u8, String)],
) -> Result<()> {
    let mut define = |name: &str, value: &str| {
        let sheet = if value.starts_with('$') { "Plan!" } else { "" };
        workbook
            .define_name(format!("Plan!solver_{name}"), &format!("={sheet}{value}"))
            .map(drop)
    };
    for (name, value) in [
        ("opt", objective),
        ("adj", decisions),
        ("typ", "2"),
        ("num", &constraints.len().to_string()),
    ] {
        define(name, value)?;
    }
    for (number, (left, relation, right)) in (1..).zip(constraints) {
        define(&format!("lhs{number}"), left)?;
        define(&format!("rel{number}"), &relation.to_string())?;
        define(&format!("rhs{number}"), right)?;
    }
    Ok(())
}

/// Costs above shipments, each `size` by `size`. The routes that cost just the sum of their ends' prices can carry all.
fn transport(workbook: &mut Workbook, size: u32) -> Result<f64> {
    let sheet = workbook.add_worksheet().set_name("Plan")?;
    let (top, width) = (size + 3, size as u16);
    let (bottom, mut demands, mut optimum) = (top + size - 1, vec![0.0; size as usize], 0.0);
    for plant in 0..size {
        let mut supply = 0.0;
        for (market, column) in (0..size).zip(1..) {
            let is_used = [7 * plant % size, (7 * plant + 1) % size, plant].contains(&market);
            let extra = if is_used { 0.0 } else { 1.0 + scatter(plant, market, 60) };
            let cost = 1.0 + scatter(plant, size, 40) + scatter(size, market, 40) + extra;
            let amount = if is_used { 1.0 + scatter(market, plant, 30) } else { 0.0 };
            (supply, optimum) = (supply + amount, optimum + amount * cost);
            demands[market as usize] += amount;
            sheet.write(plant + 1, column, cost)?.write(top + plant, column, 0)?;
        }
        let (row, name) = (top + plant, format!("Plant {plant}"));
        sheet
            .write(plant + 1, 0, &name)?
            .write(row, 0, &name)?
            .write(row, width + 2, supply)?;
        sheet.write(
            row,
            width + 1,
            Formula::new(format!("SUM({})", cell_range(row, 1, row, width))),
        )?;
    }
    for (column, demand) in (1..).zip(demands) {
        let name = format!("Market {column}");
        sheet
            .write(0, column, &name)?
            .write(top - 1, column, &name)?
            .write(bottom + 2, column, demand)?;
        sheet.write(
            bottom + 1,
            column,
            Formula::new(format!("SUM({})", cell_range(top, column, bottom, column))),
        )?;
    }
    let shipments = cell_range_absolute(top, 1, bottom, width);
    sheet.write(
        size + 1,
        0,
        Formula::new(format!("SUMPRODUCT({},{shipments})", cell_range(1, 1, size, width))),
    )?;
    let down = |column| cell_range_absolute(top, column, bottom, column);
    let across = |row| cell_range_absolute(row, 1, row, width);
    let constraints = [
        (down(width + 1), 1, down(width + 2)),
        (across(bottom + 1), 3, across(bottom + 2)),
    ];
    save_model(
        workbook,
        &row_col_to_cell_absolute(size + 1, 0),
        &shipments,
        &constraints,
    )?;
    Ok(optimum)
}

/// Each day's stock is the last day's, plus what is bought, less the demand. A unit is best bought on the day that
/// makes its price and its keeping cheapest.
fn balance(workbook: &mut Workbook, days: u32) -> Result<f64> {
    let sheet = workbook.add_worksheet().set_name("Plan")?;
    sheet
        .write_row(0, 0, ["Day", "Price", "Demand", "Buy", "Stock", "Cost"])?
        .write(1, 4, 0)?;
    let (mut cheapest, mut optimum) = (f64::INFINITY, 0.0);
    for day in 1..=days {
        let (row, price, demand) = (day + 1, 20.0 + scatter(day, 0, 15), 1.0 + scatter(day, 1, 50));
        cheapest = price.min(cheapest + 0.5);
        optimum += cheapest * demand;
        sheet.write_row(row, 0, [f64::from(day), price, demand, 0.0])?;
        sheet.write(row, 4, Formula::new(format!("E{row}+D{0}-C{0}", row + 1)))?;
    }
    sheet.write(1, 5, Formula::new("SUMPRODUCT(B:B,D:D)+0.5*SUM(E:E)"))?;
    let down = |column| cell_range_absolute(2, column, days + 1, column);
    save_model(workbook, "$F$2", &down(3), &[(down(4), 3, "0".to_owned())])?;
    Ok(optimum)
}

/// The seconds of processor time that this process and its children have taken, which other programs do not disturb.
#[cfg(unix)]
fn clock() -> f64 {
    let seconds = |whose| {
        // SAFETY: the record is plain numbers, and the call only fills it.
        let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
        unsafe { libc::getrusage(whose, &mut usage) };
        [usage.ru_utime, usage.ru_stime]
            .iter()
            .map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6)
            .sum::<f64>()
    };
    seconds(libc::RUSAGE_SELF) + seconds(libc::RUSAGE_CHILDREN)
}

#[cfg(not(unix))]
fn clock() -> f64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0.0, |time| time.as_secs_f64())
}

/// The least of a few runs, in milliseconds.
fn time<T>(mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    let mut least = f64::INFINITY;
    for _ in 0..RUNS {
        let start = clock();
        let _kept = black_box(work()?);
        least = least.min(clock() - start);
    }
    Ok(least * 1e3)
}

/// One pass over the values and the formulas, which keeps nothing.
fn read_with_calamine(path: &Path) -> Result<()> {
    let mut workbook: Xlsx<_> = calamine::open_workbook(path)?;
    let name = workbook.sheet_names().remove(0);
    let mut cells = workbook.worksheet_cells_reader(&name)?;
    while black_box(cells.next_cell_with_formula()?).is_some() {}
    Ok(())
}

/// Loads, solves and ranges in this process, and prints the objective and the peak of its memory in kB.
fn solve(path: &Path) -> Result<()> {
    let mut problem = Problem::load(path)?;
    let answer = problem.solve(&Options::new())?;
    let objective = answer.sensitivity().and(answer.objective())?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    println!("{objective} {}", peak.unwrap_or("NaN"));
    Ok(())
}

/// The milliseconds and the megabytes that a process takes to solve a workbook.
fn measure(path: &Path, optimum: f64) -> Result<(f64, f64)> {
    let mut peak = 0.0;
    let total = time(|| {
        let output = String::from_utf8(
            Command::new(std::env::current_exe()?)
                .arg("--solve")
                .arg(path)
                .output()?
                .stdout,
        )?;
        let (objective, kilobytes) = output.trim().split_once(' ').ok_or("the solve failed")?;
        peak = kilobytes.parse::<f64>()? / 1024.0;
        let is_right = (objective.parse::<f64>()? - optimum).abs() <= 1e-9 * optimum;
        if is_right {
            Ok(())
        } else {
            Err(format!("the objective is {objective}, and not {optimum}").into())
        }
    })?;
    Ok((total, peak))
}

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    let scratch = tempfile::tempdir()?;
    let folder = match arguments.as_slice() {
        [flag, path] if flag == "--solve" => return solve(Path::new(path)),
        [folder] => PathBuf::from(folder),
        _ => scratch.path().to_owned(),
    };
    println!("sheet             calamine ms  rest of load ms  ratio  load and solve ms  growth  peak MB");
    for (name, make, sizes) in SHEETS {
        let mut smaller = None;
        for size in sizes {
            let (mut workbook, path) = (Workbook::new(), folder.join(format!("{name}-{size}.xlsx")));
            let optimum = make(&mut workbook, size)?;
            workbook.save(&path)?;
            let reading = time(|| read_with_calamine(&path))?;
            let rest = time(|| Ok(Problem::load(&path)?))? - reading;
            let (total, peak) = measure(&path, optimum)?;
            let growth = smaller
                .replace(total)
                .map_or(String::new(), |smaller| format!("{:.1}", total / smaller));
            println!(
                "{name:<10}{size:>6}{reading:>13.1}{rest:>17.1}{:>7.2}{total:>19.1}{growth:>8}{peak:>9.0}",
                rest / reading
            );
        }
    }
    Ok(())
}
