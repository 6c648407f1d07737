//! The files of a session: those of the workspace, and one more for each phrase.
//!
//! The stages keep borrowing these while the session lasts, so the workspace cannot grow. Phrases
//! have ids beyond its own, and in all else count as the file [`FILE`].

use std::path::Path;
use std::sync::{Arc, OnceLock};

use rondo_diagnostics::{Categories, Diagnostic, FileId, Span, Wanted};
use rondo_elaborate::{Program, Source};
use rondo_lower::{Position, Unit, Units};
use rondo_names::{Name, Names, UnitId};
use rondo_resolve::hir::Hir;
use rondo_typed::Typed;
use rondo_types::{Frozen, ModType, Store};

use super::FILE;
use crate::check::{Check, Goal, View};
use crate::executable::{CheckedUnits, position_in};
use crate::report::SourceFile;
use crate::workspace::Workspace;
use crate::{PathError, Session};

/// The number of the first phrase, as a file and as a unit.
const FIRST: u32 = 1 << 30;
/// What the name of a phrase's unit starts with. Its number follows.
const PREFIX: &str = "<phrase>";

pub(super) struct Files {
    checked: Checked,
    pub(super) own: FileId,
    phrases: boxcar::Vec<PhraseFile>,
}

self_cell::self_cell!(
    /// A check without roots, which sees the results of all the others.
    struct Checked {
        owner: Session,
        #[covariant]
        dependent: Check,
    }
);

pub(super) struct PhraseFile {
    pub(super) id: FileId,
    pub(super) text: Arc<SourceFile>,
    pub(super) hir: Hir,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) typed: OnceLock<Typed>,
}

impl PhraseFile {
    pub(super) fn source(&self) -> Source<'_> {
        let PhraseFile { id, hir, diagnostics: earlier, .. } = self;
        Source { unit: UnitId(id.0), file: *id, hir, is_interface: false, earlier }
    }

    pub(super) fn unit<'a>(&'a self, typed: &'a Typed) -> Unit<'a> {
        let PhraseFile { id: file, hir, .. } = self;
        Unit { id: UnitId(file.0), name: "", file: *file, hir, typed, has_interface: false }
    }
}

impl Files {
    pub(super) fn new(mut session: Session) -> Result<Files, PathError> {
        session.set_file(FILE, "");
        session.workspace.offer_libraries(Path::new(FILE));
        let own = session.workspace.roots(&[FILE])?[0];
        session.results.retire(&session.workspace);
        let checked = Checked::new(session, |it| Check::perform(it, Vec::new(), Goal::Run));
        Ok(Files { checked, own, phrases: boxcar::Vec::new() })
    }

    pub(super) fn session(&self) -> &Session {
        self.checked.borrow_owner()
    }

    pub(super) fn check(&self) -> &Check<'_> {
        self.checked.borrow_dependent()
    }

    pub(super) fn workspace(&self) -> &Workspace {
        &self.session().workspace
    }

    pub(super) fn next_id(&self) -> FileId {
        FileId(FIRST + self.phrases.count() as u32)
    }

    pub(super) fn add(&self, phrase: PhraseFile) -> &PhraseFile {
        &self.phrases[self.phrases.push(phrase)]
    }

    pub(super) fn text(&self, file: FileId) -> &Arc<SourceFile> {
        match file.0.checked_sub(FIRST) {
            Some(index) => &self.phrases[index as usize].text,
            None => &self.workspace().parsed(file).text,
        }
    }

    fn view(&self) -> View<'_> {
        View::new(self.check(), self.own, &[])
    }

    /// The workspace's view, if it knows the unit.
    fn view_of(&self, unit: UnitId) -> Option<View<'_>> {
        (unit.0 < FIRST).then(|| self.view())
    }

    fn in_workspace(&self, file: FileId) -> FileId {
        if file.0 < FIRST { file } else { self.own }
    }

    fn units(&self) -> CheckedUnits<'_> {
        CheckedUnits::new(self.check(), self.own)
    }
}

impl Program for Files {
    fn names(&self) -> &Arc<Names> {
        &self.workspace().names
    }

    fn options(&self) -> rondo_elaborate::Options {
        self.view().options()
    }

    /// An attribute of any earlier phrase may have turned a warning on.
    fn wanted(&self, _: &Source<'_>) -> (Wanted, Categories) {
        (Wanted::ALL, Categories::all())
    }

    fn is_built_in(&self, file: FileId) -> bool {
        self.view().is_built_in(self.in_workspace(file))
    }

    fn find(&self, from: FileId, name: Name) -> Option<UnitId> {
        match self.names().text(name).strip_prefix(PREFIX) {
            Some(number) => number.parse().ok().map(UnitId),
            None => self.view().find(self.in_workspace(from), name),
        }
    }

    fn prelude(&self, from: FileId) -> Option<UnitId> {
        self.view().prelude(self.in_workspace(from))
    }

    fn format_basics(&self) -> Option<UnitId> {
        self.view().format_basics()
    }

    fn interface(&self, unit: UnitId) -> Option<Arc<Frozen>> {
        self.view_of(unit)?.interface(unit)
    }

    fn import_compiled(&self, store: &mut Store, unit: UnitId) -> Option<ModType> {
        self.view_of(unit)?.import_compiled(store, unit)
    }

    fn unit_name(&self, unit: UnitId) -> Name {
        let of_phrase = || self.names().intern(&format!("{PREFIX}{}", unit.0));
        self.view_of(unit).map_or_else(of_phrase, |view| view.unit_name(unit))
    }

    fn wrapper_of(&self, unit: UnitId) -> Option<(UnitId, Name)> {
        self.view_of(unit)?.wrapper_of(unit)
    }

    /// Nothing can name a phrase that is being checked.
    fn share_cycle(&self, _: UnitId, _: UnitId) -> bool {
        false
    }

    fn makes_types(&self, unit: UnitId) -> bool {
        self.view_of(unit).is_some_and(|view| view.makes_types(unit))
    }

    fn has_interface(&self, unit: UnitId) -> bool {
        self.view_of(unit).is_some_and(|view| view.has_interface(unit))
    }
}

impl Units for Files {
    fn implementation(&self, unit: UnitId) -> Option<Unit<'_>> {
        self.units().checked(unit)
    }

    fn prelude(&self) -> Option<UnitId> {
        self.units().prelude()
    }

    fn objects(&self) -> Option<UnitId> {
        self.units().objects()
    }

    fn position(&self, span: Span) -> Position {
        position_in(self.text(span.file), span.range)
    }
}
