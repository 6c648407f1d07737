//! One phrase, from its text to its answer.

use std::sync::{Arc, OnceLock};

use rondo_diagnostics::{Diagnostic, Range};
use rondo_elaborate::{CheckedPhrase, Phrases};
use rondo_eval::Outcome;
use rondo_inspect::Inspector;
use rondo_lower::{Group, LoweredTurn, Turn};
use rondo_names::{Name, UnitId};
use rondo_resolve::hir::WarningScope;
use rondo_resolve::{RESULT, lower_phrase};
use rondo_syntax::{FileKind, Source};
use rondo_types::Root;

use super::directive::LongName;
use super::files::PhraseFile;
use super::{FILE, Phrase, Replies, Reply, State, Status, refuse};
use crate::report::SourceFile;
use crate::warnings::Warnings;
use crate::{PathError, Report};

/// What a phrase that has been checked needs, in order to run.
struct Ready<'f> {
    unit: rondo_lower::Unit<'f>,
    uses: Vec<UnitId>,
    groups: Vec<Group>,
}

impl<'f> State<'f> {
    pub(super) fn run(
        &mut self,
        phrase: &Phrase,
        reply: &mut Replies<'_>,
    ) -> Result<Status, PathError> {
        let file = self.read(phrase.source());
        let Some(Ready { unit, uses, groups }) = self.check(file, reply)? else {
            return Ok(Status::Failed);
        };
        for group in groups {
            let Some(turn) = self.lower(Turn::Load(group.clone()), reply) else {
                return Ok(Status::Failed);
            };
            match self.execute(&turn) {
                Outcome::Finished => self.loaded.groups.insert(group.units),
                stopped => return Ok(self.stop(stopped, reply)),
            };
        }
        self.loaded.named.extend(uses);
        let Some(turn) = self.lower(Turn::Phrase(unit), reply) else { return Ok(Status::Failed) };
        self.phrases.accept();
        Ok(match self.execute(&turn) {
            Outcome::Finished => self.answer(file, &turn, reply),
            stopped => self.stop(stopped, reply),
        })
    }

    pub(super) fn show(
        &mut self,
        wanted: &LongName,
        reply: &mut Replies<'_>,
    ) -> Result<Status, PathError> {
        let workspace = self.files.workspace();
        let parts: Vec<Name> = wanted.parts().map(|it| workspace.names.intern(it)).collect();
        let unit = workspace.find(self.files.own, parts[0]);
        self.check_units(unit.into_iter());
        // The question is asked from inside a phrase that says nothing.
        let nothing = self.read(Source::decode(""));
        self.phrases.check(nothing.source());
        self.phrases.accept();
        let (modules, name) = (&parts[..wanted.modules.len()], parts[wanted.modules.len()]);
        let text =
            inspect(&mut self.phrases, |it| it.declarations(modules, name, unit.map(Root::Unit)));
        if text.is_empty() {
            let name = wanted.parts().collect::<Vec<_>>().join(".");
            return Ok(refuse(format!("nothing is called `{name}` here"), reply));
        }
        reply(Reply::Answer(text));
        Ok(Status::Done)
    }

