//! Sequences of C calls, with any handle, index, number and text, but only with pointers that keep the header's rules.

#![no_main]

use std::ffi::{CString, c_char};
use std::ptr::{null, null_mut};
use std::sync::LazyLock;

use libfuzzer_sys::arbitrary::Unstructured;
use sheetlp_fuzz::{LP_ERROR_INTERNAL, file, path, watch_for_panics};

const MOST_CALLS: usize = 48;
/// More items than any call can read from an array, and than any capacity.
const ARRAY_LENGTH: usize = 1 << 16;
const BUFFER_BYTES: usize = 512;
const UNTOUCHED: u8 = 0xA5;

const NUMBERS: [f64; 16] = [
    0.0,
    1.0,
    2.0,
    -1.0,
    3.5,
    10.0,
    -7.0,
    0.1,
    1e-9,
    1e9,
    1e29,
    1e30,
    -1e30,
    5e-324,
    f64::INFINITY,
    f64::NAN,
];
const TEXTS: [&str; 20] = [
    "",
    "Plan",
    "E5",
    "B4:D4",
    "E8:E9<=G8:G9\nB4:D4 int",
    "A1:B1",
    "A2:B3",
    "<=",
    "=SUM(A1:B1)",
    "solver_adj",
    "rhs:c1=0..9",
    "cost:x1=-5..5\nrhs:c1=0..9",
    "mps",
    "B5=1..9",
    "value:*\ngap",
    "name,rhs:c1,upper:x1\na,1,\nb,-1,2",
    "name,B5,G8\na,1,\nb,x,2",
    "lp261",
    "max: 3x1 + 2y; c1: x1 + y <= 4; x1 + 3y <= 6; int y;",
    ",x1,y\nMin,1,-1\nc1,1,1,>=,2",
];
const FILES: [&str; 10] = [
    "bakery.xlsx",
    "projects.csv",
    "a.xlsx",
    "a.csv",
    "a.json",
    "a.txt",
    "a.html",
    "a.wks",
    "a.mps.gz",
    "no/a.lp",
];

/// The caller's arrays are windows on these. A window that starts early has few odd numbers, and rising integers.
static NUMBER_POOL: LazyLock<Vec<f64>> = LazyLock::new(|| {
    (0..ARRAY_LENGTH + 256)
        .map(|at| NUMBERS[(at * 5 + at / 7) % if at % 256 < 160 { 8 } else { 16 }])
        .collect()
});
static INTEGER_POOL: LazyLock<Vec<i32>> = LazyLock::new(|| {
    (0..ARRAY_LENGTH as i32 + 256)
        .map(|at| {
            if at < 64 {
                at % 16 / 2
            } else {
                (at * 5 + at / 7) % 11 - 1
            }
        })
        .collect()
});

/// Draws the arguments of calls, and owns what they point to.
struct Caller<'a> {
    input: Unstructured<'a>,
    handles: Vec<i32>,
    texts: Vec<CString>,
    wide_texts: Vec<Vec<u16>>,
    buffer: Vec<u8>,
    /// The size of an item of the buffer that was last given out, and the bytes that its call may write.
    item_bytes: usize,
    allowed_bytes: usize,
}

/// The C type of each kind of argument, by the name of the method that draws it.
#[allow(non_camel_case_types)]
mod types {
    pub type handle = i32;
    pub type small = i32;
    pub type any = i32;
    pub type capacity = i32;
    pub type length = i32;
    pub type number = f64;
    pub type numbers = *const f64;
    pub type integers = *const i32;
    pub type text = *const super::c_char;
    pub type wide = *const u16;
    pub type path = *const super::c_char;
    pub type out1 = *mut u8;
    pub type out2 = *mut u8;
    pub type out4 = *mut u8;
    pub type out8 = *mut u8;
}

