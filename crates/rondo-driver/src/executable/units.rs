//! The checked program as lowering sees it. A library file is checked when lowering reaches it.

use std::cell::Cell;

use rondo_diagnostics::{Diagnostic, FileId, Range, Span};
use rondo_lower::{Group, Position, Unit, Units};
use rondo_names::UnitId;
use rondo_syntax::FileKind;

use crate::check::Check;
use crate::report::SourceFile;

pub(crate) struct CheckedUnits<'a> {
    check: &'a Check<'a>,
    main: FileId,
    library_has_errors: Cell<bool>,
}

impl<'a> CheckedUnits<'a> {
    pub(crate) fn new(check: &'a Check<'a>, main: FileId) -> CheckedUnits<'a> {
        CheckedUnits { check, main, library_has_errors: Cell::new(false) }
    }

    /// The units that have something to run, in the order of their initialisation.
    pub(crate) fn groups(&self) -> Vec<Group> {
        let groups = self.check.initialisation_order().into_iter();
        groups
            .filter(|group| self.check.program_implementation(group.members[0]).is_some())
            .map(|group| Group { units: group.members, is_recursive: group.is_cyclic })
            .collect()
    }

    pub(crate) fn library_has_errors(&self) -> bool {
        self.library_has_errors.get()
    }

    /// See [`Units::implementation`].
    pub(crate) fn checked(&self, unit: UnitId) -> Option<Unit<'a>> {
        let workspace = self.check.workspace;
        let file = workspace.file_of(unit, FileKind::Implementation)?;
        let parsed = workspace.parsed(file);
        if workspace.is_library(unit) {
            self.check.check_library_implementation(file);
            let mut diagnostics =
                parsed.diagnostics.iter().chain(&self.check.result(file)?.diagnostics);
            if parsed.error.is_some() || diagnostics.any(Diagnostic::is_error) {
                self.library_has_errors.set(true);
                return None;
            }
        }
        Some(Unit {
            id: unit,
            name: self.qualified_name(unit),
            file,
            hir: &parsed.hir,
            typed: self.check.result(file)?.typed.as_ref()?,
            has_interface: workspace.signature_file(unit) != file,
        })
    }

    /// OCaml names the library's exceptions through `Stdlib`, as in `Stdlib.Queue.Empty`.
    fn qualified_name(&self, unit: UnitId) -> &'a str {
        let workspace = self.check.workspace;
        let name = workspace.run_time_name(unit);
        if !workspace.is_library(unit) || name == "Stdlib" || name.starts_with("Camlinternal") {
            return name;
        }
        workspace.names.text(workspace.names.intern(&format!("Stdlib.{name}")))
    }
}

impl Units for CheckedUnits<'_> {
    fn implementation(&self, unit: UnitId) -> Option<Unit<'_>> {
        self.checked(unit)
    }

    fn prelude(&self) -> Option<UnitId> {
        self.check.workspace.prelude(self.main)
    }

    fn objects(&self) -> Option<UnitId> {
        let workspace = self.check.workspace;
        workspace.find_in_library(self.main, workspace.names.intern("CamlinternalOO"))
    }

    fn position(&self, span: Span) -> Position {
        position_in(&self.check.workspace.parsed(span.file).text, span.range)
    }
}

pub(crate) fn position_in(text: &SourceFile, range: Range) -> Position {
    let (text, range) = text.as_written(range);
    let (position, offset) = (text.position(range.start), text.clamp(range.start));
    let column = offset - text.line_range(text.line_of(offset)).start;
    Position { file: position.file, line: position.line as u32, column: column as u32 }
}
