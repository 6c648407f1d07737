//! Checks and lowers one file, with no library.

use std::sync::Arc;

use rondo_diagnostics::{Diagnostic, FileId, Span};
use rondo_elaborate::{Options, Source, check_group};
use rondo_ir::Program;
use rondo_lower::{Group, Position, Unit, Units};
use rondo_names::{Name, Names, UnitId};
use rondo_syntax::FileKind;
use rondo_types::Frozen;

const UNIT: UnitId = UnitId(0);
const FILE: FileId = FileId(0);

#[track_caller]
pub(crate) fn lower(text: &str) -> Program {
    let alone = Alone(Arc::default());
    let parse = rondo_syntax::parse(&rondo_syntax::Source::decode(text), FileKind::Implementation);
    let (hir, mut problems) = rondo_resolve::lower(&alone.0, FILE, &parse);
    problems.extend(parse.diagnostics(FILE));
    let source =
        Source { unit: UNIT, file: FILE, hir: &hir, is_interface: false, earlier: &problems };
    let checked = check_group(&alone, &[source], false).files.remove(0);
    problems.extend(checked.diagnostics);
    assert!(!problems.iter().any(Diagnostic::is_error), "{problems:#?}");
    let typed = &checked.typed;
    let unit = Unit { name: "Test", file: FILE, hir: &hir, typed, has_interface: false };
    let group = Group { units: vec![UNIT], is_recursive: false };
    rondo_lower::lower(&alone.0, &Only(unit), &[group]).unwrap()
}

struct Alone(Arc<Names>);

impl rondo_elaborate::Program for Alone {
    fn names(&self) -> &Arc<Names> {
        &self.0
    }

    fn options(&self) -> Options {
        Options::default()
    }

    fn find(&self, _: FileId, _: Name) -> Option<UnitId> {
        None
    }

    fn prelude(&self, _: FileId) -> Option<UnitId> {
        None
    }

    fn format_basics(&self) -> Option<UnitId> {
        None
    }

    fn interface(&self, _: UnitId) -> Option<Arc<Frozen>> {
        None
    }

    fn unit_name(&self, _: UnitId) -> Name {
        self.0.intern("Test")
    }

    fn share_cycle(&self, _: UnitId, _: UnitId) -> bool {
        false
    }
}

struct Only<'a>(Unit<'a>);

impl Units for Only<'_> {
    fn implementation(&self, _: UnitId) -> Option<Unit<'_>> {
        Some(self.0)
    }

    fn prelude(&self) -> Option<UnitId> {
        None
    }

    fn position(&self, _: Span) -> Position {
        Position { file: "test.ml".into(), line: 1, column: 0 }
    }
}
