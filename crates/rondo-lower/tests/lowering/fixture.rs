//! Checks and lowers one file, with no library.

use rondo_diagnostics::Span;
use rondo_fixture::File;
use rondo_ir::Program;
use rondo_lower::{Group, Position, Unit, Units};
use rondo_names::UnitId;

#[track_caller]
pub(crate) fn lower(text: &str) -> Program {
    let fixture = rondo_fixture::check(&[("test.ml", text)]).without_errors();
    let File { id, unit, hir, typed, .. } = &fixture.files[0];
    let only = Only(Unit { id: *unit, name: "Test", file: *id, hir, typed, has_interface: false });
    let group = Group { units: vec![*unit], is_recursive: false };
    rondo_lower::lower(&fixture.names, &only, &[group]).unwrap()
}

struct Only<'a>(Unit<'a>);

impl Units for Only<'_> {
    fn implementation(&self, _: UnitId) -> Option<Unit<'_>> {
        Some(self.0)
    }

    fn prelude(&self) -> Option<UnitId> {
        None
    }

    fn objects(&self) -> Option<UnitId> {
        None
    }

    fn position(&self, _: Span) -> Position {
        Position { file: "test.ml".into(), line: 1, column: 0 }
    }
}
