//! Encodings, and the text languages: MPS, CPLEX LP, lp_solve LP and LP 2.61.

#![no_main]

use sheetlp_fuzz::{use_as_classic_model, use_as_model, watch_for_panics};

libfuzzer_sys::fuzz_target!(init: watch_for_panics(), |bytes: &[u8]| {
    use_as_model(bytes);
    use_as_classic_model(bytes);
});
