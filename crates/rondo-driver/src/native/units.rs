//! The checked program as lowering sees it, where some of its units are only compiled.

use rondo_diagnostics::{FileId, Span};
use rondo_lower::{Position, Unit, Units};
use rondo_names::{Name, UnitId};
use rondo_typed::Outline;
use typed_arena::Arena;

use crate::check::{Check, View};
use crate::executable::CheckedUnits;

pub(super) struct NativeUnits<'a, 'n> {
    check: &'a Check<'a>,
    main: FileId,
    checked: CheckedUnits<'a>,
    compiled: &'n dyn Fn(UnitId) -> Option<&'a str>,
    may_open_packages: bool,
    outlines: Arena<Outline>,
}

impl<'a, 'n> NativeUnits<'a, 'n> {
    pub(super) fn new(
        check: &'a Check<'a>,
        main: FileId,
        compiled: &'n dyn Fn(UnitId) -> Option<&'a str>,
        may_open_packages: bool,
    ) -> Self {
        NativeUnits {
            check,
            main,
            checked: CheckedUnits::new(check, main),
            compiled,
            may_open_packages,
            outlines: Arena::new(),
        }
    }

    /// Whether the standard library has `Effect`.
    pub(super) fn has_effects(&self) -> bool {
        let workspace = self.check.workspace;
        workspace.find(self.main, workspace.names.intern("Stdlib__Effect")).is_some()
    }
}

impl Units for NativeUnits<'_, '_> {
    fn implementation(&self, unit: UnitId) -> Option<Unit<'_>> {
        self.checked.implementation(unit)
    }

    fn prelude(&self) -> Option<UnitId> {
        self.checked.prelude()
    }

    fn objects(&self) -> Option<UnitId> {
        self.checked.objects()
    }

    fn position(&self, span: Span) -> Position {
        self.checked.position(span)
    }

    fn compiled_name(&self, unit: UnitId) -> Option<&str> {
        (self.compiled)(unit)
    }

    fn may_open_packages(&self) -> bool {
        self.may_open_packages
    }

    fn compiled_outline(&self, unit: UnitId, names: &[Name]) -> &Outline {
        let view = View::new(self.check, self.main, &[]);
        self.outlines.alloc(rondo_elaborate::outline_of(&view, unit, names))
    }
}
