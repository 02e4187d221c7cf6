//! Writing the problem itself, as opposed to its answer.

use std::path::Path;

use super::Problem;
use crate::base::error::Result;
use crate::base::memory;
use crate::export::convert;
use crate::export::convert::ModelFormat;

impl Problem {
    /// Writes the model to a file, packed with gzip if the path ends in `.gz`. It never replaces the model's own file.
    ///
    /// What the format lacks is restated, so that the optimum stays the same, and the result says in words for the
    /// user what was. What cannot be restated is an error of the kind [`Unsupported`](crate::ErrorKind::Unsupported).
    ///
    /// ```
    /// use sheetlp::{ModelFormat, Problem};
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("workshop.lp");
    /// let problem = Problem::load("examples/workshop.xlsx")?;
    /// for note in problem.write_model(&path, ModelFormat::CplexLp)? {
    ///     eprintln!("{note}");
    /// }
    /// assert_eq!(Problem::load(&path)?.constraint(0)?.name, "Oak_boards");
    /// # Ok::<(), sheetlp::Error>(())
    /// ```
    pub fn write_model(&self, path: impl AsRef<Path>, format: ModelFormat) -> Result<Vec<String>> {
        memory::within("write the model", || {
            self.check_report_path(&path)?;
            let mut copy = self.unsolved_copy();
            copy.merge_pending_rows();
            convert::write(copy.model, path.as_ref(), format)
        })
    }
}
