//! The calls that give a report as cells, for a host to put on a sheet.

use std::ffi::c_char;

use super::Handle;
use crate::ffi::boundary::{guard, length};
use crate::ffi::grids::HostGrid;
use crate::ffi::handles;
use crate::ffi::pointers::{Buffer, CodeUnit};

/// Lays a part of the report out as a rectangle of cells: LP_GRID_SOLUTION and so on. Returns a handle, which outlives
/// the model and is closed by lp_free.
#[unsafe(no_mangle)]
pub extern "system" fn lp_make_grid(model: Handle, part: i32) -> Handle {
    guard(|| {
        handles::open_grid(handles::with_results(
            model,
            |answer| HostGrid::new(answer, part),
            |series| series.grid(part),
        )?)
    })
}

/// Returns the number of columns of a grid.
#[unsafe(no_mangle)]
pub extern "system" fn lp_grid_width(grid: Handle) -> i32 {
    guard(|| length(handles::grid(grid)?.width))
}

/// Gives what each row is for, which decides its looks: LP_ROLE_TITLE and so on. Returns the number of rows.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_grid_roles(grid: Handle, roles: *mut i32, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(roles, capacity) }?.fill(&handles::grid(grid)?.roles))
}

/// Gives what each cell holds, row after row: LP_CELL_EMPTY, LP_CELL_NUMBER or LP_CELL_TEXT. Returns the number of
/// cells.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_grid_kinds(grid: Handle, kinds: *mut i32, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(kinds, capacity) }?.fill(&handles::grid(grid)?.kinds))
}

/// Gives each cell's number, which is finite, or 0 if it holds none. Returns the number of cells.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_grid_numbers(grid: Handle, numbers: *mut f64, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(numbers, capacity) }?.fill(&handles::grid(grid)?.numbers))
}

/// Gives each cell's text, which is empty if it holds none, with a line feed between cells. Returns the length.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_grid_texts(grid: Handle, text: *mut c_char, capacity: i32) -> i32 {
    unsafe { grid_texts(grid, text, capacity) }
}

/// lp_grid_texts with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_grid_texts_w(grid: Handle, text: *mut u16, capacity: i32) -> i32 {
    unsafe { grid_texts(grid, text, capacity) }
}

unsafe fn grid_texts<U: CodeUnit>(grid: Handle, text: *mut U, capacity: i32) -> i32 {
    guard(|| unsafe { Buffer::new(text, capacity) }?.fill_text(&handles::grid(grid)?.texts))
}
