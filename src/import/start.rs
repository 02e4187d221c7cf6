//! Reads a starting point: a JSON or CSV report, or lines of a name and a value.

use std::path::Path;

use rustc_hash::FxHashMap;
use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

use super::load::read_file;
use super::named_values::NamedValue;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::memory::needs;
use crate::formats::encoding;
use crate::import::named_values::read_named_values;
use crate::model::{Variable, as_bound};
use crate::workbook::read::read_workbook;

/// Values of some of a model's variables, by index.
pub(crate) struct Start {
    pub values: Vec<(usize, f64)>,
    pub warnings: Vec<String>,
}

pub(crate) fn load(path: &Path, variables: &[Variable]) -> Result<Start> {
    let file = path.display().to_string();
    let bytes = read_file(path, &file)?;
    // A tree of JSON, and an index of the model's names.
    memory::claim(needs::each(bytes.len(), 24).saturating_add(needs::each(variables.len(), 128)));
    if read_workbook(&bytes, &file).is_some() {
        return Err(Error::input(format!(
            "{file} is a workbook. Give a start as JSON, CSV or name,value lines."
        )));
    }
    let decoded = encoding::decode(&bytes, &file)?;
    let mut warnings = Vec::from_iter(decoded.warning);
    let entries = if decoded.text.trim_start().starts_with('{') {
        from_json(&decoded.text, &file)?
    } else {
        read_named_values(&decoded.text, &file, &mut warnings)?
    };
    let values = by_index(&entries, variables, &file, &mut warnings)?;
    Ok(Start { values, warnings })
}

fn from_json(text: &str, file: &str) -> Result<Vec<NamedValue>> {
    let report: Value =
        serde_json::from_str(text).map_err(|cause| Error::input(format!("{file} is not valid JSON: {cause}.")))?;
    let no_list = || Error::input(format!("{file} has no list of \"variables\", as a JSON report has."));
    let entry = |(position, variable): (usize, &Value)| {
        let place = format!("{file}, variable {}", position + 1);
        match (variable["name"].as_str(), variable["value"].as_f64()) {
            (Some(name), Some(value)) => Ok(NamedValue {
                name: name.to_owned(),
                value,
                place,
            }),
            _ => Err(Error::input(format!(
                "{place}: it needs a \"name\" that is text and a \"value\" that is a number."
            ))),
        }
    };
    report["variables"]
        .as_array()
        .ok_or_else(no_list)?
        .iter()
        .enumerate()
        .map(entry)
        .collect()
}

/// Variables that share a name take its values in turn.
fn by_index(
    entries: &[NamedValue],
    variables: &[Variable],
    file: &str,
    warnings: &mut Vec<String>,
) -> Result<Vec<(usize, f64)>> {
    let key = |name: &str| name.trim().nfc().collect::<String>();
    let mut waiting: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for (index, variable) in variables.iter().enumerate().rev() {
        waiting.entry(key(&variable.name)).or_default().push(index);
    }
    let mut values = Vec::new();
    let mut unknown = Vec::new();
    for entry @ NamedValue { name, value, place } in entries {
        if as_bound(*value).is_infinite() {
            return Err(Error::input(format!(
                "{place}: the value of {name:?} is infinite. Give a number below 1e30."
            )));
        }
        match waiting.get_mut(&key(name)).map(Vec::pop) {
            Some(Some(index)) => values.push((index, *value)),
            Some(None) => return Err(Error::input(format!("{place}: {name:?} is listed twice. Keep one."))),
            None => unknown.push(entry),
        }
    }
    let Some(NamedValue { name, place, .. }) = unknown.first() else {
        let empty = || Error::input(format!("{file} holds no values to start from."));
        return if values.is_empty() { Err(empty()) } else { Ok(values) };
    };
    let fault = format!("{place}: {name:?} is not a variable of the model");
    if values.is_empty() {
        return Err(Error::input(format!(
            "{fault}, and the file names none that is. Is it for another model?"
        )));
    }
    warnings.push(match unknown.len() - 1 {
        0 => format!("{fault}, and is passed over."),
        more => format!("{fault}, and is passed over with {more} more."),
    });
    Ok(values)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Format, Options, Problem, Sense};

    fn read(names: &[&str], content: impl AsRef<[u8]>) -> Result<Start> {
        let variables: Vec<_> = names.iter().map(|&name| Variable::new(name, 1.0)).collect();
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, content).unwrap();
        load(file.path(), &variables)
    }

    #[test]
    fn our_own_reports_come_back_whatever_the_names() {
        let names = ["=a", "'b", "c;-d", "e, \"é\"", "twin", "twin"];
        let values: Vec<_> = (0..names.len()).map(|index| (index, index as f64 - 1.125)).collect();
        let mut problem = Problem::new(Sense::Minimize);
        for &(index, value) in &values {
            problem.add_variable(names[index], 1.0, value, 9.0).unwrap();
        }
        problem.add_constraint("twin", &[(0, 1.0)], -5.0, 5.0).unwrap();
        for format in [Format::Json, Format::Csv] {
            let start = read(&names, problem.solve(&Options::new()).unwrap().render(format).unwrap()).unwrap();
            assert_eq!((start.values, start.warnings), (values.clone(), vec![]), "{format:?}");
        }
    }

    #[test]
    fn lines_may_have_headings_and_any_usual_delimiter() {
        for text in [
            "y,2.5\n\nx,1",
            "Name,Value\r\ny, 2.5\r\nx, 1\r\n",
            "y;2,5\nx;1\n",
            "\u{feff}y\t2.5\nx\t1\n",
        ] {
            assert_eq!(
                read(&["x", "y", "z"], text).unwrap().values,
                [(1, 2.5), (0, 1.0)],
                "{text}"
            );
        }
    }

    #[test]
    fn headings_allow_a_title_and_columns_in_any_order() {
        let text = "Last week\n\nValue,Note,Name\n2.5,,y\n1,tight,x\n";
        assert_eq!(read(&["x", "y"], text).unwrap().values, [(1, 2.5), (0, 1.0)]);
    }

    #[test]
    fn a_name_matches_however_its_accents_are_stored() {
        assert_eq!(read(&["caf\u{e9}"], "cafe\u{301},1").unwrap().values, [(0, 1.0)]);
    }

    #[test]
    fn unknown_names_earn_one_warning() {
        let start = read(&["x"], "x,1\nold,2\nolder,3").unwrap();
        assert_eq!((&start.values[..], start.warnings.len()), (&[(0, 1.0)][..], 1));
        assert!(
            start.warnings[0].ends_with("A2: \"old\" is not a variable of the model, and is passed over with 1 more.")
        );
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        let cases = [
            ("", "holds no values"),
            ("{\"variables\": []}", "holds no values"),
            ("{\"x\": 1}", "no list of \"variables\""),
            ("{\"variables\": [\n", "line 2"),
            ("{\"variables\": [{\"name\": \"x\"}]}", "variable 1: it needs"),
            ("x,1\ny,many", "B2: \"many\" is not a number"),
            ("x,many\ny,1", "B1: \"many\" is not a number"),
            ("x,1\ny", "A2: a line must hold a name and a value"),
            ("x,1\nx,0", "A2: \"x\" is listed twice"),
            ("x,1e30", "A1: the value of \"x\" is infinite"),
            ("a,1", "another model"),
        ];
        for (text, part) in cases {
            let message = read(&["x", "y"], text).err().expect(text).to_string();
            assert!(message.contains(part), "{message}");
        }
    }
}
