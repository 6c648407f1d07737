//! What lowering asks of its caller.

use rondo_diagnostics::{FileId, Range, Span};
use rondo_names::{Name, UnitId};
use rondo_plan::{File, Role};
use rondo_resolve::hir::Hir;
use rondo_typed::{Outline, Typed};

/// The files of a program and of its library.
pub trait Units {
    /// The implementation of a unit, checked without errors; `None` if it has only an interface.
    ///
    /// A library unit is asked for at most once, and only when the program reaches it, so this is
    /// the moment to read and check one.
    fn implementation(&self, unit: UnitId) -> Option<Unit<'_>>;

    /// The unit that [`Resolution::Prelude`](rondo_typed::Resolution::Prelude) refers to.
    fn prelude(&self) -> Option<UnitId>;

    /// The library's `CamlinternalOO`, which the code of classes calls.
    fn objects(&self) -> Option<UnitId>;

    /// Where a span starts, for `Match_failure`, `__LOC__` and the like.
    fn position(&self, span: Span) -> Position;

    /// The name by which OCaml knows a unit that is only compiled. The machine has no such unit.
    fn compiled_name(&self, _unit: UnitId) -> Option<&str> {
        None
    }

    /// The unit whose source may be lowered in the place of a compiled module, so that its functors
    /// are specialised. It must have no state.
    fn source_of(&self, _unit: UnitId, _names: &[Name]) -> Option<UnitId> {
        None
    }

    /// Whether a package may pass between this code and any that is compiled.
    fn shares_packages(&self) -> bool {
        false
    }

    /// The layout of the module that `names` lead to, in a unit that is only compiled.
    fn compiled_outline(&self, _unit: UnitId, _names: &[Name]) -> &Outline {
        &Outline::Opaque
    }
}

/// The back end that a program is lowered for. It decides layouts, and not what the program means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Machine,
    Ocaml,
}

/// What a first-class module is at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Packages {
    /// It is read by name, and may hold a module that is still being initialised.
    Records,
    /// It is laid out as in OCaml. Laying out a module runs any constants that have not run yet.
    Blocks,
    /// The same, unless that could ever happen: then lowering fails.
    SettledBlocks,
}

/// A checked `.ml` file.
#[derive(Clone, Copy)]
pub struct Unit<'a> {
    pub id: UnitId,
    /// The module's name as exceptions print it: `Main`, `Stdlib` or `Stdlib.Queue`.
    pub name: &'a str,
    pub file: FileId,
    pub hir: &'a Hir,
    pub typed: &'a Typed,
    /// Whether an `.mli` file seals it.
    pub has_interface: bool,
}

impl<'a> Unit<'a> {
    /// The file as `rondo-plan` takes it.
    pub fn source(self) -> File<'a> {
        let Unit { id: unit, file: id, hir, typed, has_interface, .. } = self;
        File { id, unit, role: Role::Implementation { has_interface }, hir, typed }
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        Span { file: self.file, range }
    }
}

/// Units that are initialised together: one file, or the files of a cycle, ordered by name.
#[derive(Clone, Debug)]
pub struct Group {
    pub units: Vec<UnitId>,
    /// Whether the units use one another, or the only one uses itself.
    pub is_recursive: bool,
}

/// A place in a file, counted as OCaml does.
#[derive(Clone, Debug)]
pub struct Position {
    pub file: String,
    /// From 1.
    pub line: u32,
    /// In bytes, from 0.
    pub column: u32,
}
