//! What is checked last, when every definition that it may need is known.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_normalize::{Shape, locate, shape};
use rondo_resolve::hir::{self, ItemId, ModuleExprId};
use rondo_types::{DeclId, Extension, ModType, Package, Path, SigId, Type};

use crate::checker::Checker;
use crate::constraints::Refinement;
use crate::errors::Problem;

pub(crate) enum Obligation {
    /// The type is on no cycle that the policy forbids.
    Acyclic(Path),
    /// The module's type has an end, and none of its types is on such a cycle.
    Finite(Path),
    Declaration(DeclId),
    /// The arguments in this use of a type meet its constraints.
    Constraints(Type),
    Extension(ItemId, Arc<Extension>),
    Package(Package),
    /// Every package type in the module is of a module type that has a name.
    NamedPackages(Path),
    Refines(Refinement),
    /// Nothing in the module needs the component that `:=` has taken from `changed`.
    Removable {
        module: Path,
        changed: Path,
    },
    Matches {
        actual: Path,
        expected: ModType,
    },
    Applicable {
        functor: Path,
        argument: Path,
    },
    Links {
        defined: Path,
        home: Path,
    },
    /// The module can be opened or included.
    Structure(Path),
    /// No include brings a name that the signature has defined before it.
    Distinct(SigId),
    Typeless {
        module: Path,
        what: &'static str,
        functor: Range,
    },
    /// No value of the module has a variable that is not generalised.
    Generalized(Path),
    /// The types of `module` that are abstract in `outline` mention none that is sealed later.
    Guarded {
        module: Path,
        outline: Path,
    },
    /// No claim of injectivity in the sealed module rests on itself.
    Founded(Path),
    FoundedArgument {
        functor: Path,
        argument: Path,
    },
    Outline(ModuleExprId, Path),
    ListIncluded(ItemId, Path),
    /// Notes what a signature leaves out of a module expression, or with none, of the file.
    ListUnexported(Option<ModuleExprId>, ModType),
}

impl Obligation {
    pub(super) fn compares_modules(&self) -> bool {
        use Obligation::*;
        matches!(
            self,
            Matches { .. } | Refines(_) | Applicable { .. } | Founded(_) | FoundedArgument { .. }
        )
    }
}

impl Checker<'_> {
    pub(super) fn discharge(&mut self, obligation: Obligation, range: Range) {
        self.latest = (self.context.file, range);
        match obligation {
            Obligation::Acyclic(path) => self.check_acyclic(path, range),
            Obligation::Finite(module) => self.check_finite(module, range),
            Obligation::Declaration(decl) => self.infer().check_declaration(decl, range),
            Obligation::Constraints(ty) => self.infer().check_constraints(ty, range),
            Obligation::Extension(item, extension) => {
                if let hir::Item::Extension(written) = &self.hir().items[item] {
                    self.infer().check_extension(&extension, &written.params, range);
                }
            }
            Obligation::Package(package) => self.check_package_constraints(&package, range),
            Obligation::NamedPackages(module) => self.check_packages_are_named(module, range),
            Obligation::Refines(refinement) => self.check_refinement(&refinement, range),
            Obligation::Matches { actual, expected } => self.check_match(actual, expected, range),
            Obligation::Applicable { functor, argument } => {
                self.check_application_path(functor, argument, range)
            }
            Obligation::Links { defined, home } => self.check_link(defined, home, range),
            Obligation::Structure(module) => match shape(self, module) {
                Shape::Structure | Shape::Broken => {}
                shape => self.report(range, Problem::NotAStructure(module, shape)),
            },
            Obligation::Distinct(sig) => self.check_distinct(sig),
            Obligation::Typeless { module, what, functor } => {
                if self.has_own_types(module) {
                    self.report(range, Problem::Impure { what, functor });
                }
            }
            Obligation::Generalized(module) => self.check_generalized(module, range),
            Obligation::Guarded { module, outline } => self.check_guarded(module, outline, range),
            Obligation::Removable { module, changed } => self.check_removal(module, changed, range),
            Obligation::FoundedArgument { functor, argument } => {
                self.check_founded_argument(functor, argument, range)
            }
            Obligation::Founded(module) => self.check_founded(module, range),
            Obligation::Outline(expr, home) => self.record_outline(expr, home),
            Obligation::ListIncluded(item, module) => self.record_included(item, module),
            Obligation::ListUnexported(module, ty) => self.record_unexported(module, ty),
        }
        self.report_fault(range);
    }

    fn check_distinct(&mut self, id: SigId) {
        let (sig, mut defined) = (self.sig(id).clone(), Vec::new());
        for (position, entry) in (0..).zip(&sig.table.entries) {
            if entry.key.is_static() && !entry.key.name.is_hidden() {
                defined.push((entry.key, self.slot(sig.slot(position)).span));
            } else if entry.is_include {
                let (included, range) =
                    (self.dot(sig.own, entry.key), self.slot(sig.slot(position)).span.range);
                if let Some(&(key, first)) =
                    defined.iter().find(|&&(key, _)| locate(self, included, key).is_found())
                {
                    self.report(range, Problem::IncludedAgain { key, first });
                }
            }
        }
    }
}
