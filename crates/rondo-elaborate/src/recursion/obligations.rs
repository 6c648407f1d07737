//! What is checked last, when every definition that it may need is known.

use std::sync::Arc;

use rondo_diagnostics::Range;
use rondo_infer::Coercion;
use rondo_normalize::{Shape, entries, locate, shape};
use rondo_resolve::hir::{self, BindingId, ClassId, ItemId, ModuleExprId, TypeDeclId};
use rondo_types::{DeclId, Extension, Fault, Key, ModType, Path, SigId, Type};

use crate::checker::Checker;
use crate::constraints::{Refinement, Removal};
use crate::errors::Problem;

pub(crate) enum Obligation {
    Safety(Safety),
    Policy(Policy),
    Record(Record),
}

/// A check without which a program could go wrong, or the checker could fail to end.
pub(crate) enum Safety {
    /// The type is on no forbidden cycle. Which are forbidden is policy, but some always are.
    Acyclic(Path),
    /// The module's type has an end, and none of its types is on such a cycle.
    Finite(Path),
    Declaration(DeclId),
    /// The arguments in this use of a type meet its constraints.
    Constraints(Type),
    /// It leads to a class that was still being inferred.
    Coercion(Coercion),
    /// The class has the type that its annotations give it.
    ClassBody(ClassId),
    Extension(ItemId, Arc<Extension>),
    /// The constraints of this package type fit its module type.
    Package(Type),
    Refines(Refinement),
    /// Nothing in the module needs the component that it has lost.
    Removable(Removal),
    Matches {
        actual: Path,
        expected: ModType,
    },
    /// As `Matches`, for the body of a sealing, which is written there and so has no other name.
    Seals {
        body: Path,
        expected: ModType,
    },
    Applicable {
        functor: Path,
        argument: Path,
    },
    /// Each application that the module's type mentions is well formed in that type itself.
    Applications(Path),
    Links {
        defined: Path,
        home: Path,
    },
    /// The application at `home` is included in the holder of this member, and gives it that.
    LinksMember {
        defined: Path,
        home: Path,
    },
    /// The module can be opened or included.
    Structure(Path),
    /// An include does not have this component, or with none, any: working it out relied on that.
    Lacks {
        included: Path,
        key: Option<Key>,
    },
    /// No include brings a name that the signature has defined before it.
    Distinct(SigId),
    /// The module, which an applicative functor makes anew each time, has no types of its own.
    Typeless {
        module: Path,
        what: &'static str,
        functor: Range,
    },
    /// No claim of injectivity in the sealed module rests on itself.
    Founded(Path),
    FoundedArgument {
        functor: Path,
        argument: Path,
    },
    /// A module is packed, or given to a functor, at this module type. See [`offers`](super::offers).
    Offered(ModType),
    /// The body of a generative functor, likewise.
    Generating(Path),
}

/// A check that refuses sound programs, as OCaml or an option asks.
pub(crate) enum Policy {
    /// Every package type in the module is of a module type that has a name.
    NamedPackages(Path),
    /// No value of the module has a variable that is not generalised.
    Generalized(Path),
    /// The types of `module` that are abstract in `outline` mention none that is sealed later.
    /// Only those count that it declares before it declares one of the `destinations`.
    Guarded { module: Path, outline: Path, destinations: Vec<Path> },
}

/// A fact for the later stages, which refuses nothing.
pub(crate) enum Record {
    Outline(ModuleExprId, Path),
    /// A packed module, with its module type.
    Package(ModuleExprId, Path),
    /// A `(val e)`, with the module type of its package.
    Unpacked(ModuleExprId, Path),
    UnpackedPattern(BindingId, Path),
    /// Whether a record is a flat array of floats.
    Flatness(TypeDeclId, DeclId),
    Included(ItemId, Path),
    /// What a signature leaves out of a module expression, or with none, of the file.
    Unexported(Option<ModuleExprId>, ModType),
}

impl From<Safety> for Obligation {
    fn from(check: Safety) -> Self {
        Obligation::Safety(check)
    }
}

impl From<Policy> for Obligation {
    fn from(check: Policy) -> Self {
        Obligation::Policy(check)
    }
}

impl From<Record> for Obligation {
    fn from(fact: Record) -> Self {
        Obligation::Record(fact)
    }
}

impl Obligation {
    /// These come before the values of a group, which could otherwise unfold a type without end.
    pub(super) fn is_about_cycles(&self) -> bool {
        matches!(self, Obligation::Safety(Safety::Acyclic(_) | Safety::Finite(_)))
    }

    /// These come early too, since matching compares what they decide.
    pub(super) fn is_about_layout(&self) -> bool {
        matches!(self, Obligation::Record(Record::Flatness(..)))
    }

