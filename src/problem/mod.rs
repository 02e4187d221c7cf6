//! A model together with what is known of it: its source, its last basis and its last answer.

mod bulk;
mod change;
mod checks;
mod discrete;
mod inspect;
mod save;
mod sweep;
mod targets;
mod variations;
mod whole;
mod write;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use inspect::{ConstraintInfo, VariableInfo};
pub(crate) use targets::{Directory, split_key};
pub(crate) use variations::{Instance, Solver, Variations};
pub(crate) use whole::Whole;

use crate::answer::{Answer, Solved};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::memory::{self, needs};
use crate::model::{Hidden, Model, Sense, SparseMatrix};
use crate::options::{LoadOptions, Options};
use crate::sheet::{Found, LiveBook, Origin, Workbook};
use crate::solver::{self, Basis, Settings, Status};
use crate::{files, load};

pub(crate) const NOT_SOLVED: &str = "the model has not been solved as it stands. Solve it first";

/// A model that can be loaded or built, changed, and solved again from where the last solve ended.
///
/// Variables and constraints are numbered from 0 in the order in which they were added. A bound of 1e30 or more in
/// size is infinite. A call that is refused changes nothing.
#[derive(Clone, Debug)]
pub struct Problem {
    model: Model,
    /// The coefficients of the last constraints, by rows. The model is stored by columns, where each new row would cost
    /// a pass over the whole matrix, so they wait here until the next solve.
    pending_rows: SparseMatrix,
    source: Option<Source>,
    pub(crate) hidden: Option<Arc<Hidden>>,
    /// The cells of a model that was made of cells.
    pub(crate) origin: Option<Arc<Origin>>,
    /// A host's cells and what messages call them, since they cannot be read again as a file can.
    book: Option<(Arc<Workbook>, String)>,
    /// Whether the model may differ from what was loaded.
    is_edited: bool,
    warnings: Vec<String>,
    /// The basis of the latest solve that gave one, once its answer has been dropped.
    basis: Option<Basis>,
    /// What the next discrete solve starts from: the caller's values or the last point found, whichever came later.
    start: Vec<(usize, f64)>,
    solved: Option<Solved>,
}

/// The file that a problem came from.
#[derive(Clone, Debug)]
struct Source {
    /// As the user wrote it, for messages.
    given: PathBuf,
    /// Still the same file after a host has changed its working folder.
    absolute: PathBuf,
}

impl Problem {
    /// A problem with no variables and no constraints.
    pub fn new(sense: Sense) -> Self {
        Self::from_model(Model { sense, ..Model::default() })
    }

