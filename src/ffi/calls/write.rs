//! The calls that write files.

use std::ffi::c_char;

use super::Handle;
use crate::ffi::boundary::guard;
use crate::ffi::handles;
use crate::ffi::pointers::{self, Buffer, CodeUnit};
use crate::{Format, ModelFormat};

/// Writes the answer and its analysis in the format that the extension names: .xlsx, .wks, .json, .csv or .txt. It
/// never replaces the model's own file. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_report(model: Handle, path: *const c_char) -> i32 {
    unsafe { write(model, path, None) }
}

/// lp_write_report with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_report_w(model: Handle, path: *const u16) -> i32 {
    unsafe { write(model, path, None) }
}

/// Like lp_write_report, as a Lotus 1-2-3 worksheet whatever the extension. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_wks(model: Handle, path: *const c_char) -> i32 {
    unsafe { write(model, path, Some(Format::Wks)) }
}

/// lp_write_wks with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_wks_w(model: Handle, path: *const u16) -> i32 {
    unsafe { write(model, path, Some(Format::Wks)) }
}

/// Like lp_write_report, as an Excel workbook whatever the extension. Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_xlsx(model: Handle, path: *const c_char) -> i32 {
    unsafe { write(model, path, Some(Format::Xlsx)) }
}

/// lp_write_xlsx with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_xlsx_w(model: Handle, path: *const u16) -> i32 {
    unsafe { write(model, path, Some(Format::Xlsx)) }
}

unsafe fn write<U: CodeUnit>(model: Handle, path: *const U, format: Option<Format>) -> i32 {
    guard(|| {
        let path = unsafe { pointers::text(path, "path") }?;
        let format = format.map_or_else(|| Format::from_path(&path), Ok)?;
        handles::with_answer(model, |answer| Ok(answer.write_as(path, format)?)).map(|()| 0)
    })
}

/// Writes the model itself, but never over its own file. `format` is "mps", "cplex", "lp_solve", "lp261", "csv" or
/// "xlsx"; if it is NULL or empty, the extension decides.
///
/// Gives what had to be restated for the format, a line for each. Returns the length, which is 0 if there was nothing.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_model(
    model: Handle,
    path: *const c_char,
    format: *const c_char,
    notes: *mut c_char,
    capacity: i32,
) -> i32 {
    unsafe { write_model(model, path, format, notes, capacity) }
}

/// lp_write_model with UTF-16 text.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn lp_write_model_w(
    model: Handle,
    path: *const u16,
    format: *const u16,
    notes: *mut u16,
    capacity: i32,
) -> i32 {
    unsafe { write_model(model, path, format, notes, capacity) }
}

unsafe fn write_model<U: CodeUnit>(
    model: Handle,
    path: *const U,
    format: *const U,
    notes: *mut U,
    capacity: i32,
) -> i32 {
    guard(|| {
        let path = unsafe { pointers::text(path, "path") }?;
        let format = unsafe { pointers::optional_text(format, "format") }?;
        let buffer = unsafe { Buffer::new(notes, capacity) }?;
        let format = if format.is_empty() {
            ModelFormat::from_path(&path)
        } else {
            format.parse()
        }?;
        handles::with(model, |problem| {
            buffer.fill_text(&problem.write_model(path, format)?.join("\n"))
        })
    })
}