    pub(super) fn compares_modules(&self) -> bool {
        use Safety::*;
        matches!(
            self,
            Obligation::Safety(
                Matches { .. }
                    | Seals { .. }
                    | Refines(_)
                    | Applicable { .. }
                    | Applications(_)
                    | Founded(_)
                    | Offered(_)
                    | Generating(_)
                    | FoundedArgument { .. }
            )
        )
    }
}

impl Checker<'_> {
    pub(super) fn discharge(&mut self, obligation: Obligation, range: Range) {
        self.reach(range);
        match obligation {
            Obligation::Safety(check) => self.check_safety(check, range),
            Obligation::Policy(check) => self.check_policy(check, range),
            Obligation::Record(fact) => self.record_fact(fact),
        }
        self.report_fault(range);
    }

    fn check_safety(&mut self, check: Safety, range: Range) {
        match check {
            Safety::Acyclic(path) => self.check_acyclic(path, range),
            Safety::Finite(module) => self.check_finite(module, range),
            Safety::Declaration(decl) => self.infer().check_declaration(decl, range),
            Safety::Constraints(ty) => self.infer().check_constraints(ty, range),
            Safety::ClassBody(class) => self.check_class_body(class),
            Safety::Coercion(coercion) => self.infer().check_coercion(coercion),
            Safety::Extension(item, extension) => {
                if let hir::Item::Extension(written) = &self.hir().items[item] {
                    self.infer().check_extension(&extension, &written.params, range);
                }
            }
            Safety::Package(package) => self.check_package_constraints(package, range),
            Safety::Refines(refinement) => self.check_refinement(&refinement, range),
            Safety::Removable(removal) => self.check_removal(removal, range),
            Safety::Matches { actual, expected } => self.check_match(actual, expected, range),
            Safety::Seals { body, expected } => self.check_body(body, expected, range),
            Safety::Applicable { functor, argument } => {
                self.check_application_path(functor, argument, range)
            }
            Safety::Applications(module) => self.check_mentioned_applications(module, range),
            Safety::Links { defined, home } => self.check_link(defined, home, range),
            Safety::LinksMember { defined, home } => self.check_member_link(defined, home, range),
            Safety::Structure(module) => match shape(self, module) {
                Shape::Structure | Shape::Broken(_) => {}
                shape => self.report(range, Problem::NotAStructure(module, shape)),
            },
            Safety::Lacks { included, key } => self.check_lacks(included, key, range),
            Safety::Distinct(sig) => self.check_distinct(sig),
            Safety::Typeless { module, what, functor } => {
                if self.has_own_types(module) {
                    self.report(range, Problem::Impure { what, functor });
                }
            }
            Safety::Offered(ty) => self.note_offer(ty),
            Safety::Generating(body) => self.note_generating_body(body),
            Safety::Founded(module) => self.check_founded(module, range),
            Safety::FoundedArgument { functor, argument } => {
                self.check_founded_argument(functor, argument, range)
            }
        }
    }

    fn check_policy(&mut self, check: Policy, range: Range) {
        match check {
            Policy::NamedPackages(module) => self.check_packages_are_named(module, range),
            Policy::Generalized(module) => self.check_generalized(module, range),
            Policy::Guarded { module, outline, destinations } => {
                self.check_guarded([module, outline], &destinations, range)
            }
        }
    }

    fn record_fact(&mut self, fact: Record) {
        match fact {
            Record::Outline(expr, home) => self.record_outline(expr, home),
            Record::Package(expr, signature) => self.record_package(expr, signature),
            Record::Unpacked(expr, signature) => self.record_unpacked(expr, signature),
            Record::UnpackedPattern(binding, signature) => {
                self.record_unpacked_pattern(binding, signature)
            }
            Record::Flatness(written, decl) => self.record_flatness(written, decl),
            Record::Included(item, module) => self.record_included(item, module),
            Record::Unexported(module, ty) => self.record_unexported(module, ty),
        }
    }

    fn check_lacks(&mut self, included: Path, key: Option<Key>, range: Range) {
        let has_it = match key {
            Some(key) => locate(self, included, key).is_found(),
            None => !entries(self, included).is_empty(),
        };
        if has_it {
            self.store.fail(Fault::CyclicModule(vec![self.span(range)]));
        }
    }

    fn check_distinct(&mut self, id: SigId) {
        let (sig, mut defined) = (self.store.sig(id).clone(), Vec::new());
        for (position, entry) in (0..).zip(&sig.table.entries) {
            if entry.key.is_static() && !entry.key.name.is_hidden() {
                defined.push((entry.key, self.store.slot(sig.slot(position)).span));
            } else if entry.is_include {
                let (included, range) = (
                    self.store.dot(sig.own, entry.key),
                    self.store.slot(sig.slot(position)).span.range,
                );
                if let Some(&(key, first)) =
                    defined.iter().find(|&&(key, _)| locate(self, included, key).is_found())
                {
                    self.report(range, Problem::IncludedAgain { key, first });
                }
            }
        }
    }
}
