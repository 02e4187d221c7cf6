//! What the tests of the readers share. Each has a function `read`, and a model `MILL` whose first variable is oak.

use crate::model::{Kind, Model};

/// Defines `edited`, `model`, `warned` and `assert_refused`, for a reader whose file has this name.
macro_rules! checks {
    ($file:literal) => {
        fn edited(old: &str, new: &str) -> String {
            assert!(MILL.contains(old), "{old}");
            MILL.replacen(old, new, 1)
        }

        #[track_caller]
        fn model(text: &str) -> Model {
            let loaded = read(text, $file).unwrap();
            assert_eq!(loaded.warnings, [""; 0]);
            loaded.model
        }

        #[track_caller]
        fn warned(text: &str, part: &str) -> Model {
            let loaded = read(text, $file).unwrap();
            assert!(matches!(&loaded.warnings[..], [warning] if warning.contains(part)), "{:?}", loaded.warnings);
            loaded.model
        }

        #[track_caller]
        fn assert_refused(text: &str, kind: ErrorKind, line: usize, part: &str) {
            let error = read(text, $file).unwrap_err();
            let message = error.to_string();
            assert!(message.starts_with(&format!("{}:{line}:", $file)) && message.contains(part), "{message}");
            assert_eq!(error.kind(), kind, "{message}");
        }
    };
}

pub(super) use checks;

pub(super) fn limits(model: &Model) -> Vec<(f64, f64)> {
    model.constraints.iter().map(|row| (row.lower, row.upper)).collect()
}

pub(super) fn oak(model: &Model) -> (f64, f64, Kind) {
    (
        model.variables[0].lower,
        model.variables[0].upper,
        model.variables[0].kind,
    )
}
