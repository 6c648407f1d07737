//! What a language server asks about files that are being edited. It knows no protocol.
//!
//! The answers come from [`rondo_editor`], to which a [`Session`] is the [`Host`].

mod host;

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use rondo_diagnostics::{Diagnostic, FileId, Range, Span};
pub use rondo_editor::*;

use crate::check::Check;
use crate::guard::on_large_stack;
use crate::{PathError, Session};

/// A flag by which any thread can cut short an editor's checks, and so its questions. What has been
/// checked by then is kept. The answers are worthless until it is lowered.
#[derive(Clone, Debug, Default)]
pub struct Interruption(Arc<AtomicBool>);

impl Interruption {
    pub fn raise(&self) {
        self.0.store(true, SeqCst);
    }

    /// Only the thread that has the session may do this.
    pub fn lower(&self) {
        self.0.store(false, SeqCst);
    }

    pub fn is_raised(&self) -> bool {
        self.0.load(SeqCst)
    }
}

pub fn interrupt_with(session: &mut Session, interruption: Interruption) {
    session.interruption = interruption;
}

/// The problems that lie in one file: those that a check of its whole folder would find there.
pub fn problems(session: &mut Session, path: &Path) -> Result<Vec<Problem>, PathError> {
    Ok(problems_unless_interrupted(session, path)?.unwrap_or_default())
}

pub fn problems_unless_interrupted(
    session: &mut Session,
    path: &Path,
) -> Result<Option<Vec<Problem>>, PathError> {
    let Some(&file) = session.begin_check(&[path])?.first() else {
        return Err(PathError::NotAFile { path: path.to_owned() });
    };
    let Some(diagnostics) = diagnostics(session, &[file])? else { return Ok(None) };
    let here = diagnostics.into_iter().filter_map(|diagnostic| match diagnostic.span.file {
        other if other == file => Some(diagnostic),
        other => (session.workspace.is_dune_file(other) && diagnostic.is_error())
            .then(|| at_start(diagnostic, file)),
    });
    Ok(Some(Problem::all_of(session, here.collect())))
}

/// Those of some files, of the files that are checked with them, and of `dune` files. None if the
/// check is interrupted.
fn diagnostics(
    session: &mut Session,
    files: &[FileId],
) -> Result<Option<Vec<Diagnostic>>, PathError> {
    on_large_stack(|| {
        session.results.retire(&session.workspace);
        let check = Check::around(session, files);
        let mut found = check.is_complete().then(|| check.diagnostics_of_roots()).transpose()?;
        let is_generated =
            |Span { file, range }| check.workspace.parsed(file).text.is_generated(range);
        found
            .iter_mut()
            .for_each(|found| found.retain(|it| it.is_error() || !is_generated(it.span)));
        Ok(found)
    })
}

/// A problem of a `dune` file, moved to the start of a source that it bears on.
fn at_start(diagnostic: Diagnostic, file: FileId) -> Diagnostic {
    let (span, origin) = (Span { file, range: Range::default() }, diagnostic.span);
    Diagnostic { span, ..diagnostic.label(origin, "in this `dune` file") }
}
