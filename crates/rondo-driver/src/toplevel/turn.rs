//! One phrase, from its text to its answer.

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_elaborate::{Phrases, Source, check_phrases};
use rondo_eval::Outcome;
use rondo_inspect::Inspector;
use rondo_lower::{LastTurn, Turn, Unit, lower_turns};
use rondo_names::{Name, UnitId};
use rondo_types::Root;

use super::directive::LongName;
use super::transcript::Draft;
use super::{FILE, Phrase, Replies, Reply, Status, Toplevel, refuse};
use crate::check::{Check, Goal, View};
use crate::dependencies::aliased;
use crate::executable::CheckedUnits;
use crate::{PathError, Session};

impl Toplevel {
    pub(super) fn run(
        &mut self,
        phrase: &Phrase,
        reply: &mut Replies<'_>,
    ) -> Result<Status, PathError> {
        let draft = self.draft(Some(phrase));
        let Toplevel { session, file, transcript, machine, interrupter } = self;
        let (file, start, names) = (*file, transcript.end(), &session.workspace.names);
        let mut check = check_mentioned(session, file, &draft, None);
        let used = Check::perform(session, Vec::new(), Goal::Run);
        let view = View::new(&used, file, &[]);
        let mut problems = draft.diagnostics.clone();
        if problems.iter().any(Diagnostic::is_error) {
            reply(Reply::Report(used.report(problems)?));
            return Ok(Status::Failed);
        }
        let mut phrases = check_draft(session, &view, file, &draft);
        check.roots = files_of(session, phrases.uses().iter().copied());
        problems.extend_from_slice(phrases.diagnostics());
        for &unit in phrases.uses().iter().filter(|&&it| session.workspace.is_installed(it)) {
            problems.push(check.needs_compiled_code(unit, file, &draft.hir, Some(phrases.typed())));
        }
        let mut report = check.report(problems)?;
        let is_new = |it: &Diagnostic| it.span.file == file && it.span.range.start >= start;
        report.diagnostics.retain(|it| it.is_error() || is_new(it));
        let is_rejected = report.has_errors();
        reply(Reply::Report(report));
        if is_rejected {
            return Ok(Status::Failed);
        }

        let units = CheckedUnits::new(&check, file);
        let mut groups = units.groups();
        groups.retain(|group| !transcript.has_loaded(group));
        let loads = groups.iter().map(|group| Turn::Load { group, has_failed: false });
        let (mut outcome, mut values) = (Outcome::Finished, Vec::new());
        for turn in loads.chain([Turn::Phrase(draft.last())]) {
            let (hir, typed) = (&draft.hir, phrases.typed());
            let id = session.workspace[file].unit;
            let unit = Unit { id, name: FILE, file, hir, typed, has_interface: false };
            let lowered = lower_turns(names, &units, unit, transcript.turns(&draft), turn);
            let LastTurn { mut program, setup, body, values: defined, extents } = match lowered {
                Ok(lowered) if !units.library_has_errors() => lowered,
                failed => {
                    reply(Reply::Report(check.report(failed.err().unwrap_or_default())?));
                    return Ok(Status::Failed);
                }
            };
            // Otherwise the phrase would read the wrong globals.
            assert!(extents.starts_with(&transcript.extents), "earlier phrases have moved");
            program.main = Some(setup);
            outcome = machine.resume(&program);
            if outcome == Outcome::Finished {
                program.main = Some(body);
                outcome = interrupter.allowing(|| machine.resume(&program));
            }
            (transcript.extents, values) = (extents, defined);
            transcript.record(&draft, turn, outcome != Outcome::Finished);
            if outcome != Outcome::Finished {
                break;
            }
        }

        // What `Format` still holds belongs before the answer.
        machine.flush_formatters();
        let mut inspector = inspector(&mut phrases);
        let (answer, status) = match outcome {
            Outcome::Finished => {
                let value_of =
                    |name| Some(machine.global(values.iter().find(|it| it.0 == name)?.1));
                (inspector.definitions(names.intern(rondo_resolve::RESULT), value_of), Status::Done)
            }
            Outcome::Uncaught(_) => {
                let answer = machine.uncaught_exception().map(|it| inspector.exception(it));
                (answer.unwrap_or_default(), Status::Failed)
            }
            Outcome::Interrupted => ("Interrupted.\n".to_owned(), Status::Failed),
            Outcome::Fault { reason, .. } => return Ok(refuse(reason, reply)),
            ended => return Ok(Status::Exited(ended.exit_code())),
        };
        reply(Reply::Answer(answer));
        Ok(status)
    }

    pub(super) fn show(
        &mut self,
        wanted: &LongName,
        reply: &mut Replies<'_>,
    ) -> Result<Status, PathError> {
        let (draft, session) = (self.draft(None), &self.session);
        let parts: Vec<Name> =
            wanted.parts().map(|it| session.workspace.names.intern(it)).collect();
        let unit = session.workspace.find(self.file, parts[0]);
        let check = check_mentioned(session, self.file, &draft, unit);
        let view = View::new(&check, self.file, &[]);
        let mut phrases = check_draft(session, &view, self.file, &draft);
        let (modules, name) = (&parts[..wanted.modules.len()], parts[wanted.modules.len()]);
        let text = inspector(&mut phrases).declarations(modules, name, unit.map(Root::Unit));
        if text.is_empty() {
            let name = wanted.parts().collect::<Vec<_>>().join(".");
            return Ok(refuse(format!("nothing is called `{name}` here"), reply));
        }
        reply(Reply::Answer(text));
        Ok(Status::Done)
    }

    fn draft(&mut self, phrase: Option<&Phrase>) -> Draft {
        let draft = self.transcript.draft(&self.session.workspace.names, self.file, phrase);
        self.session.set_file(FILE, draft.text.clone());
        draft
    }
}

/// Checks the files that the phrases may use, and one more. Each is only ever checked once.
fn check_mentioned<'s>(
    session: &'s Session,
    file: FileId,
    draft: &Draft,
    other: Option<UnitId>,
) -> Check<'s> {
    let mentioned =
        draft.hir.mentions.iter().filter_map(|it| session.workspace.find(file, it.name));
    Check::perform(session, files_of(session, mentioned.chain(other)), Goal::Run)
}

/// The files of those units that are not in the library, and of all that they have aliases of.
fn files_of(session: &Session, units: impl Iterator<Item = UnitId>) -> Vec<FileId> {
    let workspace = &session.workspace;
    let is_own = |unit: &UnitId| !workspace.is_library(*unit);
    let units: Vec<UnitId> = units.filter(is_own).collect();
    let aliased = aliased(workspace, units.iter().map(|&unit| workspace.signature_file(unit)));
    let all = units.into_iter().chain(aliased.into_iter().filter(is_own));
    all.flat_map(|unit| workspace.files_of(unit)).collect()
}

fn check_draft<'p>(
    session: &Session,
    view: &'p View<'_>,
    file: FileId,
    draft: &'p Draft,
) -> Phrases<'p> {
    let unit = session.workspace[file].unit;
    check_phrases(
        view,
        Source { unit, file, hir: &draft.hir, is_interface: false, earlier: &draft.diagnostics },
        draft.blocks(),
    )
}

fn inspector<'a>(phrases: &'a mut Phrases<'_>) -> Inspector<'a, 'a> {
    let (visible, weak) = (phrases.visible.clone(), phrases.weak_variables.clone());
    Inspector::new(phrases.types(), visible, &weak)
}
