//! What the checker is given, and what it gives back.

use std::sync::Arc;

use rondo_diagnostics::{Categories, Diagnostic, FileId, Wanted};
use rondo_names::{Name, Names, UnitId};
use rondo_normalize::Cx;
use rondo_resolve::hir::Hir;
use rondo_typed::Typed;
use rondo_types::{Frozen, ModType, Store};

use crate::Inquiry;

/// Which cycles of abbreviations are allowed. Each policy accepts all that the one before it does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CyclePolicy {
    /// None, even hidden by a sealing (Dreyer, "A Type System for Recursive Modules").
    Guarded,
    /// Those where each abbreviation has a normal form at the place where it is written.
    Opaque,
    /// Also those that appear only through a path substitution.
    #[default]
    Sealed,
    /// Also written cycles, and cyclic inferred types.
    All,
}

/// When two applications of an applicative functor have the same types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FunctorEquality {
    /// When the arguments are the same module, up to aliases.
    #[default]
    Nominal,
    /// When the arguments agree on the types that the parameter asks for.
    Static,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub cycles: CyclePolicy,
    pub functors: FunctorEquality,
    /// OCaml's `-nolabels`: arguments are taken in order, and only optional labels count in types.
    pub no_labels: bool,
    /// OCaml's `-strict-sequence`: a statement must have the type `unit`.
    pub strict_sequence: bool,
}

/// The other files of the program, as the checker asks for them.
pub trait Program: Sync {
    fn names(&self) -> &Arc<Names>;

    fn options(&self) -> Options;

    /// Whether the program may be run. If not, [`Typed`] lacks the outlines of modules.
    fn may_run(&self) -> bool {
        true
    }

    /// Whether it is to be printed as OCaml, for which [`Typed::ocaml`] is filled.
    fn targets_ocaml(&self) -> bool {
        false
    }

    /// The warnings and the alerts that may be shown somewhere in the file.
    fn wanted(&self, _source: &Source<'_>) -> (Wanted, Categories) {
        Default::default()
    }

    /// Whether the file is part of Rondo's own library.
    fn is_built_in(&self, _file: FileId) -> bool {
        false
    }

    /// The question that an editor is asking, if any.
    fn inquiry(&self) -> Option<&Inquiry> {
        None
    }

    /// The unit that a module name means in `from`, when no definition or `open` there covers it.
    /// That is the file's own unit only when no other has the name.
    fn find(&self, from: FileId, name: Name) -> Option<UnitId>;

    /// Whether a name means another module of the wrapped stanza that `from` lies in. Dune has OCaml
    /// reach such a unit by an alias, which hides what `-open` brings.
    fn is_wrapped_sibling(&self, _from: FileId, _name: Name) -> bool {
        false
    }

    /// The unit that is open at the start of `from`: `Stdlib`, except in itself and below it.
    fn prelude(&self, from: FileId) -> Option<UnitId>;

    /// The unit that declares `format6`.
    fn format_basics(&self) -> Option<UnitId>;

    /// The checked group that holds a unit's module type; never asked of the group being checked.
    /// The unit may be one that no file of that group mentions, such as the target of an alias.
    fn interface(&self, unit: UnitId) -> Option<Arc<Frozen>>;

    /// If the unit is a compiled one, its module type in `store`. It then has no checked group.
    fn import_compiled(&self, _store: &mut Store, _unit: UnitId) -> Option<ModType> {
        None
    }

    /// As the files being checked would write it, which may be a path such as `Shop.Cart`.
    fn unit_name(&self, unit: UnitId) -> Name;

    /// For a module of a wrapped library, the wrapper, and the name that it would have there.
    fn wrapper_of(&self, _unit: UnitId) -> Option<(UnitId, Name)> {
        None
    }

    /// Whether the files of two units, or of one, lie on a cycle of mentions. Bodies count.
    fn share_cycle(&self, first: UnitId, second: UnitId) -> bool;

    /// Whether the module type of a checked unit may have types that are made when it runs.
    fn makes_types(&self, _unit: UnitId) -> bool {
        false
    }

    /// Whether the unit has an interface file.
    fn has_interface(&self, _unit: UnitId) -> bool {
        false
    }

    /// Is given the two types of a [`PROBE`](crate::PROBE), while `cx` is at its place.
    fn probe(&self, _cx: &mut Cx<'_>, _probed: crate::Probed) {}
}

/// One file of a unit.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub unit: UnitId,
    pub file: FileId,
    pub hir: &'a Hir,
    pub is_interface: bool,
    /// What the parser and the resolver have reported of the file.
    pub earlier: &'a [Diagnostic],
}

pub struct Checked {
    /// The module types of the units. An implementation that has an interface leaves it empty.
    pub interface: Arc<Frozen>,
    /// One for each source, in the same order.
    pub files: Vec<CheckedFile>,
}

pub struct CheckedFile {
    pub typed: Typed,
    pub claims: Claims,
    /// In no particular order, and before `[@warning]` has had its say.
    pub diagnostics: Vec<Diagnostic>,
}

/// The conditions on which a file's claims of injectivity were accepted. Only the caller sees all the
/// files of a cycle, so it must report each error whose condition fails.
#[derive(Default)]
pub struct Claims {
    /// The other units of its cycle on whose claims its own rest. Theirs must not lead back to it.
    pub trusted: Vec<(UnitId, Diagnostic)>,
    /// For those that rest on a module which is made at run time. No file of its cycle may offer one.
    pub believed: Vec<Diagnostic>,
    /// Whether this file hands on a module with claims, and so could be the maker of one.
    pub has_offers: bool,
}