    /// Makes a file of a phrase. Its names, once they are known, say what it must open.
    fn read(&self, source: Source) -> &'f PhraseFile {
        let (names, id) = (&self.files.workspace().names, self.files.next_id());
        let parse = rondo_syntax::parse(&source, FileKind::Implementation);
        let opens = self.phrases.opens_for(&lower_phrase(names, id, &parse, &[]).0);
        let (hir, diagnostics) = lower_phrase(names, id, &parse, &opens);
        // The checker would only add noise to a syntax error.
        let diagnostics = if parse.has_errors() { parse.diagnostics(id) } else { diagnostics };
        let text = Arc::new(SourceFile::new(FILE.into(), source));
        self.files.add(PhraseFile { id, text, hir, diagnostics, typed: OnceLock::new() })
    }

    /// Checks a phrase and the files that it uses, and reports on them.
    fn check(
        &mut self,
        file: &'f PhraseFile,
        reply: &mut Replies<'_>,
    ) -> Result<Option<Ready<'f>>, PathError> {
        let (workspace, mut problems) = (self.files.workspace(), file.diagnostics.clone());
        if problems.iter().any(Diagnostic::is_error) {
            reply(Reply::Report(self.report(file, problems)));
            return Ok(None);
        }
        let mentioned =
            file.hir.mentions.iter().filter_map(|it| workspace.find(self.files.own, it.name));
        self.check_units(mentioned);
        let CheckedPhrase { typed, uses, diagnostics, is_rejected } =
            self.phrases.check(file.source());
        let typed = file.typed.get_or_init(|| typed);
        problems.extend(diagnostics);
        for &unit in uses.iter().filter(|&&unit| workspace.is_installed(unit)) {
            let check = self.files.check();
            problems.push(check.needs_compiled_code(unit, file.id, &file.hir, Some(typed)));
        }

        let (mut report, used) =
            (self.report(file, problems), self.check_units(uses.iter().copied()));
        if let Some(check) = &used {
            let Report { mut diagnostics, files } = check.report(check.needs_of_compiled_code())?;
            diagnostics.retain(Diagnostic::is_error);
            report.diagnostics.splice(..0, diagnostics);
            report.files.extend(files);
        }
        let has_errors = report.has_errors();
        reply(Reply::Report(report));
        if is_rejected && !has_errors {
            refuse("the phrase looks into a file that has errors", reply);
        }
        Ok((!is_rejected && !has_errors).then(|| {
            let groups = used.map(|check| self.groups_to_load(&check)).unwrap_or_default();
            Ready { unit: file.unit(typed), uses, groups }
        }))
    }

    fn report(&self, file: &PhraseFile, mut problems: Vec<Diagnostic>) -> Report {
        if !problems.is_empty() {
            let scopes = [&self.warning_scopes[..], &file.hir.warning_scopes].concat();
            Warnings::new(&self.files.session().options, None).filter(&mut problems, &scopes);
            problems.dedup();
        }
        Report::new(problems, |file| self.files.text(file).clone())
    }

    fn lower(&mut self, turn: Turn<'f>, reply: &mut Replies<'_>) -> Option<LoweredTurn> {
        let text = |file| self.files.text(file).clone();
        let lowered = self.lowering.lower(turn);
        lowered.map_err(|errors| reply(Reply::Report(Report::new(errors, text)))).ok()
    }

    fn execute(&mut self, turn: &LoweredTurn) -> Outcome {
        let State { machine, lowering, interrupter, .. } = self;
        let outcome = match machine.resume(lowering.program(turn.setup)) {
            Outcome::Finished => {
                interrupter.allowing(|| machine.resume(lowering.program(turn.body)))
            }
            stopped => stopped,
        };
        // What `Format` still holds belongs before the answer.
        machine.flush_formatters();
        outcome
    }

    /// Says what a phrase has defined, and lets later ones see that.
    fn answer(&mut self, file: &PhraseFile, turn: &LoweredTurn, reply: &mut Replies<'_>) -> Status {
        let result = self.files.workspace().names.intern(RESULT);
        let global_of = |name| turn.values.iter().find(|it| it.0 == name).map(|it| it.1);
        let value_of = |name| global_of(name).map(|global| self.machine.global(global));
        reply(Reply::Answer(inspect(&mut self.phrases, |it| it.definitions(result, value_of))));

        turn.values.iter().for_each(|&(_, global)| self.machine.release(global));
        if global_of(result).is_some() {
            turn.storage.iter().for_each(|&global| self.machine.release(global));
        } else {
            self.phrases.publish();
            self.keep_warning_scopes(file);
        }
        Status::Done
    }

    /// An attribute that holds to the end of its phrase holds for all the later ones.
    fn keep_warning_scopes(&mut self, file: &PhraseFile) {
        let end = file.text.source.text().trim_end().len() as u32;
        for scope in file.hir.warning_scopes.iter().filter(|scope| scope.range.end >= end) {
            let range = Range { start: 0, end: u32::MAX };
            self.warning_scopes.push(WarningScope { range, ..scope.clone() });
        }
    }

    /// Says why a turn has not finished.
    fn stop(&mut self, outcome: Outcome, reply: &mut Replies<'_>) -> Status {
        let answer = match outcome {
            Outcome::Uncaught(_) => {
                let exception = self.machine.uncaught_exception();
                exception
                    .map(|raised| inspect(&mut self.phrases, |it| it.exception(raised)))
                    .unwrap_or_default()
            }
            Outcome::Interrupted => "Interrupted.\n".to_owned(),
            Outcome::Fault { reason, .. } => return refuse(reason, reply),
            ended => return Status::Exited(ended.exit_code()),
        };
        reply(Reply::Answer(answer));
        Status::Failed
    }
}

fn inspect(
    phrases: &mut Phrases<'_>,
    ask: impl FnOnce(&mut Inspector<'_, '_>) -> String,
) -> String {
    phrases.without_trace(|phrases| {
        let (visible, (skipped, weak)) = (phrases.visible(), phrases.weak_variables());
        ask(&mut Inspector::new(phrases.types(), visible, skipped, &weak))
    })
}