    /// Reads the model in a file, whose kind is told from its content.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path, &LoadOptions::new())
    }

    /// Reads the model on a given sheet, or in a given range, of a file.
    pub fn load_with(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self> {
        let path = path.as_ref();
        memory::within_file(path.display(), || {
            let parsed = load::load(path, options)?;
            let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
            let source = Some(Source { given: path.to_owned(), absolute });
            Ok(Self { source, ..Self::from_found(parsed) })
        })
    }

    /// Reads a model from text in any language that [`Self::load`] reads, or from a table as CSV.
    pub fn from_text(text: &str) -> Result<Self> {
        memory::within("load the model", || {
            load::read_text(text.trim_start_matches('\u{feff}'), "text", &LoadOptions::new()).map(Self::from_found)
        })
    }

    /// Like [`Self::load_with`], from a host's live cells.
    pub(crate) fn from_book(book: &LiveBook, options: &LoadOptions) -> Result<Self> {
        memory::within("load the model", || {
            let workbook = Arc::new(book.workbook());
            let problem = Self::from_found(load::find(&workbook, &book.name, options)?);
            Ok(Self { book: Some((workbook, book.name.clone())), ..problem })
        })
    }

    pub(crate) fn from_found(found: Found) -> Self {
        let (hidden, origin) = (found.hidden.map(Arc::new), found.origin.map(Arc::new));
        Self { hidden, origin, warnings: found.warnings, ..Self::from_model(found.model) }
    }

    fn from_model(model: Model) -> Self {
        let pending_rows = SparseMatrix::default();
        Self {
            model,
            pending_rows,
            source: None,
            hidden: None,
            origin: None,
            book: None,
            is_edited: false,
            warnings: Vec::new(),
            basis: None,
            start: Vec::new(),
            solved: None,
        }
    }

    /// What the reader assumed or passed over, in words for the user.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Solves the problem, starting from the last solve's basis and, if it is discrete, its point.
    ///
    /// An infeasible or unbounded model is no error: see [`Answer::status`].
    pub fn solve(&mut self, options: &Options) -> Result<Answer<'_>> {
        self.solve_with(options, &Control::new())
    }

    /// Like [`Self::solve`], while other threads watch or stop it through clones of `control`.
    pub fn solve_with(&mut self, options: &Options, control: &Control) -> Result<Answer<'_>> {
        memory::within("solve the model", || self.run_solver(options, control))?;
        self.answer()
    }

    fn run_solver(&mut self, options: &Options, control: &Control) -> Result<()> {
        memory::claim_transient(size_of_val(self.start.as_slice()));
        let hidden_count = self.hidden.as_ref().map_or(0, |hidden| hidden.counts().0);
        let start = self.start.iter().map(|&(variable, value)| (hidden_count + variable, value)).collect();
        let settings = Settings { start, threads: options.threads, ..options.settings()?.clone() };
        self.drop_answer();
        self.merge_pending_rows();
        let whole = self.hidden.as_ref().map(|hidden| hidden.whole(&self.model));
        let solution =
            solver::solve(whole.as_ref().unwrap_or(&self.model), &settings, self.basis.as_ref(), &control.monitor)
                .map_err(|trouble| self.error(ErrorKind::Numerical, &trouble.to_string()))?;
        if solution.objective.is_some() && self.model.is_discrete() {
            self.start = solution.values[hidden_count..].iter().copied().enumerate().collect();
        }
        let solved = match (&self.hidden, whole) {
            (Some(hidden), Some(model)) => Solved::of_whole(Whole { model, solution }, hidden, &self.model),
            _ => Solved::new(solution),
        };
        self.solved = Some(solved.asking(options.questions.within(settings.time_limit)));
        Ok(())
    }

    /// The answer of the last solve, whose [explanation](Answer::explanation) now follows these options. So one can
    /// ask for other plans or one-sided prices without solving again.
    pub fn ask(&mut self, options: &Options) -> Result<Answer<'_>> {
        let questions = options.questions.within(options.settings()?.time_limit);
        self.solved = self.solved.take().map(|solved| solved.asking(questions));
        self.answer()
    }

    /// The answer of the last solve. It is an error if there was none, or if the problem has changed since.
    pub fn answer(&self) -> Result<Answer<'_>> {
        let missing = || Error::new(ErrorKind::NoAnswer, NOT_SOLVED);
        Ok(Answer::new(self, self.solved.as_ref().ok_or_else(missing)?))
    }

    /// The status of that answer, if there is one.
    pub(crate) fn status(&self) -> Option<Status> {
        self.solved.as_ref().map(|solved| Answer::new(self, solved).status())
    }

    /// Refuses a path that a report could not or must not go to, so that a caller can know before a long solve: a
    /// folder, a file in a folder that does not exist, or the file that the problem came from, however it is spelled.
    pub fn check_report_path(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let (kind, fault) = if self.source.as_ref().is_some_and(|source| files::same_file(&source.absolute, path)) {
            (ErrorKind::Argument, "the model came from this file, and writing would replace it. Choose another name")
        } else if path.is_dir() {
            (ErrorKind::Io, "this is a folder. Give the name of a file")
        } else if folder.is_some_and(|folder| !folder.is_dir()) {
            (ErrorKind::Io, "its folder does not exist. Create it, or choose another")
        } else {
            return Ok(());
        };
        Err(Error::new(kind, format!("{}: {fault}", path.display())))
    }

    /// The model. Its matrix is whole whenever there is an answer.
    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    /// A clone without the answer, for work that outlives a change.
    pub(crate) fn unsolved_copy(&self) -> Self {
        let pending = needs::Size { members: self.constraint_count(), entries: self.pending_rows.entry_count() };
        memory::claim(self.model.bytes() + pending.matrix() + size_of_val(self.start.as_slice()));
        let basis = self.solved.as_ref().and_then(Solved::basis).or(self.basis.as_ref()).cloned();
        Self {
            model: self.model.clone(),
            pending_rows: self.pending_rows.clone(),
            source: self.source.clone(),
            hidden: self.hidden.clone(),
            origin: self.origin.clone(),
            book: self.book.clone(),
            is_edited: self.is_edited,
            warnings: self.warnings.clone(),
            basis,
            start: self.start.clone(),
            solved: None,
        }
    }

    /// The file that it came from: where that is, and as the user wrote it.
    pub(crate) fn paths(&self) -> Option<(&Path, &Path)> {
        self.source.as_ref().map(|source| (&*source.absolute, &*source.given))
    }

    /// The workbook that it came from and what messages call that, if it has been kept.
    pub(crate) fn workbook(&self) -> Option<(&Workbook, &str)> {
        let live = self.book.as_ref().map(|(workbook, name)| (&**workbook, name.as_str()));
        live.or_else(|| self.inputs().map(|inputs| (inputs.workbook, inputs.file())))
    }

    /// An error about the model as a whole, which names its file.
    fn error(&self, kind: ErrorKind, message: &str) -> Error {
        match &self.source {
            Some(source) => Error::new(kind, format!("{}: {message}", source.given.display())),
            None => Error::new(kind, message),
        }
    }

    /// The model, for a change: the answer goes, and its basis stays for a warm start.
    fn edit(&mut self) -> &mut Model {
        self.drop_answer();
        self.is_edited = true;
        &mut self.model
    }

    fn drop_answer(&mut self) {
        if let Some(basis) = self.solved.take().and_then(Solved::into_basis) {
            self.basis = Some(basis);
        }
    }

    fn merge_pending_rows(&mut self) {
        if self.pending_rows.line_count() == 0 {
            return;
        }
        let (width, columns) = (self.model.variables.len(), &self.model.columns);
        let first_row = self.model.constraints.len() - self.pending_rows.line_count();
        let entries = columns.entry_count() + self.pending_rows.entry_count();
        memory::claim_transient(needs::Size { members: width, entries }.matrix());
        let added = self.pending_rows.transposed(width);
        let mut merged = SparseMatrix::with_capacity(width, columns.entry_count() + added.entry_count());
        for column in 0..width {
            let new_entries = added.line(column).map(|(row, value)| (first_row + row, value));
            merged.push_line(columns.line(column).chain(new_entries));
        }
        self.model.columns = merged;
        self.pending_rows = SparseMatrix::default();
    }
}
