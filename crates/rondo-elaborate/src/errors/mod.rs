//! The problems of the module language, as data.

mod cycles;
mod matching;
mod monomorphic;
mod not_ocaml;
mod report;
mod unbound;
mod wording;

use rondo_diagnostics::{Range, Span};
use rondo_infer::Difference;
use rondo_names::Name;
use rondo_normalize::{Cycle, Shape};
use rondo_print::Printer;
use rondo_resolve::hir::ReferenceId;
use rondo_types::{Key, Path, Type};

pub(crate) use self::monomorphic::{ValueCycles, explain_value_cycles};
pub(crate) use self::not_ocaml::NotOcaml;
use crate::CyclePolicy;
use crate::checker::Checker;
use crate::matching::Failure;

/// A search for a remedy may read the whole file, and later errors are not shown.
const MAX_SEARCHES: usize = 100;

pub(crate) enum Problem {
    /// A name, and the module that it has been looked for in.
    Unbound(ReferenceId, Option<Path>),
    IncludedAgain {
        key: Key,
        first: Span,
    },
    NotAStructure(Path, Shape),
    NotAFunctor(Path),
    WrongApplication {
        takes_unit: bool,
    },
    GenerativeInPath(Path),
    CircularApplication(Path),
    Impure {
        what: &'static str,
        functor: Range,
    },
    Linking {
        defined: Path,
    },
    MemberLinking {
        defined: Path,
    },
    CannotAlias(Path),
    Mismatch(Box<Failure>),
    NothingToConstrain(Key),
    /// The owners are the module with the constraint, and without it.
    BadConstraint {
        owners: [Path; 2],
        key: Key,
        declared: Option<Span>,
        difference: Difference,
    },
    ConcretePackageConstraint(Name),
    BoxedPackageConstraint(Name),
    NamelessPackage,
    ConstrainedSubstitution,
    Cycle {
        cycle: Cycle,
        spans: Vec<Option<Span>>,
        policy: CyclePolicy,
    },
    Undefined {
        name: Name,
        undefined: Path,
        sealing: Option<Span>,
    },
    UnfoundedInjectivity(Path),
    AliasOfChanged {
        alias: Path,
        changed: Path,
    },
    WeakType(Name, Type),
    ExternalConstant,
    ValueWithoutBody,
}

/// Words the problems of one place.
struct Words<'a, 'p> {
    checker: &'a mut Checker<'p>,
    printer: Printer,
    span: Span,
}

impl Words<'_, '_> {
    fn path(&mut self, path: Path) -> String {
        format!("`{}`", self.printer.path(self.checker, path))
    }

    fn name(&self, name: Name) -> String {
        format!("`{}`", self.checker.store.names().text(name))
    }

    fn key(&self, key: Key) -> String {
        format!("{} {}", key.namespace.noun(), self.name(key.name))
    }

    /// A component as its own module would write it.
    fn component(&mut self, module: Path, key: Key) -> String {
        let mut visible = self.checker.modules_in_scope();
        visible.push(module);
        Printer::new(visible).component(self.checker, module, key)
    }
}