impl Caller<'_> {
    fn byte(&mut self) -> usize {
        self.input.arbitrary::<u8>().unwrap_or(0).into()
    }

    fn handle(&mut self) -> i32 {
        let back = self.byte();
        self.handles
            .iter()
            .rev()
            .nth(back / 32)
            .copied()
            .unwrap_or(-(back as i32))
    }

    fn small(&mut self) -> i32 {
        [0, 1, 2, 3, 1, 2, 0, 4, 5, 8, -1][self.byte() % 11]
    }

    fn any(&mut self) -> i32 {
        match self.byte() {
            255 => i32::MAX,
            254 => i32::MIN,
            253 => 1_048_575,
            252 => 16_383,
            220.. => self.small(),
            byte => byte as i32,
        }
    }

    fn number(&mut self) -> f64 {
        NUMBERS
            .get(self.byte() % 17)
            .copied()
            .unwrap_or_else(|| self.input.arbitrary().unwrap_or(0.0))
    }

    fn numbers(&mut self) -> *const f64 {
        self.byte()
            .checked_sub(16)
            .map_or(null(), |start| NUMBER_POOL[start..].as_ptr())
    }

    fn integers(&mut self) -> *const i32 {
        self.byte()
            .checked_sub(1)
            .map_or(null(), |start| INTEGER_POOL[start..].as_ptr())
    }

    fn keep(&mut self, mut bytes: Vec<u8>) -> *const c_char {
        bytes.retain(|&byte| byte != 0);
        self.texts.push(CString::new(bytes).unwrap());
        self.texts.last().unwrap().as_ptr()
    }

    fn text(&mut self) -> *const c_char {
        let bytes = match self.byte() {
            0 => None,
            choice @ ..200 => Some(TEXTS[choice % TEXTS.len()].into()),
            length => Some((200..length).map(|_| self.byte() as u8).collect()),
        };
        let is_given = bytes.is_some();
        let text = self.keep(bytes.unwrap_or_default());
        if is_given { text } else { null() }
    }

    /// That of the last text.
    fn length(&mut self) -> i32 {
        self.texts.last().map_or(0, |text| text.count_bytes() as i32)
    }

    fn wide(&mut self) -> *const u16 {
        let units = (0..self.byte() % 8)
            .map(|_| self.input.arbitrary().unwrap_or(0))
            .chain([0])
            .collect();
        self.wide_texts.push(units);
        self.wide_texts.last().unwrap().as_ptr()
    }

    /// Always in this process's own folder.
    fn path(&mut self) -> *const c_char {
        let name = FILES.get(self.byte() % (FILES.len() + 1));
        name.map_or(null(), |name| {
            self.keep(path(name).into_os_string().into_encoded_bytes())
        })
    }

    fn out(&mut self, item_bytes: usize) -> *mut u8 {
        self.item_bytes = item_bytes;
        if self.byte() == 255 {
            null_mut()
        } else {
            self.buffer.as_mut_ptr()
        }
    }

    fn out1(&mut self) -> *mut u8 {
        self.out(1)
    }

    fn out2(&mut self) -> *mut u8 {
        self.out(2)
    }

    fn out4(&mut self) -> *mut u8 {
        self.out(4)
    }

    fn out8(&mut self) -> *mut u8 {
        self.out(8)
    }

    fn capacity(&mut self) -> i32 {
        let capacity = (self.byte() % 32) as i32 - 1;
        self.allowed_bytes = capacity.max(0) as usize * self.item_bytes;
        capacity
    }
}

/// Declares each call, and lists a function that makes it with drawn arguments.
macro_rules! calls {
    ($list:ident: $($name:ident($($kind:ident),*))*) => {
        unsafe extern "system" {
            $(fn $name($(_: types::$kind),*) -> i32;)*
        }
        // SAFETY: a count is at most 8, and so no call reads past the end of a pool.
        const $list: &[fn(&mut Caller) -> i32] = &[$(|caller| unsafe { $name($(caller.$kind()),*) }),*];
    };
}

calls! { OPENERS:
    lp_new(small)
    lp_load(path)
    lp_load_sheet(path, text, text)
    lp_load_text(text)
    lp_load_text_w(wide)
    lp_load_cells(path, text, small, text, number, text, text, small)
    lp_load_ranges(path, text, small, text, text, text, text, text, small)
    lp_book_new(text, small)
    lp_book_load(handle, text, text)
    lp_book_load_cells(handle, text, small, text, number, text, text, small)
    lp_book_load_ranges(handle, text, small, text, text, text, text, text, small)
    lp_make_grid(handle, small)
    lp_sweep(handle, text, small, path)
    lp_sweep_new(handle, text, small)
    lp_batch_new(handle, path, text)
    lp_batch_from_text(handle, text)
    lp_batch_files(path, text, text)
    lp_book_batch(handle)
}

