//! RMC's internal language (appendix A, Figure 8): a variant of RTG, with modules.
//!
//! The fragment has no type parameters, so every type has kind **T** and kinds are left out.
//! Base types, pairs, sums and functions are the core language that the paper leaves open.

mod check;
mod context;
mod machine;
mod print;
#[cfg(test)]
mod tests;
mod types;

use std::rc::Rc;

pub(crate) use self::check::check;
pub(crate) use self::machine::run;
pub(crate) use self::types::{Bound, Former, Label, Signature, Substitution, Type};
use crate::base::{Constant, Operator};
use crate::fragment::Side;
use crate::variable::{Name, Var};

#[derive(Debug)]
pub(crate) enum Term {
    /// A datatype's variable is named after its constructor, and so its values are printed.
    Fold(Var),
    Unfold(Var),
    Coerce(Rc<Term>, Rc<Term>),
    Val(Rc<Module>),
    Var(Var),
    Constant(Constant),
    Operate(Operator, Rc<Term>, Rc<Term>),
    If(Rc<Term>, Rc<Term>, Option<Rc<Term>>),
    /// The type is the whole sum.
    Inject(Name, Rc<Term>, Type),
    Case {
        subject: Rc<Term>,
        tag: Name,
        var: Var,
        body: Rc<Term>,
        otherwise: Option<Rc<Term>>,
    },
    Function(Var, Type, Rc<Term>),
    Apply(Rc<Term>, Rc<Term>),
    Let(Var, Rc<Term>, Rc<Term>),
    Pair(Rc<Term>, Rc<Term>),
    Project(Side, Rc<Term>),
}

#[derive(Debug)]
pub(crate) enum Module {
    Var(Var),
    Type(Type),
    Term(Rc<Term>),
    Structure(Rc<[Binding]>),
    Project(Rc<Module>, Label),
    Functor(Var, Signature, Rc<Module>),
    Apply(Rc<Module>, Rc<Module>),
    /// `Λ(α↓). M`, which takes stable types.
    Universal(Bound, Vec<Var>, Rc<Module>),
    Instantiate(Rc<Module>, Vec<Type>),
    /// `Λ(α↑). M`, which takes the names of types to define.
    Destination(Vec<Var>, Rc<Module>),
    PassDestination(Rc<Module>, Vec<Var>),
    Recursive(Var, Signature, Rc<Module>),
    New(Var, Rc<Module>),
    Define {
        var: Var,
        how: Definition,
        ty: Type,
        body: Rc<Module>,
        signature: Signature,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    /// `α := A`
    Equal,
    /// `α ≈ A`
    Isomorphic,
}

/// `ℓ ▷ X = M`. Without a variable, no later binding uses it.
#[derive(Debug)]
pub(crate) struct Binding {
    pub label: Label,
    pub var: Option<Var>,
    pub module: Rc<Module>,
}

impl Module {
    pub(crate) fn var(var: &Var) -> Rc<Module> {
        Rc::new(Module::Var(var.clone()))
    }

    pub(crate) fn project(self: &Rc<Module>, label: &Label) -> Rc<Module> {
        Rc::new(Module::Project(self.clone(), label.clone()))
    }

    /// `let X = M₁ in M₂`, which is `[1 ▷ X = M₁, 2 = M₂].2`.
    pub(crate) fn bind(var: &Var, bound: Rc<Module>, body: Rc<Module>) -> Rc<Module> {
        let first = Binding { label: Label::Position(1), var: Some(var.clone()), module: bound };
        let second = Binding { label: Label::Position(2), var: None, module: body };
        Rc::new(Module::Structure([first, second].into())).project(&Label::Position(2))
    }

    /// `new ᾱ in M`
    pub(crate) fn new_all(vars: &[Var], body: Rc<Module>) -> Rc<Module> {
        vars.iter().rfold(body, |body, var| Rc::new(Module::New(var.clone(), body)))
    }

    /// `def ᾱ := Ā in M : Σ`
    pub(crate) fn define_all(
        definitions: &Substitution,
        body: Rc<Module>,
        signature: &Signature,
    ) -> Rc<Module> {
        definitions.iter().rfold(body, |body, (var, ty)| {
            let (var, ty, signature) = (var.clone(), ty.clone(), signature.clone());
            Rc::new(Module::Define { var, how: Definition::Equal, ty, body, signature })
        })
    }
}
