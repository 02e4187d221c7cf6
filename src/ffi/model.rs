//! An open model, batch or sweep: its options, and the solve that may be running on it.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::boundary::{Failure, Outcome, contain};
use super::codes::{LP_ERROR_BUSY, LP_ERROR_HANDLE, LP_ERROR_IO};
use super::handles::lock;
use super::options::{Choices, status_code};
use super::series::Series;
use crate::{Control, Problem, Status};

pub(super) enum Subject {
    Problem(Box<Problem>),
    Series(Box<Series>),
}

impl Subject {
    /// The status of the last solve or run.
    fn status(&self) -> Outcome<i32> {
        match self {
            Self::Problem(problem) => Ok(status_code(problem.answer()?.status())),
            Self::Series(series) => series.status(),
        }
    }
}

/// What a thread in the background does.
#[derive(Clone, Copy)]
pub(super) enum Task {
    Solve,
    /// Explains the last answer again.
    Explain,
}

/// Whoever takes both locks takes `content` first.
pub(super) struct Model {
    /// Held for the whole of a call or a solve.
    content: Mutex<(Subject, Choices)>,
    /// Held only for a moment, so that a solve can always be watched and stopped.
    run: Mutex<Run>,
    ended: Condvar,
}

/// The latest solve.
#[derive(Default)]
struct Run {
    control: Control,
    is_in_background: bool,
    worker: Option<JoinHandle<()>>,
    /// Why it failed, if it did so in the background.
    failure: Option<Failure>,
    is_closed: bool,
}

impl Run {
    /// Readies it for a new solve, which no earlier request to stop can reach.
    fn renew(&mut self) -> Control {
        self.join();
        (self.control, self.failure) = (Control::new(), None);
        self.control.clone()
    }

    /// Waits until the thread of a solve that has ended is gone, so that the host may unload the library.
    fn join(&mut self) {
        if let Some(worker) = self.worker.take() {
            // The worker contains its panics.
            let _ = worker.join();
        }
    }
}

impl Model {
    pub fn new(subject: Subject, choices: Choices) -> Self {
        Self { content: Mutex::new((subject, choices)), run: Mutex::default(), ended: Condvar::new() }
    }

    /// Runs `work` after any other call has ended. A solve in the background is not waited for: that is a failure.
    pub fn with_subject<T>(&self, work: impl FnOnce(&mut Subject, &mut Choices) -> Outcome<T>) -> Outcome<T> {
        self.check_idle()?;
        let (subject, choices) = &mut *lock(&self.content);
        // The call whose turn it was may have been the start of one.
        self.check_idle()?;
        work(subject, choices)
    }

    /// The same, for what only a model can do.
    pub fn with<T>(&self, work: impl FnOnce(&mut Problem, &mut Choices) -> Outcome<T>) -> Outcome<T> {
        self.with_subject(|subject, choices| match subject {
            Subject::Problem(problem) => work(problem, choices),
            Subject::Series(_) => {
                Err(Failure::new(LP_ERROR_HANDLE, "the handle is a batch or a sweep, and not a model"))
            }
        })
    }

    pub fn solve(&self) -> Outcome<i32> {
        self.with_subject(|subject, choices| {
            let control = lock(&self.run).renew();
            match subject {
                Subject::Problem(problem) => _ = problem.solve_with(&choices.solve, &control)?,
                Subject::Series(series) => series.run(choices, &control)?,
            }
            subject.status()
        })
    }

    pub fn start(self: Arc<Self>, task: Task) -> Outcome<()> {
        self.with_subject(|_, _| {
            let mut run = lock(&self.run);
            if run.is_closed {
                return Err(Failure::new(LP_ERROR_HANDLE, "the model has been freed"));
            }
            let (model, control) = (Arc::clone(&self), run.renew());
            let worker = thread::Builder::new().spawn(move || model.work(task, &control));
            run.worker =
                Some(worker.map_err(|cause| Failure::new(LP_ERROR_IO, format!("cannot start a thread: {cause}")))?);
            run.is_in_background = true;
            Ok(())
        })
    }

    /// The status of the last solve, or `None` if it has not ended within this time.
    pub fn wait(&self, patience: Duration) -> Outcome<Option<i32>> {
        let mut run = self.await_end(lock(&self.run), patience);
        if run.is_in_background {
            return Ok(None);
        }
        run.join();
        run.failure.clone().map_or(Ok(()), Err)?;
        drop(run);
        match self.with_subject(|subject, _| subject.status()) {
            // Another thread has started the next solve.
            Err(failure) if failure.code == LP_ERROR_BUSY => Ok(None),
            status => status.map(Some),
        }
    }

    pub fn control(&self) -> Control {
        lock(&self.run).control.clone()
    }

    /// Ends any solve in the background, and lets no other begin.
    pub fn close(&self) {
        let mut run = lock(&self.run);
        run.is_closed = true;
        if run.is_in_background {
            run.control.request_stop();
        }
        self.await_end(run, Duration::MAX).join();
    }

    fn work(&self, task: Task, control: &Control) {
        let (subject, choices) = &mut *lock(&self.content);
        let outcome = contain(|| {
            let problem = match subject {
                Subject::Problem(problem) => problem,
                Subject::Series(series) => return series.run(choices, control),
            };
            if let Task::Explain = task {
                problem.ask(&choices.solve)?.explanation_with(control);
                return Ok(());
            }
            let answer = problem.solve_with(&choices.solve, control)?;
            if choices.analysis && answer.status() == Status::Optimal {
                // An analysis that is stopped leaves the optimum standing, and is made when it is asked for.
                let _ = answer.sensitivity_with(control);
            }
            if choices.analysis {
                answer.explanation_with(control);
            }
            Ok(())
        });
        let mut run = lock(&self.run);
        (run.failure, run.is_in_background) = (outcome.err(), false);
        self.ended.notify_all();
    }

    fn await_end<'a>(&self, run: MutexGuard<'a, Run>, patience: Duration) -> MutexGuard<'a, Run> {
        let waited = self.ended.wait_timeout_while(run, patience, |run| run.is_in_background);
        waited.unwrap_or_else(PoisonError::into_inner).0
    }

    fn check_idle(&self) -> Outcome<()> {
        if lock(&self.run).is_in_background {
            return Err(Failure::new(LP_ERROR_BUSY, "the model is being solved. Wait for the end, or stop it first"));
        }
        Ok(())
    }
}
