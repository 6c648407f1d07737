//! The checked program as lowering sees it, where some of its units are only compiled.

use rondo_diagnostics::{FileId, Span};
use rondo_lower::{Position, Unit, Units};
use rondo_names::{Name, UnitId};
use rondo_ocaml::Purpose;
use rondo_typed::Outline;
use typed_arena::Arena;

use crate::check::{Check, View};
use crate::executable::CheckedUnits;

/// The modules of the standard library that are nothing but a functor, with no state.
const SPECIALISED: [&str; 2] = ["Map", "Set"];

pub(super) struct NativeUnits<'a, 'n> {
    check: &'a Check<'a>,
    main: FileId,
    checked: CheckedUnits<'a>,
    compiled: &'n dyn Fn(UnitId) -> Option<&'a str>,
    shares_packages: bool,
    purpose: Purpose,
    outlines: Arena<Outline>,
}

impl<'a, 'n> NativeUnits<'a, 'n> {
    pub(super) fn new(
        check: &'a Check<'a>,
        main: FileId,
        compiled: &'n dyn Fn(UnitId) -> Option<&'a str>,
        shares_packages: bool,
        purpose: Purpose,
    ) -> Self {
        NativeUnits {
            check,
            main,
            checked: CheckedUnits::new(check, main),
            compiled,
            shares_packages,
            purpose,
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

    /// A library's code is linked with others', each of which would get its own copies.
    fn source_of(&self, unit: UnitId, names: &[Name]) -> Option<UnitId> {
        let workspace = self.check.workspace;
        let name = match names {
            [] => workspace.unit_name(unit).strip_prefix("Stdlib__")?,
            &[name] if Some(unit) == self.prelude() => workspace.names.text(name),
            _ => return None,
        };
        (self.purpose == Purpose::Executable && SPECIALISED.contains(&name)).then_some(())?;
        let source = workspace
            .find_in_library(self.main, workspace.names.intern(&format!("Stdlib__{name}")))?;
        self.implementation(source).map(|_| source)
    }

    fn shares_packages(&self) -> bool {
        self.shares_packages
    }

    fn compiled_outline(&self, unit: UnitId, names: &[Name]) -> &Outline {
        let view = View::new(self.check, self.main, &[]);
        self.outlines.alloc(rondo_elaborate::outline_of(&view, unit, names))
    }
}
