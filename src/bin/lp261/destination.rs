//! Where a report goes: a file, or one of DOS's devices.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use sheetlp::commands::{Medium, Printer, check_output, find_path, in_any_case};

use crate::queue::InputFiles;

pub enum Destination {
    File(PathBuf),
    /// Standard output, with the printer's codes.
    Printer,
    /// Standard output, without them.
    Console,
    Nowhere,
}

impl Destination {
    /// What `written` means, or else the default beside the model.
    pub fn find(written: Option<&str>, model: &Path, inputs: &InputFiles) -> Result<Self, String> {
        let path = match written {
            Some(written) => match device(written)? {
                Some(device) => return Ok(device),
                None => find_path(written).map_err(|error| error.to_string())?,
            },
            None => in_any_case(&model.with_extension("OUT")),
        };
        check_output(&path, &[model, inputs.find(&path).unwrap_or(model)]).map_err(|error| error.to_string())?;
        Ok(Self::File(path))
    }

    pub fn medium(&self, printer: Printer) -> Medium {
        match self {
            Self::File(path)
                if path
                    .extension()
                    .is_some_and(|extension| extension.eq_ignore_ascii_case("WKS")) =>
            {
                Medium::Worksheet
            }
            // A terminal would take the codes for its own.
            Self::Printer if io::stdout().is_terminal() => Medium::Plain,
            Self::File(_) | Self::Printer => Medium::Paged(printer),
            Self::Console | Self::Nowhere => Medium::Plain,
        }
    }

    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Printer => "PRN".into(),
            Self::Console => "CON".into(),
            Self::Nowhere => "NUL".into(),
        }
    }
}

fn device(written: &str) -> Result<Option<Destination>, String> {
    let upper = written.to_ascii_uppercase();
    let in_dev = upper.strip_prefix("\\DEV\\");
    let missing = || {
        Err(format!(
            "CANNOT OPEN OUTPUT: the device {written} is not there. PRN is standard output, which can be piped to a printer."
        ))
    };
    match in_dev.unwrap_or(&upper).trim_end_matches(':').as_bytes() {
        b"PRN" | b"LPT1" => Ok(Some(Destination::Printer)),
        b"CON" => Ok(Some(Destination::Console)),
        b"NUL" => Ok(Some(Destination::Nowhere)),
        b"AUX" | [b'L', b'P', b'T', b'2'..=b'9'] | [b'C', b'O', b'M', b'1'..=b'9'] => missing(),
        _ if in_dev.is_some() => missing(),
        _ => Ok(None),
    }
}
