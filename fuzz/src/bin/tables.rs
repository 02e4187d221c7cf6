//! Delimited text and Lotus worksheets, with the tables in them; starting points; scenarios; the DIC of a dump.

#![no_main]

use sheetlp::commands::{Dump, cells};
use sheetlp::{Batch, Options, Problem, Scenarios};
use sheetlp_fuzz::{file, path, use_as_model, watch_for_panics};

libfuzzer_sys::fuzz_target!(init: watch_for_panics(), |bytes: &[u8]| {
    use_as_model(bytes);
    let source = file("cells", bytes);
    _ = cells(&source, None);
    let mut problem = Problem::from_text("max: x + y; c: x + y <= 1;").unwrap();
    _ = problem.load_start(&source);
    _ = Batch::new(&problem, &Scenarios::file(&source)).and_then(|batch| batch.rows(&Options::new().threads(1)));
    if bytes.starts_with(b"CON") {
        _ = Dump { matrix: file("matrix", &[0; 64]), dictionary: source, worksheet: path("dump.wks") }.write();
    }
});