calls! { OTHERS:
    lp_version(out1, capacity)
    lp_last_error(out1, capacity)
    lp_last_error_w(out2, capacity)
    lp_free(handle)
    lp_get_warnings(handle, out1, capacity)
    lp_add_variables(handle, small, numbers, numbers, numbers)
    lp_add_column(handle, number, number, number, integers, numbers, small)
    lp_add_dense_rows(handle, small, numbers, small, numbers, numbers)
    lp_add_sparse_rows(handle, small, integers, integers, numbers, numbers, numbers)
    lp_add_ordered_set(handle, text, small, integers, small)
    lp_set_sense(handle, small)
    lp_set_constant(handle, number)
    lp_set_cost(handle, any, number)
    lp_set_bounds(handle, small, number, number)
    lp_set_kind(handle, small, small)
    lp_set_rhs(handle, small, number)
    lp_set_sides(handle, small, number, number)
    lp_set_coefficient(handle, small, small, number)
    lp_set_variable_name(handle, small, text)
    lp_set_variable_name_w(handle, any, wide)
    lp_set_constraint_name(handle, small, text)
    lp_set_start(handle, integers, numbers, small)
    lp_load_start(handle, path)
    lp_set_option(handle, any, number)
    lp_solve(handle)
    lp_start(handle)
    lp_wait(handle, small)
    lp_stop(handle)
    lp_get_progress(handle, any, out8, capacity)
    lp_describe_progress(handle, out1, capacity)
    lp_get_variable_count(handle)
    lp_get_constraint_count(handle)
    lp_get_variable_name(handle, any, out1, capacity)
    lp_get_variable_name_w(handle, small, out2, capacity)
    lp_get_constraint_name(handle, any, out1, capacity)
    lp_get_variable_cell(handle, any, out1, capacity)
    lp_get_constraint_cell(handle, any, out1, capacity)
    lp_get_analysis(handle, any, out8, capacity)
    lp_get_text(handle, small, out1, capacity)
    lp_write_report(handle, path)
    lp_write_wks(handle, path)
    lp_write_xlsx(handle, path)
    lp_write_model(handle, path, text, out1, capacity)
    lp_save_as(handle, path, small)
    lp_book_add_sheet(handle, text)
    lp_book_set_values(handle, small, any, any, small, small, integers, numbers, text, length)
    lp_book_set_formulas(handle, small, any, any, small, small, text, length)
    lp_book_set_array(handle, small, any, any, any, any)
    lp_book_add_table(handle, small, any, any, any, any, text, small, small)
    lp_book_define_name(handle, small, text, text, any, any)
    lp_book_set_active(handle, small)
    lp_batch_show(handle, text)
    lp_add_output(handle, path)
    lp_start_explaining(handle)
    lp_grid_width(handle)
    lp_grid_roles(handle, out4, capacity)
    lp_grid_kinds(handle, out4, capacity)
    lp_grid_numbers(handle, out8, capacity)
    lp_grid_texts_w(handle, out2, capacity)
}

const LP_OPTION_TIME_LIMIT: i32 = 2;

fn run(bytes: &[u8]) {
    file(FILES[0], include_bytes!("../../../examples/bakery.xlsx"));
    file(FILES[1], include_bytes!("../../../examples/projects.csv"));
    for name in &FILES[2..] {
        _ = std::fs::remove_file(path(name));
    }
    let mut caller = Caller {
        input: Unstructured::new(bytes),
        handles: Vec::new(),
        texts: Vec::new(),
        wide_texts: Vec::new(),
        buffer: vec![UNTOUCHED; BUFFER_BYTES],
        item_bytes: 0,
        allowed_bytes: 0,
    };
    for _ in 0..MOST_CALLS {
        if caller.input.is_empty() {
            break;
        }
        let choice = caller.byte() % (OPENERS.len() + OTHERS.len());
        let result = OPENERS.iter().chain(OTHERS).nth(choice).unwrap()(&mut caller);
        assert_ne!(result, LP_ERROR_INTERNAL);
        let allowed = std::mem::take(&mut caller.allowed_bytes);
        assert!(
            caller.buffer[allowed..].iter().all(|&byte| byte == UNTOUCHED),
            "a call wrote past its capacity"
        );
        caller.buffer.fill(UNTOUCHED);
        if choice < OPENERS.len() && result > 0 {
            // SAFETY: it takes no pointer.
            unsafe { lp_set_option(result, LP_OPTION_TIME_LIMIT, 0.2) };
            caller.handles.push(result);
        }
    }
    for &handle in &caller.handles {
        // SAFETY: it takes no pointer.
        unsafe { lp_free(handle) };
    }
}

libfuzzer_sys::fuzz_target!(init: watch_for_panics(), |bytes: &[u8]| run(bytes));
