//! The call that runs a cost or a right-hand side through a range.

use std::ffi::c_char;

use super::Handle;
use crate::ffi::boundary::{Failure, Outcome, guard};
use crate::ffi::grids::Grid;
use crate::ffi::handles;
use crate::ffi::pointers::{Unit, optional_text, text};
use crate::{Axis, Format, report};

/// Sweeps one or two axes, a line each, such as rhs:wood=0..200 or cost:desks=2..12. Returns a grid with headings and
/// a row for each piece or point, which lp_free closes.
///
/// With 0 steps, one axis of a linear model is swept exactly, and a grid has 20 steps, or 10 each way. Unless the path
/// is NULL or empty, a report is written too: .xlsx and .html have a chart. The model and its answer stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_sweep(model: Handle, axes: *const c_char, steps: i32, path: *const c_char) -> Handle {
    guard(|| unsafe { sweep(model, axes, steps, path) })
}

/// lp_sweep with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_sweep_w(model: Handle, axes: *const u16, steps: i32, path: *const u16) -> Handle {
    guard(|| unsafe { sweep(model, axes, steps, path) })
}

unsafe fn sweep<U: Unit>(model: Handle, axes: *const U, steps: i32, path: *const U) -> Outcome<Handle> {
    let (axes, path) = unsafe { (text(axes, "axis")?, optional_text(path, "path")?) };
    let steps = usize::try_from(steps)
        .map_err(|_| Failure::argument(format!("the steps are {steps}, but must be 0 or more")))?;
    let stepped = |axis: Axis| if steps == 0 { axis } else { axis.steps(steps) };
    let sweep = handles::model(model)?.with(|problem, choices| {
        if !path.is_empty() {
            Format::from_path(&path)?;
            problem.check_report_path(&path)?;
        }
        let axes = axes.lines().map(|line| problem.axis(line).map(stepped)).collect::<crate::Result<Vec<_>>>()?;
        Ok(problem.sweep(&axes, &choices.solve)?)
    })?;
    if !path.is_empty() {
        sweep.write(&path)?;
    }
    handles::open_grid(Grid::of_lines(&report::lay_out_sweep(&sweep)))
}
